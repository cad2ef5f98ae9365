using Microsoft.Data.Analysis;
using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data;

/// <summary>
/// A table of field data, read from CSV, TSV, pasted text, a workbook or MARK's .inp. It remembers where each cell came
/// from, so that a problem is reported by file, row and column.
/// </summary>
public sealed class FieldSheet
{
    private readonly int width;
    private readonly NumberReader numbers;

    internal FieldSheet(
        string name,
        List<SheetColumn> columns,
        int width,
        List<Row> rows,
        NumberReader numbers,
        IReadOnlyList<string> notes)
    {
        Name = name;
        Layout = columns;
        Rows = rows;
        Notes = notes;
        this.width = width;
        this.numbers = numbers;
    }

    /// <summary>The file's name, as messages give it.</summary>
    public string Name { get; }

    /// <summary>The column names, as the file spells them.</summary>
    public IReadOnlyList<string> Columns => [.. Layout.Select(column => column.Name)];

    /// <summary>The number of rows of data.</summary>
    public int RowCount => Rows.Count;

    /// <summary>What the reader left out or had to judge: title rows, totals, the encoding.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The number that each row has in the file, by which messages name it.</summary>
    public IReadOnlyList<int> RowNumbers => field ??= Rows.ConvertAll(row => row.Number);

    /// <summary>The names of the other sheets of its workbook; none if it came from no workbook.</summary>
    public IReadOnlyList<string> OtherSheets => field ??= [.. Origin?.OtherSheets ?? []];

    /// <summary>Null where it came from no workbook.</summary>
    internal SheetOrigin? Origin { get; init; }

    /// <summary>What a file of program MARK says beside its records; null for any other file.</summary>
    internal MarkFacts? Mark { get; init; }

    internal bool? DayFirst { get; init; }

    /// <summary>Whether hidden rows were left out, so that a gap in the rows' numbers need not be an empty line.</summary>
    internal bool SkipsHidden { get; init; }

    internal List<SheetColumn> Layout { get; }

    internal List<Row> Rows { get; }

    /// <summary>The numbers of a column, found in any letter case. An empty cell is an error.</summary>
    public IReadOnlyList<double> this[string column]
    {
        get
        {
            var found = Column(column);
            return [.. Rows.Select(row => Observed(row, found) ?? throw Empty(row, found))];
        }
    }

    /// <summary>Reads a file. Its kind, encoding, separator and decimal mark are found from its content.</summary>
    /// <exception cref="FieldSheetException">The file is missing, damaged, ambiguous or past a limit.</exception>
    public static FieldSheet Read(string path, SheetOptions? options = null) =>
        SheetReader.FromBytes(DataFiles.Read(path), path, options ?? new());

    /// <summary>Reads a stream, such as standard input. The <paramref name="name"/> is for messages.</summary>
    public static FieldSheet FromStream(Stream stream, string name, SheetOptions? options = null) =>
        SheetReader.FromBytes(SheetReader.ReadAll(stream, name), name, options ?? new());

    /// <summary>Reads text pasted from a spreadsheet, or typed with commas or spaces between the values.</summary>
    public static FieldSheet Parse(string text, SheetOptions? options = null) =>
        SheetReader.FromText(text, "pasted text", options ?? new(), []);

    /// <summary>Wraps a data frame, so that studies can be made of it after any filtering or joining.</summary>
    public static FieldSheet FromDataFrame(DataFrame frame) => Frames.ToSheet(frame);

    /// <summary>Reads a further table of the same study, as an option such as <c>--occasions</c> finds it.</summary>
    /// <param name="place">A file, or else a sheet of the same workbook, or <c>FILE#SHEET</c>.</param>
    /// <exception cref="FieldSheetException">There is no such file or sheet, or it cannot be read.</exception>
    public FieldSheet OtherTable(string place)
    {
        ArgumentNullException.ThrowIfNull(place);
        return OtherTables.Read(this, place, expectedColumns: []);
    }

    /// <summary>The sheet as a data frame. Numbers become doubles; labels and capture histories stay text.</summary>
    public DataFrame ToDataFrame() => Frames.FromSheet(this);

    /// <summary>The numbers of a column, with null for an empty cell, <c>NA</c> or a dash.</summary>
    public IReadOnlyList<double?> WithBlanks(string column)
    {
        var found = Column(column);
        return [.. Rows.Select(row => Observed(row, found))];
    }

    /// <summary>The cells of a column as text.</summary>
    public IReadOnlyList<string> Text(string column)
    {
        var found = Column(column);
        return [.. Rows.Select(row => row.Text(found.Index))];
    }

    /// <summary>The rows whose cell in a column has this text, in any letter case.</summary>
    public FieldSheet Where(string column, string value)
    {
        var found = Column(column);
        return With(Rows.FindAll(row => row.Text(found.Index).Equals(value, StringComparison.OrdinalIgnoreCase)));
    }

    /// <summary>The rows that meet a condition, such as <c>species=BNT,RBT</c> or <c>length&gt;=100</c>.</summary>
    public FieldSheet Where(string condition)
    {
        List<string> notes = [.. Notes];
        return With(new RowFilter(this, [condition], notes).Kept, notes);
    }

    internal FieldSheet With(List<Row> rows, IReadOnlyList<string>? notes = null) =>
        new(Name, Layout, width, rows, numbers, notes ?? Notes) { Mark = Mark, Origin = Origin, DayFirst = DayFirst };

    internal FieldSheet WithDates(bool? dayFirst) => new(Name, Layout, width, Rows, numbers, Notes)
    {
        Mark = Mark,
        Origin = Origin,
        DayFirst = dayFirst ?? DayFirst,
        SkipsHidden = SkipsHidden,
    };

    /// <summary>A table that was made from this one, and so has its name and its way of writing numbers.</summary>
    internal FieldSheet Derive(List<SheetColumn> columns, List<Row> rows) =>
        new(Name, columns, width: int.MaxValue, rows, numbers, [])
        {
            Mark = Mark,
            Origin = Origin,
            DayFirst = DayFirst,
        };

    internal SheetColumn Column(string name, string cure = "Check the spelling.")
    {
        if (Find(name) is { } found)
        {
            return found;
        }

        string guess = Choices.DidYouMean(name, Columns);
        throw new FieldSheetException(
            $"{Name} has no column '{name}'. Its columns are: {string.Join(", ", Columns)}.{guess} {cure}");
    }

    internal SheetColumn? Find(string name)
    {
        string key = ColumnNames.Key(name);
        var matches = Layout.FindAll(column => ColumnNames.Key(column.Name) == key);
        if (matches.Count == 0)
        {
            matches = Layout.FindAll(column => ColumnNames.KeyWithoutUnit(column.Name) == key);
        }

        if (matches.Count <= 1)
        {
            return matches.FirstOrDefault();
        }

        if (matches.FindAll(column => column.Name == name) is [var exact] && !ColumnNames.IsMeasurement(name))
        {
            return exact;
        }

        string places = string.Join(" and ", matches.Select(column => column.Index + 1));
        throw new FieldSheetException(
            $"{Name} has more than one column called '{name}' (columns {places}). Rename all but one.");
    }

    /// <summary>The number in a cell, or null if the cell is empty.</summary>
    internal double? Number(Row row, SheetColumn column, bool isCount = false)
    {
        RequireAligned(row);
        if (NumberReader.IsMissing(row[column.Index]))
        {
            return null;
        }

        return numbers.Read(row[column.Index]!, isCount, out string problem) ?? throw Problem(row, column, problem);
    }

    /// <summary>The same for animals, which a merged cell would count twice.</summary>
    internal double? Animals(Row row, SheetColumn column, bool isCount) => row[column.Index] is MergedNumber merged
        ? throw Merged(row, column, merged)
        : Number(row, column, isCount);

    /// <summary>The number in a cell; null if it holds none, for whatever reason.</summary>
    internal double? NumberIfAny(object? cell) =>
        NumberReader.IsMissing(cell) ? null : numbers.Read(cell!, isCount: false, out _);

    internal bool IsNumberOrBlank(object? cell) => NumberReader.IsMissing(cell) || NumberIfAny(cell) is not null;

    /// <summary>Each text that a column holds, blanks apart, with the number of its rows.</summary>
    internal IEnumerable<KeyValuePair<string, int>> CountLabels(SheetColumn column) =>
        Rows.Select(row => row[column.Index]).Where(cell => !NumberReader.IsMissing(cell)).CountBy(Row.TextOf);

    /// <summary>False where a stray separator has pushed the cells out from under their names.</summary>
    internal bool IsAligned(Row row) =>
        row.Cells.Length <= width || Array.FindLastIndex(row.Cells, cell => cell is not null) < width;

    internal void RequireAligned(Row row)
    {
        if (!IsAligned(row))
        {
            throw Problem(row, null, "it has more cells than there are column names. "
                + "Put quotation marks around a value that holds the separator, or name the extra column");
        }
    }

    internal FieldSheetException Empty(Row row, SheetColumn column) =>
        Problem(row, column, "the value is missing. Fill it in, with 0 if there were none");

    internal FieldSheetException Problem(Row row, SheetColumn? column, string problem) =>
        FieldSheetException.InCell(Name, new(row.Number, column?.Name), problem);

    private FieldSheetException Merged(Row row, SheetColumn column, MergedNumber merged)
    {
        string problem = $"the cells {merged.Range} are merged, and {merged} cannot count in each. "
            + "Unmerge them, and give it one row";
        return Problem(row, column, problem);
    }

    private double? Observed(Row row, SheetColumn column)
    {
        if (row[column.Index] is MergedNumber merged && ColumnMeanings.IsCount(column.Name))
        {
            throw Merged(row, column, merged);
        }

        return Number(row, column);
    }
}
