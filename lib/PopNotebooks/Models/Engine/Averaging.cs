using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>Finds, for each group and occasion, the estimates of the models that are to be averaged.</summary>
internal static class Averaging
{
    /// <summary>An estimate for each group and occasion that any of the models tells apart.</summary>
    public static IEnumerable<ParameterEstimate> Of((FittedModel Model, double Weight)[] models, double level)
    {
        var lists = Array.ConvertAll(models, each => each.Model.Estimates.ToLookup(estimate => estimate.Declared));
        Parameter[] smoothed = [.. SmoothedOverTime(models)];
        foreach (var parameter in lists.SelectMany(list => list.Select(estimates => estimates.Key)).Distinct())
        {
            var own = Array.ConvertAll(lists, list => Own(parameter, list));
            var finders = Array.ConvertAll(own, estimates => Finder(parameter, estimates));
            foreach (var place in Places(parameter, own))
            {
                Vote[] votes =
                [
                    .. from each in models.Zip(finders)
                       let found = each.Second(place)
                       where found is not null
                       select new Vote(found, each.First.Weight, each.First.Model.Parameters),
                ];
                if (votes.Sum(vote => vote.Weight) >= 0.5)
                {
                    var average = Average.Of(place, votes, level);
                    yield return smoothed.Contains(parameter) ? average.Beside(FullestByTime(votes)) : average;
                }
            }
        }
    }

    /// <summary>
    /// The parameters that change with time in some models, while others of some weight hold them constant.
    /// </summary>
    public static IEnumerable<Parameter> SmoothedOverTime((FittedModel Model, double Weight)[] models)
    {
        static IEnumerable<Parameter> Parameters(IEnumerable<(FittedModel Model, double Weight)> some, bool byTime) =>
            from each in some
            from estimate in each.Model.SharedEstimates
            where estimate.Occasion.HasValue == byTime
            select estimate.Declared;

        var weighty = models.Where(each => each.Weight > Average.Negligible);
        return Parameters(weighty, byTime: false).Intersect(Parameters(models, byTime: true));
    }

    private static ParameterEstimate? FullestByTime(Vote[] votes) =>
        votes.Where(vote => vote.Found.Occasion is not null).MaxBy(vote => vote.Parameters)?.Found;

    private static ParameterEstimate[] Own(Parameter parameter, ILookup<Parameter, ParameterEstimate> estimates) =>
        [.. estimates[estimates.Contains(parameter) ? parameter : parameter.Otherwise ?? parameter]];

    private static IEnumerable<Place> Places(Parameter parameter, ParameterEstimate[][] models)
    {
        var lists = models
            .Where(list => list.Length > 0)
            .Select(list => list.Select(estimate => estimate.Place).ToArray());
        if (parameter.IsCount)
        {
            return lists.SelectMany(places => places).DistinctBy(place => place.Key);
        }

        static Place[] Finest(Place[] first, Place[] second) =>
            [.. first.SelectMany(place => second.Select(place.Meet)).OfType<Place>().DistinctBy(place => place.Key)];

        return lists.Aggregate(Finest)
            .Select(place => place with { Parameter = parameter })
            .GroupBy(place => place.GroupWords)
            .SelectMany(places => places.OrderBy(place => place.Occasion));
    }

    private static Func<Place, ParameterEstimate?> Finder(Parameter parameter, ParameterEstimate[] estimates)
    {
        if (!parameter.IsCount)
        {
            return place => Array.Find(estimates, estimate => estimate.Place.Covers(place));
        }

        var byKey = estimates.ToLookup(estimate => estimate.Place.Key);
        return place => byKey[place.Key].FirstOrDefault();
    }
}
