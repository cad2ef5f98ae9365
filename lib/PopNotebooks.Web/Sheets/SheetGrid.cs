using System.Text.Json.Nodes;
using PopNotebooks.Data;
using PopNotebooks.Data.Hosting;
using PopNotebooks.Reporting;

namespace PopNotebooks.Web.Sheets;

/// <summary>A sheet as the page shows it: its first rows, and any later ones with a faulty cell.</summary>
internal static class SheetGrid
{
    private const int RowsShown = 100;
    private const int MostLabels = 12;

    public static JsonObject Of(FieldSheet sheet, IEnumerable<CellPlace> faults)
    {
        var columns = sheet.ToReport().Tables.Single().Columns;
        var faultsOfRow = faults.Take(RowsShown).ToLookup(place => place.Row, place => place.Column);
        var shown = sheet.RowNumbers.Index().Where(row => row.Index < RowsShown || faultsOfRow.Contains(row.Item));
        var rows = shown.Select(row => new JsonObject
        {
            ["number"] = row.Item,
            ["cells"] = JsonTexts.Of(columns.Select(column => column.Cells[row.Index].Text)),
            ["faults"] = JsonTexts.Of(faultsOfRow[row.Item]),
        });

        string count = $"{Digits.Fixed(sheet.RowCount, 0)} {(sheet.RowCount == 1 ? "row" : "rows")}";
        string cut = sheet.RowCount > RowsShown ? $", of which the first {RowsShown} and any faulty ones are shown" : "";
        return new()
        {
            ["title"] = $"{sheet.Name}: {count}{cut}",
            ["columns"] = JsonTexts.Of(sheet.Columns),
            ["otherSheets"] = JsonTexts.Of(sheet.OtherSheets),
            ["animalColumns"] = JsonTexts.Of(sheet.Columns.Where(ColumnHints.DescribesAnimal)),
            ["rows"] = new JsonArray([.. rows]),
            ["conditions"] = JsonTexts.Of(columns.Where(column => !column.IsNumeric).SelectMany(Conditions)),
        };
    }

    /// <summary>Filters to offer, for a column that holds a few labels.</summary>
    private static IEnumerable<string> Conditions(ReportColumn column)
    {
        string[] labels = [.. column.Cells.Select(cell => cell.Text).Where(text => text != "").Distinct().Take(MostLabels + 1)];
        return labels.Length > MostLabels ? [] : labels.Select(label => $"{column.Label}={label}");
    }
}
