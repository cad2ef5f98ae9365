using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Models;
using static PopNotebooks.Data.Studies.CSharpText;

namespace PopNotebooks.Data.Studies.Fitting;

/// <summary>The options of <c>popnb fit</c>.</summary>
internal static class ModelOptions
{
    public static StudyOption Survival { get; } =
        OfFormulas(
            "survival",
            "What survival depends on, such as 1, time or sex+weight.",
            options => options.Survival,
            (options, all) => options with { Survival = all });

    public static StudyOption Capture { get; } =
        OfFormulas(
            "capture",
            "What capture depends on, such as 1, time or sex+weight.",
            options => options.Capture,
            (options, all) => options with { Capture = all });

    public static StudyOption Entry { get; } =
        OfFormulas(
            "entry",
            "What entry depends on; time by default.",
            options => options.Entry,
            (options, all) => options with { Entry = all });

    public static StudyOption Abundance { get; } =
        OfFormulas(
            "abundance",
            "What abundance depends on, such as 1 or log(depth).",
            options => options.Abundance,
            (options, all) => options with { Abundance = all });

    public static StudyOption Movement { get; } = StudyOption.Setting(
        "movement",
        "FORMULA",
        "What movement depends on, such as 1, to or state*to; by default each pair of states has its own.",
        isRepeatable: true,
        check: formula => Parsed(formula));

    public static StudyOption Fix { get; } = StudyOption.Setting(
        "fix",
        "RULE",
        "Holds a parameter at a value, as in capture=0.8, capture[3]=0 or survival[2:4, sex=F]=1.",
        isRepeatable: true,
        check: rule => Readable(rule, FixedValue.Parse));

    public static StudyOption Mixture { get; } =
        OfKinds<Mixture>(
            "mixture",
            "How abundance varies between sites.",
            options => options.Mixture,
            (options, all) => options with { Mixture = all });

    public static StudyOption Emigration { get; } =
        OfKinds<Emigration>(
            "emigration",
            "The kind of temporary emigration.",
            options => options.Emigration,
            (options, all) => options with { Emigration = all });

    public static StudyOption Intervals { get; } =
        new("intervals", "The time from each occasion, or session, to the next, such as 1,1,2.")
        {
            ValueName = "TIMES",
            Apply = (request, times) =>
                request.With(options => options with { Intervals = [.. Listed(times).Select(TimeOf)] }),
            Values = request => Joined(request.Options.Intervals.Select(time => Row.TextOf(time))),
            Code = times => $"Intervals = [{times[0]}]",
        };

    public static StudyOption Sessions { get; } =
        new("sessions", "The occasions in each session, such as 4,4,4.")
        {
            ValueName = "COUNTS",
            Apply = (request, counts) =>
                request.With(options => options with { Sessions = [.. Listed(counts).Select(CountOf)] }),
            Values = request => Joined(request.Options.Sessions.Select(count => $"{count}")),
            Code = counts => $"Sessions = [{counts[0]}]",
        };

    public static StudyTable Occasions { get; } = new(
        new StudyOption("occasions", "A table of covariates, with a row for each occasion, session or pass.")
        {
            Takes = OptionValue.Table,
            ValueName = StudyTable.ValueName,
            Apply = (request, place) => request.With(options => options with { Occasions = place }),
            Values = request => request.Options.Occasions is { } place ? [place] : [],
            Code = place => $"Occasions = {Literal(place[0])}",
        });

    /// <summary>Those that every model takes.</summary>
    public static StudyOption[] Shared { get; } =
    [
        Occasions.Option,
        Fix,
        new("c_hat", "The overdispersion ĉ, as the tests of fit give it. It widens the intervals, and ranks by QAICc.")
        {
            ValueName = "NUMBER",
            Apply = (request, number) =>
                request.With(options => options with { Overdispersion = OverdispersionOf(number) }),
            Values = request => request.Options.Overdispersion is { } number ? [Row.TextOf(number)] : [],
            Code = number => $"Overdispersion = {number[0]}",
        },
    ];

    public static FitOptions ForFitting(this AnalysisOptions options) => new()
    {
        Level = options.Level,
        Overdispersion = options.Overdispersion ?? 1,
        Fixed = Fix.In(options),
        Progress = options.Progress,
        Cancellation = options.Cancellation,
    };

    /// <summary>The covariates and built-in terms that the formulas and the fixed values name.</summary>
    public static string[] NamesUsed(this AnalysisOptions options)
    {
        var ofFixed = Fix.In(options).SelectMany(rule => Readable(rule, FixedValue.Parse).Names);
        var ofFormulas = options.Formulas().SelectMany(formula => formula.Names);
        return [.. ofFormulas.Concat(ofFixed).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>It does in <c>factor()</c>, and where it only picks the levels of a fixed value.</summary>
    public static bool TakesAsLevels(this AnalysisOptions options, string name) =>
        options.Formulas().Any(formula => formula.FactorNames.Contains(name, StringComparer.OrdinalIgnoreCase))
        || !options.Formulas().Any(formula => Uses(formula, name));

    public static bool IsOnlyForCapture(this AnalysisOptions options, string name) =>
        options.Capture.Any(formula => Uses(Parsed(formula), name))
        && !(options with { Capture = [] }).Formulas().Any(formula => Uses(formula, name));

    public static bool IsForAbundance(this AnalysisOptions options, string name) =>
        options.Abundance.Any(formula => Uses(Parsed(formula), name));

    private static IEnumerable<Formula> Formulas(this AnalysisOptions options)
    {
        string[] all =
            [.. options.Survival, .. options.Capture, .. options.Entry, .. options.Abundance, .. Movement.In(options)];
        return all.Select(Parsed);
    }

    private static bool Uses(Formula formula, string name) =>
        formula.Names.Contains(name, StringComparer.OrdinalIgnoreCase);

    private static Formula Parsed(string formula) => Readable(formula, Formula.Parse);

    private static T Readable<T>(string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (ArgumentException unreadable)
        {
            throw new FieldSheetException(unreadable.Message, unreadable);
        }
    }

    private static StudyOption OfFormulas(
        string name,
        string description,
        Func<AnalysisOptions, IReadOnlyList<string>> get,
        Func<AnalysisOptions, string[], AnalysisOptions> set) => new(name, description)
        {
            ValueName = "FORMULA",
            IsRepeatable = true,
            Apply = (request, formula) =>
                request.With(options => set(options, [.. get(options), Parsed(formula).ToString()])),
            Values = request => get(request.Options),
            Code = formulas => $"{PropertyName(name)} = {List(formulas)}",
        };

    private static StudyOption OfKinds<T>(
        string name,
        string description,
        Func<AnalysisOptions, IReadOnlyList<T>> get,
        Func<AnalysisOptions, T[], AnalysisOptions> set)
        where T : struct, Enum
    {
        T[] kinds = Enum.GetValues<T>();
        T Named(string kind) => Choices.Choose(name, kind, kinds, Choices.NameOf);
        string CodeOf(string kind) => $"{typeof(T).FullName}.{Named(kind)}";
        return new(name, description)
        {
            Takes = OptionValue.Choice,
            ValueName = string.Join('|', kinds.Select(Choices.NameOf)),
            Choices = [.. kinds.Select(Choices.NameOf)],
            IsRepeatable = true,
            Apply = (request, kind) => request.With(options => set(options, [.. get(options), Named(kind)])),
            Values = request => [.. get(request.Options).Select(Choices.NameOf)],
            Code = all => $"{PropertyName(name)} = [{string.Join(", ", all.Select(CodeOf))}]",
        };
    }

    /// <summary>With nothing listed, the text itself is the one item, and so is refused.</summary>
    private static IEnumerable<string> Listed(string text) =>
        text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty(text);

    private static string[] Joined(IEnumerable<string> items) =>
        string.Join(',', items) is { Length: > 0 } joined ? [joined] : [];

    /// <summary>A time may be a fraction, such as 35/30 for 35 days in months.</summary>
    private static double TimeOf(string text)
    {
        string[] parts = text.Split('/', 2);
        double? time = NumberReader.Plain(parts[0]) / (parts.Length == 2 ? NumberReader.Plain(parts[1]) : 1);
        return time is 0 or (>= 1e-6 and <= 1e6)
            ? time.Value
            : throw new FieldSheetException(
                $"--intervals takes times with commas between, such as 1,1,0.5 or 35/30,28/30, but has '{text}'.");
    }

    private static int CountOf(string text)
    {
        double count = NumberReader.Plain(text) ?? 0;
        if (!Limits.IsCountOfOccasions(count))
        {
            throw new FieldSheetException(
                $"--sessions takes the number of occasions in each session, such as 4,4,4, but has '{text}'.");
        }

        return (int)count;
    }

    private static double OverdispersionOf(string text)
    {
        double? number = NumberReader.OfOption(text);
        return number is > 0 and <= 1000
            ? number.Value
            : throw new FieldSheetException($"--c-hat must be a number such as 1.4, but is '{text}'.");
    }
}
