using MathNet.Numerics;
using PopNotebooks.Statistics;

namespace PopNotebooks.Surveys;

/// <summary>The negative binomial with a mean m for each site and one k for all: the variance is m + m²/k (Bliss and Owen 1958).</summary>
/// <remarks>By maximum likelihood, and so a little too high with few samples in a site. Matches R's <c>MASS::glm.nb</c>.</remarks>
public static class CommonK
{
    private const double Least = 1e-8, AsGoodAsRandom = 1e6;

    /// <summary>Estimates k from the site and count of each sample. A small k means strong clumping.</summary>
    public static CommonKResult Fit(IEnumerable<string> sites, IEnumerable<double> counts, double level = 0.95)
    {
        string[] names = [.. sites];
        double[] values = Require.Counts(counts);
        Require.SameLength(names, values, nameof(sites), nameof(counts));

        // A lone sample equals its own mean, and would pass for evidence of no clumping.
        double[][] groups = [.. names.Zip(values).GroupBy(sample => sample.First, sample => sample.Second).Select(site => site.ToArray()).Where(site => site.Length > 1 && site.Sum() > 0)];
        double[] means = [.. groups.Select(site => site.Average())];
        double Score(double k) => groups.Zip(means, (site, mean) =>
            site.Sum(count => count == 0 ? 0 : LogFactorials.FallingSlope(count + k - 1, count)) - (site.Length * SpecialFunctions.Log1p(mean / k))).Sum();

        double best = groups.Length > 0 && Score(AsGoodAsRandom) < 0 ? Math.Exp(Roots.Between(logK => Score(Math.Exp(logK)), Math.Log(Least), Math.Log(AsGoodAsRandom))) : double.NaN;
        return new CommonKResult
        {
            Method = "Negative binomial with a common k",
            K = double.IsFinite(best) ? Estimate.Positive(best, 0.0002 * best / (Score(best * 0.9999) - Score(best * 1.0001)), level)
                : Estimate.NotEstimable(groups.Length == 0 ? "No site has two samples and an animal." : "The counts vary no more than a random scatter would, so k has no upper bound."),
            SiteMeans = means,
            SiteVariances = [.. groups.Select(MathNet.Numerics.Statistics.ArrayStatistics.Variance)],
        };
    }
}

/// <summary>The fit of <see cref="CommonK"/>.</summary>
public sealed class CommonKResult : Result
{
    internal CommonKResult()
    {
    }

    /// <summary>The common k.</summary>
    public Estimate K { get; internal init; } = Estimate.Absent;

    /// <summary>The mean of each site that has two samples and an animal.</summary>
    public IReadOnlyList<double> SiteMeans { get; internal init; } = [];

    /// <summary>The variance of each of those sites.</summary>
    public IReadOnlyList<double> SiteVariances { get; internal init; } = [];
}
