namespace PopNotebooks.Data.Sheets;

/// <summary>One worksheet, gathered a row at a time from a workbook of any format.</summary>
internal sealed class Worksheet(string file, string name, bool isHidden)
{
    private readonly Dictionary<int, (int LastRow, object? Cell)> mergedDown = [];
    private long cellCount;

    public string Name => name;

    public bool IsHidden => isHidden;

    public List<Row> Rows { get; } = [];

    /// <summary>The numbers of the rows that hold something, and are hidden or filtered away.</summary>
    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    public static bool AreSameName(string? typed, string sheet) =>
        sheet.Trim().Equals(typed?.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Column 0 is A, and column 26 is AA.</summary>
    public static string Letters(int column)
    {
        string leading = column >= 26 ? Letters((column / 26) - 1) : "";
        char last = (char)('A' + (column % 26));
        return leading + last;
    }

    /// <summary>Adds a row, with the merged blocks that start in it.</summary>
    public void Add(int number, List<object?> cells, bool isHiddenRow, IEnumerable<MergedBlock> blocks)
    {
        foreach (var (column, above) in mergedDown.Where(merge => number <= merge.Value.LastRow))
        {
            Set(cells, column, above.Cell);
        }

        foreach (var block in blocks.Where(block => block.Column < cells.Count))
        {
            Spread(block, number, cells);
        }

        // A cell that is only formatted is no data, and does not count towards a limit.
        int width = cells.FindLastIndex(cell => cell is not null) + 1;
        if (width == 0)
        {
            return;
        }

        cellCount += width;
        Limits.CheckGrid(file, number, width, cellCount);
        Rows.Add(new Row(number, [.. cells[..width]]));
        if (isHiddenRow)
        {
            HiddenRows.Add(number);
        }
    }

    private static void Set(List<object?> cells, int column, object? cell)
    {
        cells.AddRange(new object?[Math.Max(0, column + 1 - cells.Count)]);
        cells[column] = cell;
    }

    /// <summary>A site's name merged down its passes belongs to each of them. A title merged across is said once.</summary>
    private void Spread(MergedBlock block, int row, List<object?> cells)
    {
        int lastRow = row + block.Height - 1;
        int lastColumn = Math.Min(block.Column + block.Width - 1, Limits.Columns);
        object? repeated = cells[block.Column];
        if (repeated is double number)
        {
            repeated = new MergedNumber(number, $"{Letters(block.Column)}{row}:{Letters(lastColumn)}{lastRow}");
            for (int column = block.Column + 1; column <= lastColumn; column++)
            {
                Set(cells, column, repeated);
            }
        }

        if (block.Height > 1)
        {
            mergedDown[block.Column] = (lastRow, repeated);
        }
    }
}

/// <summary>Cells that are merged into one, from a column of the row in which they start.</summary>
internal sealed record MergedBlock(int Column, int Width, int Height);
