namespace PopNotebooks.Data.Sheets;

/// <summary>Tells the row that names the columns from the title rows above it.</summary>
internal sealed class HeaderFinder(IEnumerable<string> expectedColumns)
{
    public const int RowsSearched = 40;

    private readonly HashSet<string> expected = [.. expectedColumns.Select(ColumnNames.Key)];

    /// <summary>How many different column names of a study the row holds.</summary>
    /// <remarks>A list of sites is no study, so "site" counts only beside another such name.</remarks>
    public int Known(Row row)
    {
        int known = row.Texts.Distinct().Count(IsKnown);
        bool hasSite = row.Texts.Any(text => ColumnNames.Key(text) == "site");
        return known > 0 && hasSite ? known + 1 : known;
    }

    public int Find(List<Row> rows)
    {
        int[] top = [.. Enumerable.Range(0, Math.Min(rows.Count, RowsSearched)).Where(at => !IsComment(rows[at]))];
        if (top.Length == 0)
        {
            return 0;
        }

        int mostFamiliar = top.MaxBy(at => RecursBelow(rows, at) ? 0 : Known(rows[at]));
        if (IsHeader(rows[mostFamiliar], above: rows[..mostFamiliar]))
        {
            return mostFamiliar;
        }

        int widest = top.Max(at => rows[at].Filled);
        int first = Array.FindIndex(top, at => 2 * rows[at].Filled > widest);

        // A line such as "Year:, 2020" can be as wide as a narrow table.
        while (first + 1 < top.Length && rows[top[first]].Texts.First().EndsWith(':'))
        {
            first++;
        }

        return top[first];
    }

    public static bool IsComment(Row row)
    {
        bool hasSign = row[0] as string is ['#', ' ', ..] or ['`', '`', '`', ..];
        return hasSign && (row.Filled == 1 || !row.Texts.Any(BelongsInTable));
    }

    private static bool BelongsInTable(string text) =>
        NumberReader.LooksNumeric(text) || ColumnNames.IsMeasurement(text);

    private static bool MayBeTitleOf(Row header, Row title) =>
        title.Filled < header.Filled || title.Filled == 1 || IsComment(title);

    public bool IsKnown(string text)
    {
        string key = ColumnNames.Key(text);
        return expected.Contains(key) || ColumnNames.IsMeasurement(text) || key is "run" or "fate";
    }

    /// <summary>One familiar word can be a datum, so it marks the header only in a row of words that is the widest so far.</summary>
    private bool IsHeader(Row row, List<Row> above) => Known(row) switch
    {
        0 => false,
        1 => !row.Texts.Any(NumberReader.LooksNumeric) && above.TrueForAll(title => MayBeTitleOf(row, title)),
        _ => true,
    };

    /// <summary>Labels such as "Pass 1" and "marked" fill the rows of a log, where a column's name stands once.</summary>
    private bool RecursBelow(List<Row> rows, int index)
    {
        var row = rows[index];
        bool HoldsKnownName(int column) => row[column] is string text && IsKnown(text);
        int[] known = [.. Enumerable.Range(0, row.Cells.Length).Where(HoldsKnownName)];
        var others = rows.Take(2 * RowsSearched).Where(other => !other.Texts.SequenceEqual(row.Texts));
        bool Repeats(Row other) => known.Any(column => Equals(other[column], row[column]));
        return index > 0 && known.Length > 0 && others.Any(Repeats);
    }
}
