using PopNotebooks.Statistics;

namespace PopNotebooks.Interactive.Charts;

/// <summary>The charts of tests and general statistics.</summary>
internal static class StatisticsFigures
{
    public static Figure? Of(Result result) => result switch
    {
        TestResult test => Test(test),
        PoissonScatterResult scatter => ObservedAndExpected(
            new Figure("Animals in a place, beside a random scatter", "Animals in a place", "Places"), scatter.Observed, scatter.Expected, first: 0)
            .Caption($"Clumping would show as too many empty places and too many crowded ones: {scatter.Test}."),
        _ => null,
    };

    public static Figure ObservedAndExpected(Figure figure, IReadOnlyList<double> observed, IReadOnlyList<double> expected, int first = 1)
    {
        string[] classes = [.. Enumerable.Range(first, observed.Count).Select(number => $"{number}")];
        figure = figure.Bars("Observed", classes, observed);
        return expected.Count == 0 ? figure : figure.Bars("Expected", classes, expected);
    }

    private static Figure Test(TestResult test)
    {
        if (test.Observed.Count > 0)
        {
            return (test.Symbol == "t"
                ? Agreement(new Figure(test.Method, "Second of the pair", "First of the pair"), test.Expected, test.Observed)
                : ObservedAndExpected(new Figure(test.Method, "Class", "Count"), test.Observed, test.Expected)).Caption($"{test}.");
        }

        var figure = new Figure(test.Method, $"Size of {test.Symbol}", "Chance of a larger value if the hypothesis holds");
        if (test is not { Statistic: { } statistic, PValue: { } probability })
        {
            return figure.Caption(test.Reason ?? "");
        }

        double size = Math.Abs(statistic);
        return figure.Curve("By chance alone", test.Tail, 0, 1.2 * Math.Max(size, test.Symbol == "χ²" ? 4 + (2 * test.DegreesOfFreedom) : 5))
            .Points("Found", [size], [probability]).Level("P = 0.05", 0.05).Caption($"{test}.");
    }

    private static Figure Agreement(Figure figure, IReadOnlyList<double> x, IReadOnlyList<double> y)
    {
        double[] ends = [Math.Min(x.Min(), y.Min()), Math.Max(x.Max(), y.Max())];
        return figure.Points("Pairs", x, y).Line("Equality", ends, ends);
    }
}
