using PopNotebooks.Surveys;

namespace PopNotebooks.Interactive.Charts;

/// <summary>The charts of surveys and their plans.</summary>
internal static class SurveyFigures
{
    public static Figure? Of(Result result) => result switch
    {
        TwoStageResult survey => Sites(survey),
        SurveyDesign design => ((double[])[1, 2, 5, 10])
            .Aggregate(new Figure(design.Method, "Sites", "Standard error of the mean").LogX(), (figure, samples) => figure.Curve($"{samples} in a site", sites => design.StandardError(sites, samples), 5, 500))
            .Caption("More samples in a site soon stop helping; more sites always help."),
        CommonKResult clumping => Clumping(clumping),
        SequentialPlan plan => Lines(plan, 20),
        SequentialDecision decision => Lines(decision.Plan, Math.Max(12, decision.RunningTotals.Count + 3))
            .Joined("This site", decision.RunningTotals.Select((_, index) => index + 1.0), decision.RunningTotals),
        _ => null,
    };

    private static Figure Sites(TwoStageResult survey)
    {
        Estimate[] ranked = [.. survey.SiteMeans.OrderBy(mean => mean.Value)];
        var figure = new Figure(survey.Method, "Site, in order of its mean", "Mean per sample").Points("Site", ranked.Select((_, index) => index + 1.0), ranked);
        return (survey.Mean.Value is { } mean ? figure.Level("All sites", mean) : figure).Caption("The bars show the variation within sites, and the climb of the points that between them.");
    }

    private static Figure Clumping(CommonKResult result)
    {
        double top = result.SiteMeans.DefaultIfEmpty(1).Max();
        var figure = new Figure(result.Method, "Mean of a site (animals per sample)", "Variance of its samples").Points("Sites", result.SiteMeans, result.SiteVariances);
        return (result.K.Value is { } k ? figure.Curve("Negative binomial", mean => mean + (mean * mean / k), 0, top) : figure)
            .Line("Random scatter", [0, top], [0, top]).Caption("A variance above the mean shows clumping.");
    }

    private static Figure Lines(SequentialPlan plan, int samples)
    {
        var x = Notebook.Steps(0, samples, (4 * samples) + 1);
        IEnumerable<double> Heights(Func<double, double> line) => x.Select(at => Math.Max(0, line(at)));
        Figure With(Figure figure, string name, SequentialBoundary pair) =>
            figure.Line(name, x, Heights(pair.UpperAt)).Band(name, x, Heights(pair.LowerAt), Heights(pair.UpperAt)).Line(name, x, Heights(pair.LowerAt));
        return With(With(new Figure(plan.Method, "Samples taken", "Running total (animals)"), "Low or moderate: go on", plan.LowToModerate), "Moderate or high: go on", plan.ModerateToHigh)
            .Caption("Stop on leaving the shaded bands: below both is low, between them moderate, above both high.");
    }
}
