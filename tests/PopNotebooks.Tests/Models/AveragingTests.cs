using PopNotebooks.Models;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Simulation;

namespace PopNotebooks.Tests.Models;

public class AveragingTests
{
    private const double Quantile = 1.959963985;

    private static readonly Place Total = new(Parameters.Abundance, Place.Everyone, null);
    private static readonly Place Rate = new(new("expected_abundance", Link.Log), Place.Everyone, null);

    /// <summary>The expected values are from the m-array's likelihood, written and maximised in R.</summary>
    [Fact]
    public void The_dippers_weights_and_average_are_those_of_a_separate_fit()
    {
        var flooded = Published.Dippers.WithOccasions("flood", [0, 1, 1, 0, 0, 0]);
        var models = CormackJollySeber.Compare(flooded, survival: ["1", "time", "flood"]);
        Assert.All([0.896923, 0.085266, 0.017810], (weight, rank) => Near.Equal(weight, models.Weights[rank], 1e-6));

        var average = models.Averaged.Single(each => each is { Parameter: "survival", Occasion: 2 });
        Near.Equal(0.476361, average.Estimate.Value, 1e-5);
        Near.Equal(0.049691, average.Estimate.StandardError, 1e-5);
        AssertLimits(0.380397, 0.573789, average.Estimate.Interval, 1e-5);
        AssertLimits(0.329493, 0.584914, average.IntervalByTime, 1e-5);
        Assert.Null(models.Averaged.Single(each => each.Parameter == "capture").IntervalByTime);
    }

    [Fact]
    public void A_dip_that_the_average_hides_is_within_the_interval_by_time()
    {
        const double Truth = 0.55;
        var models = CormackJollySeber.Compare(Invented.SurvivalDips);
        var average = models.Averaged.Single(each => each is { Parameter: "survival", Occasion: 2 });

        Assert.Equal((false, true), (average.Estimate.Interval!.Contains(Truth), average.IntervalByTime!.Contains(Truth)));
        Assert.Contains(models.Notes, note => note.Contains("hold survival and capture constant", StringComparison.Ordinal));
        Assert.Equal("Interval by time", models.ToReport().Tables.ElementAt(1).Columns[^1].Label);
    }

    [Fact]
    public void Constant_models_of_no_weight_hide_nothing()
    {
        var models = CormackJollySeber.Compare(Invented.PerfectReceivers, survival: ["1", "time"]);
        Assert.All(models.Averaged, each => Assert.Null(each.IntervalByTime));
        Assert.Empty(models.Notes);
    }

    [Fact]
    public void A_model_with_no_finite_estimate_takes_the_upper_limit_away()
    {
        var models = Huggins.Compare(Invented.BestModelHasNoPeak);
        Assert.True(models.EstimateOf("abundance") is { IsEstimable: true, StandardError: null, Interval.IsUnbounded: true });
        Assert.Contains(models.Notes, note => note.Contains("led by capture(behaviour). Its average is of the others", StringComparison.Ordinal));
    }

    [Fact]
    public void Where_there_is_no_total_the_notes_name_models_that_give_one()
    {
        var models = Popan.Compare(Invented.CaptureByTime);
        Assert.False(models.EstimateOf("super_population").IsEstimable);
        Assert.Contains(models.Notes, note => note.Contains("survival(1) capture(1) entry(time) does give it", StringComparison.Ordinal));
        Assert.Contains(models.Notes, note => note.Contains("capture(Time)", StringComparison.Ordinal));

        var trend = Popan.Fit(Invented.CaptureByTime, capture: "Time");
        Assert.True(trend.EstimateOf("super_population").IsEstimable);
        Assert.DoesNotContain(trend.Notes, note => note.Contains("capture(Time)", StringComparison.Ordinal));
    }

    [Fact]
    public void Recapture_is_averaged_with_the_capture_of_models_that_have_no_behaviour()
    {
        var study = Invented.Study("100:20 110:10 101:10 111:10 010:15 011:10 001:10");
        var models = Huggins.Compare(study, ["behaviour", "time"]);
        double WeightOf(string name) => models.Models.Zip(models.Weights).Single(each => each.First.Name == name).Second;
        double byTime = Huggins.Fit(study, "time").EstimateOf("capture", 3).Number();

        // Marked animals had 50 × 2 + 25 chances of recapture, and took 50.
        double expected = (WeightOf("capture(behaviour)") * 50 / 125) + (WeightOf("capture(time)") * byTime);
        Near.Equal(expected, models.EstimateOf("recapture", 3).Value, 1e-6);
        Assert.Equal([2, 3], models.Averaged.Where(each => each.Parameter == "recapture").Select(each => each.Occasion));
    }

    [Fact]
    public void Limits_that_are_close_are_printed_with_digits_that_tell_them_apart()
    {
        var last = CormackJollySeber.Compare(Invented.PerfectReceivers).EstimateOf("capture", 6);
        Assert.Matches(@"^1\.000 \(95%: 0\.99\d to 1\.000\)$", last.ToString());
        Assert.Equal("1.000 (95%: 0.940 to 1.000)", new Estimate(0.99999, null, Limits(0.94, 1)).ToString());
        Assert.Equal("0.9996 to 1.0000", Reporting.Digits.Limits(Limits(0.99962, 1), decimals: 3));
        Assert.Equal("0.50 to 0.50", Reporting.Digits.Limits(Limits(0.5, 0.5), decimals: 2));
    }

    [Fact]
    public void Skewed_limits_keep_their_shape_and_a_count_is_rounded_outward()
    {
        Vote[] votes = [Given(0.75, 100, error: 10, 90, 140), Given(0.25, 120, error: 20, 70, 180)];

        // The mean is 105, and the variance between the models is 0.75 × 5² + 0.25 × 15² = 75.
        double lower = 105 - Math.Sqrt((Quantile * Quantile * 75) + (0.75 * 10 * 10) + (0.25 * 50 * 50));
        double upper = 105 + Math.Sqrt((Quantile * Quantile * 75) + (0.75 * 40 * 40) + (0.25 * 60 * 60));
        var count = Average.Of(Total, votes, 0.95).Estimate;
        Near.Equal(105, count.Value, 1e-9);
        Near.Equal(Math.Sqrt(75 + (0.75 * 100) + (0.25 * 400)), count.StandardError, 1e-9);
        AssertLimits(Math.Floor(lower), Math.Ceiling(upper), count.Interval, 0);
    }

    [Fact]
    public void Limits_stop_at_the_outermost_of_the_models()
    {
        Vote[] apart = [Given(0.5, 10, error: 0.5, 9, 11, Rate), Given(0.5, 20, error: 0.5, 19, 21.5, Rate)];
        AssertLimits(9, 21.5, Average.Of(Rate, apart, 0.95).Estimate.Interval, 0);
    }

    [Theory]
    [InlineData(0.004, false)]
    [InlineData(0.006, true)]
    public void Only_a_model_of_some_weight_takes_the_upper_limit_away(double weight, bool isUnbounded)
    {
        var sound = Given(1 - weight, 100, error: 10, 80, 120);
        Vote[] rivals = [Given(weight, 100, error: 50, 80, double.PositiveInfinity), Open(weight, 90, double.PositiveInfinity)];
        Assert.All(rivals, rival =>
            Assert.Equal(isUnbounded, Average.Of(Total, [sound, rival], 0.95).Estimate.Interval!.IsUnbounded));
    }

    [Fact]
    public void A_model_that_gives_only_limits_widens_the_average_and_does_not_move_it()
    {
        // It stands at 110, the nearest to 100 that it allows.
        var average = Average.Of(Total, [Given(0.6, 100, error: 10, 80, 120), Open(0.4, 110, 300)], 0.95).Estimate;
        double upper = 100 + Math.Sqrt((Quantile * Quantile * 0.4 * 100) + (0.6 * 20 * 20) + (0.4 * 190 * 190));
        Near.Equal(100, average.Value, 1e-9);
        AssertLimits(80, Math.Ceiling(upper), average.Interval, 0);
    }

    [Fact]
    public void Where_most_weight_gives_only_limits_they_take_in_those_of_the_rest()
    {
        Vote[] votes = [Open(0.6, 150, double.PositiveInfinity), Given(0.399, 100, error: 10, 80, 120), Given(0.001, 50, 5, 40, 60)];
        var average = Average.Of(Total, votes, 0.95).Estimate;
        Assert.Equal((null, 80, true), (average.Value, average.Interval!.Lower, average.Interval.IsUnbounded));
    }

    [Fact]
    public void A_confounded_model_is_left_out_unless_it_has_most_of_the_weight()
    {
        var alone = Average.Of(Total, [Confounded(0.45), Given(0.55, 100, error: 10, 80.5, 130)], 0.95).Estimate;
        Assert.Equal((100, 80.5), (alone.Value, alone.Interval!.Lower));

        Vote[] outweighed = [Confounded(0.45), Open(0.1, 90, 200), Given(0.45, 100, error: 10, 80, 130)];
        Assert.Equal(Standing.Confounded, Average.Of(Total, outweighed, 0.95).Standing);
    }

    [Fact]
    public void The_weights_of_the_models_that_are_left_are_made_to_sum_to_one()
    {
        Vote[] votes = [Confounded(0.4), Given(0.3, 100, error: 10, 80, 120), Given(0.3, 110, error: 20, 70, 150)];
        Near.Equal(Math.Sqrt(25 + 50 + 200), Average.Of(Total, votes, 0.95).Estimate.StandardError, 1e-9);
    }

    [Fact]
    public void A_model_with_limits_and_no_error_lends_the_error_of_their_whole_width()
    {
        var average = Average.Of(Total, [Given(0.5, 100, error: 10, 80, 120), Open(0.5, 70, 150)], 0.95).Estimate;
        Near.Equal(Math.Sqrt(50 + (0.5 * Math.Pow(80 / Quantile, 2))), average.StandardError, 1e-6);
    }

    [Fact]
    public void The_best_model_does_not_give_the_value_where_most_of_the_weight_has_none()
    {
        Vote[] votes = [Given(0.4, 100, error: 10, 80, 120), Confounded(0.35), Confounded(0.25)];
        Assert.Equal(Standing.Confounded, Average.Of(Total, votes, 0.95).Standing);
    }

    [Fact]
    public void Counts_are_averaged_for_all_and_for_each_group_that_most_of_the_weight_tells_apart()
    {
        var study = Invented.Study("111:40 110:10 101:10 011:10 100:20 010:20 001:20 110:5")
            .With("sex", ["F", "F", "F", "F", "M", "M", "M", "M"]);
        var counts = Huggins.Compare(study, ["sex", "sex + time"]).Averaged.Where(each => each.Parameter == "abundance");
        Assert.Equal(["", "F", "M"], counts.Select(each => string.Concat(each.Group.Values)));
        Assert.Equal(3, Huggins.Compare(study, ["1", "sex"]).Averaged.Count(each => each.Parameter == "abundance"));
    }

    [Fact]
    public void A_parameter_that_only_some_models_have_is_averaged_over_those()
    {
        var study = Simulate.RobustStudy(300, 0.8, 0.4, sessions: 4, occasions: 3, emigration: 0.4).Draw(seed: 1);
        var models = RobustDesign.Compare(study, ["1"], emigration: [Emigration.None, Emigration.Random]);
        Near.Equal(0.4, models.EstimateOf("emigration").Value, 0.1);
    }

    [Theory]
    [InlineData(0.004, true)]
    [InlineData(0.2, false)]
    public void An_average_is_on_the_boundary_only_if_nearly_all_its_weight_is(double inside, bool isOnBoundary)
    {
        var edge = new Vote(new(Rate, Standing.OnBoundary, () => new Estimate(1, null, Limits(0.9, 1))), 1 - inside, 1);
        var average = Average.Of(Rate, [edge, Given(inside, 0.9, error: 0.02, 0.86, 0.94, Rate)], 0.95);

        // A model on the boundary lends the error that its one-sided limit implies.
        double variance = ((1 - inside) * inside * 0.01) + ((1 - inside) * Math.Pow(0.1 / Quantile, 2)) + (inside * 0.0004);
        Assert.Equal(isOnBoundary, average.IsOnBoundary);
        Near.Equal(isOnBoundary ? -1 : Math.Sqrt(variance), average.Estimate.StandardError ?? -1, 1e-8);
    }

    private static Interval Limits(double lower, double upper) => new(lower, upper, 0.95, IntervalKind.PlainProfile);

    private static Vote Given(double weight, double value, double error, double lower, double upper, Place? place = null) =>
        new(new(place ?? Total, Standing.Estimated, () => new Estimate(value, error, Limits(lower, upper))), weight, 1);

    private static Vote Confounded(double weight) =>
        new(new(Total, Standing.Confounded, () => Inference.Absent(Standing.Confounded)), weight, 1);

    private static Vote Open(double weight, double lower, double upper) =>
        new(new(Total, Standing.Undetermined, () => Inference.Absent(Standing.Undetermined, Limits(lower, upper))), weight, 1);

    private static void AssertLimits(double lower, double upper, Interval? limits, double tolerance)
    {
        Near.Equal(lower, limits?.Lower, tolerance);
        Near.Equal(upper, limits?.Upper, tolerance);
    }
}
