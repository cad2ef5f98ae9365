namespace PopNotebooks.Data.Sheets;

/// <summary>The one way from bytes or text to a <see cref="FieldSheet"/>.</summary>
internal static class SheetReader
{
    public static byte[] ReadAll(Stream stream, string name)
    {
        Limits.CheckFile(name, stream.CanSeek ? stream.Length : 0);
        using var copy = new MemoryStream(stream.CanSeek ? (int)stream.Length : 0);
        byte[] buffer = new byte[81920];
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            Limits.CheckFile(name, copy.Length + read);
            copy.Write(buffer, 0, read);
        }

        return copy.Length == copy.Capacity ? copy.GetBuffer() : copy.ToArray();
    }

    public static FieldSheet FromBytes(byte[] bytes, string name, SheetOptions options)
    {
        List<string> notes = [];
        if (!Workbook.Is(bytes))
        {
            return FromText(TextDecoder.Decode(bytes, name, options.Encoding, notes), name, options, notes);
        }

        var (sheet, rows) = Workbook.Read(bytes, name, options, new HeaderFinder(options.ExpectedColumns), notes);
        string fullName = options.IsOtherTable ? $"{new TablePlace(name, options.Sheet is null ? null : sheet)}" : name;
        return Assemble(rows, fullName, delimiter: default, options, notes, origin: new(bytes, name, sheet, options));
    }

    public static FieldSheet FromText(string text, string name, SheetOptions options, List<string> notes)
    {
        if (options.Sheet is not null)
        {
            throw new FieldSheetException(
                $"{name} is a text file, so it has no sheet '{options.Sheet}'. Leave the sheet out.");
        }

        if (MarkFile.Is(name, text))
        {
            var (records, facts) = MarkFile.Read(text, name, notes);
            return Assemble(records, name, ',', options, notes, facts);
        }

        var (rows, delimiter) = DelimitedText.Read(text, name, new HeaderFinder(options.ExpectedColumns));
        bool hasCutNames = options.ListsPeople && delimiter == ' ';
        return Assemble(hasCutNames ? DelimitedText.Read(text, name, '\t') : rows, name, delimiter, options, notes);
    }

    private static FieldSheet Assemble(
        List<Row> all,
        string name,
        char delimiter,
        SheetOptions options,
        List<string> notes,
        MarkFacts? mark = null,
        SheetOrigin? origin = null)
    {
        if (all.Count == 0)
        {
            throw new FieldSheetException($"{name} is empty. It needs a row of column names and then the data.");
        }

        NumberReader NumbersOf(List<Row> rows) => new(rows, delimiter, options.DecimalMark);
        int headerIndex = MissingHeader.Supply(all, new HeaderFinder(options.ExpectedColumns), name, notes);
        var header = all[headerIndex];
        var body = new TableBody(name, notes, NumbersOf) { HasTotals = !options.ListsPeople }.Rows(all, headerIndex);

        // In text, a cell past the header is a stray separator that has shifted the row; in a workbook it is a side note.
        bool isWorkbook = delimiter == default;
        int width = isWorkbook ? body.Append(header).Max(row => row.Cells.Length) : header.Cells.Length;
        List<SheetColumn> columns = [];
        foreach (int index in Enumerable.Range(0, width))
        {
            bool isNamed = header[index] is not null;
            if (isNamed || body.Exists(row => row[index] is not null))
            {
                columns.Add(new SheetColumn(index, isNamed ? header.Text(index) : $"column {index + 1}", isNamed));
            }
        }

        return new FieldSheet(name, columns, width, body, NumbersOf(body), notes)
        {
            Mark = mark,
            Origin = origin,
            DayFirst = options.DayFirst,
            SkipsHidden = options.SkipHidden,
        };
    }
}
