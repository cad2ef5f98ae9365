using PopNotebooks.Simulation;
using PopNotebooks.Surveys;

namespace PopNotebooks.Tests.Surveys;

public class SurveyTests
{
    [Fact]
    public void The_design_gives_the_readings_of_wada_1971()
    {
        var design = new SurveyDesign(0.0152, 0.0116);
        Near.Printed("1.14", design.BestSamplesPerSite().Value);
        Near.Printed("1,072", design.SitesForError(0.005));
        Near.Printed("86.4", design.SitesForRelativeError(0.1, LogScale.Of(0.5)));
        Near.Printed("0.189", LogScale.Variance(1, 4));
        Assert.NotNull(new SurveyDesign(1, 0).BestSamplesPerSite().Reason);
    }

    [Fact]
    public void Unequal_sites_give_unbiased_variances()
    {
        // Mean 2, k = 2 and sites varying by 50%: between = 1, within = 4.5. Site i keeps 1 + i mod 6 of its samples.
        int[] kept = [.. Enumerable.Range(0, 360).Where(sample => sample % 6 <= sample / 6 % 6)];
        var fits = Simulate.Survey(2, 60, 6, 2, 0.5).Draw(1, 1500).Select(survey => TwoStage.Fit(kept.Select(i => survey.Sites[i]), kept.Select(i => survey.Counts[i]))).ToList();
        Near.Relative(4.5, fits.Average(fit => fit.WithinVariance.Value), 0.03);
        Near.Relative(1, fits.Average(fit => fit.BetweenVariance.Value), 0.05);
        Assert.InRange(fits.Average(fit => fit.Mean.Interval!.Contains(2) ? 1.0 : 0), 0.92, 0.97);
    }

    [Fact]
    public void Degenerate_surveys_say_what_is_missing()
    {
        var negative = TwoStage.Fit(["a", "a", "b", "b"], [0, 9, 1, 9]);
        Assert.Equal(0, negative.BetweenVariance.Value);
        Assert.Contains("negative", Assert.Single(negative.Notes));
        Assert.True(TwoStage.Fit(["a", "a"], [1, 3]) is { Mean: { Value: 2, StandardError: null }, BetweenVariance.Reason: not null, Design: null });
        Assert.True(TwoStage.Fit(["a", "b"], [1, 3]) is { Mean.StandardError: 1, WithinVariance.Reason: not null });
        Assert.True(TwoStage.Fit(["a", "a", "b", "b"], [0, 0, 0, 0]) is { Mean.Interval: null, SitesDiffer.Reason: not null, Notes.Count: 1 });
    }

    [Fact]
    public void The_common_k_of_a_large_simulated_survey_is_found()
    {
        var (sites, counts) = Simulate.Survey(5, 30, 400, k: 1.5, siteVariation: 0.6).Draw(1);
        Near.Relative(1.5, CommonK.Fit(sites, counts).K.Value, 0.05);
        Assert.Contains("no upper bound", CommonK.Fit(["a", "a", "a", "a"], [3, 4, 3, 4]).K.Reason);
    }

    [Theory]
    [InlineData(0.3, DensityClass.Low)]
    [InlineData(1, DensityClass.Moderate)]
    [InlineData(2, DensityClass.Moderate)]
    [InlineData(5, DensityClass.High)]
    public void A_sequential_plan_keeps_its_risks_at_the_edge_of_each_class(double mean, DensityClass expected)
    {
        var plan = new SequentialPlan(2, 0.3, 1, 2, 5, alpha: 0.1, beta: 0.1);
        Assert.InRange(Simulate.Survey(mean, 1, 100, 2, 0).Draw(1, 2000).Average(site => plan.Classify(site.Counts).Class == expected ? 1.0 : 0), 0.9, 0.98);
    }

    [Fact]
    public void Scaling_carries_the_error_and_the_limits()
    {
        var bites = ScaleUp.BitesPerPerson(ScaleUp.Total(new Estimate(400, 40, new Interval(320, 480, 0.95, IntervalKind.Normal)), 90), cycleDays: 3, shareOnPeople: 0.05, people: 600);
        Assert.Equal([1, 0.1, 0.8, 1.2], new[] { bites.Value, bites.StandardError, bites.Interval!.Lower, bites.Interval.Upper }.Select(value => Math.Round(value!.Value, 9)));
    }
}
