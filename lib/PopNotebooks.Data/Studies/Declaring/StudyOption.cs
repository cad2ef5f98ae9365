using PopNotebooks.Data.Records;

namespace PopNotebooks.Data.Studies;

/// <summary>What follows an option.</summary>
public enum OptionValue
{
    /// <summary>Nothing: it is a switch.</summary>
    Nothing,

    /// <summary>Any text.</summary>
    Text,

    /// <summary>One of the option's choices.</summary>
    Choice,

    /// <summary>The names of columns of the sheet, with commas between.</summary>
    Columns,

    /// <summary>A further table: a file, a sheet of the same workbook, or <c>FILE#SHEET</c>.</summary>
    Table,
}

/// <summary>An option of an analysis, from which a command's flag, a form's field and a notebook's code are made.</summary>
public sealed class StudyOption
{
    internal StudyOption(string name, string description) => (Name, Description) = (name, description);

    /// <summary>Every option that some method takes, with every choice that some method offers.</summary>
    public static IReadOnlyList<StudyOption> All => field ??=
    [
        .. Method.All.SelectMany(method => method.Options)
            .DistinctBy(option => option.Name)
            .Select(WithEveryChoice)
            .OrderBy(option => option.Stage),
    ];

    /// <summary>Its name, such as <c>free_traps</c>.</summary>
    public string Name { get; }

    /// <summary>Its name on a command line, such as <c>--free-traps</c>.</summary>
    public string Flag => FlagOf(Name);

    /// <summary>What it does, in a sentence.</summary>
    public string Description { get; }

    /// <summary>What follows it.</summary>
    public OptionValue Takes { get; internal init; } = OptionValue.Text;

    /// <summary>What help calls its value, such as <c>COLS</c>.</summary>
    public string? ValueName { get; internal init; }

    /// <summary>The values that it takes, where it takes one of a few.</summary>
    public IReadOnlyList<string> Choices { get; internal init; } = [];

    /// <summary>Whether it may be given more than once.</summary>
    public bool IsRepeatable { get; internal init; }

    /// <summary>The step of the analysis that it belongs to.</summary>
    public OptionStage Stage { get; internal init; }

    /// <summary>Whether its values are kept in <see cref="AnalysisOptions.Settings"/>.</summary>
    internal bool IsSetting { get; private init; }

    /// <summary>Sets one value, as it was typed.</summary>
    internal Func<AnalysisRequest, string, AnalysisRequest> Apply { get; init; } = (request, _) => request;

    /// <summary>Its values as they would be typed; none where it stands at its default.</summary>
    internal Func<AnalysisRequest, IReadOnlyList<string>> Values { get; init; } = _ => [];

    /// <summary>The C# that sets those values in an initializer.</summary>
    internal Func<IReadOnlyList<string>, string> Code { get; init; } = _ => "";

    /// <summary>The other settings of it that a comparison of methods should try.</summary>
    internal Func<Method, AnalysisOptions, IEnumerable<Variant>> Variants { get; init; } = (_, _) => [];

    /// <inheritdoc/>
    public override string ToString() => Flag;

    internal static string FlagOf(string name) => Columns.Flag(name);

    /// <summary>An option kept in <see cref="AnalysisOptions.Settings"/>. Read it with <see cref="In"/>.</summary>
    /// <param name="name">Its name, with underscores.</param>
    /// <param name="valueName">What help calls its value.</param>
    /// <param name="description">What it does, in a sentence.</param>
    /// <param name="isRepeatable">Whether it keeps every value that it is given, and not only the last.</param>
    /// <param name="takes">What follows it.</param>
    /// <param name="check">Throws <see cref="FieldSheetException"/> for a value that suits no sheet.</param>
    internal static StudyOption Setting(
        string name,
        string valueName,
        string description,
        bool isRepeatable = false,
        OptionValue takes = OptionValue.Text,
        Action<string>? check = null)
    {
        AnalysisOptions Adding(AnalysisOptions options, string value)
        {
            check?.Invoke(value);
            var earlier = isRepeatable ? options.Settings.GetValueOrDefault(name, []) : [];
            var settings = options.Settings.ToDictionary();
            settings[name] = [.. earlier, value];
            return options with { Settings = settings };
        }

        return new(name, description)
        {
            IsSetting = true,
            Takes = takes,
            ValueName = valueName,
            IsRepeatable = isRepeatable,
            Apply = (request, value) => request.With(options => Adding(options, value)),
            Values = request => request.Options.Settings.GetValueOrDefault(name, []),
            Code = values => $"[{CSharpText.Literal(name)}] = {CSharpText.List(values)}",
        };
    }

    /// <summary>Its values as they would be typed; none if it was not given.</summary>
    internal IReadOnlyList<string> In(AnalysisOptions options) => Values(new(Method.All[0]) { Options = options });

    /// <summary>A switch. With names for its two positions, a comparison of methods tries the other one.</summary>
    internal static StudyOption Switch(
        string name,
        string description,
        Func<AnalysisOptions, bool> isOn,
        Func<AnalysisOptions, bool, AnalysisOptions> set,
        string? whenOn = null,
        string? whenOff = null,
        OptionStage stage = OptionStage.Fitting) => new(name, description)
        {
            Stage = stage,
            Takes = OptionValue.Nothing,
            Apply = (request, _) => request.With(options => set(options, true)),
            Values = request => isOn(request.Options) ? [""] : [],
            Code = _ => $"{CSharpText.PropertyName(name)} = true",
            Variants = (method, options) =>
            {
                if (whenOn is null)
                {
                    return [];
                }

                bool turnsOn = !isOn(options);
                string? position = turnsOn ? whenOn : whenOff;
                return [new Variant($"{method.Name}, {position}", set(options, turnsOn))];
            },
        };

    /// <summary>Only the intervals differ from one method to the next.</summary>
    private static StudyOption WithEveryChoice(StudyOption option) => option.Name == "interval"
        ? CommonOptions.Interval(Method.All.SelectMany(method => method.Intervals))
        : option;
}

/// <summary>The steps of an analysis, in the order in which help lists their options.</summary>
public enum OptionStage
{
    /// <summary>Dividing the sheet into studies, and fitting them.</summary>
    Fitting,

    /// <summary>Filtering, counting and summing the rows, and making histories of them.</summary>
    Records,

    /// <summary>Reading the file.</summary>
    Reading,

    /// <summary>Naming the column that plays a role.</summary>
    Naming,
}

/// <summary>Another way to analyse the same rows with the same method.</summary>
internal sealed record Variant(string Label, AnalysisOptions Options);
