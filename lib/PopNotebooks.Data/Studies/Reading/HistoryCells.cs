using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies;

/// <summary>Reads the signs in which a sheet writes its histories: 1 and 0, x and blank, Y and N, or a letter for each state.</summary>
internal sealed class HistoryCells : IHistoryCells
{
    private readonly FieldSheet sheet;
    private readonly SheetColumn[] occasions;
    private readonly Dictionary<string, char> signs = [];
    private readonly bool hasStates;

    public HistoryCells(Columns columns, SheetColumn[] occasions)
    {
        sheet = columns.Sheet;
        this.occasions = occasions;
        if (occasions.Length == 1)
        {
            hasStates = NoteStates(columns, odd: [.. sheet.Rows.Select(Whole).Where(HasOtherSigns)]);
        }
        else if (occasions.Length > 1)
        {
            LearnSigns(columns);
        }
    }

    private SheetColumn First => occasions[0];

    /// <summary>1 or 0 for a cell that can only mean caught or not caught; else null.</summary>
    public static char? PlainSign(string cell) => cell.ToUpperInvariant() switch
    {
        "1" or "TRUE" or "X" or "YES" or "✓" => '1',
        "0" or "FALSE" or "NO" => '0',
        _ => NumberReader.OneOrZero(cell) switch { true => '1', false => '0', null => null },
    };

    /// <summary>
    /// A history in one cell, without the spaces or the apostrophe that keep it text in a spreadsheet.
    /// </summary>
    public static string Whole(Row row, SheetColumn column)
    {
        string typed = ColumnNames.Plain(row.Text(column.Index));
        return typed.Replace(" ", "", StringComparison.Ordinal).TrimStart('\'');
    }

    public string Read(Row row)
    {
        if (occasions.Length == 1)
        {
            return ReadWhole(row);
        }

        return new string(Array.ConvertAll(occasions, column => ReadCell(row, column)));
    }

    private static bool HasOtherSigns(string history) => history.AsSpan().ContainsAnyExcept('0', '1', '.');

    private static bool CanBeState(char sign) => char.IsAsciiLetterOrDigit(sign) && sign is not ('O' or 'o');

    /// <summary>A lone letter, other than the x that means caught.</summary>
    private static bool IsOtherLetter(string text) =>
        text is [var letter] && char.IsAsciiLetter(letter) && PlainSign(text) is null;

    private static string NoteOfStates<T>(T[] states) =>
        $"the histories have states ({Lists.Some(states)}), and each was taken as a capture of a live animal. "
        + "The model multistate tells them apart";

    private string Whole(Row row) => Whole(row, First);

    /// <summary>One odd history among many plain ones is a slip, and so is the letter O.</summary>
    private bool NoteStates(Columns columns, string[] odd)
    {
        var oddSigns = odd.SelectMany(history => history);
        char[] states = [.. oddSigns.Where(sign => sign is not ('0' or '.')).Distinct().Order()];
        bool isSlip = odd.Length < Math.Min(2, sheet.RowCount) || !states.All(CanBeState);
        bool hasZeros = sheet.Rows.Exists(row => Whole(row).Contains('0', StringComparison.Ordinal));
        if (isSlip || !hasZeros)
        {
            return false;
        }

        columns.Note(NoteOfStates(states));
        return true;
    }

    private string ReadWhole(Row row)
    {
        string history = Whole(row);
        if (history.Length == 0 || NumberReader.IsMissing(history))
        {
            throw sheet.Problem(row, First, "the history is missing. Fill it in, or remove the row");
        }

        if (!HasOtherSigns(history))
        {
            return history;
        }

        if (!hasStates)
        {
            string problem = $"'{row.Text(First.Index)}' is not a capture history. "
                + "Write 1 or 0 for each occasion, such as 0110, in a column formatted as text";
            throw sheet.Problem(row, First, problem);
        }

        return string.Concat(history.Select(sign => sign is '0' or '.' ? sign : '1'));
    }

    private void LearnSigns(Columns columns)
    {
        var texts = sheet.Rows.SelectMany(row => occasions.Select(column => row.Text(column.Index))).ToHashSet();
        foreach (string text in texts)
        {
            if (PlainSign(text) is { } sign)
            {
                signs[text] = sign;
            }
        }

        LearnLetters(columns, texts);
        LearnBlanks(columns, texts);
    }

    private void LearnLetters(Columns columns, HashSet<string> texts)
    {
        string[] letters = [.. texts.Where(IsOtherLetter).Order(StringComparer.Ordinal)];
        bool areYesAndNo = letters.All(letter => letter is "Y" or "y" or "N" or "n");
        bool areStates = !areYesAndNo && !texts.Contains("1") && letters.All(letter => CanBeState(letter[0]));
        if (!areYesAndNo && !areStates)
        {
            return;
        }

        foreach (string letter in letters)
        {
            bool isCaught = areStates || letter is "Y" or "y";
            signs[letter] = isCaught ? '1' : '0';
        }

        if (areStates)
        {
            columns.Note(NoteOfStates(letters));
        }
    }

    private void LearnBlanks(Columns columns, HashSet<string> texts)
    {
        // Beside zeros a blank is an oversight. In a sheet that has none, it is how "not caught" is written.
        bool hasZeros = signs.ContainsValue('0');
        string[] blanks = [.. texts.Where(text => text.Length == 0 || NumberReader.IsMissing(text))];
        foreach (string blank in blanks.Where(blank => !hasZeros || blank.Length > 0))
        {
            signs[blank] = hasZeros ? '.' : '0';
        }

        if (!hasZeros && blanks.Length > 0)
        {
            columns.Note("took each blank among the occasions as not caught");
        }
    }

    private char ReadCell(Row row, SheetColumn column)
    {
        string text = row.Text(column.Index);
        if (signs.TryGetValue(text, out char sign))
        {
            return sign;
        }

        string problem = text.Length == 0
            ? "the cell is empty. Type 1 for caught, or 0 for not caught"
            : $"'{text}' is neither 1 (caught) nor 0 (not caught). "
                + "Mend it, or if this column is no occasion, list those that are with --ch";
        throw sheet.Problem(row, column, problem);
    }
}
