namespace PopNotebooks.Reporting;

/// <summary>Spreads estimates over three columns: value, standard error and interval.</summary>
internal static class EstimateColumns
{
    /// <summary>A column that would be empty is left out.</summary>
    public static ReportTable Add(ReportTable table, string label, Estimate[] estimates, int[] decimals)
    {
        table = AddValues(table, label, estimates, decimals);
        if (Array.Exists(estimates, estimate => estimate.StandardError is not null))
        {
            table = table.With(Errors(estimates, decimals));
        }

        bool hasIntervals = Array.Exists(estimates, estimate => estimate.Interval is not null);
        return hasIntervals ? table.With(Intervals(estimates, decimals)) : table;
    }

    public static ReportTable AddAligned(ReportTable table, string label, Estimate[] estimates)
    {
        // A tenth of an animal is enough; only a small mean needs more.
        static int Enough(Estimate estimate) => Math.Min(estimate.Decimals, estimate.Value >= 5 ? 1 : 4);

        int shared = estimates.Where(estimate => estimate.IsEstimable).Select(Enough).DefaultIfEmpty().Max();
        int[] decimals = Array.ConvertAll(estimates, _ => shared);
        return AddValues(table, label, estimates, decimals)
            .With(Errors(estimates, decimals))
            .With(Intervals(estimates, decimals));
    }

    private static ReportTable AddValues(ReportTable table, string label, Estimate[] estimates, int[] decimals)
    {
        ReportCell Value(int row) => ReportCell.Of(estimates[row].Value, decimals[row]);
        var values = new ReportColumn(label, new LazyCells(estimates.Length, Value));
        return table.With(values) with { Estimates = [.. table.Estimates, .. estimates] };
    }

    private static ReportColumn Errors(Estimate[] estimates, int[] decimals) =>
        new("SE", new LazyCells(estimates.Length, row => ReportCell.Of(estimates[row].StandardError, decimals[row])));

    /// <summary>A level that all share goes in the heading; otherwise each cell gives its own.</summary>
    private static ReportColumn Intervals(Estimate[] estimates, int[] decimals)
    {
        double[] levels = [.. estimates.Select(estimate => estimate.Interval?.Level).OfType<double>().Distinct()];
        bool isShared = levels.Length == 1;
        ReportCell Limits(int row)
        {
            if (estimates[row].Interval is not { } limits)
            {
                return new("");
            }

            return new(isShared ? limits.Limits(decimals[row]) : limits.Describe(decimals[row]));
        }

        string label = isShared ? $"{Digits.Percent(levels[0])} interval" : "Interval";
        return new(label, new LazyCells(estimates.Length, Limits));
    }
}
