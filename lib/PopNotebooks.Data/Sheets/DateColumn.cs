namespace PopNotebooks.Data.Sheets;

/// <summary>The dates of one column or a few, which usually show whether the day or the month comes first.</summary>
internal sealed class DateColumn
{
    private const string Cure = "Say which comes first (--dates day-first or --dates month-first)";

    private readonly FieldSheet sheet;
    private readonly SheetColumn[] columns;
    private readonly string[] texts;
    private readonly bool dayFirst;

    public DateColumn(FieldSheet sheet, params SheetColumn[] columns)
    {
        this.sheet = sheet;
        this.columns = columns;
        texts = [.. columns.SelectMany(column => sheet.Rows.Select(row => row.Text(column.Index))).Distinct()];
        string? provesDayFirst = Array.Find(texts, text => ReadsOnlyAs(text, dayFirst: true));
        string? provesMonthFirst = Array.Find(texts, text => ReadsOnlyAs(text, dayFirst: false));
        if (sheet.DayFirst is null && provesDayFirst is not null && provesMonthFirst is not null)
        {
            string problem = $"'{provesMonthFirst}' has the month first, but '{provesDayFirst}' the day. "
                + "Write all the dates one way";
            throw Problem(provesMonthFirst, problem);
        }

        dayFirst = sheet.DayFirst ?? provesMonthFirst is null;
        bool isSettled = sheet.DayFirst is not null || provesDayFirst is not null || provesMonthFirst is not null;
        Doubtful = isSettled ? null : Array.Find(texts, text => !ReadsAlikeEitherWay(text));
    }

    /// <summary>A date that could be read either way, where nothing settles which; else null.</summary>
    public string? Doubtful { get; }

    /// <summary>Whether the dates fall in the same order however they are read.</summary>
    public bool IsOrderSure => Doubtful is null || InOrder(dayFirst: true).SequenceEqual(InOrder(dayFirst: false));

    public DateOnly? this[string text] => Read(text, dayFirst);

    /// <summary>Numbers are dates only where the column's name says so.</summary>
    public static bool Holds(FieldSheet sheet, SheetColumn column, bool isExpected = false)
    {
        bool takesNumbers = isExpected || ColumnMeanings.IsDate(column.Name);
        bool IsDate(string text) => DateReader.IsDate(text) || (takesNumbers && AsNumber(text) is not null);
        var cells = sheet.Rows.Select(row => row[column.Index]).Where(cell => !NumberReader.IsMissing(cell));
        string[] sample = [.. cells.Take(10_000).Select(Row.TextOf).Distinct().Take(200)];
        return 2 * sample.Count(IsDate) > sample.Length;
    }

    public FieldSheetException Doubt() =>
        Problem(Doubtful!, $"'{Doubtful}' could have the day or the month first. {Cure}");

    public IEnumerable<string> Notes()
    {
        if (Doubtful is not null)
        {
            yield return $"a date such as '{Doubtful}' could have the day or the month first. "
                + $"The order is the same either way, but the time between occasions is not known. {Cure}";
        }

        var timesByDay = texts.Where(DateReader.HasTimeOfDay).GroupBy(text => this[text]);
        if (timesByDay.Any(times => times.Count() > 1))
        {
            yield return $"the times of day in {Lists.Quoted(columns)} were not read, "
                + "so the rows of one date are one occasion";
        }

        // A spreadsheet of another country turns 02/07 into a date, with day and month swapped, and leaves 28/06 as text.
        string? typed = Array.Find(texts, ReadsOnlyOneWay);
        if (typed is not null && Array.Find(texts, IsStoredDate) is { } stored)
        {
            yield return $"{Lists.Quoted(columns)} has dates written in two ways, such as '{typed}' and '{stored}'. "
                + "Check that a spreadsheet has not swapped day and month in some";
        }
    }

    private static bool ReadsOnlyAs(string text, bool dayFirst) =>
        Read(text, dayFirst) is not null && Read(text, !dayFirst) is null;

    private static bool ReadsOnlyOneWay(string text) =>
        Read(text, dayFirst: true).HasValue != Read(text, dayFirst: false).HasValue;

    private static bool ReadsAlikeEitherWay(string text) => Read(text, dayFirst: true) == Read(text, dayFirst: false);

    private static bool IsStoredDate(string text) =>
        Read(text, dayFirst: true) is not null && ReadsAlikeEitherWay(text) && IsStored(text);

    private static bool IsStored(string text) => text is [_, _, _, _, '-', ..] || AsNumber(text) is not null;

    private static DateOnly? AsNumber(string text) =>
        NumberReader.Plain(text) is { } number ? DateReader.FromNumber(number) : null;

    private static DateOnly? Read(string text, bool dayFirst) => AsNumber(text) ?? DateReader.Read(text, dayFirst);

    private IEnumerable<string> InOrder(bool dayFirst) => texts.OrderBy(text => Read(text, dayFirst));

    private FieldSheetException Problem(string text, string problem)
    {
        var column = columns.First(each => sheet.Rows.Exists(row => row.Text(each.Index) == text));
        return sheet.Problem(sheet.Rows.Find(row => row.Text(column.Index) == text), column, problem);
    }
}
