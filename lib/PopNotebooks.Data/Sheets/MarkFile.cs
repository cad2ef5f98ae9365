using System.Text.RegularExpressions;

namespace PopNotebooks.Data.Sheets;

/// <summary>Reads program MARK's .inp format: a history, its counts and covariates, and a semicolon for each record.</summary>
internal static partial class MarkFile
{
    private const int OpeningCharacters = 10_000;

    /// <summary>Piped text has no extension, so it is known by its first statement.</summary>
    public static bool Is(string name, string text) =>
        name.EndsWith(".inp", StringComparison.OrdinalIgnoreCase)
        || FirstStatement().IsMatch(WithoutComments(Opening(text)));

    public static (List<Row> Rows, MarkFacts Facts) Read(string text, string name, List<string> notes)
    {
        List<Row> rows = [];
        var facts = new MarkFacts();
        long cellCount = 0;
        string bare = WithoutComments(text.ReplaceLineEndings("\n"));

        // In the files that RMark writes, the model follows the data.
        var ofData = Statements(bare, name).TakeWhile(each => !StartOfModel().IsMatch(each.Statement));
        foreach (var (line, statement) in ofData)
        {
            if (!facts.TryTake(statement))
            {
                var record = Record(statement, line, name, rows);
                cellCount += record.Cells.Length;
                Limits.CheckGrid(name, line, record.Cells.Length, cellCount);
                rows.Add(record);
            }
        }

        if (rows.Count == 0)
        {
            return (rows, facts);
        }

        if (!bare.AsSpan().TrimEnd("\n\t \u001a").EndsWith(';'))
        {
            notes.Add($"{name}: row {rows[^1].Number} lacks its semicolon. Check that the file is whole.");
        }

        int numbers = rows[0].Cells.Length - 1;
        var comments = Comment().Matches(Opening(text)).Select(comment => comment.Value[2..^2]);
        facts.TakeNames(comments, numbers);
        rows.Insert(0, Header(numbers));
        return (rows, facts);
    }

    private static string Opening(string text) => text[..Math.Min(text.Length, OpeningCharacters)];

    private static Row Header(int numbers)
    {
        var names = Enumerable.Range(1, numbers).Select(place => numbers == 1 ? "freq" : $"freq_{place}");
        return new Row(0, ["ch", .. names]);
    }

    private static IEnumerable<(int Line, string Statement)> Statements(string text, string name)
    {
        int line = 1;
        foreach (string piece in text.Split(';'))
        {
            var leadingSpace = piece.AsSpan(0, piece.Length - piece.TrimStart().Length);
            int start = line + leadingSpace.Count('\n');
            line += piece.AsSpan().Count('\n');
            if (piece.Contains("/*", StringComparison.Ordinal))
            {
                throw FieldSheetException.InRow(name, start, "a comment is opened and never closed. End it with */");
            }

            if (Row.Clean(piece) is { } statement)
            {
                yield return (start, statement);
            }
        }
    }

    private static Row Record(string statement, int line, string name, List<Row> earlier)
    {
        string[] cells = statement.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (cells.Length < 2 || (earlier.Count > 0 && cells.Length != earlier[0].Cells.Length))
        {
            const string Problem = "a record is a history, as many numbers as the first record has, and a semicolon, "
                + "such as '1010 3;'. Mend this one";
            throw FieldSheetException.InRow(name, line, Problem);
        }

        return new Row(line, [.. cells]);
    }

    /// <summary>The line breaks of a comment stay, so that the records keep their numbers.</summary>
    private static string WithoutComments(string text) =>
        text.Contains("/*", StringComparison.Ordinal) ? Comment().Replace(text, BlankLines) : text;

    private static string BlankLines(Match comment) => " " + new string('\n', comment.ValueSpan.Count('\n'));

    [GeneratedRegex(@"\Aproc\s+(?:estimate|stop)\b", RegexOptions.IgnoreCase)]
    private static partial Regex StartOfModel();

    [GeneratedRegex(@"/\*.*?\*/", RegexOptions.Singleline | RegexOptions.NonBacktracking)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\A\s*(?:[01.A-Z]{2,}(?:[ \t]+-?[0-9.]+)+[ \t]*;[ \t]*(?:[\r\n]|\z)|[01]{2,}(?:[ \t]+-?[0-9.]+)+[ \t]*;|(?i:glabel\s*\(|proc\s+(?:title|chmatrix)))")]
    private static partial Regex FirstStatement();
}
