using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>The animals at each site: those caught, and those unseen, given the site's own catches.</summary>
/// <param name="likelihood">The model.</param>
/// <param name="caught">The catch of each site.</param>
/// <param name="unseenAt">Gives the animals that escaped at a site.</param>
internal sealed class SiteAbundances(Likelihood likelihood, double[] caught, Func<int, Values, UnseenAnimals> unseenAt)
{
    /// <summary>The animals of some sites together.</summary>
    public Target Of(int[] sites)
    {
        var unseen = likelihood.SumOf(sites, (site, at) => unseenAt(site, at).Mean);
        return unseen.Logged() with
        {
            Seen = sites.Sum(site => caught[site]),
            ChanceVariance = likelihood.SumOf(sites, (site, at) => unseenAt(site, at).Variance),
        };
    }

    public IEnumerable<ParameterEstimate> OfEach(Inference inference, Func<int, Place> placeOf)
    {
        var sites = Enumerable.Range(0, caught.Length);
        Target UnseenAt(int site) => Target.OfFewRows(Link.Log, at => Log(unseenAt(site, at).Mean));
        Reading[] readings = [.. sites.Select(UnseenAt).Select(inference.Read)];

        // A profile for each site on the boundary would take long. None can hold more unseen than all of them do.
        int[] onBoundary = [.. sites.Where(site => readings[site].Standing == Standing.OnBoundary)];
        var mostUnseen = new Lazy<double>(() => MostUnseen(inference, onBoundary));
        Estimate EstimateOf(int site) => EstimateAt(inference, site, readings[site], mostUnseen);
        return sites.Select(site =>
            new ParameterEstimate(placeOf(site), readings[site].Standing, () => EstimateOf(site))
            {
                Seen = caught[site],
            });
    }

    private double MostUnseen(Inference inference, int[] sites)
    {
        var together = Of(sites);
        var limits = inference.EstimateOf(together, inference.Read(together)).Interval;
        return limits is null ? double.PositiveInfinity : Math.Ceiling(limits.Upper - together.Seen);
    }

    private Estimate EstimateAt(Inference inference, int site, Reading reading, Lazy<double> mostUnseen)
    {
        double level = inference.Options.Level;
        if (reading.Standing is Standing.Estimated or Standing.Fixed)
        {
            var at = new Values();
            at.Begin(inference.Coefficients);
            return unseenAt(site, at).ToEstimate(caught[site], reading.Variance, inference.Options);
        }

        double seen = caught[site];
        return reading.Standing == Standing.OnBoundary
            ? new(seen, null, new Interval(seen, seen + mostUnseen.Value, level, IntervalKind.PlainProfile))
            : Inference.Absent(reading.Standing, Interval.AtLeast(seen, level));
    }
}
