using PopNotebooks.Data.Hosting;
using static PopNotebooks.Data.Studies.CSharpText;

namespace PopNotebooks.Data.Studies;

/// <summary>The options that say how records are kept.</summary>
internal static class RecordOptions
{
    private static readonly Period[] Periods = Enum.GetValues<Period>();

    public static StudyOption Where { get; } = new(
        "where",
        "Keep the rows that meet a condition: COL=A,B, or with !=, <, <=, > or >=.")
    {
        Stage = OptionStage.Records,
        ValueName = "CONDITION",
        IsRepeatable = true,
        Apply = (request, condition) => request.With(options => options with { Where = [.. options.Where, condition] }),
        Values = request => request.Options.Where,
        Code = conditions => $"Where = {List(conditions)}",
    };

    public static StudyOption CountRows { get; } = StudyOption.Switch(
        "count_rows",
        "Each row is one animal.",
        options => options.CountRows,
        (options, isOn) => options with { CountRows = isOn },
        stage: OptionStage.Records);

    public static StudyOption Sum { get; } = StudyOption.Switch(
        "sum",
        "Add up the rows of one study and pass, or occasion.",
        options => options.Sum,
        (options, isOn) => options with { Sum = isOn },
        stage: OptionStage.Records);

    public static StudyOption WasMarked { get; } = OneColumn(
        "was_marked",
        "With --count-rows: the column that says whether the animal had a mark.",
        options => options.WasMarked,
        (options, name) => options with { WasMarked = name });

    public static StudyOption Tag { get; } = OneColumn(
        "tag",
        "The column of tags, in a log with a row for each capture.",
        options => options.Tag,
        (options, name) => options with { Tag = name });

    public static StudyOption OfPeriod { get; } = new("period", "The dates that make one occasion, or one interval.")
    {
        Stage = OptionStage.Records,
        Takes = OptionValue.Choice,
        ValueName = string.Join('|', Periods.Select(Choices.NameOf)),
        Choices = [.. Periods.Select(Choices.NameOf)],
        Apply = (request, name) => request.With(options => options with { Period = PeriodNamed(name) }),
        Values = request => request.Options.Period is { } period ? [Choices.NameOf(period)] : [],
        Code = name => $"Period = Period.{PeriodNamed(name[0])}",
    };

    /// <summary>Those that say which passes or occasions there were.</summary>
    public static StudyOption[] OfOccasions { get; } =
    [
        new("passes", "The passes that were made, as a number or a column. One with no row caught nothing.")
        {
            Stage = OptionStage.Records,
            ValueName = "N|COL",
            Apply = (request, made) => request.With(options => options with { Passes = made }),
            Values = request => request.Options.Passes is { } made ? [made] : [],
            Code = made => $"Passes = {Literal(made[0])}",
        },
        new("visit", "The columns that name a visit, or all. A study has every pass that any row of its visit has.")
        {
            Stage = OptionStage.Records,
            Takes = OptionValue.Columns,
            ValueName = "COLS",
            IsRepeatable = true,
            Apply = (request, names) => request.With(options => options with { Visit = [.. options.Visit, names] }),
            Values = request => request.Options.Visit,
            Code = names => $"Visit = {List(names)}",
        },
        OfPeriod,
    ];

    private static Period PeriodNamed(string name) => Choices.Choose("period", name, Periods, Choices.NameOf);

    private static StudyOption OneColumn(
        string name,
        string description,
        Func<AnalysisOptions, string?> get,
        Func<AnalysisOptions, string, AnalysisOptions> set) => new(name, description)
        {
            Stage = OptionStage.Records,
            Takes = OptionValue.Columns,
            ValueName = "COL",
            Apply = (request, column) => request.With(options => set(options, column)),
            Values = request => get(request.Options) is { } column ? [column] : [],
            Code = column => $"{PropertyName(name)} = {Literal(column[0])}",
        };
}
