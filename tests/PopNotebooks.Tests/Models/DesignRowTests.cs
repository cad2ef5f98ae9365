using PopNotebooks.Models;
using PopNotebooks.Simulation;

namespace PopNotebooks.Tests.Models;

/// <summary>Ages, times, offsets, states and covariates that belong both to an animal and to an occasion.</summary>
public class DesignRowTests
{
    private static readonly MarkedAnimals Birds = Simulate.SurvivalStudy(40, 0.7, 0.6, occasions: 5).Draw(seed: 1);

    private static string[] Histories => Birds.Histories.Patterns;

    [Theory]
    [InlineData("since_marking")]
    [InlineData("elapsed")]
    [InlineData("caught_last")]
    [InlineData("newly_marked")]
    public void A_column_comes_before_a_new_term_of_its_name(string term)
    {
        double[] values = [.. Histories.Select((_, row) => Math.Sin(row))];
        Near.Equal(
            CormackJollySeber.Fit(Birds.With("x", values), capture: "x").MinusTwoLogLikelihood,
            CormackJollySeber.Fit(Birds.With(term.ToUpperInvariant(), values), capture: term).MinusTwoLogLikelihood,
            1e-8);
    }

    [Fact]
    public void The_built_in_terms_are_the_covariates_that_they_stand_for()
    {
        double[] times = [0, 0.1, 0.3, 1.3, 1.6];
        var study = Birds.WithIntervals(0.1, 0.2, 1, 0.3);
        IEnumerable<double> Ages(string history) =>
            times.Select(time => time - times[history.IndexOf('1')]).Select(age => age < 0 ? double.NaN : age);
        var spelt = study
            .WithOccasions("when", times)
            .WithVarying("age", Histories.Select(Ages))
            .WithVarying("last", Histories.Select(history => $"0{history[..^1]}".Select(mark => (double)(mark - '0'))));

        Near.Equal(
            CormackJollySeber.Fit(spelt, "when + age + I(age >= 0.3)", "last").MinusTwoLogLikelihood,
            CormackJollySeber.Fit(study, "elapsed + since_marking + I(since_marking >= 0.3)", "caught_last").MinusTwoLogLikelihood,
            1e-6);
    }

    [Fact]
    public void An_offset_is_a_term_whose_coefficient_is_known()
    {
        var free = CormackJollySeber.Fit(Birds, "weight");
        double slope = free.Coefficients[1].Estimate.Number();
        var offset = CormackJollySeber.Fit(Birds, FormattableString.Invariant($"offset({slope:F9} * weight)"));

        Near.Equal(free.MinusTwoLogLikelihood, offset.MinusTwoLogLikelihood, 1e-6);
        Near.Equal(free.EstimateOf("survival").Number(), offset.EstimateOf("survival").Value, 1e-5);
        Assert.Equal(free.Parameters - 1, offset.Parameters);
    }

    [Fact]
    public void An_offset_of_the_log_of_area_is_an_area()
    {
        var sites = Simulate.ManySites(20, 30, 0.4, passes: 3).Draw(seed: 1);
        double[] areas = [.. Enumerable.Range(0, 20).Select(site => 1 + (site / 20.0))];
        Near.Relative(
            ManySiteRemoval.Fit(sites.WithAreas(areas)).EstimateOf("total").Number(),
            ManySiteRemoval.Fit(sites.With("area", areas), "offset(log(area))").EstimateOf("total").Value,
            1e-6);
    }

    [Fact]
    public void A_value_may_be_missing_only_where_it_bears_on_nothing()
    {
        var sites = RemovalSites.From([30, 12, 6], [20, 9], [14, 8, 2]);
        FittedModel Fit(double last) =>
            ManySiteRemoval.Fit(sites.WithVarying("minutes", [[20, 10, 15], [30, 25], [12, 20, last]]), capture: "log(minutes)");

        Assert.True(Fit(9).Converged);
        Assert.Equal("'minutes' has no value for site 3 at pass 3.", Assert.Throws<ArgumentException>(() => Fit(double.NaN)).Message);
        Assert.Contains("for site 3 at pass 3, where it is given 0", Assert.Throws<ArgumentException>(() => Fit(0)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_average_lists_no_age_or_recapture_that_cannot_be()
    {
        var ages = CormackJollySeber.Compare(Birds, ["newly_marked", "since_marking", "time"]).Averaged
            .Where(each => each.Parameter == "survival")
            .Select(each => $"{each.Occasion}:{each.Group["since_marking"]}:{each.Group["newly_marked"]}");
        Assert.Equal(["1:0:1", "2:0:1", "2:1:0", "3:0:1", "3:1:0", "3:2:0", "4:0:1", "4:1:0", "4:2:0", "4:3:0"], ages.Order());
    }

    [Fact]
    public void States_that_are_all_alike_give_the_survival_of_a_model_without_states()
    {
        var movers = Simulate.MultistateStudy(60, [0.7, 0.7], [0.5, 0.5], [[0.6, 0.4], [0.3, 0.7]], 5).Draw(seed: 1);
        var pooled = CormackJollySeber.Fit(movers, "newly_marked", "caught_last");
        var states = Multistate.Fit(movers.WithStateNames(new Dictionary<char, string> { ['A'] = "marsh" }), "newly_marked", "caught_last");

        Near.Equal(pooled.EstimateOf("survival", group: "0").Number(), states.EstimateOf("survival", group: "0").Value, 1e-5);
        Near.Equal(1, states.EstimateOf("movement", null, "marsh", "marsh").Value + states.EstimateOf("movement", null, "marsh", "B").Value, 1e-12);
        Assert.Equal(pooled.Parameters + 2, states.Parameters);
    }

    /// <summary>With T occasions and s states there are s² (T − 1) + s (T − 2) parameters, as in the model with none.</summary>
    [Fact]
    public void The_last_survival_movement_and_capture_of_each_state_are_confounded()
    {
        var movers = Simulate.MultistateStudy(200, [0.8, 0.7], [0.5, 0.6], [[0.6, 0.4], [0.3, 0.7]], 4).Draw(seed: 1);
        var fit = Multistate.Fit(movers, "state * time", "state * time", "state:to:time");

        Assert.Equal((4 * 3) + (2 * 2), fit.Parameters);
        Assert.All(fit.Estimates, each => Assert.Equal(each.Occasion < (each.Parameter == "capture" ? 4 : 3), each.Estimate.IsEstimable));
    }

    [Fact]
    public void Known_fate_by_time_is_kaplan_and_meier_with_staggered_entry()
    {
        var study = MarkedAnimals.FromSpans([1, 1, 1, 1, 2, 2, 3], [1, 3, 2, 3, 3, 2, 3], [true, false, false, true, false, true, false]);
        var fit = KnownFate.Fit(study, "time");
        double[] alive = [3 / 4.0, 3 / 4.0 * 4 / 5, 3 / 4.0 * 4 / 5 * 3 / 4];

        Assert.All(fit.EstimatesOf("survival_curve").Zip(alive), both => Near.Equal(both.Second, both.First.Value, 1e-5));
        Near.Equal(alive[2] * Math.Sqrt((1 / 12.0) + (1 / 20.0) + (1 / 12.0)), fit.EstimateOf("survival_overall").StandardError, 1e-5);
        Assert.Equal("survival_curve", fit.ToReport().Charts.First().Name);
    }

    [Fact]
    public void Where_none_died_the_limit_is_the_rule_of_three()
    {
        var survival = KnownFate.Fit(MarkedAnimals.FromFates(["10"], [100])).EstimateOf("survival");
        Assert.Equal(1, survival.Value);
        Near.Equal(Math.Pow(0.05, 1 / 100.0), survival.Interval!.Lower, 1e-6);
    }

    [Fact]
    public void Growth_is_for_one_unit_of_time_and_a_tie_gives_a_total()
    {
        var study = Invented.CaptureByTime.WithIntervals(1, 2, 1, 1, 1);
        var untied = Popan.Fit(study, capture: "time");
        var tied = Popan.Fit(study, capture: untied.Remedies[^1].Settings["capture"]);
        double Value(string parameter, int occasion) => tied.EstimateOf(parameter, occasion).Number();

        Assert.Equal("time_tied", tied.Formulas["capture"]);
        Assert.True(tied.EstimateOf("super_population").IsEstimable);
        Assert.Equal((Value("capture", 2), Value("capture", 5)), (Value("capture", 1), Value("capture", 6)));
        Near.Equal(Math.Sqrt(Value("abundance", 3) / Value("abundance", 2)), Value("growth", 2), 1e-9);
    }

    [Theory]
    [InlineData("1110", "cannot be followed after it has died")]
    [InlineData("1001", "each pair must be 10")]
    [InlineData("101", "two digits for every interval")]
    public void A_faulty_fate_is_refused(string pairs, string cause) => Assert.Contains(
        cause, Assert.Throws<ArgumentException>(() => MarkedAnimals.FromFates(["1010", pairs])).Message, StringComparison.Ordinal);

    [Fact]
    public void Each_model_refuses_the_data_of_another()
    {
        var fates = MarkedAnimals.FromFates(["101010", "101100"]);
        Func<object>[] fits =
        [
            () => CormackJollySeber.Fit(fates),
            () => Popan.Fit(fates),
            () => Huggins.Fit(fates),
            () => Multistate.Fit(fates),
            () => KnownFate.Fit(Birds),
            () => Multistate.Fit(Birds),
            () => Multistate.Fit(MarkedAnimals.FromStates(["AaB", "B0B"])),
            () => CormackJollySeber.Fit(Published.Dippers, "since_marking"),
        ];
        Assert.All(fits, fit => Assert.Throws<ArgumentException>(fit));
    }
}
