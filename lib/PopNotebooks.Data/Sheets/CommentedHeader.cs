namespace PopNotebooks.Data.Sheets;

/// <summary>Finds column names that were written as a comment above the data, as the secr package does.</summary>
internal static class CommentedHeader
{
    private static readonly char[] CommentSigns = ['#', '%', '/', '*', ' ', '\t'];

    public static bool IsComment(Row row) => row.Text(0) is ['#' or '%', ..] or ['/', '*', ..];

    /// <summary>The cells of a comment, or its words if it is all one cell.</summary>
    public static string[] PartsOf(Row comment)
    {
        string[] cells = [.. comment.Texts.Select(text => text.Trim(CommentSigns)).Where(text => text.Length > 0)];
        return cells is [var line] ? line.Split([' ', ',', '\t'], StringSplitOptions.RemoveEmptyEntries) : cells;
    }

    /// <summary>The place of the comment that names the columns; null if none does.</summary>
    public static int? Find(List<Row> rows, HeaderFinder headers)
    {
        int first = rows.FindIndex(row => !IsComment(row));
        if (first <= 0 || !IsData(rows[first], headers))
        {
            return null;
        }

        int columns = rows[first].Cells.Length;
        int nearest = rows.FindLastIndex(first - 1, comment => NamesColumns(comment, columns, headers));
        return nearest < 0 ? null : nearest;
    }

    /// <summary>A header may hold numbers too, as "site, 1, 2, 3" does, but after a familiar name.</summary>
    private static bool IsData(Row row, HeaderFinder headers)
    {
        bool hasValues = row.Texts.Any(text => NumberReader.LooksNumeric(text) || DateReader.IsDate(text));
        bool startsWithName = ColumnNames.IsLabel(row.Text(0)) && !row.Text(0).Any(char.IsAsciiDigit);
        return hasValues && !startsWithName && headers.Known(row) < 2;
    }

    private static bool NamesColumns(Row comment, int columns, HeaderFinder headers)
    {
        string[] names = PartsOf(comment);
        if (names.Length > columns || names.Any(NumberReader.LooksNumeric))
        {
            return false;
        }

        // A title can have as many words as there are columns, but is not parted by the file's separator.
        bool isPartedLikeData = comment.Filled > 1 && names.Length == columns;

        // Columns of covariates after the familiar ones often go unnamed.
        int familiar = names.Count(name => headers.IsKnown(name) || ColumnMeanings.IsFamiliar(name));
        return isPartedLikeData || 2 * familiar > columns;
    }
}
