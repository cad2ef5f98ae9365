using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Finds the cell of each pass, whether the passes run down the rows or across the columns.</summary>
internal sealed class Passes
{
    private readonly Columns columns;

    public Passes(Columns columns)
    {
        this.columns = columns;
        NoteMixedMethods(columns);
        Catch = columns.Named("catch") ?? FindCatches(columns);
        IsWide = Catch.Length > 1 || ColumnNames.PassNumber(Catch[0].Name) is not null;
        if (!IsWide)
        {
            const string Assumed = "took the rows as the passes in order, with none missing";
            Order = columns.Assuming(RowOrder.OfPasses(columns), "pass", Assumed);
            return;
        }

        if (columns.IsNamed("pass") || columns.IsNamed("occasion"))
        {
            throw columns.Fault("--pass and --occasion are for a sheet with a row for each pass, "
                + "and this one has a column for each");
        }

        if (SeemHistories(columns.Sheet, Catch))
        {
            columns.Note($"{Lists.Quoted(Catch)} hold only 0 and 1, so each row may be one animal's history. "
                + "For those use chapman or closed");
        }

        string next = $"{Catch.Length + 1}";
        bool MayBeNextPass(SheetColumn column) => string.Concat(column.Name.Where(char.IsAsciiDigit)) == next;
        if (!columns.IsNamed("catch") && columns.Spare.Any(MayBeNextPass))
        {
            columns.Assume("catch", $"took {Lists.Quoted(Catch)} as all the passes");
        }
    }

    public static ColumnRole CatchRole { get; } =
        new("catch", "The catch of each pass: one column, or one for each pass");

    public static ColumnRole PassRole { get; } = new("pass", "The pass of each row");

    /// <summary>The one column of catches, or that of each pass.</summary>
    public SheetColumn[] Catch { get; }

    public bool IsWide { get; }

    /// <summary>Null in a wide sheet, and where the order of the rows is that of the passes.</summary>
    public RowOrder? Order { get; }

    /// <summary>Many rows of nothing but 0 and 1 are animals, and not sites.</summary>
    public static bool SeemHistories(FieldSheet sheet, SheetColumn[] passes)
    {
        bool SeemsHistory(Row row) => Array.TrueForAll(passes, pass => row.Text(pass.Index) is "0" or "1" or "");
        return sheet.RowCount > 5 && sheet.Rows.TrueForAll(SeemsHistory);
    }

    /// <summary>The columns of something else that each pass has. In a wide sheet, one column serves every pass.</summary>
    public SheetColumn[]? Alongside(string role)
    {
        int? PassOf(string name) => ColumnNames.NumberAfter(role, name);
        var found = IsWide ? columns.Named(role) ?? columns.Numbered(PassOf, role) : [];
        if (found.Length == 0)
        {
            return columns.OptionalAsList(role);
        }

        if (found.Length != 1 && found.Length != Catch.Length)
        {
            throw columns.Fault($"there are {Catch.Length} columns of catches, but {found.Length} of {role}. "
                + $"List one for each pass with {Columns.Flag(role)}");
        }

        return found;
    }

    public Row RowOf(Row[] rows, int pass) => rows[IsWide ? 0 : pass];

    /// <summary>Blanks at the end are passes that were not made. A blank before a catch would shift the later passes.</summary>
    public double[] Catches(Row[] rows, Func<Row, SheetColumn, double?> read)
    {
        double[] caught = new double[IsWide ? Catch.Length : rows.Length];
        Limits.CheckOccasions(columns.Sheet.Name, caught.Length);
        RefuseEmptyLine(rows);
        int made = 0;
        for (int pass = 0; pass < caught.Length; pass++)
        {
            if (read(RowOf(rows, pass), ColumnOf(pass)) is not { } value)
            {
                continue;
            }

            if (made < pass)
            {
                string problem = $"pass {made + 1} is blank, but pass {pass + 1} is not. "
                    + "Fill it in, with 0 if nothing was caught";
                throw columns.Sheet.Problem(RowOf(rows, made), ColumnOf(made), problem);
            }

            caught[made++] = value;
        }

        return made == caught.Length ? caught : caught[..made];
    }

    public double[] Values(Row[] rows, SheetColumn[] source, int passes, Func<Row, SheetColumn, double> read)
    {
        double[] values = new double[passes];
        for (int pass = 0; pass < passes; pass++)
        {
            var column = source[source.Length > 1 ? pass : 0];
            values[pass] = read(RowOf(rows, pass), column);
        }

        return values;
    }

    /// <summary>The three numbers of a mark-recapture row would pass for three catches.</summary>
    private static void NoteMixedMethods(Columns columns)
    {
        var rows = columns.Sheet.Rows;
        static bool NamesMethod(string name) => ColumnMeanings.IsMethod(name) && ColumnNames.Key(name) != "gear";
        bool Varies(SheetColumn column) => rows.Exists(row => !Equals(row[column.Index], rows[0][column.Index]));
        if (columns.Sheet.Layout.Find(column => NamesMethod(column.Name) && Varies(column)) is { } method)
        {
            columns.Note($"the rows differ in '{method.Name}', but all were read as passes of removal. "
                + "To keep only some, use --where");
        }
    }

    private static SheetColumn[] FindCatches(Columns columns)
    {
        var across = columns.Numbered(ColumnNames.PassNumber, "catch");
        var down = columns.Optional("catch");
        if (down is null)
        {
            return across.Length > 0 ? across : throw columns.Missing("catch");
        }

        if (across.Length > 0)
        {
            throw columns.Fault($"either '{down.Name}' or {Lists.Quoted(across)} could be the catches. "
                + "Say which with --catch");
        }

        return [down];
    }

    private SheetColumn ColumnOf(int pass) => Catch[IsWide ? pass : 0];

    /// <summary>In a sheet of one column a blank catch is an empty line, which elsewhere means nothing.</summary>
    private void RefuseEmptyLine(Row[] rows)
    {
        bool isFiltered = columns.Description.Where.Count > 0;
        if (IsWide || columns.Sheet.Layout.Count > 1 || isFiltered || columns.Sheet.SkipsHidden)
        {
            return;
        }

        int[] steps = [.. rows.Zip(rows.Skip(1), (row, next) => next.Number - row.Number)];
        bool isEvenlySpaced = steps.Length > 1 && steps.Distinct().Count() == 1;
        int before = Array.FindIndex(steps, step => step > 1);
        if (!isEvenlySpaced && before >= 0)
        {
            string problem = $"pass {before + 2} is blank, but a later one is not. "
                + "Fill it in, or remove the row if it is no pass";
            throw columns.Sheet.Problem(new Row(rows[before].Number + 1, []), Catch[0], problem);
        }
    }
}
