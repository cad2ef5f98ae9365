using System.Collections;

namespace PopNotebooks.Reporting;

/// <summary>Cells whose digits are written when they are read. Of many rows, a reader sees only the first.</summary>
internal sealed class LazyCells(int count, Func<int, ReportCell> cellOf) : IReadOnlyList<ReportCell>
{
    /// <summary>What scripts get, where that is not to be taken from the cells.</summary>
    public IReadOnlyList<object?>? Values { get; init; }

    public int Count => count;

    public ReportCell this[int row] => cellOf(row);

    public IEnumerator<ReportCell> GetEnumerator()
    {
        for (int row = 0; row < count; row++)
        {
            yield return cellOf(row);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
