using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>A sheet on its way to tidy records: the rows that the filter keeps, and the books of what is done with them.</summary>
internal sealed class RecordSource
{
    public RecordSource(FieldSheet sheet, RecordDescription description)
    {
        Given = sheet;

        // Groups come out of their columns first, so that a condition can name one.
        bool mayHaveGroups = description.HasGroupColumns;
        (All, Description) = mayHaveGroups ? GroupCounts.Stack(sheet, description, Notes) : (sheet, description);
        Account = new RowAccount(All);
        Filter = new RowFilter(All, Description.Where, Notes);
        Kept = Filter.Conditions.Length == 0 ? All : All.With(Filter.Kept);
        if (Kept.RowCount == 0)
        {
            string conditions = string.Join(" and ", Description.Where.Select(condition => $"\"{condition}\""));
            string message = $"{sheet.Name}: no row meets {conditions}. {string.Join(' ', Notes)}";
            throw new FieldSheetException(message.TrimEnd());
        }

        if (Kept.RowCount < All.RowCount)
        {
            EnterFiltered();
        }
    }

    /// <summary>The sheet as it was read.</summary>
    public FieldSheet Given { get; }

    /// <summary>Every record, before the filter.</summary>
    public FieldSheet All { get; }

    public FieldSheet Kept { get; }

    public RecordDescription Description { get; }

    public RowFilter Filter { get; }

    public RowAccount Account { get; }

    public List<string> Notes { get; } = [];

    /// <summary>What to say with a study's result, by the number of its first row.</summary>
    public Dictionary<int, string> Remarks { get; } = [];

    /// <summary>Finds columns among the kept rows. Its notes go with these.</summary>
    public Columns ColumnsFor(RecordDescription description) => new(Kept, description, Notes) { Source = this };

    private void EnterFiltered()
    {
        static string FateOf(Condition condition) => $"filtered out by \"{condition.Text}\"";
        var fates = Filter.Conditions.ToDictionary(condition => condition, FateOf);
        foreach (var row in All.Rows)
        {
            if (Filter.Failed(row) is { } condition)
            {
                Account.Enter(row, fates[condition]);
            }
        }
    }
}
