using MathNet.Numerics.Random;
using PopNotebooks.Models;
using PopNotebooks.Models.Engine;
using PopNotebooks.Simulation;
using PopNotebooks.Testing;
using static PopNotebooks.Testing.Field;

namespace PopNotebooks.Tests.Models;

/// <summary>What is confounded depends on the model and the design, and never on the draw.</summary>
public class ConfoundingTests
{
    private const int Draws = 12;

    private const string LastOfEach = "survival 4, capture 5";
    private const string FirstOfPopan = "super_population, abundance 1, capture 1, entry 1, entry 2, entry 3, entry 4, entry 5, growth 1";

    /// <summary>For five occasions, or four sessions of two: what theory says each model can and cannot estimate.</summary>
    private static readonly Dictionary<string, (Func<Random, FittedModel> Fit, int Parameters, string Confounded)> Theory = new()
    {
        ["cjs(t, t)"] = (random => CormackJollySeber.Fit(River(random), "time", "time"), 7, LastOfEach),
        ["cjs(t, .)"] = (random => CormackJollySeber.Fit(River(random), "time"), 5, ""),
        ["cjs(., t)"] = (random => CormackJollySeber.Fit(River(random), capture: "time"), 5, ""),
        ["cjs(t + weight, .)"] = (random => CormackJollySeber.Fit(Weighed(River(random)), "time + weight"), 6, ""),
        ["cjs(new, t)"] = (random => CormackJollySeber.Fit(River(random, later: 8), "newly_marked", "time"), 6, ""),
        ["popan(., .)"] = (random => Popan.Fit(Meadow(random)), 7, ""),
        ["popan(t, .)"] = (random => Popan.Fit(Meadow(random), "time"), 10, ""),
        ["popan(., t)"] = (random => Popan.Fit(Meadow(random), capture: "time"), 10, FirstOfPopan),
        ["huggins(t)"] = (random => Huggins.Fit(Pen(random), "time"), 5, ""),
        ["huggins(t + b)"] = (random => Huggins.Fit(Pen(random), "time + behaviour"), 6, ""),
        ["robust(t, session)"] = (random => RobustDesign.Fit(Grid(random), "time", "session"), 7, ""),
        ["robust(t, session, markov)"] = (random => RobustDesign.Fit(Grid(random), "time", "session", Emigration.Markov), 9, ""),
        ["removal"] = (random => ManySiteRemoval.Fit(Simulate.ManySites(3, 6, 0.95, passes: 3).Draw(random.Next())), 2, ""),
    };

    public static TheoryData<string> Models => [.. Theory.Keys];

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_draw_has_the_parameters_and_the_confounding_of_theory(string model)
    {
        var (fit, parameters, confounded) = Theory[model];
        var random = new Xoshiro256StarStar(seed: 1);
        var fits = Enumerable.Range(0, Draws).Select(_ => fit(random)).ToList();

        Assert.All(fits, each => Assert.Equal((parameters, confounded), (each.Parameters, ConfoundedIn(each))));
        Assert.Contains(fits, each => each.Estimates.Any(estimate => estimate.IsOnBoundary));
    }

    [Fact]
    public void Reaches_where_nobody_died_hide_no_survival()
    {
        var fit = CormackJollySeber.Fit(Invented.NoDeathsInTwoReaches, "time", "time");
        AssertSurvivals([1, 0.8939, 0.8843, 1], fit);
        Near.Printed("0.7692", fit.EstimateOf("survival_times_capture", 5).Value);
        Assert.Equal(9, fit.Parameters);
    }

    [Fact]
    public void Perfect_receivers_give_the_plain_shares_that_lived()
    {
        var fit = CormackJollySeber.Fit(Invented.PerfectReceivers, "time", "time");
        AssertSurvivals([180.0 / 200, 165.0 / 180, 125.0 / 165, 115.0 / 125], fit);
        Assert.Equal([1, 1, 1, 1, null], fit.EstimatesOf("capture").Select(each => each.Value));
        Assert.Equal(9, fit.Parameters);
    }

    [Fact]
    public void Days_when_nobody_arrived_hide_no_total()
    {
        var fit = Popan.Fit(Invented.NoLateArrivals);
        Near.Printed("19.5", fit.EstimateOf("super_population").Value);
        Near.Printed("0.6786", fit.EstimateOf("survival").Value);
        Near.Printed("0.5607", fit.EstimateOf("capture").Value);
    }

    [Fact]
    public void A_probability_that_only_drifted_to_zero_is_not_given_as_zero()
    {
        // Nobody is seen after the third occasion. They may all have died then, or all have been missed since.
        var fit = CormackJollySeber.Fit(Invented.Study("11100:30 10100:10 11000:15 10000:20"), "time", "time");
        var survival = fit.EstimateOf("survival", 3);
        Assert.Equal((null, 0, 1), (survival.Value, survival.Interval?.Lower, survival.Interval?.Upper));
        Near.Equal(0.75, fit.EstimateOf("capture", 2).Value, 1e-4);
    }

    [Fact]
    public void Occasions_before_any_release_are_not_counted()
    {
        var late = Invented.Study("00111:30 00101:10 00110:15 00100:20");
        Assert.Equal(3, CormackJollySeber.Fit(late, "time", "time").Parameters);
    }

    [Fact]
    public void Animals_that_are_all_kept_say_nothing_of_recapture()
    {
        var removed = Invented.Study("100:-60 010:-30 001:-15");
        Assert.Equal(1, Huggins.Fit(removed, "behaviour").Parameters);
        Assert.Equal(Standing.Confounded, Huggins.Fit(removed, "time").Estimates[0].Standing);
    }

    [Fact]
    public void A_long_study_with_too_many_histories_to_list_keeps_its_count()
    {
        const int Occasions = 110;
        var field = new Field([400, .. Same(0, Occasions - 1)], Same(0.99, Occasions - 1), Same(0.999, Occasions));
        var study = (field with { IsMarkedOnEntry = true }).Draw(new Xoshiro256StarStar(seed: 1)).Marked;
        var likelihood = CormackJollySeber.Prepare(study, Formula.Parse("time"), Formula.Parse("time")).Likelihood(new());
        Assert.Single(Confounding.Of(likelihood, TestContext.Current.CancellationToken).Ridges);
    }

    private static string ConfoundedIn(FittedModel fit) => string.Join(
        ", ",
        fit.Estimates.Where(each => each.Standing == Standing.Confounded).Select(each => $"{each.Parameter} {each.Occasion}".Trim()));

    private static void AssertSurvivals(double[] expected, FittedModel fit) =>
        Assert.All(expected, (survival, from) => Near.Equal(survival, fit.EstimateOf("survival", from + 1).Value, 5e-5));

    /// <summary>Chances of which many are so near 1 that a small study sees no exception.</summary>
    private static double[] Chances(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(2) == 0 ? 0.995 : 0.7)];

    private static MarkedAnimals River(Random random, int later = 0) =>
        new Field([25, .. Same(later, 4)], Chances(random, 4), Chances(random, 5)) { IsMarkedOnEntry = true }.Draw(random).Marked;

    private static MarkedAnimals Meadow(Random random) =>
        new Field([15, 10, random.Next(2), 0, 0], Chances(random, 4), Chances(random, 5)).Draw(random).Marked;

    private static MarkedAnimals Pen(Random random) => Closed(12, Chances(random, 5)).Draw(random).Marked;

    private static MarkedAnimals Grid(Random random) =>
        new Field([15, 0, 0, 0], Chances(random, 3), Chances(random, 8)).Draw(random).Marked;

    private static MarkedAnimals Weighed(MarkedAnimals study) =>
        study.With("weight", Enumerable.Range(0, (int)study.Animals).Select(animal => Math.Sin(animal)));
}
