using PopNotebooks.Data;

namespace PopNotebooks.Interactive.Tables;

/// <summary>A table cell: the text for a reader, and the number behind it, if any.</summary>
internal readonly record struct Cell(string Text, double? Number = null, string Style = "", string Mark = "")
{
    public string Csv => Number is null ? CsvText.Cell(Text) : CsvText.Cell(Number);

    public static Cell Of(double? number, int decimals) => number is { } value && !double.IsNaN(value) ? new(Digits.Fixed(value, decimals), value) : new("");

    public string Html(bool isNumeric)
    {
        string kind = isNumeric ? "number" : Text.Length <= 22 ? "short" : "long";
        string mark = Mark.Length == 0 ? "" : $"<sup>&nbsp;{View.Escape(Mark)}</sup>";
        return $"<td class=\"{$"{kind} {Style}".TrimEnd()}\">{(Text.Length == 0 && isNumeric ? "–" : View.Escape(Text))}{mark}</td>";
    }
}

/// <summary>A table column. Neighbours with the same <paramref name="Group"/> share a heading above their own.</summary>
internal sealed record TableColumn(string Name, Cell[] Cells, bool IsNumeric, string Group = "");
