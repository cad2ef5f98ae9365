using PopNotebooks.Statistics;

namespace PopNotebooks.Arithmetic;

/// <summary>Takes columns of numbers out of a series of estimates.</summary>
public static class EstimateSummaries
{
    /// <summary>The value of each. One that is not estimable is NaN, which tables and charts leave as a gap.</summary>
    public static IReadOnlyList<double> Values(this IEnumerable<Estimate> estimates) =>
        [.. estimates.Select(estimate => estimate.Value ?? double.NaN)];

    /// <summary>The standard error of each, likewise.</summary>
    public static IReadOnlyList<double> Errors(this IEnumerable<Estimate> estimates) =>
        [.. estimates.Select(estimate => estimate.StandardError ?? double.NaN)];

    /// <summary>The lower limit of each, likewise.</summary>
    public static IReadOnlyList<double> LowerLimits(this IEnumerable<Estimate> estimates) =>
        [.. estimates.Select(estimate => estimate.Interval?.Lower ?? double.NaN)];

    /// <summary>The upper limit of each, likewise. One that is unbounded is infinite.</summary>
    public static IReadOnlyList<double> UpperLimits(this IEnumerable<Estimate> estimates) =>
        [.. estimates.Select(estimate => estimate.Interval?.Upper ?? double.NaN)];

    /// <summary>Whether each interval holds the truth in the same row.</summary>
    public static IReadOnlyList<bool> Hold(this IEnumerable<Estimate> estimates, IEnumerable<double> truths) =>
        ColumnMath.RowByRow(estimates, truths, (estimate, truth) => estimate.Interval?.Contains(truth) == true);

    /// <summary>The mean of each group's estimates with its error, in the order in which the groups first appear.</summary>
    public static IReadOnlyList<Estimate> MeanBy<TGroup>(
        this IEnumerable<Estimate> estimates, IEnumerable<TGroup> groups) =>
        [.. ColumnSummaries.Grouped(estimates, groups).Select(Combine.Mean)];
}
