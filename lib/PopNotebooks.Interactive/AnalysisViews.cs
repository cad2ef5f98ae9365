using Plotly.NET;
using PopNotebooks.Data;
using PopNotebooks.Interactive.Charts;
using PopNotebooks.Interactive.Tables;

namespace PopNotebooks.Interactive;

/// <summary>What there is to see of a whole sheet's analysis.</summary>
public static class AnalysisViews
{
    /// <summary>The estimates as an HTML table, with their notes.</summary>
    public static string ToHtml(this Analysis analysis) => Views.Of(analysis).Html;

    /// <summary>What each study says about the method's assumptions, and the assumptions that no such data can test.</summary>
    public static View Assumptions(this Analysis analysis) => AnalysisTables.Assumptions(analysis);

    /// <summary>The same studies by every other method that applies, as a table and a chart.</summary>
    public static View CompareMethods(this Analysis analysis)
    {
        Analysis[] all = [.. analysis.WithRivals()];
        return AnalysisFigures.Comparison(all) is { } figure ? Notebook.Show(AnalysisTables.Comparison(all), figure) : AnalysisTables.Comparison(all);
    }

    /// <summary>The estimate of each study with its interval; for a single study, that study's own chart.</summary>
    public static GenericChart Plot(this Analysis analysis) =>
        analysis.Studies is [{ Result: not null } only] ? Plot(analysis, only) : AnalysisFigures.Estimates(analysis).ToChart();

    /// <summary>The chart of each study, which shows how well the method fits it.</summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="most">The most charts to draw.</param>
    public static View PlotEach(this Analysis analysis, int most = 12)
    {
        Study[] valid = [.. analysis.Studies.Where(study => study.Result is not null)];
        return Notebook.Show([.. valid.Take(most).Select(study => Plot(analysis, study)), View.Notes(valid.Length > most ? [$"These are the first {most} of {valid.Length} studies."] : [])]);
    }

    private static GenericChart Plot(Analysis analysis, Study study) => study.Result!.Plot().Titled($"{study.Result!.Method}: {AnalysisFigures.Name(analysis, study)}");
}
