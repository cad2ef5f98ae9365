using PopNotebooks.MarkRecapture;
using PopNotebooks.Removal;
using PopNotebooks.Simulation;
using PopNotebooks.Surveys;

namespace PopNotebooks.Tests.Simulation;

public class SimulationTests
{
    private static Estimate ByRemoval(IReadOnlyList<double> catches) => MaximumLikelihood.Fit(catches).Population;

    private static Estimate ByChapman(CaptureHistories seen) => TwoSample.Chapman(seen.Summary.Caught[0], seen.Summary.Caught[1], seen.Summary.Recaptured[1]).Population;

    [Theory]
    [InlineData(20, 0.3)]
    [InlineData(1000, 0.02)]
    [InlineData(1e9, 0.6)]
    public void A_pass_has_the_binomial_mean_and_variance(double size, double p)
    {
        double[] catches = [.. Simulate.Removal(size, p, 1).Draw(seed: 1, studies: 20_000).Select(study => study[0])];
        double variance = size * p * (1 - p);
        Near.Equal(size * p, catches.Average(), 4 * Math.Sqrt(variance / catches.Length));
        Near.Relative(variance, MathNet.Numerics.Statistics.ArrayStatistics.Variance(catches), 0.04);
    }

    [Fact]
    public void Threads_do_not_change_a_digit_and_the_seed_does()
    {
        (double?, double?, double) Run(int seed, int threads) =>
            Experiment.Run(Simulate.Removal(100, 0.4, 3), ByRemoval, 60_000, seed, threads) is var found ? (found.Bias, found.RootMeanSquareError, found.Coverage) : default;
        Assert.Equal(Run(1, 1), Run(1, 3));
        Assert.NotEqual(Run(1, 1), Run(2, 1));
    }

    [Fact]
    public void An_experiment_counts_what_it_should()
    {
        var coin = new Generator<bool>(10, random => random.NextDouble() < 0.25);
        var found = Experiment.Run(coin, fails => fails ? Estimate.NotEstimable("None.") : new Estimate(12, 1, new Interval(9, 15, 0.95, IntervalKind.Normal)), 20_000, seed: 1);
        Assert.Equal((2, 2, 12), (found.Bias, found.RootMeanSquareError, found.Median));
        Near.Equal(0.25, found.NotEstimableShare, 0.01);
        Near.Equal(1 - found.NotEstimableShare, found.Coverage, 1e-12);
    }

    [Fact]
    public void Each_violation_biases_removal_as_theory_says()
    {
        double? Bias(Violations broken) => Experiment.Run(Simulate.Removal(10_000, 0.4, 4, broken), ByRemoval, 200, seed: 1).RelativeBias;
        Near.Equal(0, Bias(new()), 0.003);
        Near.Equal(-0.3, Bias(new() { Hidden = 0.3 }), 0.003);
        Assert.InRange(Bias(new() { UnequalCatchability = 0.8 })!.Value, -0.4, -0.1);
        Assert.InRange(Bias(new() { FallingCatchability = 0.2 })!.Value, -0.4, -0.1);
        Assert.InRange(Bias(new() { Migration = 0.1 })!.Value, 0.1, 0.6);
        Assert.Contains("MarkLoss does not apply", Assert.Throws<ArgumentException>(() => Bias(new() { MarkLoss = 0.1 })).Message);
    }

    [Fact]
    public void Each_violation_biases_mark_recapture_as_theory_says()
    {
        double? Bias(Violations broken) => Experiment.Run(Simulate.MarkRecapture(2000, 0.3, 2, broken), ByChapman, 300, seed: 1).RelativeBias;
        Near.Equal(0, Bias(new()), 0.015);
        Near.Equal(0.25, Bias(new() { MarkLoss = 0.2 }), 0.02);
        Near.Equal(0.25, Bias(new() { Migration = 0.2 }), 0.02);

        // N̂/N = (marked share + unmarked share × p / c), where the shy are caught with c = 1 − √0.7.
        Near.Equal(0.3 + (0.7 * 0.3 / (1 - Math.Sqrt(0.7))) - 1, Bias(new() { TrapShyness = 0.5 }), 0.03);
        Assert.InRange(Bias(new() { UnequalCatchability = 0.8 })!.Value, -0.45, -0.15);
    }

    [Fact]
    public void Full_traps_catch_what_occupancy_predicts() =>
        Near.Relative(80 * (1 - Math.Pow(1 - (0.2 / 100), 1000)), Simulate.Trapping(1000, 0.2, 1, traps: 100, freeTraps: 80).Draw(1, 2000).Average(study => study[0]), 0.005);

    [Fact]
    public void The_bootstrap_agrees_with_the_large_sample_error_and_admits_when_it_has_no_limit()
    {
        var estimate = Experiment.Bootstrap(Simulate.Removal(5000, 0.5, 3), ByRemoval, 4000, seed: 1);
        Near.Relative(5000 * Plan.RemovalError(5000, 0.5, 3), estimate.StandardError, 0.05);
        Near.Relative(2 * 1.96 * estimate.StandardError!.Value, estimate.Interval!.Upper - estimate.Interval.Lower, 0.06);
        var weak = Experiment.Bootstrap(Simulate.Removal(60, 0.1, 3), ByRemoval, 1000, seed: 1, seen: 17).Interval!;
        Assert.Equal((17, true), (weak.Lower, weak.IsUnbounded));
    }

    [Fact]
    public void A_plan_delivers_its_precision_in_simulation_and_one_step_less_does_not()
    {
        double? ErrorOf(double passes) => Experiment.Run(Simulate.Removal(2000, 0.3, (int)passes), ByRemoval, 3000, seed: 1).RelativeError;
        double passes = Plan.Passes(2000, 0.3, 0.025);
        Assert.True(ErrorOf(passes) <= 0.025 && ErrorOf(passes - 1) > 0.025);

        double marks = Plan.Marks(2000, 600, 0.05);
        Assert.True(Plan.TwoSampleError(2000, marks, 600) <= 0.05 && Plan.TwoSampleError(2000, marks - 1, 600) > 0.05);
        var draws = new Generator<int>(2000, random => MathNet.Numerics.Distributions.Hypergeometric.Sample(random, 2000, (int)marks, 600));
        Near.Equal(0.05, Experiment.Run(draws, recaptured => TwoSample.Chapman(marks, 600, recaptured, interval: IntervalKind.Normal).Population, 3000, seed: 1).RelativeError, 0.003);
        Assert.Equal(marks, Plan.SampleSize(2000, 600, 0.05));

        // Mean 2, k = 2 and sites varying by 50%: between = 1, within = 2 + (4 + 1)/2.
        double sites = Plan.Sites(new SurveyDesign(4.5, 1), mean: 2, relativeError: 0.1, samplesPerSite: 3);
        Near.Equal(0.1, Experiment.Run(Simulate.Survey(2, (int)sites, 3, 2, 0.5), survey => TwoStage.Fit(survey.Sites, survey.Counts).Mean, 2000, seed: 1).RelativeError, 0.005);
    }
}
