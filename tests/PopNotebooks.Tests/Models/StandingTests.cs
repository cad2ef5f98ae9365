using PopNotebooks.Models;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;

namespace PopNotebooks.Tests.Models;

/// <summary>What the engine makes of likelihoods of one coefficient, whose shapes are known exactly.</summary>
public class StandingTests
{
    [Theory]
    [InlineData("logit", 3, 20, "Estimated")]
    [InlineData("logit", 9, 2, "Estimated")]
    [InlineData("logit", 9, 20, "OnBoundary")]
    [InlineData("log", 3, 2, "Estimated")]
    [InlineData("log", 3, 20, "Undetermined")]
    [InlineData("log", -3, 20, "Estimated")]
    [InlineData("log", -9, 20, "OnBoundary")]
    public void A_vast_error_spoils_only_an_estimate_that_is_running_off(string link, double peak, double error, string standing)
    {
        var fit = Fit(link == "log" ? Link.Log : Link.Logit, peak, error);
        Assert.Equal(standing, $"{fit.Estimates[0].Standing}");
    }

    [Theory]
    [InlineData(0.5, 0, 0, IntervalKind.Logit)]
    [InlineData(1.5, 0, 0, IntervalKind.PlainProfile)]
    [InlineData(0.5, 2, 0, IntervalKind.PlainProfile)]
    [InlineData(0.5, 0, 2, IntervalKind.PlainProfile)]
    public void A_loose_error_or_a_misshapen_side_calls_for_a_profile(double error, double wallBelow, double wallAbove, IntervalKind kind)
    {
        var shape = new Shape(Link.Logit, peak: 0, error) { WallBelow = wallBelow, WallAbove = wallAbove };
        Assert.Equal(kind, new Inference(shape, new()).Estimates[0].Estimate.Interval!.Kind);
    }

    [Fact]
    public void A_coefficient_that_runs_off_has_no_limits()
    {
        var fit = CormackJollySeber.Fit(Invented.Study("111:20 101:2"));
        Assert.Equal((null, null), (fit.Coefficients[0].Estimate.Value, fit.Coefficients[0].Estimate.Interval));
    }

    [Fact]
    public void A_set_of_which_nothing_converged_says_so_for_every_estimate()
    {
        var subject = CormackJollySeber.Fit(Published.Dippers).Subject;
        var endless = new Candidate(subject, [("survival", "endless")], _ => new Shape(Link.Plain, 0, 1) { Tilt = 1 }).Fit(null);
        var models = ModelSet.Of(endless);

        Assert.Equal([0.0], models.Weights);
        Assert.All([endless.Estimates[0].Estimate, models.EstimateOf("capture")], each => Assert.Equal("The fit did not converge.", each.Reason));
        Assert.Contains("No model converged, so there are no estimates.", models.Notes);
        Assert.Equal([1.0], ModelSet.Of(CormackJollySeber.Fit(Published.Dippers)).Weights);
        Assert.Throws<ArgumentException>(() => ModelSet.Of());
    }

    [Theory]
    [InlineData(1, "AIC")]
    [InlineData(2, "QAIC")]
    public void A_sample_too_small_for_the_correction_is_ranked_without_it(double overdispersion, string criterion)
    {
        // Five releases, and up to four parameters.
        var study = Invented.Study("1110 1000 0010");
        FitOptions options = new() { Overdispersion = overdispersion };
        var models = CormackJollySeber.Compare(study, ["1", "time"], options: options);

        Assert.Equal(criterion, models.Criterion);
        Assert.Contains(models.Notes, note => note.EndsWith($"ranked by {criterion}.", StringComparison.Ordinal));
        Assert.Equal(overdispersion > 1, models.Notes.Contains("Variances are multiplied by ĉ = 2."));
        Assert.DoesNotContain(
            CormackJollySeber.Compare(study, ["time"], options: options).Notes,
            note => note.Contains("ranked by", StringComparison.Ordinal));
    }

    private static Inference Fit(Link link, double peak, double error) => new(new Shape(link, peak, error), new());
}
