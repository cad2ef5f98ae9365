using PopNotebooks.MarkRecapture;
using PopNotebooks.Removal;
using PopNotebooks.Surveys;

namespace PopNotebooks.Data;

/// <summary>A field of a method's own in the output. Scripts rely on its <paramref name="Name"/>.</summary>
/// <param name="Name">Its name in CSV and JSON.</param>
/// <param name="Value">A double, a string or null.</param>
/// <param name="Heading">Its name in a table for a reader; null where such a table leaves it out.</param>
/// <param name="Decimals">The decimals that a reader needs; by default, four significant digits.</param>
internal sealed record Field(string Name, Func<ReportLine, object?> Value, string? Heading = null, int? Decimals = null)
{
    public static Field Seen { get; } = From<PopulationResult>("seen", result => result.Seen, "Seen");

    public static Field Occasion { get; } = new("occasion", line => (double?)line.Occasion?.Number);

    public static Field[] OfFit { get; } =
    [
        From<PopulationResult>("fit_statistic", result => result.GoodnessOfFit?.Statistic),
        From<PopulationResult>("fit_df", result => (double?)result.GoodnessOfFit?.DegreesOfFreedom),
        From<PopulationResult>("fit_p", result => result.GoodnessOfFit?.PValue, "Fit P", 3),
    ];

    public static Field[] OfRemoval { get; } =
    [
        Seen,
        From<RemovalResult>("passes", result => (double)result.Catches.Count),
        .. WithError("catch_probability", line => (line.Result as RemovalResult)?.CatchProbability, "p", 2),
        .. OfFit,
    ];

    public static Field[] OfDepletion { get; } =
    [
        Seen,
        .. WithError("catchability", line => (line.Result as DepletionResult)?.Catchability, "q"),
        From<DepletionResult>("r_squared", result => result.Line?.RSquared, "r²", 2),
        From<DepletionResult>("slope_p", result => result.Line?.SlopeTest.PValue, "Slope P", 3),
    ];

    public static Field[] OfSingleRelease { get; } = [Seen, .. WithError("staying", line => (line.Result as SingleReleaseResult)?.Staying, "Staying", 3)];

    public static Field[] OfClosed { get; } =
    [
        Seen,
        From<ClosedResult>("model", result => result.Model.ToString(), "Model"),
        From<ClosedResult>("aic", result => result.Aic, "AIC", 1),
        From<ClosedResult>("deviance", result => result.Deviance),
        From<ClosedResult>("df", result => result.DegreesOfFreedom),
    ];

    public static Field[] OfOpen { get; } =
    [
        Occasion,
        new("marked", line => line.Occasion?.Marked),
        .. WithError("survival", line => line.Occasion?.Survival, "Survival", 3),
        new("survival_lower", line => line.Occasion?.Survival.Interval?.Lower),
        new("survival_upper", line => line.Occasion?.Survival.Interval?.Upper),
        .. WithError("recruits", line => line.Occasion?.Recruits, "Recruits", 0),
    ];

    public static Field[] OfSurvey { get; } =
    [
        From<TwoStageResult>("sites", result => (double)result.Sites.Count, "Sites"),
        From<TwoStageResult>("within_variance", result => result.WithinVariance.Value, "Variance within"),
        From<TwoStageResult>("between_variance", result => result.BetweenVariance.Value, "Between"),
        From<TwoStageResult>("sites_differ_p", result => result.SitesDiffer.PValue),
    ];

    /// <summary>The value as a reader wants it.</summary>
    public string Text(ReportLine line) => Value(line) switch
    {
        double and < 0.001 when Name.EndsWith("_p", StringComparison.Ordinal) => "< 0.001",
        double number => Digits.Fixed(number, Decimals ?? Digits.Needed(number)),
        var other => other as string ?? "",
    };

    private static Field From<T>(string name, Func<T, object?> value, string? heading = null, int? decimals = null) =>
        new(name, line => line.Result is T result ? value(result) : null, heading, decimals);

    private static Field[] WithError(string name, Func<ReportLine, Estimate?> estimate, string heading, int? decimals = null) =>
        [new(name, line => estimate(line)?.Value, heading, decimals), new($"{name}_se", line => estimate(line)?.StandardError)];
}
