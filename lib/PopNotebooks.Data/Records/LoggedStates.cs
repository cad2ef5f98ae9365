using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>The site or state of each capture in a log of tags.</summary>
internal sealed class LoggedStates
{
    private readonly FieldSheet sheet;
    private readonly SheetColumn column;
    private readonly StateLabels labels;

    public LoggedStates(Columns columns)
    {
        sheet = columns.Sheet;
        column = columns.Required(Role.Name);
        var cells = sheet.Rows.Select(row => row[column.Index]);
        labels = new StateLabels(columns, cells.Where(cell => !IsUnknown(cell)));
        if (Names.Any(state => state.Value != $"{state.Key}"))
        {
            var key = Names.Select(state => $"{state.Key} for '{state.Value}'");
            columns.Note($"the histories have {string.Join(", ", key)}");
        }
    }

    public static ColumnRole Role { get; } = new("state", "The site or state of each capture, in a log of tags");

    public IReadOnlyDictionary<char, string> Names => labels.Names;

    public char LetterOf(Row row) => IsUnknown(row[column.Index])
        ? throw sheet.Problem(row, column, "the state is missing. Fill it in, or remove the row")
        : labels.LetterOf(row[column.Index]);

    /// <summary>Takes the captures of one animal.</summary>
    public void RequireOneAtATime(List<Row> captures, OccasionReader occasions)
    {
        foreach (var together in captures.GroupBy(occasions.Read))
        {
            var first = together.First();
            foreach (var row in together.Where(row => LetterOf(row) != LetterOf(first)))
            {
                string problem = $"this animal is in '{row.Text(column.Index)}' here and in "
                    + $"'{first.Text(column.Index)}' in row {first.Number}, both on occasion {together.Key.Label}. "
                    + "It can have one state on an occasion, so mend or remove one of the rows";
                throw sheet.Problem(row, column, problem);
            }
        }
    }

    private static bool IsUnknown(object? cell) =>
        NumberReader.IsMissing(cell) || NumberReader.IsError(Row.TextOf(cell)) || cell is "?";
}
