using PopNotebooks.Data;
using PopNotebooks.Removal;
using PopNotebooks.Statistics;

namespace PopNotebooks.Tests.Removal;

/// <summary>Expected values are those printed by Leslie and Davis (1939), to the digits that hand arithmetic left right.</summary>
public class LeslieDavisTests
{
    private static readonly FieldSheet Rats = Papers.Load("leslie-davis-1939/trappings");
    private static readonly LeslieDavisResult Fit = LeslieDavis.Fit(traps: 210, caught: Rats["rattus"], freeTraps: Rats["free_traps"]);

    [Fact]
    public void Gives_the_papers_population_rates_and_tests()
    {
        Assert.Equal("485 ± 37 (95%: 407 to 564)", Fit.Population.ToString());
        Near.Printed("0.1056", Fit.Catchability.Value);
        Near.Printed("0.01401", Fit.Catchability.StandardError);
        Near.Printed("0.000532", Fit.SearchRate.Value);
        Near.Printed("0.0000746", Fit.SearchRate.StandardError);
        Near.Printed("33.2269", Fit.MeanSamplingVariance);
        Near.Printed("22.13", Fit.LinearityTest!.Statistic);
        Near.Printed("0.30 to 0.50", Fit.GoodnessOfFit!.PValue);
        Assert.Empty(Fit.Notes);
    }

    [Theory]
    [InlineData(210, 50, 1, "541", "105")]
    [InlineData(50, 12, 4.2, "130", "41")]
    [InlineData(50, 6, 4.2, "61", "26")]
    public void One_trapping_gives_the_papers_examples(double traps, double caught, double areaRatio, string population, string error)
    {
        var estimate = LeslieDavis.FromOneTrapping(Fit.SearchRate, traps, caught, areaRatio: areaRatio);
        Near.Printed(population, estimate.Value);
        Near.Printed(error, estimate.StandardError);
    }

    [Fact]
    public void Equation_four_gives_the_papers_catches_and_holds_where_rats_equal_traps()
    {
        Near.Printed("40.2", TrapSaturation.CatchAfter(485, 184, 0.00053166));
        Near.Printed("36.8", TrapSaturation.CatchAfter(436, 185, 0.00053166));

        // dy/dt = s(N − y)² integrates to N − N/(1 + sN).
        Near.Equal(100 - (100 / 1.5), TrapSaturation.CatchAfter(100, 100, 0.005), 1e-9);
        Near.Equal(210, TrapSaturation.CatchAfter(1e9, 210, 0.5), 1e-6);
    }

    [Fact]
    public void The_poisson_test_gives_table_two()
    {
        var week = PoissonScatter.Fit([129, 54, 20, 6], poolFrom: 2);
        Assert.Equal([122.3, 65.5, 17.6, 3.1], week.Expected.Select(value => Math.Round(value, 1)));
        Assert.Equal(1, week.Test.DegreesOfFreedom);
        Near.Printed("0.05 to 0.10", week.Test.PValue);
    }

    [Fact]
    public void Degenerate_catches_give_a_reason()
    {
        Assert.Contains("Trapping 1: Every free trap was full", LeslieDavis.Fit(10, [10, 6, 3]).Population.Reason);
        Assert.Contains("do not decline", LeslieDavis.Fit(100, [3, 6, 9]).Population.Reason);
        Assert.Contains("Nothing was caught", LeslieDavis.Fit(100, [0, 0, 0]).Population.Reason);
        Assert.Contains(LeslieDavis.Fit(100, [60, 41, 30, 18]).Notes, note => note.Contains("crowded"));
    }

    [Fact]
    public void Impossible_catches_are_refused_by_value()
    {
        Assert.Contains("-3", Assert.Throws<ArgumentException>(() => LeslieDavis.Fit(100, [5, -3])).Message);
        Assert.Contains("90 animals", Assert.Throws<ArgumentException>(() => LeslieDavis.Fit(100, [90, 5], [80, 80])).Message);
    }
}
