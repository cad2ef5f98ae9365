using System.Text.RegularExpressions;

namespace PopNotebooks.Reporting;

/// <summary>A cell of a table: the text for a reader, and the number behind it, if any.</summary>
/// <param name="Text">What a reader sees; empty for a gap.</param>
/// <param name="Number">The value with all its digits.</param>
public readonly record struct ReportCell(string Text, double? Number = null)
{
    /// <summary>A verdict that a page shows in colour, such as <c>matches</c> or <c>differs</c>.</summary>
    public string? Verdict { get; init; }

    /// <summary>A mark that points to a note beneath the table.</summary>
    public string? Mark { get; init; }

    /// <summary>A number with so many decimals; a gap if it is absent.</summary>
    public static ReportCell Of(double? number, int decimals) =>
        number is { } value && !double.IsNaN(value) ? new(Digits.Fixed(value, decimals), value) : new("", number);

    /// <summary>A number with the digits of its kind; a gap if it is absent.</summary>
    public static ReportCell Of(double? number, ValueKind kind) =>
        number is { } value && !double.IsNaN(value) ? new(Digits.Of(value, kind), value) : new("", number);
}

/// <summary>A column of a table.</summary>
/// <param name="Label">Its heading, for a reader.</param>
/// <param name="Cells">Its cells, from the top.</param>
/// <param name="Kind">What they hold.</param>
public sealed partial record ReportColumn(
    string Label, IReadOnlyList<ReportCell> Cells, ValueKind Kind = ValueKind.Measure)
{
    /// <summary>The name that scripts use; by default the label in small letters, with underscores between its words.</summary>
    public string Name
    {
        get => field ?? NoLetters().Replace(Label, "_").Trim('_').ToLowerInvariant();
        init;
    }

    /// <summary>A heading above the label, which neighbouring columns can share.</summary>
    public string Group { get; init; } = "";

    /// <summary>Whether the cells are numbers, and so are aligned on the right.</summary>
    public bool IsNumeric => Kind != ValueKind.Text;

    /// <summary>What scripts get of each cell: its exact number, or else its text; null for a gap.</summary>
    public IReadOnlyList<object?> Values => (Cells as LazyCells)?.Values ?? [.. Cells.Select(ValueOf)];

    /// <summary>A column for scripts, whose values are written for a reader only if one asks for them.</summary>
    /// <param name="name">The name that scripts use.</param>
    /// <param name="values">
    /// Each is a double, a string or null. JSON also takes a bool, a list of strings, strings by name, a
    /// <see cref="ReportTable"/>, or several tables, which then stand under their own titles.
    /// </param>
    public static ReportColumn OfValues(string name, IReadOnlyList<object?> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        ReportCell CellOf(int row) =>
            values[row] is double number ? ReportCell.Of(number, ValueKind.Measure) : new(values[row] as string ?? "");
        return new(name, new LazyCells(values.Count, CellOf) { Values = values }) { Name = name };
    }

    private object? ValueOf(ReportCell cell) =>
        (object?)cell.Number ?? (IsNumeric && cell.Text.Length == 0 ? null : cell.Text);

    [GeneratedRegex(@"\W+")]
    private static partial Regex NoLetters();
}
