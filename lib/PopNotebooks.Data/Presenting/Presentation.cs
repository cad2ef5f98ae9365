namespace PopNotebooks.Data.Presenting;

/// <summary>
/// An analysis as reports, of which every output is a rendering. The one choice between studies that have an estimate
/// each and studies that have a set of models each is made here.
/// </summary>
internal abstract class Presentation(Analysis analysis)
{
    protected const string EstimatesSheet = "Estimates";

    protected Analysis Analysis => analysis;

    public static Presentation Of(Analysis analysis)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        return analysis.Definition.FitsModels ? new ModelPresentation(analysis) : new EstimatePresentation(analysis);
    }

    public static string NameOf(Study study, Analysis analysis) =>
        analysis.Count > 1 ? $"{study.Name} ({analysis.Source})" : analysis.Source;

    /// <summary>All the studies in one report, for a notebook or page.</summary>
    public abstract Report Overview();

    /// <summary>The reports of a text, each made as its studies are fitted.</summary>
    public abstract IEnumerable<Report> Pages();

    /// <summary>The same with only the top of any long table, and a note of that.</summary>
    public virtual IEnumerable<Report> ShortPages() => Pages().Select(LongTables.Cut);

    /// <summary>The same studies by other methods or models.</summary>
    public abstract Report Comparison();

    /// <summary>A row for each estimate of these studies, as CSV holds them.</summary>
    public abstract ReportTable Flat(Study[] studies);

    /// <summary>A row for each object of their JSON.</summary>
    public abstract ReportTable Nested(Study[] studies);

    public virtual Report Workbook() => new(analysis.Source) { Tables = analysis.InRuns(Flat) };

    /// <summary>The chart of each study that shows how well it is fitted.</summary>
    public virtual IEnumerable<ReportChart> StudyCharts() =>
        from study in analysis.Studies
        from chart in study.Report?.Charts.Take(1) ?? []
        select chart with { Title = $"{study.Report!.Title}: {NameOf(study, analysis)}" };
}
