using PopNotebooks.Surveys;

namespace PopNotebooks.Data;

internal sealed partial class Findings
{
    private void AddSurveys(Result result)
    {
        switch (result)
        {
            case TwoStageResult survey:
                Add("Mean per sample", survey.Mean).Add("Sites", survey.Sites.Count).Add("Variance within sites", survey.WithinVariance)
                    .Add("Variance between sites", survey.BetweenVariance).Add("Mean square between sites", survey.BetweenMeanSquare).Add(survey.SitesDiffer);
                break;
            case SurveyDesign design:
                Add("Variance within sites", design.WithinVariance).Add("Variance between sites", design.BetweenVariance).Add("Best samples in a site, at equal costs", design.BestSamplesPerSite());
                break;
            case CommonKResult clumping:
                Add("Common k", clumping.K).Add("Sites used", clumping.SiteMeans.Count);
                break;
            case SequentialPlan plan:
                SequentialBoundary[] lines = [plan.LowToModerate, plan.ModerateToHigh];
                AddSeries("lines", new("Between", (string[])["low and moderate", "moderate and high"]), new("Rise per sample", lines.Select(pair => pair.Slope)),
                    new("Lower line starts at", lines.Select(pair => pair.LowerIntercept)), new("Upper line starts at", lines.Select(pair => pair.UpperIntercept)));
                break;
            case SequentialDecision decision:
                Add("Samples used", decision.RunningTotals.Count).Add("Animals counted", decision.RunningTotals.DefaultIfEmpty().Last());
                break;
        }
    }
}
