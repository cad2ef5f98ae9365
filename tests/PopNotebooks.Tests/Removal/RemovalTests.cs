using PopNotebooks.Removal;
using PopNotebooks.Simulation;

namespace PopNotebooks.Tests.Removal;

public class RemovalTests
{
    [Fact]
    public void Schnutes_first_trout_sample_gives_his_table()
    {
        // Schnute (1983), Canadian Journal of Fisheries and Aquatic Sciences 40: 2153-2169, sample 1.
        var constant = MaximumLikelihood.Fit([45, 11, 18, 8], interval: IntervalKind.PlainProfile).Population;
        Near.Printed("90.6", constant.Value);
        Near.Printed("83.4", constant.Interval!.Lower);
        Near.Printed("109.2", constant.Interval.Upper);
        var unequal = Schnute.Fit([45, 11, 18, 8], interval: IntervalKind.PlainProfile);
        Near.Printed("123.6", unequal.Population.Value);
        Near.Printed("0.36", unequal.EarlyProbabilities[0]);
        Assert.True(unequal.Population.Interval!.IsUnbounded);
    }

    [Fact]
    public void The_closed_forms_give_fsas_values_for_the_blacknose_dace()
    {
        // Catches of Simonson and Lyons (1995), Bohris Creek; results of FSA 0.10.
        Assert.All([CarleStrub.Fit([68, 17, 5]), Zippin.Fit([68, 17, 5]), Burnham.Fit([68, 17, 5])], fit =>
        {
            Assert.Equal(91, fit.Population.Value);
            Near.Printed("1.4645", fit.Population.StandardError);
        });
        Near.Printed("91.647", Seber.ThreePass([68, 17, 5]).Population.Value);
        Near.Printed("90.667", Seber.TwoPass([68, 17]).Population.Value);
        Near.Printed("90.333", RobsonRegier.Fit([68, 17]).Population.Value);
    }

    [Theory]
    [InlineData(100, 75, 240)]
    [InlineData(0, 0, 3)]
    [InlineData(10, 10, 10)]
    [InlineData(2, 4, 4)]
    public void Catches_that_do_not_decline_give_a_reason_and_a_lower_bound(params int[] catches)
    {
        var population = MaximumLikelihood.Fit(catches.Select(count => (double)count)).Population;
        Assert.Contains("do not decline", population.Reason);
        Assert.True(population.Interval!.IsUnbounded && population.Interval.Lower >= catches.Sum());
    }

    [Fact]
    public void Carle_strub_owns_up_when_its_prior_made_the_number()
    {
        var fit = CarleStrub.Fit([100, 75, 240]);
        Assert.Equal(19_776, fit.Population.Value);
        Assert.Contains(fit.Notes, note => note.Contains("the prior made this number"));
        Assert.True(fit.Population.Interval!.Lower >= 415);
    }

    [Fact]
    public void Weak_depletion_has_no_upper_limit_and_says_so()
    {
        var fit = MaximumLikelihood.Fit([20, 19, 18]);
        Assert.True(fit.Population.Interval is { Lower: >= 57, IsUnbounded: true });
        Assert.Contains(fit.Notes, note => note.Contains("depletion is too weak"));
    }

    [Fact]
    public void Only_the_textbook_interval_starts_below_the_catch()
    {
        var population = CarleStrub.Fit([38, 26, 12]).Population;
        Assert.Equal(91, population.Value);
        Near.Printed("9.7", population.StandardError);
        Assert.True(population.Interval!.Lower >= 76);
        Near.Printed("72", CarleStrub.Fit([38, 26, 12], interval: IntervalKind.Normal).Population.Interval!.Lower);
    }

    [Theory]
    [InlineData(5, 0, 0)]
    [InlineData(4, 2, 0)]
    [InlineData(1, 0, 0)]
    public void An_emptied_site_has_its_catch_as_estimate_and_lower_limit(double first, double second, double third) =>
        Assert.All([MaximumLikelihood.Fit([first, second, third]), Burnham.Fit([first, second, third]), Schnute.Fit([first, second, third]), GeneralizedRemoval.Fit([first, second, third])], fit =>
            Assert.Equal((first + second, first + second), (fit.Population.Value, fit.Population.Interval!.Lower)));

    [Fact]
    public void Too_little_data_gives_a_reason()
    {
        Assert.Equal("Nothing was caught.", CarleStrub.Fit([0, 0, 0]).Population.Reason);
        Assert.Contains("at least 2 passes", MaximumLikelihood.Fit([346]).Population.Reason);
        Assert.Contains("exactly 3 passes", Seber.ThreePass([9, 4]).Population.Reason);
    }

    [Fact]
    public void Counts_must_be_whole_but_the_regressions_take_weights()
    {
        Assert.Contains("Value 3 of catches", Assert.Throws<ArgumentException>(() => MaximumLikelihood.Fit([346, 184, 49.1])).Message);
        Assert.True(Leslie.Fit([346, 184, 49.1]).Population.IsEstimable && DeLury.Fit([346, 184, 49.1]).Population.IsEstimable);
    }

    [Fact]
    public void The_search_has_no_cap()
    {
        Near.Printed("11,247", MaximumLikelihood.Fit([1179, 1056, 946]).Population.Value);

        // The expected catches of 10⁹ animals at p = 0.1.
        Assert.All([MaximumLikelihood.Fit([1e8, 9e7, 8.1e7]), Zippin.Fit([1e8, 9e7, 8.1e7]), CarleStrub.Fit([1e8, 9e7, 8.1e7])], fit =>
        {
            Near.Relative(1e9, fit.Population.Value, 1e-6);
            Near.Relative(2 * 1.96 * fit.Population.StandardError!.Value, fit.Population.Interval!.Upper - fit.Population.Interval.Lower, 0.001);
        });
    }

    [Fact]
    public void The_fit_test_rejects_one_true_model_in_twenty()
    {
        Near.Equal(0.05, Simulate.Removal(1000, 0.3, 5).Draw(1, 4000).Average(catches => MaximumLikelihood.Fit(catches).GoodnessOfFit!.PValue < 0.05 ? 1.0 : 0), 0.012);
        Assert.Null(MaximumLikelihood.Fit([40, 20]).GoodnessOfFit);
    }

    [Fact]
    public void Generalized_removal_finds_the_passes_that_differ()
    {
        // The expected catches of 10,000 animals when the probabilities are 0.6, 0.4 and then 0.25.
        var fit = GeneralizedRemoval.Fit([6000, 1600, 600, 450, 338, 253]);
        Assert.Equal((2, 4), (fit.EarlyProbabilities.Count, fit.Candidates.Count));
        Near.Relative(10_000, fit.Population.Value, 0.002);
        Near.Equal(0.25, fit.CatchProbability.Value, 0.003);
        Assert.Empty(GeneralizedRemoval.Fit([400, 240, 144, 86, 52]).EarlyProbabilities);
    }
}
