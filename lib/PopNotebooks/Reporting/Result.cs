namespace PopNotebooks;

/// <summary>What every method returns: its findings, and notes in plain words.</summary>
public abstract class Result
{
    internal const string PopulationAxis = "Estimated population (animals)";

    private protected Result()
    {
    }

    /// <summary>The name of the method, for a reader.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>What to know before relying on the figures.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>All that the result has to say, as plain data from which every table, chart and file is made.</summary>
    public abstract Report ToReport();

    /// <inheritdoc/>
    public override string ToString() => Method;

    /// <summary>The text with one full stop, though it may end in a reason that has its own.</summary>
    private protected static string Sentence(string text) => text.TrimEnd('.') + ".";

    /// <summary>Whole numbers as the categories of a chart.</summary>
    private protected static string[] Numbers(int count, int first = 1) =>
        [.. Enumerable.Range(first, count).Select(number => $"{number}")];

    /// <summary>A report under this result's name and with its notes.</summary>
    private protected virtual Report Describe(
        Quantity[] quantities, IEnumerable<ReportTable> tables, IEnumerable<ReportChart> charts) =>
        new(Method) { Quantities = quantities, Tables = tables, Charts = charts, Notes = Notes };
}
