using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Records;

namespace PopNotebooks.Data.Studies;

/// <summary>Finds a method's columns in a sheet, and returns the way from one study's rows to its result.</summary>
internal delegate Reader<Result> Fitter(Columns columns, AnalysisOptions options);

/// <summary>A method that can be applied to a sheet by name.</summary>
public sealed class Method
{
    internal const string Estimate = "estimate";
    internal const string Fit = "fit";

    internal Method(string name, Fitter fitter) => (Name, Fitter) = (name, fitter);

    /// <summary>Every method of every kind of study.</summary>
    public static IReadOnlyList<Method> All => field ??= [.. StudyKind.All.SelectMany(kind => kind.Methods)];

    /// <summary>Its name in its <see cref="Command"/> and <see cref="Analysis.Of"/>.</summary>
    public string Name { get; }

    /// <summary>The command of <c>popnb</c> that applies it.</summary>
    public string Command { get; internal init; } = Estimate;

    /// <summary>The kind of study that it analyses.</summary>
    public StudyKind Kind { get; internal set; } = null!;

    /// <summary>The intervals that it offers. Left unnamed, it uses the one that holds the truth as often as promised.</summary>
    public IReadOnlyList<IntervalKind> Intervals { get => field ?? Kind.Intervals; internal init; }

    /// <summary>Every option that it has a use for.</summary>
    public IReadOnlyList<StudyOption> Options => field ??=
    [
        CommonOptions.By,
        CommonOptions.Level,
        .. Intervals.Count > 0 ? [CommonOptions.Interval(Intervals)] : Array.Empty<StudyOption>(),
        .. Takes,
        RecordOptions.Where,
        .. Kind.Records.Options,
        .. CommonOptions.OfSheet,
        .. Kind.Columns.Select(CommonOptions.Column),
    ];

    /// <summary>Whether each of its studies gets a set of models, and not one estimate.</summary>
    internal bool FitsModels => Command == Fit;

    internal Fitter Fitter { get; }

    /// <summary>The options that are its own.</summary>
    internal StudyOption[] Takes { get; init; } = [];

    /// <summary>The names that its formulas use.</summary>
    internal Func<AnalysisOptions, IReadOnlyList<string>> Covariates { get; init; } = _ => [];

    internal Field[] Fields { get => field ?? Kind.Fields; init; }

    /// <summary>The fields that CSV, JSON and workbooks share, after the group and before the notes.</summary>
    internal Field[] FieldsForScripts =>
    [
        .. Fields.Where(each => each == Field.Occasion),
        new("method", _ => Name),
        .. Field.OfEstimate,
        .. Fields.Where(each => each != Field.Occasion),
    ];

    internal Assumption[] Assumptions =>
        Array.FindAll(Kind.Assumptions, assumption => assumption.OnlyOf is null || assumption.OnlyOf == Name);

    private IEnumerable<StudyOption> OwnOptions => Takes.Concat(Kind.Records.Options);

    /// <summary>Finds a method in any letter case.</summary>
    /// <exception cref="FieldSheetException">There is none. The message suggests the nearest.</exception>
    public static Method Named(string name) => Choices.Choose("method", name, All, method => method.Name);

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>What the options say of how a sheet's records are kept.</summary>
    internal RecordDescription Describe(AnalysisOptions options) => new(Name, Kind.Expects)
    {
        By = options.By,
        Roles = options.Roles,
        Where = options.Where,
        CountRows = options.CountRows,
        Sum = options.Sum,
        Passes = options.Passes,
        Visit = options.Visit,
        WasMarked = options.WasMarked,
        Tag = options.Tag,
        Period = options.Period,
        TakesWeights = Kind.TakesWeights,
        HasGroupColumns = Kind.Records.HasGroupColumns,
        TakesCovariates = FitsModels,
        Covariates = Covariates(options),
    };

    /// <summary>Refuses what would otherwise be ignored in silence.</summary>
    internal void Check(AnalysisOptions options)
    {
        var request = new AnalysisRequest(this) { Options = options };
        CheckSettings(options.Settings);
        var ofOthers = All.SelectMany(other => other.OwnOptions).Except(OwnOptions);
        var idle = ofOthers.FirstOrDefault(option => option.Values(request).Any());
        if (idle is not null)
        {
            Method[] takers = [.. All.Where(other => other.OwnOptions.Contains(idle))];
            string names = takers.Length > 2 ? Sheets.Lists.Some(takers) : string.Join(" and ", takers.AsEnumerable());
            throw new FieldSheetException($"{idle.Flag} is for {names}, not for {Name}.");
        }

        string[] roles = Array.ConvertAll(Kind.Columns, role => role.Name);
        if (options.Roles.Keys.Except(roles).FirstOrDefault() is { } stranger)
        {
            string flags = string.Join(", ", roles.Select(StudyOption.FlagOf));
            throw new FieldSheetException($"{Name} reads no '{stranger}' column. Its columns are named with: {flags}.");
        }

        if (options.Interval is { } kind && !Intervals.Contains(kind))
        {
            string offered = string.Join(", ", Intervals.Select(Choices.NameOf).DefaultIfEmpty("only its own"));
            throw new FieldSheetException($"{Name} has no {Choices.NameOf(kind)} interval. It offers: {offered}.");
        }

        if (Require.WhyNoLevel(options.Level) is { } why)
        {
            throw new FieldSheetException(why);
        }
    }

    /// <summary>Settings that a program gives are held to the same rules as those that are typed.</summary>
    private void CheckSettings(IReadOnlyDictionary<string, IReadOnlyList<string>> settings)
    {
        string[] known = [.. Takes.Where(own => own.IsSetting).Select(own => own.Name).DefaultIfEmpty("none")];
        foreach (var (name, values) in settings)
        {
            var option = StudyOption.All.FirstOrDefault(option => option.Name == name)
                ?? throw Choices.Unknown("setting", name, known);
            if (!option.IsSetting)
            {
                throw new FieldSheetException($"{name} is not kept in Settings. Give it as the property for {option}.");
            }

            if (values.Count > 1 && !option.IsRepeatable)
            {
                throw new FieldSheetException($"{option} takes one value, but has {values.Count}.");
            }

            _ = values.Aggregate(new AnalysisRequest(this), option.Apply);
        }
    }
}
