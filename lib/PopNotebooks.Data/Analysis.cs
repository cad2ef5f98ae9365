using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data;

/// <summary>One method applied to every study of a sheet, as <c>popnb estimate</c> does it.</summary>
public sealed class Analysis
{
    private readonly FieldSheet sheet;

    private Analysis(FieldSheet sheet, Method method, AnalysisOptions options, string label)
    {
        (this.sheet, Definition, Options, Label) = (sheet, method, options, label);
        var batch = new Batch(sheet, method, options);
        Studies = [.. batch.Fit(study => study)];
        (Notes, Source) = (batch.Notes, batch.Source);
    }

    /// <summary>The method's name, such as <c>removal</c>.</summary>
    public string Method => Definition.Name;

    /// <summary>The studies, in the order of the sheet. An invalid cell costs only its own study the result.</summary>
    public IReadOnlyList<Study> Studies { get; }

    /// <summary>What was left out of the sheet, or had to be judged.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal Method Definition { get; }

    internal AnalysisOptions Options { get; }

    /// <summary>What tells this analysis from others of the same sheet.</summary>
    internal string Label { get; }

    internal string Source { get; }

    internal IEnumerable<ReportLine> Lines => Studies.SelectMany(study => study.Lines);

    /// <summary>Divides a sheet into studies, and fits each.</summary>
    /// <param name="sheet">The data.</param>
    /// <param name="method">A method as <c>popnb estimate</c> names it, such as <c>removal</c> or <c>chapman</c>.</param>
    /// <param name="options">The columns that tell the studies apart, and any other settings.</param>
    /// <exception cref="FieldSheetException">The method is unknown, or the sheet or an option does not suit it.</exception>
    public static Analysis Of(FieldSheet sheet, string method, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        var found = Methods.Named(method);
        return new Analysis(sheet, found, options ?? new(), found.Name);
    }

    /// <summary>This analysis, and then the same studies by each other method that gives an estimate for any of them.</summary>
    internal IEnumerable<Analysis> WithRivals() => Rivals.Of(Definition, Options, sheet)
        .Select(rival => new Analysis(sheet, rival.Method, rival.Options, rival.Label))
        .Where(rival => rival.Lines.Any(line => line.Estimate.IsEstimable))
        .Prepend(this);
}
