using PopNotebooks.MarkRecapture.LogLinear;

namespace PopNotebooks.MarkRecapture;

/// <summary>
/// Log-linear models of capture histories in a closed population (Cormack 1989; Rivest and Baillargeon 2007). The
/// count of each history is Poisson, and the model is followed to the history that nobody sees: never caught.
/// </summary>
/// <remarks>
/// Matches Rcapture 1.4's <c>closedp</c> in estimate, deviance and AIC. Its errors can differ in the fifth digit, because
/// R's <c>glm</c> takes them from the step before convergence; run to convergence, it gives ours. Its error for Mbh
/// is wrong: one term of its gradient lacks a factor of the product rule, which on the snowshoe hares turns 4.65 into
/// 14.59. The interval is Chao's (1987) log-normal one.
/// </remarks>
public static class ClosedPopulation
{
    /// <summary>The most occasions that these models take. The work grows as their fourth power.</summary>
    public const int MostOccasions = 40;

    /// <summary>Fits one model.</summary>
    public static ClosedResult Fit(CaptureHistories histories, ClosedModel model, double level = 0.95) =>
        Fit(histories, model, level, null);

    /// <summary>Fits one model, with a named interval.</summary>
    /// <param name="histories">The study.</param>
    /// <param name="model">The model.</param>
    /// <param name="level">The level of the interval.</param>
    /// <param name="interval">
    /// Combined (the default) or LogNormal, which differ only for Chao's models. Those keep only the terms that raise
    /// the estimate, so Combined also spans the interval of the model with none, where its AIC is within 2.
    /// </param>
    public static ClosedResult Fit(CaptureHistories histories, ClosedModel model, double level, IntervalKind? interval)
    {
        bool isCombined = IsCombined(interval);
        var own = Solve(histories, model, level, []);
        if (!isCombined || !model.IsLowerBound() || !own.CanBeChosen)
        {
            return own;
        }

        var withoutHeterogeneity = model == ClosedModel.MhChao ? ClosedModel.M0 : ClosedModel.Mt;
        var alike = Solve(histories, withoutHeterogeneity, level, []);
        return IsWithin(2, alike, own.Aic) ? Solve(histories, model, level, [], Spanning([own, alike])) : own;
    }

    /// <summary>Fits all twelve models and returns the one with the lowest AIC. The others are its candidates.</summary>
    /// <remarks>A model of heterogeneity that finds the animals more alike than chance allows describes no population, and is passed over.</remarks>
    /// <param name="histories">The study.</param>
    /// <param name="level">The level of the intervals.</param>
    /// <param name="interval">
    /// Combined (the default) spans the intervals of the models within 2 of the lowest AIC. LogNormal is the chosen
    /// model's own, which ignores the choice and so holds the truth less often than it promises.
    /// </param>
    public static ClosedResult Best(CaptureHistories histories, double level = 0.95, IntervalKind? interval = null)
    {
        bool isCombined = IsCombined(interval);
        ClosedResult[] all = [.. Enum.GetValues<ClosedModel>().Select(model => Solve(histories, model, level, []))];
        var best = all.MinBy(Rank)!;
        ClosedResult[] close = isCombined ? [.. all.Where(fit => IsWithin(2, fit, best.Aic))] : [];
        return Solve(histories, best.Model, level, all, close.Length == 0 ? null : Spanning(close));
    }

    /// <summary>The estimates of the models within 4 of an AIC.</summary>
    internal static double[] CloseEstimates(IEnumerable<ClosedResult> candidates, double? lowest) =>
        [.. candidates.Where(fit => IsWithin(4, fit, lowest)).Select(fit => fit.Population.Value).OfType<double>()];

    private static bool IsCombined(IntervalKind? interval) =>
        Require.Offered(interval, IntervalKind.Combined, IntervalKind.LogNormal) == IntervalKind.Combined;

    private static bool IsWithin(double margin, ClosedResult fit, double? aic) => fit.CanBeChosen && fit.Aic <= aic + margin;

    /// <summary>Rounded, so that of two models with the same fit the first is taken.</summary>
    private static double Rank(ClosedResult fit) =>
        fit.CanBeChosen ? Math.Round(fit.Aic.GetValueOrDefault(), 6) : double.PositiveInfinity;

    private static Interval Spanning(ClosedResult[] fits) =>
        Interval.Spanning([.. fits.Select(fit => fit.Population.Interval!)]);

    private static ClosedResult Solve(
        CaptureHistories histories, ClosedModel model, double level, ClosedResult[] candidates, Interval? spanning = null)
    {
        ArgumentNullException.ThrowIfNull(histories);
        if (histories.Occasions > MostOccasions || !Enum.IsDefined(model))
        {
            throw Require.Failure(
                $"Model {model} cannot be fitted to {histories.Occasions} occasions: the limit is {MostOccasions}.",
                nameof(histories));
        }

        double seen = histories.Animals;
        string? reason = WhyNot(histories, model);
        var fit = reason is null ? Designs.Fit(histories, model) : null;
        bool isInverted = model.HasMixture() && fit?.Coefficients[^1] < 0;

        // With no third capture an inverted fit runs off to "nobody unseen", which would pass for a perfect census.
        var population = fit?.Unseen is { } unseen && !(isInverted && unseen.Count == 0)
            ? Estimate.FromUnseen(seen, unseen.Count, unseen.Variance, level)
            : Estimate.NotEstimable(reason ?? WhyNoSize(model), Interval.AtLeast(seen, level));
        if (spanning is not null)
        {
            population = new Estimate(population.Value.GetValueOrDefault(), population.StandardError, spanning);
        }

        return new ClosedResult
        {
            Method = $"Closed population, model {model}",
            Model = model,
            Population = population,
            Seen = seen,
            Histories = histories,
            Deviance = fit?.Deviance,
            DegreesOfFreedom = fit is null ? null : Math.Pow(2, histories.Occasions) - 1 - fit.Coefficients.Count,
            Aic = fit?.Aic,
            Candidates = candidates,
            CanBeChosen = population.IsEstimable && !isInverted,
            Notes =
            [
                .. histories.Notes,
                .. NotesOnChoice(model, population, candidates),
                .. Cautions(histories, model, population, isInverted),
            ],
        };
    }

    private static string? WhyNot(CaptureHistories histories, ClosedModel model)
    {
        if (histories.Animals == 0)
        {
            return "Nothing was caught.";
        }

        int needed = model is ClosedModel.M0 or ClosedModel.Mt or ClosedModel.Mb ? 2 : 3;
        if (histories.Occasions < needed)
        {
            return $"This model needs at least {needed} occasions, and the study has {histories.Occasions}.";
        }

        bool allCaughtOnce = histories.TimesCaught[0] == histories.Animals;
        return allCaughtOnce && !model.HasBehaviour() ? "No animal was recaptured." : null;
    }

    private static string WhyNoSize(ClosedModel model) => model.HasBehaviour()
        ? "First captures do not decline, so this model sets no size."
        : "There are too few recaptures to fit this model.";

    private static IEnumerable<string> NotesOnChoice(ClosedModel model, Estimate population, ClosedResult[] candidates)
    {
        if (candidates.Length == 0 || !population.IsEstimable)
        {
            yield break;
        }

        double lowest = candidates.Single(fit => fit.Model == model).Aic.GetValueOrDefault();
        double[] close = CloseEstimates(candidates, lowest);
        bool isCombined = population.Interval!.Kind == IntervalKind.Combined;
        string treatment = isCombined ? "spans those of the models within 2 of it" : "takes it as given";
        string others = close.Length > 1
            ? $" Models within 4 of that AIC give {Digits.Fixed(close.Min(), 0)} to {Digits.Fixed(close.Max(), 0)}."
            : "";
        yield return $"Model {model} has the lowest AIC. The interval {treatment}.{others}";

        var passedOver = candidates.Where(fit => !fit.CanBeChosen && fit.Aic < lowest).Select(fit => fit.Model).ToList();
        if (passedOver.Count > 0)
        {
            yield return "A lower AIC was passed over where the fit has no estimate, or a negative heterogeneity: "
                + $"{string.Join(", ", passedOver)}.";
        }
    }

    private static IEnumerable<string> Cautions(
        CaptureHistories histories, ClosedModel model, Estimate population, bool isInverted)
    {
        if (model.IsLowerBound() && population.IsEstimable)
        {
            yield return "Chao's model estimates a lower bound for the population.";
        }

        foreach (string caution in Closure.Cautions(histories))
        {
            yield return caution;
        }

        if (histories.Groups.Any(group => group.IsLost))
        {
            yield return "Some animals were not released. "
                + "These models treat them as if they had been, which pushes the estimate up.";
        }

        if (isInverted && population.IsEstimable)
        {
            yield return "The heterogeneity came out negative, which no population can have, "
                + "so this estimate is likely to be too low.";
        }
    }
}

/// <summary>The fit of one model of a closed population.</summary>
public sealed partial class ClosedResult : PopulationResult
{
    internal ClosedResult()
    {
    }

    /// <summary>The model.</summary>
    public ClosedModel Model { get; internal init; }

    /// <summary>The data that were fitted.</summary>
    public CaptureHistories Histories { get; internal init; } = null!;

    /// <summary>The Poisson deviance. Most histories are rare, so it is for comparing models and is no χ² test of one.</summary>
    public double? Deviance { get; internal init; }

    /// <summary>The possible histories less the parameters.</summary>
    public double? DegreesOfFreedom { get; internal init; }

    /// <summary>Akaike's criterion: lower is better. Null where the model could not be fitted.</summary>
    public double? Aic { get; internal init; }

    /// <summary>From <see cref="ClosedPopulation.Best"/>, all the models that were fitted; else empty.</summary>
    public IReadOnlyList<ClosedResult> Candidates { get; internal init; } = [];

    internal bool CanBeChosen { get; init; }
}
