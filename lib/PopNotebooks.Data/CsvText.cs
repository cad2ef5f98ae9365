using System.Buffers;

namespace PopNotebooks.Data;

/// <summary>Writes CSV cells that a spreadsheet opens as what they are.</summary>
internal static class CsvText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    /// <summary>A cell of text. An apostrophe goes before anything that a spreadsheet would run as a formula.</summary>
    public static string Cell(string text)
    {
        if (text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..])
        {
            text = "'" + text;
        }

        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>A number with all its digits; empty where it is absent or unbounded.</summary>
    public static string Cell(double? number) =>
        number is { } value && double.IsFinite(value) ? value.ToString("R", System.Globalization.CultureInfo.InvariantCulture) : "";
}
