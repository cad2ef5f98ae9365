using PopNotebooks.Simulation;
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
        CorrelationResult correlation => new Figure(correlation.Method, "First series", "Second series").Points("Pairs", correlation.X, correlation.Y).Caption($"r: {correlation.Coefficient}."),
        Calibration line => Calibrated(line),
        RandomizedBlocksResult blocks => blocks.Observations.GroupBy(each => each.Treatment)
            .Aggregate(new Figure(blocks.Method, "Block", "Value"), (figure, treatment) => figure.Bars(treatment.Key, treatment.Select(each => each.Block), treatment.Select(each => each.Value)))
            .Caption("A treatment has an effect where its bars stand higher in block after block."),
        Performance trial => Intervals(trial),
        _ => null,
    };

    public static Figure ObservedAndExpected(Figure figure, IReadOnlyList<double> observed, IReadOnlyList<double> expected, int first = 1)
    {
        string[] classes = [.. Enumerable.Range(first, observed.Count).Select(number => $"{number}")];
        figure = figure.Bars("Observed", classes, observed);
        return expected.Count == 0 ? figure : figure.Bars("Expected", classes, expected);
    }

    private static Figure Calibrated(Calibration line)
    {
        var figure = new Figure(line.Method, "Index", "What the index stands for").Points("Cases", line.X, line.Y);
        if (!line.Slope.IsEstimable)
        {
            return figure.Caption(line.Slope.Reason ?? "");
        }

        var x = Notebook.Steps(line.X.Min(), line.X.Max(), 40);
        Estimate[] predicted = [.. x.Select(line.Predict)];
        figure = figure.Line("Fitted line", x, predicted.Select(each => each.Value.GetValueOrDefault())).Caption($"{line}.");
        return predicted[0].Interval is { } limits
            ? figure.Band($"{Digits.Percent(limits.Level)} prediction interval", x, predicted.Select(each => each.Interval!.Lower), predicted.Select(each => each.Interval!.Upper))
            : figure;
    }

    private static Figure Intervals(Performance trial)
    {
        var studies = trial.FirstEstimates.Take(50).Select((estimate, index) => (Number: index + 1.0, Estimate: estimate)).ToLookup(study => study.Estimate.Interval?.Contains(trial.Truth) == true);
        Figure With(Figure figure, string name, bool holds) => figure.Points(name, studies[holds].Select(study => study.Number), studies[holds].Select(study => study.Estimate));
        var shown = With(With(new Figure("The first simulated studies, with their intervals", "Simulated study", "Estimate"), "Holds the truth", true), "Misses it", false);

        // One wild study would squash the rest into a line.
        bool isWild = trial.Truth > 0 && shown.Marks.SelectMany(mark => mark.Upper ?? mark.Y).Max() > 4 * trial.Truth;
        return (isWild ? shown.RangeY(0, 4 * trial.Truth) : shown).Level("Truth", trial.Truth)
            .Caption($"Of {Digits.Fixed(trial.Replicates, 0)} simulated studies, {Digits.Fixed(100 * trial.Coverage, 1)}% held the truth.{(isWild ? " Some intervals run off the top of the chart." : "")}");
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
