using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>Says what an average over models leaves out, and what it can hide.</summary>
internal static class AverageNotes
{
    // Models with less weight than this can be left out of an average without a word.
    private const double Notable = 0.1;

    /// <summary>The models are those that converged, best first.</summary>
    public static IEnumerable<string> On((FittedModel Model, double Weight)[] models)
    {
        if (models.Length < 2)
        {
            yield break;
        }

        var headline = models[0].Model.SharedEstimates[0].Place;
        if (headline.Parameter.IsCount && OnLeftOut(headline, models) is { } leftOut)
        {
            yield return leftOut;
        }

        string[] smoothed = [.. Averaging.SmoothedOverTime(models).Select(parameter => parameter.Label)];
        if (smoothed.Length > 0)
        {
            string noun = models[0].Model.OccasionNoun;
            yield return $"The average leans on models that hold {Words.List(smoothed)} constant, so it can hide a "
                + $"real change at one {noun}, and its interval then misses. To judge one {noun}, use the interval "
                + "by time, which is that of the fullest model.";
        }
    }

    private static string? OnLeftOut(Place place, (FittedModel Model, double Weight)[] models)
    {
        bool CanEstimate(FittedModel model) =>
            model.SharedEstimates.Any(each => each.Place.Key == place.Key && each.HasValue);

        var able = Array.FindAll(models, each => CanEstimate(each.Model));
        var unable = Array.FindAll(models, each => !CanEstimate(each.Model));
        double leftOut = unable.Sum(each => each.Weight);
        if (able.Length == 0 || leftOut < Notable)
        {
            return null;
        }

        static string Share(double weight) => $"{Digits.Fixed(100 * weight, 0)}%";
        string cause = $"{Share(leftOut)} of the weight is with models that cannot estimate the {place.Words()}, "
            + $"led by {unable[0].Model.Name}.";
        return leftOut > 0.5
            ? $"{cause} So it has no average. {able[0].Model.Name} does give it, with {Share(able[0].Weight)} of "
                + "the weight: fit that alone if you can defend it."
            : $"{cause} Its average is of the others, and is no better than their assumptions.";
    }
}
