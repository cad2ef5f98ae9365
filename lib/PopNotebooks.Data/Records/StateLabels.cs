using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Gives each site or state that a sheet names the one letter that a history has room for.</summary>
internal sealed class StateLabels
{
    public const int Most = 20;

    // Without the O, which would pass for a zero.
    private const string Alphabet = "ABCDEFGHIJKLMNPQRSTUVWXYZ";

    private readonly FieldSheet sheet;
    private readonly Dictionary<string, char> letters = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Learns the states from the cell of every capture, and says in a note what they are.</summary>
    public StateLabels(Columns columns, IEnumerable<object?> captures)
    {
        sheet = columns.Sheet;
        var states = captures
            .CountBy(NameOf, StringComparer.OrdinalIgnoreCase)
            .OrderBy(state => state.Key, StringComparer.OrdinalIgnoreCase)
            .ToList();
        if (states.Count > Most)
        {
            throw columns.Fault($"there are {states.Count} states ({Lists.Quoted(states.Select(state => state.Key))}), "
                + $"and the limit is {Most}. Check the column, or pool some of them");
        }

        bool areLetters = states.TrueForAll(state => state.Key is [var sign] && CanStandForState(sign));
        foreach (var (index, (name, _)) in states.Index())
        {
            letters[name] = areLetters ? char.ToUpperInvariant(name[0]) : Alphabet[index];
        }

        Names = letters.ToDictionary(state => state.Value, state => areLetters ? $"{state.Value}" : state.Key);

        // A mistyped state shows here by how seldom it is written. A row may stand for many animals.
        var counted = states.Select(state =>
            $"'{Names[letters[state.Key]]}' (written {Lists.Counted(state.Value, "time")})");
        if (states.Count > 0)
        {
            columns.Note($"the states are {string.Join(", ", counted)}");
        }
    }

    /// <summary>The sheet's name for each letter.</summary>
    public IReadOnlyDictionary<char, string> Names { get; }

    public static bool CanStandForState(char sign) =>
        char.IsAsciiLetterOrDigit(sign) && sign is not ('0' or 'O' or 'o');

    public char LetterOf(object? cell) => letters[NameOf(cell)];

    /// <summary>A spreadsheet may write the state 2 as 2.0, and a stray full stop makes no new state.</summary>
    private string NameOf(object? cell) =>
        sheet.NumberIfAny(cell) is { } number ? Row.TextOf(number) : ColumnNames.Plain(Row.TextOf(cell)).TrimEnd('.');
}
