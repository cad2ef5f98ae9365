using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies;

/// <summary>
/// Reads histories that keep their states: a letter or digit each in one column, or a name in each of several.
/// </summary>
internal sealed class StateCells : IHistoryCells
{
    private readonly FieldSheet sheet;
    private readonly SheetColumn[] occasions;
    private readonly StateLabels? labels;
    private readonly bool hasZeros;

    public StateCells(Columns columns, SheetColumn[] occasions)
    {
        sheet = columns.Sheet;
        this.occasions = occasions;
        if (StudyFacts.Of(sheet.Rows[0]) is not null)
        {
            // A log has named its states already.
            return;
        }

        if (occasions is [var only])
        {
            var signs = sheet.Rows.SelectMany(row => HistoryCells.Whole(row, only));
            labels = new(columns, signs.Where(StateLabels.CanStandForState).Select(sign => $"{sign}"));
            return;
        }

        object?[] cells = [.. sheet.Rows.SelectMany(row => occasions.Select(column => row[column.Index]))];
        hasZeros = Array.Exists(cells, IsZero);
        labels = new(columns, cells.Where(cell => !NumberReader.IsMissing(cell) && !IsZero(cell)));
        if (!hasZeros && Array.Exists(cells, NumberReader.IsMissing))
        {
            columns.Note("took each blank among the occasions as not seen");
        }
    }

    /// <summary>The sheet's name for each letter.</summary>
    public IReadOnlyDictionary<char, string>? Names => labels?.Names;

    /// <summary>The one series of numbered columns that can hold states; null if there is none.</summary>
    public static SheetColumn[]? FindColumns(Columns columns)
    {
        var series = OccasionColumns.SeriesAmong(columns.Spare).FindAll(each => MayHoldStates(columns.Sheet, each));
        var named = series.FindAll(each => ColumnMeanings.IsState(each[0].Name) || OccasionColumns.IsNamedSo(each[0]));
        var likeliest = named.Count > 0 && series.TrueForAll(each => OccasionColumns.RunsBeside(each, named[0]))
            ? named
            : series;
        if (likeliest.Count > 1)
        {
            string choices = string.Join(" or ", likeliest.Select(Lists.Quoted));
            throw columns.Fault($"the states could be in {choices}. List the occasions with --ch");
        }

        if (likeliest is not [var found])
        {
            return null;
        }

        columns.Use(found);
        if (columns.Spare.Any())
        {
            columns.Note($"took {Lists.Quoted(found)} as the occasions. Others can be listed (--ch)");
        }

        return OccasionColumns.InOrder(found);
    }

    public string Read(Row row) => occasions is [var only]
        ? ReadWhole(row, only)
        : new(Array.ConvertAll(occasions, column => ReadCell(row, column)));

    private static bool MayHoldStates(FieldSheet sheet, SheetColumn[] series)
    {
        var texts = series.SelectMany(sheet.CountLabels).Select(label => label.Key);
        string[] different = [.. texts.Distinct(StringComparer.OrdinalIgnoreCase)];
        bool IsMeasured(string text) => sheet.NumberIfAny(text) is { } number && !double.IsInteger(number);
        return different.Length <= 2 * StateLabels.Most && !Array.Exists(different, IsMeasured);
    }

    private bool IsZero(object? cell) => sheet.NumberIfAny(cell) == 0;

    private string ReadWhole(Row row, SheetColumn column)
    {
        string history = HistoryCells.Whole(row, column);
        if (history.Length == 0 || history is "NA" or "-")
        {
            throw sheet.Problem(row, column, "the history is missing. Fill it in, or remove the row");
        }

        foreach (char sign in history.Where(sign => sign is not ('0' or '.') && !StateLabels.CanStandForState(sign)))
        {
            string problem = sign is 'O' or 'o'
                ? $"'{history}' has the letter O. Write a zero for not seen, or give that state another letter"
                : $"'{history}' is not a history of states. Write a letter or digit for each state and 0 for not seen, "
                    + "such as A0BB, in a column formatted as text";
            throw sheet.Problem(row, column, problem);
        }

        return history.ToUpperInvariant();
    }

    private char ReadCell(Row row, SheetColumn column)
    {
        object? cell = row[column.Index];
        string text = row.Text(column.Index);
        if (NumberReader.IsError(text) || text is "O" or "o")
        {
            throw sheet.Problem(row, column, $"'{text}' is no state. Type the state, or a zero for not seen");
        }

        if (!NumberReader.IsMissing(cell))
        {
            return IsZero(cell) ? '0' : labels!.LetterOf(cell);
        }

        // Beside zeros a blank is an oversight. In a sheet that has none, it is how "not seen" is written.
        if (hasZeros && text.Length == 0)
        {
            throw sheet.Problem(row, column, "the cell is empty. Type the state, or 0 for not seen");
        }

        return hasZeros ? '.' : '0';
    }
}
