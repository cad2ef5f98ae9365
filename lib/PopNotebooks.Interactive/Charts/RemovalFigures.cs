using PopNotebooks.Removal;
using PopNotebooks.Statistics;

namespace PopNotebooks.Interactive.Charts;

/// <summary>The charts of removal results.</summary>
internal static class RemovalFigures
{
    public static Figure? Of(Result result) => result switch
    {
        DepletionResult depletion => Depletion(depletion),
        RemovalResult removal => Passes(removal),
        RunningEstimates running => new Figure(running.Method, "Catches used", "Estimated population (animals)").Points("Estimate", running.CatchesUsed, running.Estimates)
            .Caption("The estimate should settle, and its interval narrow, as catches are added. A gap is a series that gave no estimate."),
        _ => null,
    };

    /// <summary>The likelihood on a log axis, which has room for a long upper tail.</summary>
    public static Figure Likelihood(RemovalResult result)
    {
        var figure = new Figure($"{result.Method}: how well each population explains the catches", "Population (animals)", "Likelihood, relative to the best");
        if (result.Population.Interval is not { Kind: not IntervalKind.AnimalsSeen } limits)
        {
            return figure.Caption(result.Population.Reason ?? "");
        }

        double end = limits.IsUnbounded ? 30 * Math.Max(result.Seen, limits.Lower) : limits.Upper + (0.5 * (limits.Upper - result.Seen)) + 2;
        return (end > 5 * result.Seen ? figure.LogX() : figure)
            .Curve("Likelihood", size => Math.Exp(result.RelativeLogLikelihood(Math.Max(size, result.Seen))), result.Seen, end)
            .Level($"Cut-off of the {Digits.Percent(limits.Level)} interval", Math.Exp(-ProfileInterval.Drop(limits.Level, limits.Kind, result.Seen)))
            .Caption("The profile interval holds every population whose likelihood is above the cut-off.");
    }

    private static Figure Passes(RemovalResult result)
    {
        double[] passes = [.. result.Catches.Select((_, pass) => pass + 1.0)];
        var figure = new Figure(result.Method, "Pass", "Catch (animals)").Points("Caught, with Poisson limits", passes, result.Catches.Select(caught => Counted(caught, result.Population)));
        return (result.ExpectedCatches.Count == 0 ? figure : figure.Line("Expected", passes, result.ExpectedCatches)).Caption($"Population: {result.Population}".TrimEnd('.') + ".");
    }

    private static Estimate Counted(double count, Estimate population)
    {
        double level = population.Interval?.Level ?? 0.95;
        var (lower, upper) = Quantiles.PoissonLimits(count, level);
        return new Estimate(count, Math.Sqrt(count), new Interval(lower, upper, level, IntervalKind.Poisson));
    }

    private static Figure Depletion(DepletionResult result)
    {
        var figure = result switch
        {
            LeslieDavisResult traps => new Figure(result.Method, "Caught before this trapping (animals)", "Corrected catch, z (animals)")
                .Points("Corrected catch, with its interval", result.X, traps.CorrectedCatches.Take(result.X.Count)),
            { IsLogarithmic: true } => new Figure(result.Method, "Effort spent before this catch", "Natural logarithm of catch per effort").Points("Catches", result.X, result.Y),
            _ => new Figure(result.Method, "Caught before this catch (animals)", "Catch per unit of effort (animals)").Points("Catches", result.X, result.Y),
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
