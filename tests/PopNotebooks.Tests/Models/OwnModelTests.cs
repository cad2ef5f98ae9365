using PopNotebooks.Arithmetic;
using PopNotebooks.Models;
using PopNotebooks.Simulation;
using PopNotebooks.Testing;
using static PopNotebooks.Arithmetic.ColumnMath;

namespace PopNotebooks.Tests.Models;

public class OwnModelTests
{
    private static readonly Parameter Mean = Parameter.Positive("mean");
    private static readonly Parameter Share = Parameter.Probability("share");
    private static readonly double[][] Counts = [[0], [0], [1], [0], [7], [2], [0], [12], [3], [0], [1], [4]];

    private static readonly OwnModel Poisson = new("Poisson", [Mean], site => Probability.Poisson(site.Total, site[Mean]));

    [Fact]
    public void A_poisson_mean_has_its_textbook_estimate_error_and_profile()
    {
        const double Sum = 30, Sites = 12, HalfChiSquare = 1.920729;
        var mean = Poisson.Fit(Counts).EstimateOf("mean");
        static double LogLikelihood(double value) => (Sum * Math.Log(value)) - (Sites * value);

        Near.Equal(Sum / Sites, mean.Value, 1e-6);
        Near.Equal(Math.Sqrt(Sum) / Sites, mean.StandardError, 1e-5);
        Assert.Equal(IntervalKind.PlainProfile, mean.Interval!.Kind);
        Assert.All([mean.Interval.Lower, mean.Interval.Upper], limit =>
            Near.Equal(HalfChiSquare, LogLikelihood(Sum / Sites) - LogLikelihood(limit), 1e-4));
    }

    /// <summary>The values are from R's dpois and dnbinom.</summary>
    [Fact]
    public void Models_with_other_parameters_are_ranked_and_drawn_together()
    {
        var size = Parameter.Positive("size");
        var clumped = new OwnModel("Clumped", [Mean, size], site => Probability.NegativeBinomial(site.Total, site[Mean], site[size]));
        var models = ModelSet.Of(Poisson.Fit(Counts), clumped.Fit([.. Counts.Select(row => row.ToArray())]));

        Assert.Equal(["Clumped: mean(1) size(1)", "Poisson: mean(1)"], models.Models.Select(model => model.Name));
        Near.Printed("48.871", models.Best.MinusTwoLogLikelihood);
        Near.Printed("73.373", models.Models[1].MinusTwoLogLikelihood);
        Assert.Equal(["mean", "weights"], models.ToReport().Charts.Select(chart => chart.Name));
        Assert.Throws<ArgumentException>(() => ModelSet.Of(Poisson.Fit(Counts), Poisson.Fit(Counts[1..])));
    }

    [Fact]
    public void Removal_written_by_a_student_is_our_own()
    {
        var sites = Simulate.TimedSites(sites: 15, abundance: 20, capture: 0.4, passes: 3).Draw(seed: 1);
        var own = OwnModels.Removal.Fit(sites, ["capture ~ log(minutes)"]);
        var ours = ManySiteRemoval.Fit(sites, capture: "log(minutes)");

        Near.Equal(ours.MinusTwoLogLikelihood, own.MinusTwoLogLikelihood, 1e-6);
        Near.Relative(ours.Coefficients[^1].Estimate.StandardError!.Value, own.Coefficients[^1].Estimate.StandardError, 1e-4);
        Assert.Equal("minutes", Assert.Single(own.Predictions).Covariate);
    }

    [Fact]
    public void Survival_written_by_a_student_has_its_confounding_found_and_takes_fixed_values()
    {
        var study = Invented.SurvivalDips;
        string[] byTime = ["survival ~ time", "capture ~ time"];
        var own = OwnModels.Survivors.Fit(study, byTime);
        var held = OwnModels.Survivors.Fit(study, byTime, new() { Fixed = ["capture[6]=1"] });

        Near.Equal(CormackJollySeber.Fit(study, "time", "time").MinusTwoLogLikelihood, own.MinusTwoLogLikelihood, 1e-6);
        Assert.Equal((9, 9), (own.Parameters, held.Parameters));
        Assert.Equal((false, true), (own.EstimateOf("survival", 5).IsEstimable, held.EstimateOf("survival", 5).IsEstimable));
        Assert.Equal(4, OwnModels.Survivors.Compare(study, [.. byTime, "survival ~ 1", "capture ~ 1"]).Models.Count);
    }

    [Fact]
    public void One_visit_cannot_tell_occupancy_from_detection()
    {
        var fit = OwnModels.Occupancy.Fit([[1], [0], [0], [1], [0]]);
        Assert.Equal(1, fit.Parameters);
        Assert.All(fit.Estimates, each => Assert.False(each.Estimate.IsEstimable));
    }

    [Fact]
    public void Every_function_gives_its_slope()
    {
        // Each is the binomial of 3 in 10, written in another way.
        Func<Number, Number>[] ways =
        [
            share => Probability.Binomial(3, 10, share),
            share => 120 * Pow(share, 3) * Pow(1 - share, 7),
            share => 120 * Exp((3 * Log(share)) + (14 * Log(Sqrt(-share + 1)))),
            share => 120 * Pow(share / (1 - share), 3) * Pow(2, 10 * Log(1 - share) / Math.Log(2)),
        ];
        Assert.All(ways, way =>
        {
            var fit = new OwnModel("Binomial", [Share], site => way(site[Share])).Fit([[3]]);
            Near.Equal(0.3, fit.EstimateOf("share").Value, 1e-6);
            Near.Equal(Math.Sqrt(0.3 * 0.7 / 10), fit.EstimateOf("share").StandardError, 1e-5);
            Near.Equal(-2 * Math.Log(0.266827932), fit.MinusTwoLogLikelihood, 1e-6);
        });
    }

    [Theory]
    [InlineData("above 1", "gives site 1 (0) a probability of 1.5")]
    [InlineData("above 1 later", "At the estimates, the model gives site 1")]
    [InlineData("zero", "site 1 (0) a probability of 0")]
    [InlineData("undeclared", "asks for mean, which is not in its list")]
    [InlineData("unused", "never asks for share")]
    [InlineData("both ways", "both of the whole animal or site and of its occasions")]
    [InlineData("no such occasion", "at occasion 0, but they run from 1 to 1")]
    public void A_slip_in_the_model_is_named(string slip, string message)
    {
        var model = new OwnModel("Slip", [Share], site => slip switch
        {
            "above 1" => 1 + site[Share],
            "above 1 later" => 1.5 * site[Share],
            "zero" => site.Total * site[Share],
            "undeclared" => site[Mean],
            "unused" => 0.5,
            "both ways" => site[Share] * site[Share, 1],
            _ => site[Share, 0],
        });
        Assert.Contains(message, Assert.Throws<ArgumentException>(() => model.Fit(Counts)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("time", "must begin with its parameter")]
    [InlineData("maen ~ 1", "must begin with its parameter")]
    [InlineData("mean ~ depth", "cannot use 'depth'")]
    public void A_faulty_formula_is_refused(string formula, string message) => Assert.Contains(
        message, Assert.Throws<ArgumentException>(() => Poisson.Fit(Counts, [formula])).Message, StringComparison.Ordinal);
}
