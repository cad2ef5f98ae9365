using System.Collections;

namespace PopNotebooks.Reporting;

/// <summary>Values seen as cells. A million rows go to scripts, and no reader's digits are made for them.</summary>
internal sealed class ValueCells(IReadOnlyList<object?> values) : IReadOnlyList<ReportCell>
{
    public IReadOnlyList<object?> Values => values;

    public int Count => values.Count;

    public ReportCell this[int row] => CellOf(values[row]);

    public IEnumerator<ReportCell> GetEnumerator() => values.Select(CellOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static ReportCell CellOf(object? value) =>
        value is double number ? ReportCell.Of(number, ValueKind.Measure) : new(value as string ?? "");
}
