namespace PopNotebooks.Reporting;

/// <summary>Who a table of a report is for.</summary>
public enum Audience
{
    /// <summary>The reader of a notebook or page.</summary>
    Notebook,

    /// <summary>The reader of a terminal, beneath the estimate of a lone study.</summary>
    Terminal,

    /// <summary>A script, which finds it in JSON under the table's title, with an object for each row.</summary>
    Script,
}

/// <summary>A table as plain data, built a column at a time. Each call returns a new table.</summary>
/// <param name="Title">What it holds. Within a report, a few words that can follow the report's own title.</param>
public sealed record ReportTable(string Title)
{
    /// <summary>The columns, from the left.</summary>
    public IReadOnlyList<ReportColumn> Columns { get; private init; } = [];

    /// <summary>Who it is for.</summary>
    public Audience Audience { get; init; }

    /// <summary>The most rows that a page shows. A file always gets them all.</summary>
    public int RowsShown { get; init; } = 200;

    /// <summary>The number of rows.</summary>
    public int RowCount => Columns.Count == 0 ? 0 : Columns[0].Cells.Count;

    /// <summary>The estimates that its columns were made from.</summary>
    internal IReadOnlyList<Estimate> Estimates { get; init; } = [];

    /// <summary>Why any of them has no value.</summary>
    internal IEnumerable<string> Reasons => Estimates.Select(estimate => estimate.Reason).OfType<string>();

    /// <summary>Adds a column of text.</summary>
    public ReportTable Column(string label, IEnumerable<string> values) =>
        With(new(label, [.. values.Select(text => new ReportCell(text ?? ""))], ValueKind.Text));

    /// <summary>Adds a column of numbers, with the decimals that they need.</summary>
    public ReportTable Column(string label, IEnumerable<double> values) =>
        Column(label, values.Select(value => (double?)value));

    /// <summary>Adds a column of numbers with gaps, with the decimals that they need.</summary>
    public ReportTable Column(string label, IEnumerable<double?> values)
    {
        double?[] numbers = [.. values];
        return Column(label, numbers, SharedDecimals(numbers));
    }

    /// <summary>Adds a column of numbers with gaps, with so many decimals.</summary>
    public ReportTable Column(string label, IEnumerable<double?> values, int decimals)
    {
        Require.Count(decimals);
        double?[] numbers = [.. values];
        return With(new(label, new LazyCells(numbers.Length, row => ReportCell.Of(numbers[row], decimals))));
    }

    /// <summary>Adds a column of numbers with gaps, with the digits of their kind.</summary>
    public ReportTable Column(string label, IEnumerable<double?> values, ValueKind kind) =>
        With(new(label, [.. values.Select(value => ReportCell.Of(value, kind))], kind));

    /// <summary>Adds estimates, each with the digits that its error supports, and columns for any errors and intervals.</summary>
    public ReportTable Column(string label, IEnumerable<Estimate> values)
    {
        Estimate[] estimates = [.. values];
        return EstimateColumns.Add(this, label, estimates, [.. estimates.Select(estimate => estimate.Decimals)]);
    }

    /// <summary>Adds estimates of one quantity, with their errors and intervals, in digits that line up.</summary>
    public ReportTable AlignedColumn(string label, IEnumerable<Estimate> values) =>
        EstimateColumns.AddAligned(this, label, [.. values]);

    /// <summary>Adds a column that counts the rows, from <paramref name="first"/>.</summary>
    public ReportTable Numbered(string label, int count, int first = 1) =>
        Column(label, Enumerable.Range(first, count).Select(number => (double?)number), ValueKind.Count);

    /// <summary>Adds a column whose cells are already written.</summary>
    public ReportTable With(ReportColumn column)
    {
        ArgumentNullException.ThrowIfNull(column);
        if (Columns.Count > 0 && column.Cells.Count != RowCount)
        {
            throw Require.Failure(
                $"The column '{column.Label}' has {column.Cells.Count} values, but the table has {RowCount} rows.", "values");
        }

        return this with { Columns = [.. Columns, column] };
    }

    /// <summary>The same table with no more than so many rows, from the top.</summary>
    public ReportTable First(int rows)
    {
        Require.Count(rows);
        ReportColumn Cut(ReportColumn column) => column with { Cells = [.. column.Cells.Take(rows)] };
        return this with { Columns = [.. Columns.Select(Cut)] };
    }

    /// <summary>Four digits of the largest value, or five if that shows two of the smallest, and no needless zeros.</summary>
    private static int SharedDecimals(double?[] numbers)
    {
        double[] finite = [.. numbers.OfType<double>().Where(double.IsFinite).DefaultIfEmpty()];
        double largest = finite.Max(Math.Abs);
        double smallest = finite.Where(value => value != 0).DefaultIfEmpty().Min(Math.Abs);
        int forSmallest = Math.Min(Digits.For(smallest, significant: 2), Digits.For(largest, significant: 5));
        int wanted = Math.Max(Digits.For(largest, significant: 4), forSmallest);
        return Math.Min(finite.Max(Digits.Needed), wanted);
    }
}
