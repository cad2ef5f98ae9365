using PopNotebooks.Models;

namespace PopNotebooks.Data.Presenting;

/// <summary>The names by which JSON, CSV and workbooks know the parts of a fit.</summary>
internal static class ModelFields
{
    public static ScriptField<ReportTest>[] OfTest { get; } =
    [
        new("name", named => named.Name),
        new("statistic", named => named.Test?.Statistic),
        new("df", named => (double?)named.Test?.DegreesOfFreedom),
        new("p", named => named.Test?.PValue),
    ];

    public static ScriptField<Coefficient>[] OfCoefficient { get; } =
    [
        new("parameter", coefficient => coefficient.Parameter),
        new("term", coefficient => coefficient.Term),
        new("estimate", coefficient => coefficient.Estimate.Value),
        new("se", coefficient => coefficient.Estimate.StandardError),
    ];

    public static ScriptField<RankedModel>[] OfRank { get; } =
    [
        new("minus_2_log_l", ranked => ranked.Model.MinusTwoLogLikelihood),
        new("parameters", ranked => (double)ranked.Model.Parameters),
        new("sample_size", ranked => ranked.Model.SampleSize),
        new("aic", ranked => ranked.Model.Aic),
        new("aicc", ranked => ranked.Model.Aicc),
        new("qaicc", ranked => ranked.Model.Qaicc),
        new("weight", ranked => ranked.Weight),
    ];

    /// <summary>What follows the name and group of an estimate.</summary>
    public static ScriptField<ParameterEstimate>[] OfValue { get; } =
    [
        new("occasion", found => (double?)found.Occasion),
        new("estimate", found => found.Estimate.Value),
        new("se", found => found.Estimate.StandardError),
        new("lower", found => found.Estimate.Interval?.Lower),
        new("upper", found => found.Estimate.Interval?.Upper),
    ];

    private static ScriptField<ParameterEstimate>[] OfEstimate { get; } =
        [new("parameter", found => found.Parameter), new("group", found => found.Group), .. OfValue];

    private static ScriptField<ParameterEstimate>[] OfAverage { get; } =
    [
        .. OfEstimate,
        new("lower_by_time", found => found.IntervalByTime?.Lower),
        new("upper_by_time", found => found.IntervalByTime?.Upper),
    ];

    private static ScriptField<Predicted>[] OfPrediction { get; } =
    [
        new("covariate", each => each.Covariate),
        new("value", each => each.Point.Value),
        .. OfEstimate.Select(each => each.Within<Predicted>(predicted => predicted.Point.Predicted)),
    ];

    private static ScriptField<RankedModel>[] OfModel { get; } =
    [
        new("name", ranked => ranked.Model.Name),
        new("formulas", ranked => ranked.Model.Formulas),
        new("converged", ranked => ranked.Model.Converged),
        .. OfRank,
        Table("coefficients", (RankedModel ranked) => ranked.Model.Coefficients, OfCoefficient),
        Table("estimates", (RankedModel ranked) => ranked.Model.Estimates, OfEstimate),
        Table<RankedModel, Predicted>("predictions", PredictionsOf, OfPrediction),
        new("notes", ranked => ranked.Model.Notes),
    ];

    private static ScriptField<NextModel>[] OfRemedy { get; } =
    [
        new("allows", next => next.Allows),
        new("model", next => next.Request.Method.Name),
        new("options", next => next.Options),
    ];

    /// <summary>The object of one study in JSON.</summary>
    public static ScriptField<ModelledStudy>[] OfStudy { get; } =
    [
        new("group", modelled => modelled.Study.NamedLabels),
        new("notes", modelled => modelled.Notes),
        Table("tests", (ModelledStudy modelled) => modelled.Tests, OfTest),
        new("c_hat", modelled => modelled.Set?.GoodnessOfFit?.Overdispersion),
        new("criterion", modelled => modelled.Set?.Criterion),
        Table("averaged", (ModelledStudy modelled) => modelled.Averaged, OfAverage),
        Table("models", (ModelledStudy modelled) => modelled.Models, OfModel),
        Table("remedies", (ModelledStudy modelled) => modelled.Remedies, OfRemedy),
    ];

    private static ScriptField<T> Table<T, TRow>(
        string name, Func<T, IEnumerable<TRow>> rowsOf, ScriptField<TRow>[] fields) =>
        new(name, whole => ScriptTable.Of(name, rowsOf(whole), fields));

    private static IEnumerable<Predicted> PredictionsOf(RankedModel ranked) =>
        ranked.Model.Predictions.SelectMany(each => each.Points, (each, point) => new Predicted(each.Covariate, point));

    private sealed record Predicted(string Covariate, PredictedPoint Point);
}
