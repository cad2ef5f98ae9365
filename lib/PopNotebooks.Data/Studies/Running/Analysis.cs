using PopNotebooks.Data.Looking;
using PopNotebooks.Data.Records;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data;

/// <summary>One method applied to every study of a sheet, as <c>popnb estimate</c> and <c>popnb fit</c> do it.</summary>
public sealed class Analysis
{
    private readonly FieldSheet sheet;
    private readonly Batch batch;
    private Study[]? kept;

    private Analysis(FieldSheet sheet, Method method, AnalysisOptions options)
    {
        this.sheet = sheet;
        Definition = method;
        Options = options;
        batch = new Batch(sheet, method, options);
    }

    /// <summary>The method's name, such as <c>removal</c>.</summary>
    public string Method => Definition.Name;

    /// <summary>The studies, in the order of the sheet. An invalid cell costs only its own study the result.</summary>
    public IReadOnlyList<Study> Studies => kept ??= [.. AsFitted];

    /// <summary>The number of studies, which is known before any is fitted.</summary>
    public int Count => batch.Count;

    /// <summary>The columns that tell the studies apart, one name each.</summary>
    public IReadOnlyList<string> By => batch.By;

    /// <summary>What was left out of the sheet, or had to be judged.</summary>
    public IReadOnlyList<string> Notes => batch.Notes;

    /// <summary>The table that the method read, as it was made from the sheet's rows.</summary>
    public TidyRecords Tidy => batch.Tidy;

    /// <summary>Once the studies are fitted: a model of them all, where many have no upper limit alone; else null.</summary>
    public Suggestion? Advice
    {
        get
        {
            const int Several = 3;
            const int OneIn = 10;
            if (Definition.Kind.Together is not { } together || batch.Unbounded < Math.Max(Several, Count / OneIn))
            {
                return null;
            }

            string why = $"{Digits.Fixed(batch.Unbounded, 0)} of the {Digits.Fixed(Count, 0)} studies "
                + "have no upper limit. "
                + "If they were worked alike, a model of all the sites can share what they say of catchability.";
            return new(why, together(new AnalysisRequest(Definition) { Options = Options }, By));
        }
    }

    /// <summary>
    /// Once the studies are fitted: for each failed assumption with a cure, this request with that model.
    /// </summary>
    public IReadOnlyList<Suggestion> Remedies =>
        Definition.FitsModels ? [.. RemedyRequests.Of(Request, batch.Remedies, namesStudies: Count > 1)] : [];

    internal Method Definition { get; }

    internal AnalysisRequest Request => new(Definition) { Options = Options, Reading = Reading };

    internal AnalysisOptions Options { get; }

    /// <summary>What tells this analysis from others of the same sheet.</summary>
    internal string Label { get => field ?? Method; private init; }

    /// <summary>The file's name. Titles carry it, because it is what says that a sheet's data are simulated.</summary>
    internal string Source => Path.GetFileName(sheet.Name);

    internal string Axis => Definition.Kind.Axis(Options);

    internal IEnumerable<ReportLine> Lines => Studies.SelectMany(study => study.Lines);

    /// <summary>The studies as they are fitted, of which none need be kept.</summary>
    internal IEnumerable<Study> AsFitted => InRuns(run => run).SelectMany(run => run);

    private SheetOptions Reading { get; init; } = new();

    private Action<string>? ProblemFound { get; init; }

    /// <summary>Divides a sheet into studies, and fits each.</summary>
    /// <param name="sheet">The data.</param>
    /// <param name="method">A method as <c>popnb estimate</c> names it, such as <c>removal</c> or <c>chapman</c>.</param>
    /// <param name="options">The columns that tell the studies apart, and any other settings.</param>
    /// <exception cref="FieldSheetException">The method is unknown, or the sheet or an option does not suit it.</exception>
    public static Analysis Of(FieldSheet sheet, string method, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        var analysis = new Analysis(sheet, Data.Studies.Method.Named(method), options ?? new());
        _ = analysis.Studies;
        return analysis;
    }

    /// <summary>The same for a sheet too large to keep every result: each study is fitted as it is written out.</summary>
    /// <param name="sheet">The data.</param>
    /// <param name="request">The method and its options.</param>
    /// <param name="problemFound">Is told of each study that an invalid cell has stopped.</param>
    public static Analysis Streamed(FieldSheet sheet, AnalysisRequest request, Action<string> problemFound)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        ArgumentNullException.ThrowIfNull(request);
        return new Analysis(sheet, request.Method, request.Options)
        {
            ProblemFound = problemFound,
            Reading = request.Reading,
        };
    }

    /// <summary>What is made of each run of neighbouring studies, in order, perhaps on several threads.</summary>
    internal IEnumerable<T> InRuns<T>(Func<Study[], T> render) =>
        kept is null ? batch.Fit(render, ProblemFound) : kept.Chunk(Batch.LongestRun).Select(render);

    /// <summary>This analysis, and then the same studies by each other method that gives an estimate for any of them.</summary>
    internal IEnumerable<Analysis> WithRivals() => Rivals.Of(Definition, Options, sheet)
        .Select(rival => new Analysis(sheet, rival.Method, rival.Options) { Label = rival.Label })
        .Where(rival => rival.Lines.Any(line => line.Estimate.IsEstimable))
        .Prepend(this);
}
