using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Presenting;

/// <summary>A sheet for scripts: numbers as numbers, however they were typed. Codes and histories stay text.</summary>
internal static class SheetValues
{
    private const int RowsAtOnce = 1000;

    public static Report Of(FieldSheet sheet)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        ScriptField<Row> FieldOf(SheetColumn column) =>
            Frames.IsNumeric(sheet, column) && !ColumnMeanings.IsTag(column.Name)
                ? new(column.Name, row => sheet.NumberIfAny(row[column.Index]))
                : new(column.Name, row => row.Text(column.Index));

        var fields = sheet.Layout.ConvertAll(FieldOf);
        var runs = sheet.Rows.Chunk(RowsAtOnce).DefaultIfEmpty([]);
        return new(sheet.Name) { Tables = runs.Select(rows => ScriptTable.Of("Records", rows, fields)) };
    }
}
