using MathNet.Numerics;
using PopNotebooks.Statistics;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>
/// The animals that escaped at a site: a mixture of negative binomials, one for each catchability it may have.
/// </summary>
/// <param name="Parts">The weight and mean of each. The weights need not sum to one.</param>
/// <param name="Size">Their common size; infinite where they are Poisson.</param>
internal readonly record struct UnseenAnimals((Number Weight, Number Mean)[] Parts, double Size)
{
    // A negative binomial of this size is a Poisson to all purposes.
    private const double LargestSize = 1e6;

    public Number Mean => Average(mean => mean);

    public Number Variance => Mean + (Average(mean => mean * mean) * (1 + (1 / Size))) - (Mean * Mean);

    /// <summary>
    /// The site's abundance, with an interval that also allows for the error of the shared parameters.
    /// </summary>
    /// <param name="caught">The site's catch.</param>
    /// <param name="logVariance">
    /// The variance that the shared parameters give to the logarithm of <see cref="Mean"/>.
    /// </param>
    /// <param name="options">The level and overdispersion.</param>
    public Estimate ToEstimate(double caught, double logVariance, FitOptions options)
    {
        // That error multiplies each mean by a log-normal factor, which is taken as a gamma of the same two moments.
        double inflation = Math.Exp(logVariance / 2);
        double excess = ((1 + (1 / Size)) * Math.Exp(logVariance)) - 1;
        double all = Parts.Sum(part => part.Weight.Value);
        var parts = Parts
            .Select(part => (Weight: part.Weight.Value, Mean: part.Mean.Value))
            .Where(part => part.Weight > 1e-7 * all)
            .ToList();
        double AtMost(double animals) => parts.Sum(part =>
        {
            double mean = part.Mean * inflation;
            double size = Math.Min(LargestSize, 1 / (excess + ((options.Overdispersion - 1) / mean)));
            return mean > 0
                ? part.Weight * SpecialFunctions.BetaRegularized(size, animals + 1, size / (size + mean))
                : part.Weight;
        }) / all;

        double tail = (1 - options.Level) / 2;
        double unseen = Mean.Value;
        double error = Math.Sqrt((options.Overdispersion * Variance.Value) + (unseen * unseen * logVariance));
        double lower = Roots.FirstWhole(animals => AtMost(animals) > tail, from: 0, step: unseen);
        double upper = Roots.FirstWhole(animals => AtMost(animals) >= 1 - tail, from: lower, step: 4 * error);
        var limits = new Interval(
            caught + Math.Min(lower, Math.Floor(unseen)),
            caught + Math.Max(upper, Math.Ceiling(unseen)),
            options.Level,
            IntervalKind.Prediction);
        return new(caught + unseen, error, limits);
    }

    private Number Average(Func<Number, Number> function)
    {
        Number sum = 0;
        Number all = 0;
        foreach (var (weight, mean) in Parts)
        {
            sum += weight * function(mean);
            all += weight;
        }

        return sum / all;
    }
}
