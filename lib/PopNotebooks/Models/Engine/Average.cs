using PopNotebooks.Models.Design;
using PopNotebooks.Statistics;

namespace PopNotebooks.Models.Engine;

/// <summary>One model's estimate of a quantity, with the model's weight and its number of parameters.</summary>
internal sealed record Vote(ParameterEstimate Found, double Weight, int Parameters);

/// <summary>One quantity averaged over models by their weights (Burnham and Anderson 2004, eq. 4).</summary>
internal static class Average
{
    /// <summary>A model with less weight than this cannot take the upper limit away from the rest.</summary>
    public const double Negligible = 0.005;

    /// <summary>
    /// Models that cannot estimate the quantity are left out of its value, unless they have most of the weight.
    /// Any limits that they do give still count.
    /// </summary>
    public static ParameterEstimate Of(Place place, Vote[] votes, double level)
    {
        Vote[] valued = Array.FindAll(votes, vote => vote.Found.HasValue);
        double weight = valued.Sum(vote => vote.Weight);
        if (weight < votes.Sum(vote => vote.Weight) / 2)
        {
            var leader = votes.Except(valued).MaxBy(vote => vote.Weight)!.Found;
            return leader.As(place, leader.Standing, () => WithoutValue(leader.Estimate, votes));
        }

        Vote[] open = [.. votes.Where(vote => vote is { Found.Standing: Standing.Undetermined, Weight: > Negligible })];
        double onBoundary = valued.Where(vote => vote.Found.IsOnBoundary).Sum(vote => vote.Weight);
        bool isOnBoundary = onBoundary > (1 - Negligible) * weight;
        var first = valued[0].Found;
        if (Array.TrueForAll(valued, vote => vote.Found.IsFixed && vote.Found.Estimate.Value == first.Estimate.Value))
        {
            return first.As(place, Standing.Fixed, () => first.Estimate);
        }

        return first.As(
            place,
            isOnBoundary ? Standing.OnBoundary : Standing.Estimated,
            () => valued.Length + open.Length == 1 ? first.Estimate : Combined(valued, open, isOnBoundary, level));
    }

    /// <summary>Any limits of the leading model are stretched to take in those of the others.</summary>
    private static Estimate WithoutValue(Estimate leader, Vote[] votes)
    {
        if (leader.Interval is not { } own)
        {
            return leader;
        }

        var others = votes.Where(vote => vote.Weight > Negligible).Select(vote => vote.Found.Estimate.Interval);
        Interval[] all = [own, .. others.OfType<Interval>()];
        double lower = all.Min(limits => limits.Lower);
        double upper = all.Max(limits => limits.Upper);
        return leader.With(new Interval(lower, upper, own.Level, IntervalKind.Combined));
    }

    private static Estimate Combined(Vote[] valued, Vote[] open, bool isOnBoundary, double level)
    {
        double quantile = Quantiles.Normal(level);
        double mean = MeanOf(valued);
        var kind = valued[0].Found;
        Vote[] counted = [.. valued, .. open.Where(vote => vote.Found.Estimate.Interval is not null)];
        double weight = counted.Sum(vote => vote.Weight);
        var parts = Array.ConvertAll(counted, vote => Part.Of(vote.Found, vote.Weight / weight, mean));

        double between = parts.Sum(part => part.Weight * Math.Pow(part.Value - mean, 2));
        double Unconditional(Func<Part, double?> errorOf) => Math.Sqrt(between + parts.Sum(part =>
        {
            double error = errorOf(part) ?? double.PositiveInfinity;
            return double.IsFinite(error) || part.Weight > Negligible ? part.Weight * error * error : 0;
        }));

        // Each model's error is taken to be the one that its own limit implies, so a skewed interval keeps its shape.
        double? Below(Part part) => (part.Value - part.Limits?.Lower) / quantile;
        double? Above(Part part) => (part.Limits?.Upper - part.Value) / quantile;
        double error = Unconditional(part => part.Error ?? Below(part) + Above(part));

        // No model's data reach beyond the outermost of their limits.
        double lowest = parts.Min(part => part.Limits?.Lower ?? kind.Seen);
        double highest = parts.Max(part => part.Limits?.Upper ?? double.PositiveInfinity);
        double lower = Math.Min(mean, Math.Max(lowest, mean - (quantile * Unconditional(Below))));
        double upper = Math.Max(mean, Math.Min(highest, mean + (quantile * Unconditional(Above))));
        if (kind.Declared.IsCount)
        {
            lower = Math.Floor(lower);
            upper = Math.Ceiling(upper);
        }

        bool hasError = double.IsFinite(error) && !isOnBoundary;
        return new(mean, hasError ? error : null, new Interval(lower, upper, level, IntervalKind.Combined));
    }

    /// <summary>
    /// Rounding must not put the mean of equal values below the animals seen, or a probability above 1.
    /// </summary>
    private static double MeanOf(Vote[] valued)
    {
        static double ValueOf(Vote vote) => vote.Found.Estimate.Number();
        double weight = valued.Sum(vote => vote.Weight);
        double mean = valued.Sum(vote => vote.Weight / weight * ValueOf(vote));
        return Math.Clamp(mean, valued.Min(ValueOf), valued.Max(ValueOf));
    }

    private sealed record Part(double Weight, double Value, double? Error, Interval? Limits)
    {
        /// <summary>A model that gives only limits stands at the point within them that is nearest the mean.</summary>
        public static Part Of(ParameterEstimate found, double weight, double mean)
        {
            var estimate = found.Estimate;
            double value = estimate.Value ?? Math.Clamp(mean, estimate.Interval!.Lower, estimate.Interval.Upper);
            return found.IsFixed
                ? new(weight, value, Error: 0, new Interval(value, value, 0.95, IntervalKind.Combined))
                : new(weight, value, estimate.StandardError, estimate.Interval);
        }
    }
}
