using PopNotebooks.Data.Presenting;

namespace PopNotebooks.Data.Output;

/// <summary>Writes .xlsx workbooks. Text is stored as text, never as a formula.</summary>
public static class WorkbookOutput
{
    /// <summary>
    /// A row for each estimate, with the columns of the CSV. A fit has further sheets: models, coefficients and tests.
    /// </summary>
    public static Task WriteWorkbookAsync(this Analysis analysis, Stream output) =>
        Worksheets.WriteAsync(Presentation.Of(analysis).Workbook(), output);

    /// <summary>Any table of a report, on a worksheet of that name.</summary>
    public static Task WriteWorkbookAsync(this ReportTable table, Stream output, string worksheet)
    {
        ArgumentNullException.ThrowIfNull(table);
        return Worksheets.WriteAsync(new(worksheet) { Tables = [table with { Title = worksheet }] }, output);
    }

    /// <summary>Every row of a sheet, such as the tidy table of an analysis.</summary>
    public static Task WriteWorkbookAsync(this FieldSheet sheet, Stream output) =>
        Worksheets.WriteAsync(SheetValues.Of(sheet), output);
}
