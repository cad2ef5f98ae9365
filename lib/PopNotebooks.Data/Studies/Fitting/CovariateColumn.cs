using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies.Fitting;

/// <summary>A column that a formula uses, or a numbered series of them, read as numbers or as levels.</summary>
internal sealed class CovariateColumn
{
    // Whole numbers with no more values than this may well be codes.
    private const int FewValues = 5;

    private readonly FieldSheet sheet;
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Decides once, for the whole sheet, how the column is read.</summary>
    /// <param name="name">Its name as the formula spells it.</param>
    /// <param name="sheet">The sheet that has it.</param>
    /// <param name="columns">The column, or each of the series.</param>
    /// <param name="isFactor">Whether a formula takes it in <c>factor()</c>.</param>
    /// <param name="note">Is told of what had to be judged.</param>
    public CovariateColumn(string name, FieldSheet sheet, SheetColumn[] columns, bool isFactor, Action<string> note)
    {
        Name = name;
        this.sheet = sheet;
        Columns = columns;
        var cells = columns.SelectMany(column => sheet.Rows.Select(row => row[column.Index]));
        var filled = cells.Where(cell => !NumberReader.IsMissing(cell)).ToList();

        // One mistyped weight must be an error, and not turn every weight into a level. MARK numbers its groups.
        int numbers = filled.Count(cell => sheet.NumberIfAny(cell) is not null);
        bool isMostlyNumbers = 2 * numbers > filled.Count && ColumnNames.Key(Column.Name) != "group";
        IsNumeric = isMostlyNumbers && (numbers == filled.Count || !isFactor);
        if (!IsNumeric)
        {
            LearnLevels([.. filled.Select(Row.TextOf).Distinct()], note);
        }
        else if (!isFactor && MayBeCodes(filled))
        {
            note($"took {Lists.Quoted(columns)} as a number. If its values are groups, write factor({name})");
        }
    }

    public string Name { get; }

    public string SheetName => sheet.Name;

    public SheetColumn[] Columns { get; }

    public SheetColumn Column => Columns[0];

    public bool IsNumeric { get; }

    public bool IsMissing(Row row) => NumberReader.IsMissing(row[Column.Index]);

    public void RequireIn(IEnumerable<Row> rows)
    {
        foreach (var row in rows.Where(IsMissing))
        {
            throw sheet.Problem(
                row,
                Column,
                "the value is missing, and a formula needs it. Fill it in, or leave the row out with --where");
        }
    }

    /// <summary>Gives the values of these rows to a study, by whichever of its two ways suits them.</summary>
    public T Give<T>(
        IEnumerable<Row> rows,
        Func<string, IEnumerable<double>, T> numbers,
        Func<string, IEnumerable<string>, T> levels) =>
        IsNumeric
            ? numbers(Name, rows.Select(row => Number((row, Column))))
            : levels(Name, rows.Select(row => Level((row, Column))));

    /// <summary>The same with a cell for each time, for each animal or site. One with no column is missing.</summary>
    public T GiveEach<T>(
        IEnumerable<IEnumerable<(Row Row, SheetColumn? Column)>> cells,
        Func<string, IEnumerable<IEnumerable<double>>, T> numbers,
        Func<string, IEnumerable<IEnumerable<string>>, T> levels) =>
        IsNumeric
            ? numbers(Name, cells.Select(each => each.Select(Number)))
            : levels(Name, cells.Select(each => each.Select(Level)));

    /// <summary>NaN where the cell is empty.</summary>
    private double Number((Row Row, SheetColumn? Column) cell) =>
        (cell.Column is null ? null : sheet.Number(cell.Row, cell.Column)) ?? double.NaN;

    private string Level((Row Row, SheetColumn? Column) cell) =>
        cell.Column is null || NumberReader.IsMissing(cell.Row[cell.Column.Index])
            ? ""
            : spellings[ColumnNames.Plain(cell.Row.Text(cell.Column.Index))];

    private bool MayBeCodes(List<object?> filled)
    {
        var numbers = filled.Select(sheet.NumberIfAny).OfType<double>();
        double[] values = [.. numbers.Distinct().Take(FewValues + 1)];
        return values.Length is > 1 and <= FewValues && Array.TrueForAll(values, double.IsInteger);
    }

    private void LearnLevels(string[] labels, Action<string> note)
    {
        string[] respelt = Array.FindAll(labels, label => !spellings.TryAdd(ColumnNames.Plain(label), label));
        if (respelt.Length > 0)
        {
            note($"in '{Column.Name}', labels that differ only in letter case or form were taken as the same "
                + $"({Lists.Quoted(respelt)})");
        }

        // A stray full stop makes a level of its own, but so must the signs of the ages 0+ and 0.
        foreach (var alike in spellings.Values.GroupBy(ColumnNames.Key).Where(alike => alike.Count() > 1))
        {
            note($"in '{Column.Name}', {Lists.Quoted(alike)} were taken as different levels");
        }
    }
}
