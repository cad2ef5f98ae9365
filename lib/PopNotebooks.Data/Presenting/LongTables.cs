namespace PopNotebooks.Data.Presenting;

/// <summary>Nobody reads thousands of rows in a terminal, and laying them out takes longer than fitting them.</summary>
internal static class LongTables
{
    public const int MostRows = 1000;
    public const int RowsKept = 40;

    public static Report Cut(Report report)
    {
        ReportTable[] tables = [.. report.Tables];
        static bool IsLong(ReportTable table) => table.RowCount > MostRows;
        var notes = tables.Where(IsLong).Select(table => Note(table.RowCount, $"rows of {table.Title}"));
        return report with
        {
            Tables = [.. tables.Select(table => IsLong(table) ? table.First(RowsKept) : table)],
            Notes = [.. report.Notes, .. notes],
        };
    }

    public static string Note(int count, string what) =>
        $"These are the first {RowsKept} of {Digits.Fixed(count, 0)} {what}. "
        + "For all of them, use --out with a .txt, .csv or .xlsx file, or --format csv or json.";
}
