using PopNotebooks.Removal;
using PopNotebooks.Simulation;
using PopNotebooks.Statistics;

namespace PopNotebooks.Tests.Removal;

public class DepletionTests
{
    // Smallmouth bass of Omand (1951), Canadian Fish Culturist 10: 1-12, with seven traps a day.
    private static readonly double[] Bass = [131, 69, 99, 78, 56, 76, 49, 42, 63, 47];

    [Fact]
    public void Omands_bass_give_fsas_values()
    {
        double[] effort = [.. Bass.Select(_ => 7.0)];
        Near.Printed("1060.3", Leslie.Fit(Bass, effort).Population.Value);
        Near.Printed("169.27", Leslie.Fit(Bass, effort).Population.StandardError);
        Near.Printed("1077.6", Leslie.Fit(Bass, effort, ricker: true).Population.Value);
        Near.Printed("1098.5", DeLury.Fit(Bass, effort).Population.Value);
        Near.Printed("187.61", DeLury.Fit(Bass, effort, ricker: true).Population.StandardError);
    }

    [Fact]
    public void At_fiellers_limits_the_line_is_just_significantly_off_zero()
    {
        var fit = Leslie.Fit(Bass);
        Assert.All([fit.Population.Interval!.Lower, fit.Population.Interval.Upper], limit =>
            Near.Printed("2.306", Math.Abs(fit.Line!.At(limit)) / Math.Sqrt(fit.Line.VarianceAt(limit)!.Value)));
    }

    [Fact]
    public void An_estimate_below_the_catch_and_zero_catches_are_named()
    {
        double[] catches = [282, 346, 37, 4, 9, 27, 4, 0, 1, 0], effort = [19, 30, 31, 20, 29.5, 42.5, 34.5, 36, 27, 25];
        var fit = Leslie.Fit(catches, effort);
        Near.Printed("702.9", fit.Population.Value);
        Assert.Contains(fit.Notes, note => note.Contains("below the 710 animals seen"));
        Assert.Equal(710, fit.Population.Interval!.Lower);
        Assert.Contains("zero on occasions 8, 10", DeLury.Fit(catches, effort).Population.Reason);
    }

    [Fact]
    public void A_perfect_line_promises_no_precision()
    {
        var fit = Leslie.Fit([40, 20, 10]);
        Near.Equal(80, fit.Population.Value, 1e-9);
        Assert.True(fit.Population is { StandardError: null, Interval.IsUnbounded: true });
    }

    [Fact]
    public void Weighted_regression_gives_back_its_own_guess_and_matches_r()
    {
        double settled = WeightedLeslie.Fit(Bass).Population.Value!.Value;
        Near.Relative(settled, WeightedLeslie.Fit(Bass, firstGuess: settled).Population.Value, 1e-9);

        // R: lm(catch ~ prior, weights = 1 / (1000 - prior)).
        Near.Printed("1117.20", WeightedLeslie.Fit(Bass, firstGuess: 1000).Population.Value);
    }

    [Fact]
    public void Running_estimates_leave_a_rising_start_without_a_value()
    {
        var running = WeightedLeslie.Running([10, 12, 14, 5, 3, 1]);
        Assert.Equal([3, 4, 5, 6], running.CatchesUsed);
        Assert.Equal([false, true, true, true], running.Estimates.Select(estimate => estimate.IsEstimable));
    }

    [Fact]
    public void Rates_convert_as_in_wadas_table()
    {
        Near.Printed("0.0218", CollectingRate.PerDip(0.1043, 5));
        Near.Printed("0.1675", CollectingRate.ForGroup(0.018165, 10));
        Near.Equal(0.5, CollectingRate.ForGroup(0.75, 0.5), 1e-12);
        Near.Equal(Math.Log(2), CollectingRate.ToInstantaneous(0.5), 1e-12);
        Assert.Equal([3, 7], CollectingRate.Regroup([1, 2, 3, 4], 2));
        Assert.Throws<ArgumentException>(() => CollectingRate.Regroup([1, 2, 3], 2));
    }

    [Fact]
    public void Known_rate_estimates_are_unbiased_and_the_total_is_the_steadier()
    {
        var pit = Simulate.Removal(5000, CollectingRate.ForGroup(0.02, 5), 6);
        var latest = Experiment.Run(pit, catches => KnownRate.FromLatestCatch(catches, 0.02, 5).Estimates[^1], 3000, seed: 1);
        var total = Experiment.Run(pit, catches => KnownRate.FromTotalCatch(catches, 0.02, 5).Estimates[^1], 3000, seed: 1);
        Assert.All([latest, total], trial =>
        {
            Near.Equal(0, trial.RelativeBias, 0.003);
            Near.Equal(0.95, trial.Coverage, 0.015);
        });
        Assert.True(total.RootMeanSquareError < latest.RootMeanSquareError);
    }

    [Theory]
    [InlineData(0.95, 16, "2.120")]
    [InlineData(0.99, 1, "63.657")]
    [InlineData(0.95, 1e6, "1.960")]
    public void Quantiles_match_the_tables(double level, double degrees, string expected) => Near.Printed(expected, Quantiles.StudentT(level, degrees));
}
