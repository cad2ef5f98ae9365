using PopNotebooks.Data;
using PopNotebooks.Statistics;

namespace PopNotebooks.Tests.Statistics;

/// <summary>On the tables of Reisen and Mahmood. Expected values are from R 4.2's lm, predict, t.test, chisq.test, cor.test and aov.</summary>
public class StatisticsTests
{
    private static readonly FieldSheet Releases = Papers.Load("reisen-mahmood-1981/releases");
    private static readonly IReadOnlyList<double> Known = Releases["released"], ByRemoval = Releases["removal_estimate"];

    [Fact]
    public void Calibration_lines_and_predictions()
    {
        var ordinary = Calibration.Ordinary(ByRemoval, Known);
        Near.Printed("222.16", ordinary.Intercept.Value);
        Near.Printed("36.284", ordinary.Intercept.StandardError);
        Near.Printed("0.17989", ordinary.Slope.StandardError);
        Near.Printed("698.25", ordinary.Predict(250).Interval!.Upper);
        Near.Printed("622.04", ordinary.MeanAt(250).Interval!.Upper);
        Near.Printed("1.545", Calibration.ReducedMajorAxis(ByRemoval, Known).Slope.Value);
        Near.Printed("238.44", Calibration.Bartlett(ByRemoval, Known).Intercept.Value);
        Assert.NotNull(Calibration.Bartlett([2, 2, 2], [1, 2, 3]).Predict(2).Reason);
    }

    [Fact]
    public void Tests_of_pairs_counts_and_correlation()
    {
        Near.Printed("17.749", Significance.PairedT(Known, ByRemoval).Statistic);
        Near.Printed("0.9331", Significance.PairedT(Known, Releases["printed_n3"]).PValue);
        Near.Printed("2.695", ChiSquare.AgainstShares([508, 457], [1, 1]).Statistic);
        Near.Printed("2.591", ChiSquare.AgainstShares([508, 457], [1, 1], yates: true).Statistic);
        Near.Printed("0.7628", Significance.Correlation(ByRemoval, Known).Coefficient.Interval!.Lower);
        Near.Printed("0.0458", Significance.OfRSquared(0.411, 10).PValue);
        Assert.NotNull(Significance.PairedT([1, 2, 3], [0, 1, 2]).Reason);
        Assert.NotNull(Significance.Correlation([1, 2, 3], [5, 5, 5]).Coefficient.Reason);
    }

    [Fact]
    public void Randomized_blocks_with_two_factors()
    {
        var table = Papers.Load("reisen-mahmood-1981/compounds");
        var fit = RandomizedBlocks.Fit(
            [.. table["printed_n1"], .. table["recapture_estimate"]],
            [.. table.Text("compound"), .. table.Text("compound")],
            Enumerable.Range(0, 28).Select(row => row < 14 ? "hand" : "recapture"),
            [.. table.Text("sex"), .. table.Text("sex")]);
        Assert.Equal([10.050, 2.947, 6.576, 1.402], new[] { fit.Blocks, fit.FirstFactor, fit.SecondFactor!, fit.Interaction! }.Select(test => Math.Round(test.Statistic!.Value, 3)));
        Assert.Contains("Block 'b' has 0 values of 'y'", Assert.Throws<ArgumentException>(() => RandomizedBlocks.Fit([1, 2, 3], ["a", "a", "b"], ["x", "y", "x"])).Message);
    }
}
