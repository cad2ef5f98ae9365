using System.Text.RegularExpressions;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>How many animals a row stands for, where each row is one unless it says otherwise.</summary>
internal sealed partial class AnimalsInRow
{
    private readonly Columns columns;
    private readonly SheetColumn? batch;
    private readonly HashSet<int> emptyRows;

    /// <summary>Fish that were not measured are often entered as one row with a count, in the column of <paramref name="role"/>.</summary>
    public AnimalsInRow(Columns columns, string role)
    {
        this.columns = columns;
        batch = columns.Named(role) is null ? null : columns.Optional(role);
        emptyRows = [.. columns.Sheet.Rows.Where(SaysNothingWasCaught).Select(row => row.Number)];
        if (emptyRows.Count > 0)
        {
            columns.Note($"counted no animal for {Lists.Rows(emptyRows)}, where it says that nothing was caught");
        }

        if (batch is null)
        {
            NoteUnreadCounts(role);
        }
    }

    public double Of(Row row)
    {
        double? stated = batch is null ? null : columns.CountOrBlank(row, batch);
        return stated ?? (emptyRows.Contains(row.Number) ? 0 : 1);
    }

    private static bool SaysNothingWasCaught(Row row) => Array.Exists(row.Cells, MeansNothingCaught);

    private static bool MeansNothingCaught(object? cell) =>
        cell is string { Length: >= 6 } text && text[0] is 'n' or 'N' && NothingCaught().IsMatch(text);

    private void NoteUnreadCounts(string role)
    {
        var unread = columns.Spare.FirstOrDefault(HoldsBatches);
        if (unread is not null)
        {
            columns.Note($"took each row as one animal, and did not read '{unread.Name}'. "
                + $"If that counts the animals of a row, name it with {Columns.Flag(role)}");
        }
    }

    private bool HoldsBatches(SheetColumn column)
    {
        var sheet = columns.Sheet;
        return ColumnMeanings.IsCount(column.Name)
            && sheet.Rows.Exists(row => sheet.NumberIfAny(row[column.Index]) is not (null or 1));
    }

    [GeneratedRegex(@"^(?:no[ _-]?(?:fish|catch|captures?|animals?)|nothing|none(?=.))(?:[ _-](?:caught|captured|collected|seen))?\.?$", RegexOptions.IgnoreCase)]
    private static partial Regex NothingCaught();
}
