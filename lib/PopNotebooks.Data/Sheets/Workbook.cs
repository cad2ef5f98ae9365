using System.IO.Compression;
using ExcelDataReader.Exceptions;

namespace PopNotebooks.Data.Sheets;

/// <summary>Picks the worksheet of data out of a workbook, and says what of it is hidden.</summary>
internal static class Workbook
{
    private const string LeaveOutHidden = "To leave out what is hidden, use --skip-hidden.";

    public static bool Is(byte[] bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static (string Sheet, List<Row> Rows) Read(
        byte[] bytes, string name, SheetOptions options, HeaderFinder headers, List<string> notes)
    {
        bool IsTaken(Worksheet each) => options.OtherTables.Any(table => TablePlace.Of(table).IsSheet(name, each.Name));
        bool IsCandidate(Worksheet each) => !(options.SkipHidden && each.IsHidden) && !IsTaken(each);
        string howToName = options.IsOtherTable ? $"{name}#SHEET" : "--sheet";
        var sheet = options.Sheet is { } wanted
            ? Named(bytes, name, wanted.Trim())
            : Choose(WithData(bytes, name).FindAll(IsCandidate), name, headers, howToName, notes);
        if (sheet is { IsHidden: true } && options.Sheet is null)
        {
            notes.Add($"{name}: the sheet '{sheet.Name}' is hidden, and was read as saved. {LeaveOutHidden}");
        }

        return sheet is null ? ("", []) : (sheet.Name, ShownOrNoted(sheet, name, options.SkipHidden, notes));
    }

    public static IEnumerable<string> SheetNames(byte[] bytes, string name) =>
        Open(bytes, name, isWanted: (_, _) => false).Select(sheet => sheet.Name);

    /// <summary>The worksheets that hold anything.</summary>
    public static List<Worksheet> WithData(byte[] bytes, string name) =>
        Open(bytes, name, isWanted: (_, _) => true).FindAll(sheet => sheet.Rows.Count > 0);

    private static bool IsZip(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..];

    private static Worksheet Named(byte[] bytes, string name, string wanted)
    {
        bool IsNamed(string sheet) => Worksheet.AreSameName(wanted, sheet);
        bool IsNumbered(int number) => NumberReader.Plain(wanted) == number;
        var sheets = Open(bytes, name, (sheet, number) => IsNamed(sheet) || IsNumbered(number));
        return sheets.Find(sheet => IsNamed(sheet.Name))
            ?? sheets.Where((_, index) => IsNumbered(index + 1)).FirstOrDefault()
            ?? throw new FieldSheetException($"{name} has no sheet '{wanted}'. Its sheets are: {NamesOf(sheets)}.");
    }

    private static Worksheet? Choose(
        List<Worksheet> sheets, string name, HeaderFinder headers, string howToName, List<string> notes)
    {
        if (sheets.Count <= 1)
        {
            return sheets.FirstOrDefault();
        }

        bool NamesColumnsOfStudy(Worksheet sheet) => headers.Known(sheet.Rows[headers.Find(sheet.Rows)]) > 0;
        var studies = sheets.FindAll(NamesColumnsOfStudy);
        if (studies.Count == 0)
        {
            studies = sheets.FindAll(HoldsNumbers);
        }

        if (studies is not [var only])
        {
            throw new FieldSheetException(
                $"{name} has several sheets: {NamesOf(sheets)}. Name the one to read ({howToName}).");
        }

        notes.Add($"{name}: read sheet '{only.Name}', the only one that looks like a study. "
            + $"Another can be named ({howToName}).");
        return only;
    }

    private static bool HoldsNumbers(Worksheet sheet)
    {
        static bool HasSeveralNumbers(Row row) => row.Texts.Count(NumberReader.LooksNumeric) > 1;
        return sheet.Rows.Count(HasSeveralNumbers) > 1;
    }

    private static string NamesOf(List<Worksheet> sheets) =>
        string.Join(", ", sheets.Select(sheet => sheet.IsHidden ? $"{sheet.Name} (hidden)" : sheet.Name));

    /// <summary>What is hidden may be a mistake that was put out of sight, or good data behind a filter.</summary>
    private static List<Row> ShownOrNoted(Worksheet sheet, string name, bool skipHidden, List<string> notes)
    {
        bool HoldsAnything(int column) => sheet.Rows.Exists(row => row[column] is not null);
        int[] columns = [.. sheet.HiddenColumns.Where(HoldsAnything).Order()];
        List<string> hidden = [];
        if (sheet.HiddenRows.Count > 0)
        {
            hidden.Add(Lists.Rows(sheet.HiddenRows));
        }

        if (columns.Length > 0)
        {
            string word = columns.Length > 1 ? "columns" : "column";
            hidden.Add($"{word} {Lists.Some(columns.Select(Worksheet.Letters))}");
        }

        if (hidden.Count == 0)
        {
            return sheet.Rows;
        }

        string what = $"hidden or filtered {string.Join(" and ", hidden)}";
        notes.Add(skipHidden ? $"{name}: left out {what}." : $"{name}: read {what} as saved. {LeaveOutHidden}");
        return skipHidden ? Shown(sheet, columns) : sheet.Rows;
    }

    private static List<Row> Shown(Worksheet sheet, int[] hiddenColumns)
    {
        object? ShownCell(object? cell, int column) => hiddenColumns.Contains(column) ? null : cell;
        var shown = sheet.Rows
            .Where(row => !sheet.HiddenRows.Contains(row.Number))
            .Select(row => row with { Cells = [.. row.Cells.Select(ShownCell)] });
        return [.. shown.Where(row => row.Filled > 0)];
    }

    private static List<Worksheet> Open(byte[] bytes, string name, Func<string, int, bool> isWanted)
    {
        try
        {
            return IsZip(bytes)
                ? OpenZip(bytes, name, isWanted)
                : ExcelWorkbook.Read(OldWorkbookErrors.Marked(bytes), name, isWanted);
        }
        catch (InvalidPasswordException error)
        {
            throw new FieldSheetException($"{name} is protected by a password. Save a copy without one.", error);
        }
        catch (Exception error) when (error is not (FieldSheetException or OutOfMemoryException))
        {
            // A damaged file can fail anywhere inside the reader, with any type of exception.
            throw new FieldSheetException(
                $"{name} is damaged or is not a workbook. Open it and save it again as .xlsx or CSV.", error);
        }
    }

    private static List<Worksheet> OpenZip(byte[] bytes, string name, Func<string, int, bool> isWanted)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        Limits.CheckUnpacked(name, archive.Entries.Sum(entry => (double)entry.Length));
        if (archive.GetEntry("content.xml") is { } content)
        {
            using var stream = content.Open();
            return OpenDocument.Read(stream, name, isWanted);
        }

        if (archive.GetEntry("xl/workbook.bin") is not null)
        {
            throw new FieldSheetException(
                $"{name} is a binary workbook (.xlsb), which cannot be read. In Excel, save it as .xlsx or CSV.");
        }

        if (archive.Entries.Any(entry => entry.Name.EndsWith(".iwa", StringComparison.Ordinal)))
        {
            throw new FieldSheetException($"{name} is a file of Apple's Numbers. Export it as Excel or CSV.");
        }

        return ExcelWorkbook.Read(WorkbookArchive.Readied(archive), name, isWanted);
    }
}
