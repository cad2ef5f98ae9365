using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>What is said where the effort of each pass is not read.</summary>
internal static class Effort
{
    public const string TakenAsEqual = "took every catch to be of equal effort";

    public static void NoteUnread(Columns columns)
    {
        static bool IsEffort(SheetColumn column) =>
            ColumnNames.KeyWithoutUnit(column.Name).StartsWith("effort", StringComparison.Ordinal);
        if (columns.Spare.FirstOrDefault(IsEffort) is { } effort)
        {
            columns.Note($"this method takes every pass to be of equal effort, and did not read '{effort.Name}'. "
                + "For unequal effort use leslie or delury");
        }
    }
}
