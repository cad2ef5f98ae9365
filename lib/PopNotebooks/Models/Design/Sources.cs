namespace PopNotebooks.Models.Design;

/// <summary>
/// Finds the covariates that one parameter's formula names. Each is bound once, however often it is named.
/// </summary>
internal sealed class Sources(Schedule schedule, string parameter)
{
    private readonly Dictionary<string, Source> bound = [];

    public Schedule Schedule => schedule;

    /// <summary>Finds a name in its own letter case, or else in any. It must have every value that is needed.</summary>
    public Source Find(string name)
    {
        var offer = OfferOf(name) ?? throw new ArgumentException(
            $"The formula of {parameter} cannot use '{name}'. It can use: {string.Join(", ", Names())}.");
        if (!bound.TryGetValue(offer.Name, out var source))
        {
            source = bound[offer.Name] = offer.Bind(schedule);
            source.Frame.RequireComplete(source.Covariate);
        }

        return source;
    }

    /// <summary>Whether the formula has used a built-in term, and not a column of the same name.</summary>
    public bool HasUsed(string term) =>
        bound.ContainsKey(term) && OfferOf(term) is { YieldsToColumn: true };

    private Offer? OfferOf(string name)
    {
        static Offer? Among(IEnumerable<Offer> offers, string name) =>
            offers.FirstOrDefault(offer => offer.Name == name)
            ?? offers.FirstOrDefault(offer => offer.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return Among(Foremost(), name) ?? Among(schedule.Offers, name);
    }

    private IEnumerable<Offer> Foremost() => schedule.Offers
        .Where(offer => !offer.YieldsToColumn)
        .Concat(schedule.Members.Covariates.Select(covariate =>
            new Offer(covariate.Name, _ => Source.OfMembers(schedule.Members, covariate))));

    private IEnumerable<string> Names() =>
        Foremost().Concat(schedule.Offers).Select(offer => offer.Name).Distinct().DefaultIfEmpty("none");
}
