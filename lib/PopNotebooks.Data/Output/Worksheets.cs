using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace PopNotebooks.Data.Output;

/// <summary>Writes a report as an .xlsx workbook. Text is stored as text, never as a formula.</summary>
internal static class Worksheets
{
    private const int RowsOfWorksheet = 1_048_575;
    private const int CharactersOfCell = 32_767;
    private const string CutShort = "… [cut short: a cell holds no more]";

    /// <summary>A worksheet for each table. One with the title of the last goes on beneath it.</summary>
    public static async Task WriteAsync(Report report, Stream output)
    {
        var withoutProperties = new SpreadCheetahOptions { DocumentProperties = null };
        await using var workbook = await Spreadsheet.CreateNewAsync(output, withoutProperties);
        var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        async Task StartAsync(string name, ReportTable table)
        {
            string[] headings = [.. table.Columns.Select(Headings.Of).Select(WithinCell)];
            await workbook.StartWorksheetAsync(name, new WorksheetOptions { FrozenRows = 1, DefaultColumnWidth = 14 });
            await workbook.AddHeaderRowAsync(headings, bold);
        }

        string? title = null;
        int written = 0;
        foreach (var table in report.Tables)
        {
            if (table.Title != title)
            {
                (title, written) = (table.Title, 0);
                await StartAsync(title, table);
            }

            IReadOnlyList<object?>[] columns = [.. table.Columns.Select(column => column.Values)];
            for (int row = 0; row < table.RowCount; row++, written++)
            {
                if (written > 0 && written % RowsOfWorksheet == 0)
                {
                    await StartAsync($"{title} {1 + (written / RowsOfWorksheet)}", table);
                }

                await workbook.AddRowAsync(Array.ConvertAll(columns, values => CellOf(values[row])));
            }
        }

        await workbook.FinishAsync();
    }

    private static DataCell CellOf(object? value) => value switch
    {
        double number when double.IsFinite(number) => new DataCell(number),
        string { Length: > 0 } text => new DataCell(WithinCell(text)),
        _ => default,
    };

    /// <summary>Excel calls a workbook damaged if one cell is too long.</summary>
    private static string WithinCell(string text)
    {
        if (text.Length <= CharactersOfCell)
        {
            return text;
        }

        int kept = CharactersOfCell - CutShort.Length;
        bool splitsCharacter = char.IsHighSurrogate(text[kept - 1]);
        return text[..(splitsCharacter ? kept - 1 : kept)] + CutShort;
    }
}
