namespace PopNotebooks.Data.Output;

internal static class Headings
{
    /// <summary>A file has one row of headings, so that of a group goes before each of its labels.</summary>
    public static string Of(ReportColumn column) =>
        column.Group.Length == 0 ? column.Label : $"{column.Group} {column.Label}".Trim();
}
