using PopNotebooks.Data;
using PopNotebooks.Surveys;

namespace PopNotebooks.Interactive.Charts;

/// <summary>The charts of a whole sheet's analysis.</summary>
internal static class AnalysisFigures
{
    private const int MostPoints = 60;

    public static Figure Estimates(Analysis analysis)
    {
        ReportLine[] lines = [.. analysis.Lines.Take(MostPoints + 1)];
        string[] names = [.. lines.Select(line => line.Occasion is null ? line.Study.Name : $"{line.Study.Name}, {line.Occasion.Number}")];

        // Rows may share a label, and a chart would draw them on top of one another.
        var labels = names.Select((name, index) => names.Count(other => other == name) > 1 ? $"{name} (row {lines[index].Study.Row})" : name);
        return new Figure($"Estimates by {analysis.Method}: {analysis.Source}", "Study", Quantity(analysis))
            .Points("Estimate", labels.Take(MostPoints), lines.Take(MostPoints).Select(line => line.Estimate))
            .Caption($"Bars are {Digits.Percent(analysis.Options.Level)} intervals, and a gap is a study with no estimate.{(lines.Length > MostPoints ? $" These are the first {MostPoints}." : "")}");
    }

    /// <summary>Every method's estimate of the first study that has one.</summary>
    public static Figure? Comparison(IReadOnlyList<Analysis> analyses)
    {
        var (index, study) = analyses[0].Studies.Index().FirstOrDefault(each => each.Item.Estimate.IsEstimable);
        Analysis[] able = [.. analyses.Where(analysis => study is not null && analysis.Studies[index].Estimate.IsEstimable)];
        return able.Length < 2 ? null : new Figure($"One study by each method: {Name(analyses[0], study)}", "Method", Quantity(analyses[0]))
            .Points("Estimate", able.Select(analysis => analysis.Label), able.Select(analysis => analysis.Studies[index].Estimate))
            .Caption("Methods that share an assumption agree even where it is false. A gap between them shows which assumption matters.");
    }

    public static string Name(Analysis analysis, Study study) => analysis.Studies.Count > 1 ? $"{study.Name} ({analysis.Source})" : analysis.Source;

    private static string Quantity(Analysis analysis) => analysis.Studies.Any(study => study.Result is TwoStageResult)
        ? analysis.Options.Log ? "Mean of log₁₀(count + 1)" : "Mean per sample (animals)"
        : "Estimated population (animals)";
}
