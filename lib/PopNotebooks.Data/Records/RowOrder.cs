using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Puts the rows of a study in the order of their pass or occasion.</summary>
internal sealed record RowOrder(FieldSheet Sheet, OccasionReader Occasions)
{
    public static ColumnRole OccasionRole { get; } =
        new("occasion", "The occasion of each row: numbers, dates, or words such as Night 2");

    public static RowOrder? OfPasses(Columns columns)
    {
        if (columns.IsNamed("occasion") && !columns.IsNamed("pass"))
        {
            return OfOccasions(columns);
        }

        if (columns.Optional("pass", ColumnNames.IsPassCounter) is { } pass)
        {
            return Of(columns, [pass], isPass: true);
        }

        return UnderAnotherName(columns) ?? OfOccasions(columns);
    }

    /// <summary>Occasions may be years or days with gaps. Where they are words of no known order, the file's order stands.</summary>
    public static RowOrder? OfOccasions(Columns columns)
    {
        var found = columns.Named("occasion") ?? columns.OptionalAsList("occasion");
        if (found is null)
        {
            return columns.Description.Period is null ? null : throw columns.Missing("occasion");
        }

        var order = Of(columns, found, isPass: false);
        bool IsReadOrBlank(Row row) =>
            order.Occasions.Find(row) is not null || NumberReader.IsMissing(row[found[0].Index]);
        bool rowsAreAdded = columns.Description.CountRows || columns.Description.Sum;
        if (order.Occasions.IsDated || rowsAreAdded || columns.Sheet.Rows.TrueForAll(IsReadOrBlank))
        {
            return order;
        }

        columns.Note($"the labels in {Lists.Quoted(found)} have no known order, so that of the rows was taken");
        return null;
    }

    /// <summary>The occasions of a sheet with a row for each animal, which cannot do without them.</summary>
    public static OccasionReader OfLog(Columns columns)
    {
        var found = columns.Named("occasion");
        if (found is null)
        {
            var called = columns.Optional("occasion", name => ColumnNames.Key(name) == "date");
            found = [called ?? throw columns.Missing("occasion")];
        }

        return Of(columns, found, isPass: false).Occasions;
    }

    public static FieldSheetException Repeated(FieldSheet sheet, Row first, Row second, OccasionReader occasions)
    {
        string problem = $"{occasions.Word} {occasions.Read(second).Label} is also in row {first.Number}. "
            + "If these rows are parts of one catch, add them up (--sum). "
            + "If they are different studies, name the columns that tell them apart (--by)";
        return sheet.Problem(second, occasions.Columns[0], problem);
    }

    public static FieldSheetException PassIsMissing(FieldSheet sheet, Row row, OccasionReader passes, double missing)
    {
        string problem = $"this is pass {passes.Read(row).Label}, but there is no pass {missing}. "
            + "If it caught nothing, say which passes were made (--passes or --visit)";
        return sheet.Problem(row, passes.Columns[0], problem);
    }

    public void Sort(Row[] rows)
    {
        double[] numbers = Array.ConvertAll(rows, row => Occasions.Read(row).Order);
        Array.Sort(numbers, rows);
        for (int index = 0; index < rows.Length; index++)
        {
            if (index > 0 && numbers[index] == numbers[index - 1])
            {
                Row[] both = [.. rows[(index - 1)..(index + 1)].OrderBy(row => row.Number)];
                throw Repeated(Sheet, both[0], both[1], Occasions);
            }

            if (Occasions.IsPass && numbers[index] != index + 1)
            {
                throw PassIsMissing(Sheet, rows[index], Occasions, index + 1);
            }
        }
    }

    /// <summary>Where the order of the rows is all there is, a column of dates can still show that it is wrong.</summary>
    public static void NoteDatesOutOfOrder(Columns columns, List<List<Row>> studies)
    {
        foreach (var column in columns.Spare.Where(column => ColumnMeanings.IsDate(column.Name)))
        {
            bool IsOutOfOrder(List<Row> study) =>
                !AreDatesInOrder(study, column, dayFirst: true) && !AreDatesInOrder(study, column, dayFirst: false);
            if (studies.Take(100).Any(IsOutOfOrder))
            {
                columns.Note($"took the rows in their order, which is not that of '{column.Name}'. "
                    + "To sort them by it, use --occasion");
            }
        }
    }

    private static bool AreDatesInOrder(List<Row> study, SheetColumn column, bool dayFirst)
    {
        var read = study.Select(row => DateReader.Read(row.Text(column.Index), dayFirst));
        DateOnly[] dates = [.. read.OfType<DateOnly>()];
        return dates.SequenceEqual(dates.Order());
    }

    /// <summary>It knows the labels of the rows that the filter drops, too.</summary>
    private static OccasionReader ReaderOf(Columns columns, SheetColumn[] found, Period? period, bool isPass)
    {
        var unfiltered = columns.Source?.All ?? columns.Sheet;
        return new(unfiltered, kept: columns.Sheet, found, period, isPass);
    }

    private static RowOrder Of(Columns columns, SheetColumn[] found, bool isPass)
    {
        var occasions = ReaderOf(columns, found, columns.Description.Period, isPass);
        occasions.Notes.ForEach(columns.Note);
        return new(columns.Sheet, occasions);
    }

    /// <summary>A column such as "run" is the pass if it has a first and a second. It may also number the visits of a long series.</summary>
    private static RowOrder? UnderAnotherName(Columns columns)
    {
        foreach (var column in columns.Spare.Where(column => ColumnMeanings.IsPass(column.Name)))
        {
            var passes = ReaderOf(columns, [column], period: null, isPass: true);
            bool Has(int pass) => columns.Sheet.Rows.Exists(row => passes.Find(row)?.Order == pass);
            if (passes.IsPass && (columns.Description.CountRows || (Has(1) && Has(2))))
            {
                columns.Use([column]);
                return new(columns.Sheet, passes);
            }
        }

        return null;
    }
}
