using PopNotebooks.Removal;
using PopNotebooks.Statistics;

namespace PopNotebooks.Interactive.Charts;

/// <summary>The charts of removal results.</summary>
internal static class RemovalFigures
{
    public static Figure? Of(Result result) => result switch
    {
        DepletionResult depletion => Depletion(depletion),
        _ => null,
    };

    private static Figure Depletion(DepletionResult result)
    {
        var figure = result switch
        {
            LeslieDavisResult traps => new Figure(result.Method, "Caught before this trapping (animals)", "Corrected catch, z (animals)")
                .Points("Corrected catch, with its interval", result.X, traps.CorrectedCatches.Take(result.X.Count)),
            { IsLogarithmic: true } => new Figure(result.Method, "Effort spent before this catch", "Natural logarithm of catch per effort").Points("Observed", result.X, result.Y),
            _ => new Figure(result.Method, "Caught before this catch (animals)", "Catch per unit of effort (animals)").Points("Observed", result.X, result.Y),
        };
        if (result.Line is not { } line)
        {
            return figure.Caption(result.Population.Reason ?? "");
        }

        // A nearly level line would shrink the points to a corner if it were followed all the way to the axis.
        double last = result.X[^1];
        double end = result is { IsLogarithmic: false, Population.Value: { } population } ? Math.Clamp(population, last, 5 * Math.Max(last, 1)) : last;
        figure = figure.Line("Fitted line", [0, end], [line.At(0), line.At(end)]);
        if (line.HasScatter && line.DegreesOfFreedom > 1 && result.Population.Interval is { } limits)
        {
            var x = Notebook.Steps(0, end, 40);
            double Margin(double at) => Quantiles.StudentT(limits.Level, line.DegreesOfFreedom) * Math.Sqrt(line.VarianceAt(at).GetValueOrDefault());
            figure = figure.Band($"{Digits.Percent(limits.Level)} band of the line", x, x.Select(at => line.At(at) - Margin(at)), x.Select(at => line.At(at) + Margin(at)));
        }

        return figure.Caption(result.Population.Reason
            ?? $"{(result.IsLogarithmic ? "The slope is the catchability, which with the intercept gives" : "The line reaches zero at")} the population: {result.Population}.");
    }
}
