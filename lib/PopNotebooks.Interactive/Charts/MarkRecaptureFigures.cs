using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Interactive.Charts;

/// <summary>The charts of mark-recapture results.</summary>
internal static class MarkRecaptureFigures
{
    private const string Animals = "Estimated population (animals)";

    public static Figure? Of(Result result) => result switch
    {
        TwoSampleResult two => TwoSamples(two),
        ManySamplesResult many => ManySamples(many),
        SingleReleaseResult release => new Figure(release.Method, "Census", "Catch (animals)")
            .Bars("Marked", ["First", "Second"], release.Marked).Bars("Wild", ["First", "Second"], release.Wild)
            .Caption("The fall of the marked catch, against the wild one, measures how fast marked animals vanish."),
        BaileyOverDaysResult days => new Figure(days.Method, "Time since release (days)", Animals).Points("Estimate", days.Days, days.Populations)
            .Caption("The intervals widen as the marked animals run out."),
        CaptureHistories histories => new Figure(histories.Method, "Times caught", "Animals").Bars("Animals", Numbers(histories.Occasions), histories.TimesCaught)
            .Caption("The more animals were caught only once, the more were never caught at all."),
        MArray study => new Figure(study.Method, "Occasion", "Catch (animals)")
            .Bars("Unmarked", Numbers(study.Caught.Count), study.Caught.Zip(study.Recaptured, (all, marked) => all - marked)).Bars("Marked", Numbers(study.Caught.Count), study.Recaptured)
            .Caption("In a closed population the unmarked catch dwindles. If it holds up, animals are joining."),
        JollySeberResult open => OverOccasions(open.Method, [.. open.Occasions.Select(each => each.Population)]),
        WildPopulationResult wild => OverOccasions($"{wild.Method}: the wild population", wild.Wild),
        ClosedResult closed => Models(closed),
        _ => null,
    };

    private static string[] Numbers(int count) => [.. Enumerable.Range(1, count).Select(number => $"{number}")];

    private static Figure OverOccasions(string title, IReadOnlyList<Estimate> estimates) => new Figure(title, "Occasion", Animals)
        .Points("Estimate", estimates.Select((_, index) => index + 1.0), estimates).Caption("An occasion needs marks from before it and recaptures after it, so the ends have no estimate.");

    private static Figure TwoSamples(TwoSampleResult result)
    {
        var figure = new Figure(result.Method, "Population (animals)", "Recaptures (animals)").Caption($"Population: {result.Population}".TrimEnd('.') + ".");
        if (result.Marked * result.Caught == 0)
        {
            return figure;
        }

        double end = result.Population.Interval is { IsUnbounded: false } limits ? 1.4 * limits.Upper : 4 * result.Marked * result.Caught;
        double start = Math.Max(result.Seen, 0.7 * result.Population.Interval!.Lower);
        double Mean(double size) => result.Marked * result.Caught / size;
        double Margin(double size) => 2 * Math.Sqrt(Math.Max(0, Mean(size) * (1 - (result.Marked / size)) * (1 - (result.Caught / size))));
        var sizes = Notebook.Steps(start, Math.Max(end, start + 1), 80);
        return figure.Line("Expected", sizes, sizes.Select(Mean))
            .Band("Two standard deviations", sizes, sizes.Select(size => Math.Max(0, Mean(size) - Margin(size))), sizes.Select(size => Mean(size) + Margin(size)))
            .Level("Recaptured", result.Recaptured).Caption($"A population is plausible where the band holds the real number of recaptures: {result.Population}".TrimEnd('.') + ".");
    }

    private static Figure ManySamples(ManySamplesResult result)
    {
        int[] taken = [.. Enumerable.Range(0, result.Caught.Count).Where(sample => result.Caught[sample] > 0)];
        var shares = taken.Select(sample =>
        {
            // Wilson's limits, because the normal ones would show a sample with no recapture as certain.
            double size = result.Caught[sample], share = result.Recaptured[sample] / size, weight = Math.Pow(Statistics.Quantiles.Normal(0.95), 2) / size;
            double centre = (share + (weight / 2)) / (1 + weight), half = Math.Sqrt(weight * ((share * (1 - share)) + (weight / 4))) / (1 + weight);
            return new Estimate(share, null, new Interval(Math.Min(share, centre - half), Math.Max(share, centre + half), 0.95, IntervalKind.Binomial));
        });
        var figure = new Figure(result.Method, "Marked at large (animals)", "Marked share of the sample").Points("Samples", taken.Select(sample => result.MarkedAtLarge[sample]), shares);
        double most = result.MarkedAtLarge.DefaultIfEmpty().Max();
        return (result.Population.Value is { } size ? figure.Line("Expected", [0, most], [0, most / size]) : figure)
            .Caption("In a closed population the points follow a straight line through the origin. A curve suggests recruits, deaths or lost marks.");
    }

    private static Figure Models(ClosedResult result)
    {
        ClosedResult[] models = [.. (result.Candidates.Count > 0 ? result.Candidates : [result]).Where(fit => fit.Population.IsEstimable).OrderBy(fit => fit.Aic)];
        var figure = new Figure("Closed population, by model", "Model, from the lowest AIC to the highest", Animals).Points("Estimate", models.Select(fit => fit.Model.ToString()), models.Select(fit => fit.Population));
        return models.Length == 0 ? figure.Caption(result.Population.Reason ?? "")
            : figure.Level("Animals seen", result.Seen).Caption("Where models that fit about equally well disagree, the data cannot say which is right.");
    }
}
