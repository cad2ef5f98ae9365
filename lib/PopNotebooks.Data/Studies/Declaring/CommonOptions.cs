using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using static PopNotebooks.Data.Studies.CSharpText;

namespace PopNotebooks.Data.Studies;

/// <summary>The options that belong to no one kind of study.</summary>
internal static class CommonOptions
{
    private const string DayFirst = "day-first";
    private const string MonthFirst = "month-first";

    public static StudyOption By { get; } = new("by", "The columns that tell the studies apart, with commas between.")
    {
        Takes = OptionValue.Columns,
        ValueName = "COLS",
        IsRepeatable = true,
        Apply = (request, names) => request.With(options => options with { By = [.. options.By, names] }),
        Values = request => request.Options.By,
        Code = names => $"By = {List(names)}",
    };

    public static StudyOption Level { get; } = new("level", "The level of the intervals; 0.95 by default.")
    {
        ValueName = "SHARE",
        Apply = (request, share) => request.With(options => options with { Level = LevelOf(share) }),
        Values = request => HasDefaultLevel(request.Options) ? [] : [Row.TextOf(request.Options.Level)],
        Code = share => $"Level = {share[0]}",
    };

    public static StudyOption Uncorrected { get; } = StudyOption.Switch(
        "uncorrected",
        "Leave out the correction for bias.",
        options => options.Uncorrected,
        (options, isOn) => options with { Uncorrected = isOn },
        whenOn: "uncorrected",
        whenOff: "corrected");

    /// <summary>Those that settle what a file leaves open.</summary>
    public static StudyOption[] OfSheet { get; } =
    [
        new("sheet", "The worksheet, by name or number.")
        {
            Stage = OptionStage.Reading,
            ValueName = "NAME",
            Apply = (request, name) => request with { Reading = request.Reading with { Sheet = name } },
            Values = request => request.Reading.Sheet is { } name ? [name] : [],
            Code = name => $"Sheet = {Literal(name[0])}",
        },
        new("encoding", "The encoding of a text file, such as windows-1250.")
        {
            Stage = OptionStage.Reading,
            ValueName = "NAME",
            Apply = (request, name) => request with { Reading = request.Reading with { Encoding = name } },
            Values = request => request.Reading.Encoding is { } name ? [name] : [],
            Code = name => $"Encoding = {Literal(name[0])}",
        },
        new("decimal", "The decimal mark, where the file leaves it in doubt.")
        {
            Stage = OptionStage.Reading,
            Takes = OptionValue.Choice,
            ValueName = ".|,",
            Choices = [".", ","],
            Apply = (request, mark) => request with { Reading = request.Reading with { DecimalMark = MarkOf(mark) } },
            Values = request => request.Reading.DecimalMark is { } mark ? [$"{mark}"] : [],
            Code = mark => $"DecimalMark = '{mark[0]}'",
        },
        new("dates", "Which comes first in 03/04/2025, where the file leaves it in doubt.")
        {
            Stage = OptionStage.Reading,
            Takes = OptionValue.Choice,
            ValueName = $"{DayFirst}|{MonthFirst}",
            Choices = [DayFirst, MonthFirst],
            Apply = (request, order) =>
                request with { Reading = request.Reading with { DayFirst = IsDayFirst(order) } },
            Values = request => request.Reading.DayFirst is { } isDayFirst ? [OrderOfDates(isDayFirst)] : [],
            Code = order => order[0] == DayFirst ? "DayFirst = true" : "DayFirst = false",
        },
        new("skip_hidden", "Leave out a workbook's hidden and filtered rows, columns and sheets.")
        {
            Stage = OptionStage.Reading,
            Takes = OptionValue.Nothing,
            Apply = (request, _) => request with { Reading = request.Reading with { SkipHidden = true } },
            Values = request => request.Reading.SkipHidden ? [""] : [],
            Code = _ => "SkipHidden = true",
        },
    ];

    public static StudyOption Interval(IEnumerable<IntervalKind> offered)
    {
        IntervalKind[] kinds = [.. offered.Distinct()];
        IntervalKind Named(string name)
        {
            string inFull = name is "t" ? "student-t" : name;
            return Choices.Choose("interval", inFull, kinds, Choices.NameOf);
        }

        return new("interval", "The kind of interval, such as normal for the textbook one.")
        {
            Takes = OptionValue.Choice,
            ValueName = "KIND",
            Choices = [.. kinds.Select(Choices.NameOf)],
            Apply = (request, name) => request.With(options => options with { Interval = Named(name) }),
            Values = request => request.Options.Interval is { } kind ? [Choices.NameOf(kind)] : [],
            Code = name => $"Interval = IntervalKind.{Named(name[0])}",
        };
    }

    public static StudyOption Column(ColumnRole role) => new(role.Name, $"{role.Holds}.")
    {
        Stage = OptionStage.Naming,
        Takes = OptionValue.Columns,
        ValueName = "COLS",
        Apply = (request, names) => request.With(options =>
            options with { Columns = new Dictionary<string, string>(options.Columns) { [role.Name] = names } }),
        Values = request => request.Options.Roles.TryGetValue(role.Name, out string? names) ? [names] : [],
        Code = names => $"[{Literal(role.Name)}] = {Literal(names[0])}",
    };

    private static bool HasDefaultLevel(AnalysisOptions options) => options.Level == new AnalysisOptions().Level;

    private static double LevelOf(string share) => NumberReader.OfOption(share)
        ?? throw new FieldSheetException($"--level must be a number such as 0.95, but is '{share}'.");

    private static bool IsDayFirst(string order) =>
        Choices.Choose("order of dates", order, [DayFirst, MonthFirst], name => name) == DayFirst;

    private static string OrderOfDates(bool isDayFirst) => isDayFirst ? DayFirst : MonthFirst;

    private static char MarkOf(string mark) => mark switch
    {
        "." or "point" => '.',
        "," or "comma" => ',',
        _ => throw new FieldSheetException($"--decimal is '.' or ',', not '{mark}'."),
    };
}
