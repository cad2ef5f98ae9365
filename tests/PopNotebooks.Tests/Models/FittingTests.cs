using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using PopNotebooks.Models;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Simulation;
using PopNotebooks.Statistics;
using static PopNotebooks.Tests.Models.Published;

namespace PopNotebooks.Tests.Models;

public class FittingTests
{
    private static readonly MarkedAnimals Simulated = Simulate
        .SurvivalStudy(40, 0.7, 0.6, occasions: 5, weightEffect: 0.6)
        .Draw(seed: 1);

    [Fact]
    public void An_m_array_gives_the_published_results_of_mark()
    {
        var models = CormackJollySeber.Compare(Dippers);
        Assert.Equal([2, 7, 7, 11], models.Models.Select(model => model.Parameters));
        Near.Equal(670.8660, models.Best.Aicc, 0.0001);
        Near.Equal(0.560243, models.Best.EstimateOf("survival").Value, 1e-6);
        Near.Equal(9.463, models.GoodnessOfFit!.TrapDependence.Statistic, 0.003);
        Assert.Null(models.GoodnessOfFit.Transience.Statistic);
        Assert.Throws<ArgumentException>(() => Popan.Fit(Dippers));
    }

    [Fact]
    public void Confounded_parameters_are_named_and_never_given_as_numbers()
    {
        var fit = CormackJollySeber.Fit(Dippers, "time", "time");
        Assert.Equal(
            [("survival", 6), ("capture", 7)],
            fit.Estimates.Where(each => !each.Estimate.IsEstimable).Select(each => (each.Parameter, each.Occasion)));
        Assert.Equal(
            ["time6", "time7"],
            fit.Coefficients.Where(each => !each.Estimate.IsEstimable).Select(each => each.Term));
        Assert.Contains(fit.Notes, note =>
            note.Contains("survival from occasion 6 to 7 and capture at occasion 7", StringComparison.Ordinal));
        Near.Equal(52.0 / 98, fit.EstimateOf("survival_times_capture", 6).Value, 1e-6);
    }

    [Fact]
    public void Each_kind_of_model_counts_what_theory_says_it_can_estimate()
    {
        var open = Simulate.OpenStudy(500, 0.7, 0.5, occasions: 5).Draw(seed: 1);
        var popan = Popan.Fit(open, "time", "time");
        Assert.Equal((3 * 5) - 3, popan.Parameters);
        Assert.False(popan.EstimateOf("super_population").IsEstimable);
        Assert.True(popan.EstimateOf("abundance", 3).IsEstimable);

        var huggins = Huggins.Fit(open, "time * behaviour");
        Assert.Equal(2 * (5 - 1), huggins.Parameters);
        Assert.False(huggins.EstimateOf("abundance").IsEstimable);

        var removal = ManySiteRemoval.Fit(Simulate.ManySites(20, 30, 0.4, passes: 3).Draw(seed: 1), capture: "pass");
        Assert.Equal(3, removal.Parameters);
        Assert.All(removal.Estimates, each => Assert.False(each.Estimate.IsEstimable));
    }

    [Fact]
    public void A_term_that_repeats_others_adds_no_parameter_and_spoils_no_estimate()
    {
        var flooded = Dippers.WithOccasions("flood", [0, 1, 1, 0, 0, 0]);
        var (plain, repeated) = (
            CormackJollySeber.Fit(flooded, "time"),
            CormackJollySeber.Fit(flooded, "time + flood"));
        Assert.Equal(plain.Parameters, repeated.Parameters);
        Near.Relative(
            plain.EstimateOf("survival", 2).StandardError!.Value,
            repeated.EstimateOf("survival", 2).StandardError,
            1e-4);
        Assert.Equal(
            ["time2", "time3", "flood"],
            repeated.Coefficients.Where(each => !each.Estimate.IsEstimable).Select(each => each.Term));
    }

    [Fact]
    public void An_estimate_on_the_boundary_says_so_and_has_the_profile_limit_of_theory()
    {
        // All 22 lived through both intervals, so the likelihood is φ⁴⁴ times a part in p, and φ can fall to exp(−z² /
        // 88).
        var fit = CormackJollySeber.Fit(MarkedAnimals.From(["111", "101"], [20, 2]));
        Assert.Equal(2, fit.Parameters);
        Assert.Equal([true, false], fit.Estimates.Select(each => each.IsOnBoundary));
        Near.Equal(
            Math.Exp(-Math.Pow(Quantiles.Normal(0.95), 2) / 88),
            fit.EstimateOf("survival").Interval!.Lower,
            1e-5);
        Assert.Equal("1.000 (95%: 0.957 to 1.000)", fit.EstimateOf("survival").ToString());
        Assert.Contains(fit.Notes, note => note.StartsWith("On the boundary", StringComparison.Ordinal));
    }

    [Fact]
    public void Catches_that_do_not_fall_give_a_lower_limit_and_no_estimate()
    {
        var total = ManySiteRemoval.Fit(RemovalSites.From([10, 12, 14], [5, 5, 6], [7, 9, 8])).EstimateOf("total");
        Assert.True(total is { Value: null, Interval: { Lower: > 76, IsUnbounded: true } }, $"{total}");
    }

    [Fact]
    public void A_fit_that_does_not_converge_says_so_and_takes_no_weight()
    {
        var sound = CormackJollySeber.Fit(Dippers);
        var endless = new Candidate(sound.Subject, [("survival", "endless")], _ => new Shape(Link.Plain, 0, 1) { Tilt = 1 }).Fit(null);
        var models = ModelSet.Of(endless, sound);

        Assert.False(endless.Converged);
        Assert.False(endless.EstimateOf("survival").IsEstimable);
        Assert.Equal([(sound, 1.0), (endless, 0.0)], models.Models.Zip(models.Weights));
        Assert.Equal(sound.EstimateOf("survival").Value, models.EstimateOf("survival").Value);
        Assert.Contains(models.ToReport().Notes, note => note.Contains("did not converge", StringComparison.Ordinal));
    }

    [Fact]
    public void A_start_that_leads_nowhere_is_followed_by_others()
    {
        // The start is on the ridge between two valleys, where the slope is zero.
        static double Cost(double[] point, double[] gradient)
        {
            gradient[0] = 4 * point[0] * ((point[0] * point[0]) - 1);
            return Math.Pow((point[0] * point[0]) - 1, 2);
        }

        var peak = Peak.Find(Cost, [[0]], () => 0);
        Assert.True(peak.Converged);
        Near.Equal(1, Math.Abs(peak.Position.Point[0]), 1e-6);
    }

    [Fact]
    public void Grams_and_kilograms_give_the_same_fit()
    {
        double[] kilograms = [.. Enumerable.Range(0, 160).Select(animal => 2 + Math.Sin(animal))];
        FittedModel Fit(double unit) =>
            CormackJollySeber.Fit(
                Simulated.With("mass", kilograms.Select(mass => mass * unit)),
                "sex * mass + I(mass^2)");
        var (small, large) = (Fit(1), Fit(1000));
        Near.Equal(small.MinusTwoLogLikelihood, large.MinusTwoLogLikelihood, 1e-8);
        Near.Relative(
            small.Coefficients[2].Estimate.StandardError!.Value / 1000,
            large.Coefficients[2].Estimate.StandardError,
            1e-6);
    }

    [Fact]
    public void An_occasion_that_was_not_sampled_is_a_longer_interval()
    {
        string[] histories = Simulated.Histories.Patterns;
        var dotted = CormackJollySeber.Fit(MarkedAnimals.From(histories.Select(each => $"{each[..2]}.{each[2..]}")));
        var stretched = CormackJollySeber.Fit(MarkedAnimals.From(histories).WithIntervals(1, 2, 1, 1));
        Near.Equal(stretched.MinusTwoLogLikelihood, dotted.MinusTwoLogLikelihood, 1e-7);
    }

    [Fact]
    public void Averaged_estimates_follow_the_weights_and_have_unconditional_errors()
    {
        var models = CormackJollySeber.Compare(Simulated, survival: ["1", "sex", "time"]);
        Estimate[] own = [.. models.Models.Select(model => model.EstimateOf("survival", 2, "M"))];
        double mean = own.Zip(models.Weights, (each, weight) => weight * each.Value!.Value).Sum();
        double variance = own.Zip(models.Weights, (each, weight) =>
                weight * (Math.Pow(each.StandardError!.Value, 2) + Math.Pow(each.Value!.Value - mean, 2)))
            .Sum();

        Near.Equal(mean, models.EstimateOf("survival", 2, "M").Value, 1e-12);
        Near.Equal(Math.Sqrt(variance), models.EstimateOf("survival", 2, "M").StandardError, 1e-12);
        Assert.Equal((2 * 4) + 1, models.Averaged.Count);
        Assert.Contains(
            "Its occasions are 1, 2, 3 and 4. Its groups are F and M.",
            Assert.Throws<ArgumentException>(() => models.EstimateOf("survival")).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Overdispersion_widens_errors_and_ranks_by_qaicc()
    {
        var (plain, wide) = (
            CormackJollySeber.Fit(Dippers),
            CormackJollySeber.Compare(Dippers, options: new() { Overdispersion = 4 }));
        Assert.Equal("QAICc", wide.Criterion);
        Near.Equal((666.8377 / 4) + 6 + (24.0 / 422), wide.Best.Qaicc, 0.0001);
        Near.Relative(
            2 * plain.EstimateOf("survival").StandardError!.Value,
            wide.Best.EstimateOf("survival").StandardError,
            1e-9);
        Assert.Throws<ArgumentException>(() => ModelSet.Of(plain, wide.Best));
    }

    [Fact]
    public void Models_of_different_data_are_not_compared()
    {
        Assert.Throws<ArgumentException>(() =>
            ModelSet.Of(CormackJollySeber.Fit(Dippers), CormackJollySeber.Fit(Simulated)));
        Assert.Throws<ArgumentException>(() =>
            ModelSet.Of(Popan.Fit(Simulated), Popan.Fit(Simulated, survival: "sex")));
        Assert.Equal(
            [7, 8],
            Popan
                .Compare(Simulated, ["1", "sex"], entry: ["Time + sex"])
                .Models.Select(model => model.Parameters)
                .Order());
    }

    [Fact]
    public void A_prediction_is_the_formula_at_each_value()
    {
        var fit = CormackJollySeber.Fit(Simulated, survival: "sex + weight");
        double[] slopes = [.. fit.Coefficients.Select(each => each.Estimate.Value!.Value)];
        Assert.All(fit.Predict("survival", over: "weight").Points, point =>
        {
            double logit =
                slopes[0] + (point.Predicted.Group["sex"] == "M" ? slopes[1] : 0) + (slopes[2] * point.Value);
            Near.Equal(1 / (1 + Math.Exp(-logit)), point.Predicted.Estimate.Value, 1e-9);
        });
        Assert.Contains(
            "It can predict survival over weight.",
            Assert.Throws<ArgumentException>(() => fit.Predict("capture", "weight")).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Empty_levels_are_named()
    {
        var study = MarkedAnimals.From(["110", "101", "111", "100", "110"], [9, 7, 8, 6, 0])
            .With("sex", ["F", "F", "M", "M", "unknown"])
            .With("age", ["old", "young", "old", "old", "old"]);
        string notes = string.Join(' ', CormackJollySeber.Fit(study, "sex * age").Notes);
        Assert.Contains("No animal has sex unknown", notes, StringComparison.Ordinal);
        Assert.Contains("no data for sex M with age young", notes, StringComparison.Ordinal);
    }

    [Fact]
    public void Areas_scale_expected_abundance_and_leave_the_sites_alone()
    {
        var sites = Simulate.ManySites(10, 30, 0.4, passes: 3).Draw(seed: 1);
        var (plain, perArea) = (
            ManySiteRemoval.Fit(sites),
            ManySiteRemoval.Fit(sites.WithAreas(Enumerable.Repeat(50.0, 10))));
        Near.Relative(
            plain.EstimateOf("expected abundance").Value!.Value / 50,
            perArea.EstimateOf("expected abundance").Value,
            1e-6);
        Near.Relative(
            plain.EstimateOf("abundance", group: "3").Value!.Value,
            perArea.EstimateOf("abundance", group: "3").Value,
            1e-6);
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(2.0, true)]
    public void A_poisson_model_warns_only_of_sites_that_vary_too_much_for_it(double? size, bool warns)
    {
        var fit = ManySiteRemoval.Fit(Simulate.ManySites(30, 30, 0.4, passes: 3, size: size).Draw(seed: 1));
        Assert.Equal(warns, fit.Notes.Any(note => note.Contains("negative-binomial", StringComparison.Ordinal)));
    }

    [Fact]
    public void Varying_catchability_gives_what_a_plain_sum_over_every_abundance_and_catchability_gives()
    {
        var sites = Simulate.ManySites(12, 15, 0.5, passes: 3, captureSpread: 1, size: 3).Draw(seed: 2);
        var fit = ManySiteRemoval.Fit(sites, capture: "(1|site)", mixture: Mixture.NegativeBinomial);
        double Value(string parameter) => fit.EstimateOf(parameter).Value!.Value;
        var (size, spread, logit) = (Value("size"), Value("capture_spread"), SpecialFunctions.Logit(Value("capture")));
        var abundance = new NegativeBinomial(size, size / (size + Value("expected_abundance")));

        double ChanceOf(double[] catches, int animals) => Enumerable.Range(-40, 81).Sum(node =>
        {
            double capture = SpecialFunctions.Logistic(logit + (spread * node / 5));
            double chance = abundance.Probability(animals) * Normal.PDF(0, 1, node / 5.0) / 5;
            int left = animals;
            foreach (int caught in catches.Select(count => (int)count))
            {
                chance *= Binomial.PMF(capture, left, caught);
                left -= caught;
            }

            return chance;
        });

        (double Chance, double Mean) Summed(double[] catches)
        {
            int[] possible = [.. Enumerable.Range((int)catches.Sum(), 150)];
            double[] chances = Array.ConvertAll(possible, animals => ChanceOf(catches, animals));
            return (chances.Sum(), possible.Zip(chances, (animals, chance) => animals * chance).Sum() / chances.Sum());
        }

        var sums = Array.ConvertAll(sites.Catches, Summed);
        Assert.InRange(spread, 0.3, 2);
        Near.Equal(-2 * sums.Sum(site => Math.Log(site.Chance)), fit.MinusTwoLogLikelihood, 1e-4);
        Near.Relative(sums.Sum(site => site.Mean), Value("total"), 1e-4);
    }

    [Fact]
    public void Results_do_not_depend_on_the_number_of_threads()
    {
        var study = Simulate.RobustStudy(60, 0.8, 0.3, sessions: 4, occasions: 3, emigration: 0.2).Draw(seed: 1);
        IEnumerable<(double?, double?)> With(int threads) =>
            RobustDesign
                .Compare(study, options: new() { Threads = threads })
                .Averaged.Select(each => (each.Estimate.Value, each.Estimate.Interval?.Upper));
        Assert.Equal(With(threads: 1), With(threads: 4));
    }

    [Fact]
    public void A_fit_tells_of_its_progress_and_can_be_interrupted()
    {
        using var stop = new CancellationTokenSource();
        List<string> heard = [];
        var listener = new Listener(said =>
        {
            heard.Add(said);
            stop.Cancel();
        });
        Assert.Throws<OperationCanceledException>(() =>
            CormackJollySeber.Compare(
                Dippers,
                options: new()
                {
                    Threads = 1,
                    Progress = listener,
                    Cancellation = stop.Token,
                }));
        Assert.Equal(["Model 1 of 4, survival(1) capture(1): step 1"], heard);
    }

    private sealed class Listener(Action<string> hear) : IProgress<string>
    {
        public void Report(string value) => hear(value);
    }
}
