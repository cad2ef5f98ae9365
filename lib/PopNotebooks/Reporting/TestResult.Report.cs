namespace PopNotebooks;

public sealed partial class TestResult
{
    /// <inheritdoc/>
    public override Report ToReport() => Describe([], [], Charts()) with { Tests = [new("test", this)] };

    /// <summary>Pairs of bars, for classes that are numbered from <paramref name="first"/>.</summary>
    internal static ReportChart WithBars(
        ReportChart chart, IReadOnlyList<double> observed, IReadOnlyList<double> expected, int first)
    {
        string[] classes = Numbers(observed.Count, first);
        chart = chart.Bars("Observed", classes, observed);
        return expected.Count == 0 ? chart : chart.Bars("Expected", classes, expected);
    }

    private IEnumerable<ReportChart> Charts()
    {
        if (Observed.Count == 0)
        {
            yield return TailChart();
        }
        else
        {
            var chart = law == Law.StudentT
                ? PairsChart()
                : WithBars(new ReportChart(Method, "Class", "Count"), Observed, Expected, first: 1);
            yield return chart.Captioned($"{this}.");
        }
    }

    private ReportChart PairsChart()
    {
        double[] ends = [Math.Min(Expected.Min(), Observed.Min()), Math.Max(Expected.Max(), Observed.Max())];
        return new ReportChart(Method, "Second of the pair", "First of the pair")
            .Points("Pairs", Expected, Observed)
            .Line("Equality", ends, ends);
    }

    private ReportChart TailChart()
    {
        var chart = new ReportChart(Method, $"Size of {Symbol}", "Chance of a larger value if the hypothesis holds");
        if (Statistic is not { } statistic || PValue is not { } probability)
        {
            return chart.Captioned(Reason ?? "");
        }

        double size = law == Law.OneSidedNormal ? statistic : Math.Abs(statistic);
        double clearlySignificant = law == Law.ChiSquare ? 4 + (2 * DegreesOfFreedom) : 5;
        return chart
            .Curve("By chance alone", Tail, Math.Min(0, size), 1.2 * Math.Max(size, clearlySignificant))
            .Points("Found", [size], [probability])
            .Level("P = 0.05", 0.05)
            .Captioned($"{this}.");
    }
}
