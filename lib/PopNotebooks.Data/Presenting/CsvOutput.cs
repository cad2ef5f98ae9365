using PopNotebooks.Data.Presenting;

namespace PopNotebooks.Data.Output;

/// <summary>Writes CSV, with all the digits of each number. Text that a spreadsheet would run as a formula is disarmed.</summary>
public static class CsvOutput
{
    /// <summary>A row for each estimate.</summary>
    public static void WriteCsv(this Analysis analysis, TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);
        var presentation = Presentation.Of(analysis);
        output.Write(CsvText.Header(presentation.Flat([])));
        foreach (string lines in analysis.InRuns(run => CsvText.Rows(presentation.Flat(run))))
        {
            output.Write(lines);
        }
    }

    /// <summary>Any table of a report, under the headings that a reader sees.</summary>
    public static string ToCsv(this ReportTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return CsvText.Header(table) + CsvText.Rows(table);
    }

    /// <summary>Every row of a sheet, such as the tidy table of an analysis.</summary>
    public static void WriteCsv(this FieldSheet sheet, TextWriter output)
    {
        ArgumentNullException.ThrowIfNull(output);
        foreach (var (index, table) in SheetValues.Of(sheet).Tables.Index())
        {
            output.Write(index == 0 ? table.ToCsv() : CsvText.Rows(table));
        }
    }
}
