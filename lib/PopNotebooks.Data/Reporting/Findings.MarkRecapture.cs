using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data;

internal sealed partial class Findings
{
    private void AddMarkRecapture(Result result)
    {
        switch (result)
        {
            case SingleReleaseResult release:
                Add("Share that survives and stays, φ", release.Staying);
                break;
            case BaileyOverDaysResult days:
                Add("Daily survival", days.DailySurvival);
                AddSeries("days", new("Day", days.Days), new("Marked at large", days.Days.Select((_, day) => days.MarkedAtLarge.Cast<double?>().ElementAtOrDefault(day))), new("Population", days.Populations));
                break;
            case CaptureHistories histories:
                AddSeries("frequencies", Numbered("Times caught", histories.Occasions), new("Animals", histories.TimesCaught));
                AddMarkRecapture(histories.Summary);
                break;
            case MArray study:
                var occasions = Numbered("Occasion", study.Caught.Count);
                AddSeries("occasions", occasions, new("Caught, n", study.Caught), new("Marked, m", study.Recaptured), new("Released, s", study.Released),
                    new("Caught again, R", study.CaughtAgain), new("Missed, Z", study.Missed));
                AddSeries("recaptures, by the occasion of their last capture", [occasions, .. Enumerable.Range(0, Math.Max(0, study.Caught.Count - 1))
                    .Select(last => new Column($"{last + 1}", study.LastCaught.Select(row => row.Cast<double?>().ElementAtOrDefault(last))))]);
                break;
            case JollySeberResult open:
                AddSeries("population", Numbered("Occasion", open.Occasions.Count), new("Marked, M", open.Occasions.Select(each => each.Marked)), new("Population, N", open.Occasions.Select(each => each.Population)));
                AddTurnover(open.Occasions);
                break;
            case WildPopulationResult wild:
                Add("Mean survival, φ", wild.MeanSurvival);
                AddSeries("population", Numbered("Occasion", wild.Occasions.Count), new("Wild, U", wild.Wild), new("All, N", wild.Occasions.Select(each => each.Population)));
                AddTurnover(wild.Occasions);
                break;
            case ClosedResult { Candidates: { Count: > 0 } models }:
                AddSeries("every model", new("Model", models.Select(fit => fit.Model.ToString())), new("Population", models.Select(fit => fit.Population)),
                    new("Deviance", models.Select(fit => fit.Deviance)), new("d.f.", models.Select(fit => fit.DegreesOfFreedom)), new("AIC", models.Select(fit => fit.Aic)));
                break;
            case ClosedResult closed:
                Add("Deviance", closed.Deviance).Add("Degrees of freedom", closed.DegreesOfFreedom).Add("AIC", closed.Aic);
                break;
        }
    }

    private void AddTurnover(IReadOnlyList<JollySeberOccasion> occasions) => AddSeries(
        "to the next occasion", Numbered("Occasion", occasions.Count), new("Survival, φ", occasions.Select(each => each.Survival)), new("Recruits, B", occasions.Select(each => each.Recruits)));
}
