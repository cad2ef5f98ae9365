using System.Buffers;
using System.Globalization;
using System.Text;

namespace PopNotebooks.Data.Output;

/// <summary>Writes a table as CSV, with cells that a spreadsheet opens as what they are.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public static string Header(ReportTable table) => Lines([.. table.Columns.Select(HeadingAlone)], rows: 1);

    public static string Rows(ReportTable table) =>
        Lines([.. table.Columns.Select(column => column.Values)], table.RowCount);

    private static object?[] HeadingAlone(ReportColumn column) => [Headings.Of(column)];

    private static string Lines(IReadOnlyList<object?>[] columns, int rows)
    {
        var csv = new StringBuilder(256 * rows);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns.Length; column++)
            {
                csv.Append(column == 0 ? "" : ",");
                Append(csv, columns[column][row]);
            }

            csv.Append('\n');
        }

        return csv.ToString();
    }

    /// <summary>A number gets all its digits, and is left empty where it is absent or unbounded.</summary>
    private static void Append(StringBuilder csv, object? cell)
    {
        if (cell is double number && double.IsFinite(number))
        {
            AppendNumber(csv, number);
        }
        else if (cell is string text)
        {
            csv.Append(Quoted(WouldRunAsFormula(text) ? $"'{text}" : text));
        }
    }

    /// <summary>Half the numbers of a large sheet are counts, which give the same digits far sooner as integers.</summary>
    private static void AppendNumber(StringBuilder csv, double number)
    {
        if (number is >= 1 and <= Require.LargestCount && double.IsInteger(number))
        {
            csv.Append((long)number);
        }
        else
        {
            csv.Append(CultureInfo.InvariantCulture, $"{number:R}");
        }
    }

    private static bool WouldRunAsFormula(string text) =>
        text is ['\t' or '\r', ..]
        || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];

    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}
