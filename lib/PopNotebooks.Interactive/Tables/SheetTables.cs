using Microsoft.Data.Analysis;
using PopNotebooks.Data;
using PopNotebooks.Data.Reading;

namespace PopNotebooks.Interactive.Tables;

/// <summary>Shows data as they were recorded: observations are not rounded, and years get no separators.</summary>
internal static class SheetTables
{
    private const int RowsShown = 40;

    public static View Of(FieldSheet sheet, string title) => View.Join([
        new Table(title, [.. sheet.Layout.Select(column =>
            new TableColumn(column.Name, [.. sheet.Rows.Select(row => CellOf(row[column.Index]))], Frames.IsNumeric(sheet, column)))]).ViewOf(RowsShown),
        View.Notes(sheet.Notes)]);

    public static View Of(DataFrame frame) => new Table("", [.. frame.Columns.Select(column =>
        new TableColumn(column.Name, [.. column.Cast<object?>().Select(CellOf)], column.IsNumericColumn()))]).ViewOf(RowsShown);

    private static Cell CellOf(object? value)
    {
        string text = value is double stored ? Row.TextOf(Math.Round(stored, Digits.For(stored, significant: 8))) : Row.TextOf(value);
        return new Cell(text, value as double? ?? (text is ['-', ..] ? PrintedValue.Number(text) : null));
    }
}
