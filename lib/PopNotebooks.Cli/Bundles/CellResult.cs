using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using PopNotebooks.Cli.Execution;
using PopNotebooks.Cli.Notebooks;
using PopNotebooks.Cli.Pages;
using PopNotebooks.Data.Reading;

namespace PopNotebooks.Cli.Bundles;

/// <summary>
/// A table, figure or text that a cell showed, as labelled values. Markup and styling are left out, so that a
/// bundle still verifies under a release that draws things differently.
/// </summary>
internal sealed partial record CellResult(int Cell, string Kind, string Title, List<(string Place, string Value)> Values)
{
    private static readonly string[] Plotted = ["x", "y", "z", "values", "labels", "error_x", "error_y"];

    public static List<CellResult> Of(NotebookFile executed, IEnumerable<(int Cell, ShownTable Table)> tables) =>
    [
        .. tables.Select(shown => OfTable(shown.Cell, shown.Table)),
        .. ShownFigure.In(executed).Select(OfFigure),
        .. executed.Cells.Select((cell, index) => new CellResult(index + 1, "text", "", [.. cell.Outputs.SelectMany(Lines).Select((line, number) => ($"line {number + 1}", line))])).Where(text => text.Values.Count > 0),
    ];

    private static CellResult OfTable(int cell, ShownTable table)
    {
        var rows = DelimitedText.Read(table.Csv, "a table", ',');
        string Place(Row row, int column) => $"row {row.Number - 1}{(column > 0 && row[0] is string label && !NumberReader.LooksNumeric(label) ? $" ({label})" : "")}, {rows[0].Text(column)}";
        return new(cell, "table", table.Title, [.. rows.Skip(1).SelectMany(row => row.Cells.Select((_, column) => (Place(row, column), row.Text(column))))]);
    }

    private static CellResult OfFigure(ShownFigure figure) => new(figure.Cell, "figure", figure.Title, [.. figure.Series.SelectMany((series, index) =>
        Plotted.SelectMany(key => Leaves(series[key], $"series {index + 1}{(series["name"] is { } name ? $" ({name})" : "")}, {key}", isDatum: false)))]);

    /// <summary>What is plotted is in arrays; a lone value beside them is a colour or a width.</summary>
    private static IEnumerable<(string, string)> Leaves(JsonNode? node, string place, bool isDatum) => node switch
    {
        JsonArray items => items.SelectMany((item, index) => Leaves(item, $"{place} {index + 1}", isDatum: true)),
        JsonObject parts => parts.SelectMany(part => Leaves(part.Value, $"{place} {part.Key}", isDatum: false)),
        _ => isDatum ? [(place, node?.ToString() ?? "")] : [],
    };

    private static IEnumerable<string> Lines(JsonObject output)
    {
        string html = ShownFigure.Element().Replace(ShownFigure.HtmlOf(output), "${rest}");
        string text = html.Length > 0 ? WebUtility.HtmlDecode(Tag().Replace(Break().Replace(Unread(html).Replace(Outputs.Bare(html), ""), "\n"), " "))
            : output["data"] is JsonObject data ? string.Join('\n', data.Select(each => each.Key.StartsWith("image/", StringComparison.Ordinal) ? Picture(each.Value) : each.Value is JsonObject ? each.Value.ToJsonString() : each.Value?.ToString()))
            : Json.Text(output["text"]);
        return text.Split('\n').Select(line => string.Join(' ', line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))).Where(line => line.Length > 0);
    }

    private static string Picture(JsonNode? content) => $"picture {Files.Sha256(System.Text.Encoding.UTF8.GetBytes(Json.Text(content)))[..12]}";

    /// <summary>Our own tables are compared from their CSV, which has all the digits.</summary>
    private static Regex Unread(string html) => html.StartsWith("<div class=\"popnb ", StringComparison.Ordinal) ? CodeOrTable() : Code();

    [GeneratedRegex(@"<(script|style)\b.*?</\1>", RegexOptions.Singleline | RegexOptions.IgnoreCase)]
    private static partial Regex Code();

    [GeneratedRegex(@"<(script|style|table)\b.*?</\1>", RegexOptions.Singleline)]
    private static partial Regex CodeOrTable();

    [GeneratedRegex("</(p|li|tr|div|figcaption)>")]
    private static partial Regex Break();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();
}
