namespace PopNotebooks.Data.Sheets;

/// <summary>Keeps the rows that meet every condition.</summary>
internal sealed class RowFilter
{
    private readonly FieldSheet sheet;

    public RowFilter(FieldSheet sheet, IEnumerable<string> conditions, List<string> notes)
    {
        this.sheet = sheet;
        Conditions = [.. conditions.Select(condition => new Condition(sheet, condition, notes))];
        Kept = Conditions.Length == 0 ? sheet.Rows : sheet.Rows.FindAll(row => Failed(row) is null);
    }

    public Condition[] Conditions { get; }

    public List<Row> Kept { get; }

    /// <summary>The first condition that a row fails. A row whose cells have slipped is kept, so that it gets its message.</summary>
    public Condition? Failed(Row row) =>
        sheet.IsAligned(row) ? Array.Find(Conditions, condition => !condition.Holds(row)) : null;

    /// <summary>The rows that are kept if only the conditions on some columns count.</summary>
    public IEnumerable<Row> KeptBy(Func<SheetColumn, bool> counts)
    {
        var counted = Array.FindAll(Conditions, condition => counts(condition.Column));
        return sheet.Rows.Where(row => Array.TrueForAll(counted, condition => condition.Holds(row)));
    }
}
