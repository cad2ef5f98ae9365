using PopNotebooks.Models.Engine;

namespace PopNotebooks.Models;

/// <summary>Rival models of one study, ranked by AICc, with their estimates averaged.</summary>
public sealed partial class ModelSet : Result
{
    private readonly Func<FittedModel, double> criterion;

    internal ModelSet(FittedModel[] models, GoodnessOfFit? goodnessOfFit)
    {
        (Criterion, criterion) = CriterionFor(models);
        Models = [.. models.OrderBy(model => !model.Converged).ThenBy(criterion)];
        double[] support = [.. Models.Select(model => model.Converged ? Math.Exp(-Behind(model) / 2) : 0)];
        double total = support.Sum();
        Weights = Array.ConvertAll(support, each => each == 0 ? 0 : each / total);
        GoodnessOfFit = goodnessOfFit;
        Method = Best.Subject.Title;
        Notes =
        [
            .. models.SelectMany(model => model.StudyNotes).Distinct(),
            .. goodnessOfFit?.Warnings ?? [],
            .. Best.Warnings,
            .. OwnNotes(),
            .. AverageNotes.On(Weighted),
        ];
    }

    /// <summary>The models, best first. Any that did not converge come last.</summary>
    public IReadOnlyList<FittedModel> Models { get; }

    /// <summary>The Akaike weight of each of <see cref="Models"/>. One that did not converge has none.</summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>The model with the most weight.</summary>
    public FittedModel Best => Models[0];

    /// <summary>
    /// What ranks them: AICc, QAICc if ĉ was set, or plain AIC or QAIC where the sample is too small.
    /// </summary>
    public string Criterion { get; }

    /// <summary>The tests of fit, where the kind of model has any.</summary>
    public GoodnessOfFit? GoodnessOfFit { get; }

    /// <summary>
    /// The estimates averaged over the models, with errors that allow for the doubt about which is right.
    /// </summary>
    public IReadOnlyList<ParameterEstimate> Averaged => field ??= Models is [{ Converged: true } alone]
        ? alone.Estimates
        : [.. Averaging.Of(Weighted, Best.Options.Level)];

    /// <summary>For each warning that has a cure, the model to fit next: the best one, with what it lacks.</summary>
    public IReadOnlyList<Remedy> Remedies =>
        [.. GoodnessOfFit?.Cures.Select(cure => Remedy.Of(cure, Best.Formulas)) ?? [], .. Best.Remedies];

    private (FittedModel Model, double Weight)[] Weighted => [.. Models.Zip(Weights).Where(each => each.Second > 0)];

    /// <summary>Compares models of one kind that were fitted to the same study, with the same options.</summary>
    public static ModelSet Of(params IEnumerable<FittedModel> models)
    {
        FittedModel[] all = [.. models];
        if (all.Length == 0)
        {
            throw new ArgumentException("At least one model is needed.", nameof(models));
        }

        static object Terms(FittedModel model) => (model.Subject, model.Options.Level, model.Options.Overdispersion);
        if (Array.Find(all, model => !Terms(model).Equals(Terms(all[0]))) is { } stranger)
        {
            throw new ArgumentException(
                $"{stranger.Name} cannot be compared with {all[0].Name}. Models must be of one kind, and fitted to "
                + "the same study in the same groups, with the same level and overdispersion.",
                nameof(models));
        }

        return new(all, goodnessOfFit: null);
    }

    /// <summary>Picks one averaged estimate, as in <c>EstimateOf("survival", occasion: 2)</c>.</summary>
    /// <param name="parameter">Its name, such as <c>survival</c>, <c>capture</c> or <c>abundance</c>.</param>
    /// <param name="occasion">
    /// The occasion, session or pass, from 1, if the parameter changes with it in any model.
    /// </param>
    /// <param name="group">The site, or the level of each factor that the parameter has in any model.</param>
    public Estimate EstimateOf(string parameter, int? occasion = null, params string[] group) =>
        Best.Converged
            ? ParameterEstimate.Pick(Averaged, parameter, occasion, group)
            : Inference.Absent(Standing.NotConverged);

    private static (string Name, Func<FittedModel, double> Of) CriterionFor(FittedModel[] models)
    {
        if (models[0].IsOverdispersed)
        {
            return Array.TrueForAll(models, model => model.Qaicc is not null)
                ? ("QAICc", model => model.Qaicc.GetValueOrDefault())
                : ("QAIC", model => model.Qaic);
        }

        return Array.TrueForAll(models, model => model.Aicc is not null)
            ? ("AICc", model => model.Aicc.GetValueOrDefault())
            : ("AIC", model => model.Aic);
    }

    private double Behind(FittedModel model) => criterion(model) - criterion(Best);

    private IEnumerable<string> OwnNotes()
    {
        if (!Criterion.EndsWith('c') && Models.Count > 1)
        {
            yield return $"The sample is too small for {Criterion}c in some model, so all are ranked by {Criterion}.";
        }

        if (Best.IsOverdispersed)
        {
            yield return $"Variances are multiplied by ĉ = {Digits.Brief(Best.Options.Overdispersion)}.";
        }
        else if (GoodnessOfFit?.Unexplained is { Rejects: true, Statistic: { } statistic } misfit)
        {
            string less = misfit == GoodnessOfFit.Overall
                ? ""
                : ", which leaves out the tests that a model here allows for";
            yield return "The tests of fit reject even the model in which survival and capture change with time, so "
                + "the intervals are too narrow, and the estimates may be biased. To widen them, "
                + $"set ĉ to {Digits.Fixed(statistic / misfit.DegreesOfFreedom, 2)}{less}.";
        }

        if (!Best.Converged)
        {
            yield return "No model converged, so there are no estimates.";
        }
    }
}
