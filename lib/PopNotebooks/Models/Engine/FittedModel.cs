using PopNotebooks.Models.Checks;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;

namespace PopNotebooks.Models;

/// <summary>A model fitted by maximum likelihood.</summary>
public sealed partial class FittedModel : Result
{
    private readonly Inference inference;
    private readonly Lazy<ParameterEstimate[]> ofSites;

    internal FittedModel(Candidate candidate, Inference inference)
    {
        this.inference = inference;
        ofSites = new(() => [.. inference.Likelihood.SiteEstimates(inference)]);
        Subject = candidate.Subject;
        Name = candidate.Name;
        Formulas = candidate.Formulas.ToDictionary();
        Method = $"{Subject.Title}: {Name}";
        var ofDesigns = Predictors.SelectMany(predictor => DesignNotes.Of(predictor.Design));
        StudyNotes = [.. candidate.Notes.Union(ofDesigns), .. Wording.OnFixedValues(Likelihood.FixedValues)];
        Checks = Converged ? [.. inference.Likelihood.Checks(inference)] : [];
        OwnNotes = [.. WarningsOf(isOfThisFit: true), .. Wording.NotesOn(inference, SharedEstimates)];
        Notes = [.. StudyNotes, .. Warnings, .. OwnNotes];
    }

    /// <summary>Its formulas in one line, such as <c>survival(sex) capture(1)</c>.</summary>
    public string Name { get; }

    /// <summary>The formula of each parameter, and any mixture or kind of emigration.</summary>
    public IReadOnlyDictionary<string, string> Formulas { get; }

    /// <summary>Whether the search reached a peak. If not, there are no estimates.</summary>
    public bool Converged => inference.Peak.Converged;

    /// <summary>Minus twice the log-likelihood.</summary>
    public double MinusTwoLogLikelihood => 2 * inference.Peak.Position.Value;

    /// <summary>
    /// The parameters that the data can estimate (K). Confounded ones count as one; those on a boundary count.
    /// </summary>
    public int Parameters => inference.Parameters;

    /// <summary>
    /// The sample size of AICc: releases, captures, animals × occasions or sites, by the kind of model.
    /// </summary>
    public double SampleSize => inference.Likelihood.SampleSize;

    /// <summary>Akaike's information criterion.</summary>
    public double Aic => MinusTwoLogLikelihood + (2 * Parameters);

    /// <summary>AIC corrected for a small sample; null where there are too many parameters for the sample.</summary>
    public double? Aicc => Aic + SmallSamplePenalty(Parameters);

    /// <summary>AICc for overdispersed data, which counts ĉ as a parameter; null unless ĉ was set above 1.</summary>
    public double? Qaicc => IsOverdispersed ? Qaic + SmallSamplePenalty(Parameters + 1) : null;

    /// <summary>The coefficients of the formulas.</summary>
    public IReadOnlyList<Coefficient> Coefficients => field ??= [.. Predictors.SelectMany(inference.CoefficientsOf)];

    /// <summary>Each parameter, for each group and occasion that the formulas tell apart.</summary>
    public IReadOnlyList<ParameterEstimate> Estimates => field ??= [.. SharedEstimates, .. ofSites.Value];

    /// <summary>A prediction over each numeric covariate of each formula.</summary>
    public IReadOnlyList<Prediction> Predictions => field ??=
    [
        .. from predictor in Predictors
           where Converged && !predictor.Parameter.IsShare
           from covariate in Prediction.CovariatesOf(predictor)
           select new Prediction(inference, Subject, predictor, covariate, occasion: null),
    ];

    /// <summary>For each warning that has a cure, the model to fit next.</summary>
    public IReadOnlyList<Remedy> Remedies => [.. Cures.Select(cure => Remedy.Of(cure, Formulas))];

    internal Subject Subject { get; }

    internal Likelihood Likelihood => inference.Likelihood;

    internal FitOptions Options => inference.Options;

    internal string OccasionNoun => inference.Likelihood.OccasionNoun;

    /// <summary>The notes that are about the data, not about this fit.</summary>
    internal IReadOnlyList<string> StudyNotes { get; }

    /// <summary>Those that are about this fit alone.</summary>
    internal IReadOnlyList<string> OwnNotes { get; }

    /// <summary>Those of assumptions that fail, or that the data cannot test.</summary>
    internal IEnumerable<string> Warnings => WarningsOf(isOfThisFit: false);

    internal IReadOnlyList<ReportTest> Tests =>
        [.. Checks.Where(check => check.Test is not null).Select(check => new ReportTest(check.Name, check.Test))];

    /// <summary>The estimates but for those of each site, which are many and are found only when asked for.</summary>
    internal IReadOnlyList<ParameterEstimate> SharedEstimates => inference.Estimates;

    internal bool IsOverdispersed => Options.Overdispersion > 1;

    internal double Qaic => (MinusTwoLogLikelihood / Options.Overdispersion) + (2 * (Parameters + 1));

    private Check[] Checks { get; }

    private IEnumerable<Cure> Cures =>
        Checks.Where(check => check.Warning is not null).Select(check => check.Cure).OfType<Cure>();

    private IEnumerable<Predictor> Predictors =>
        inference.Likelihood.Predictors.Where(predictor => !predictor.IsConstant);

    /// <summary>Picks one estimate, as in <c>EstimateOf("survival", occasion: 2, group: "F")</c>.</summary>
    /// <param name="parameter">Its name, such as <c>survival</c>, <c>capture</c> or <c>abundance</c>.</param>
    /// <param name="occasion">The occasion, session or pass, from 1, if the parameter changes with it.</param>
    /// <param name="group">The site, or the level of each factor in the parameter's formula.</param>
    public Estimate EstimateOf(string parameter, int? occasion = null, params string[] group) =>
        ParameterEstimate.Pick(SharedEstimates.Concat(SitesWhenReached()), parameter, occasion, group);

    /// <summary>Every estimate of a parameter, in the order of its sites, groups and occasions.</summary>
    public IReadOnlyList<Estimate> EstimatesOf(string parameter)
    {
        Estimate[] found = [.. Estimates.Where(each => each.Parameter == parameter).Select(each => each.Estimate)];

        // Asked for one, it says which parameters there are.
        return found.Length > 0 ? found : [EstimateOf(parameter)];
    }

    /// <summary>
    /// A parameter over the range of a numeric covariate, as in <c>Predict("survival", over: "weight")</c>.
    /// </summary>
    /// <param name="parameter">The parameter whose formula has the covariate.</param>
    /// <param name="over">The covariate.</param>
    /// <param name="occasion">The occasion, where the parameter also changes with time; the first if left out.</param>
    public Prediction Predict(string parameter, string over, int? occasion = null)
    {
        static bool IsSame(string name, string wanted) => name.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        var offered = Predictors.Where(predictor => !predictor.Parameter.IsShare)
            .SelectMany(Prediction.CovariatesOf, (predictor, covariate) => (Predictor: predictor, Source: covariate))
            .ToList();
        foreach (var (predictor, covariate) in offered)
        {
            var declared = predictor.Parameter;
            bool isNamed = IsSame(declared.FormulaName, parameter) || declared.IsCalled(parameter);
            if (isNamed && IsSame(covariate.Covariate.Name, over))
            {
                return new Prediction(inference, Subject, predictor, covariate, occasion);
            }
        }

        string known = Words.List(
            [.. offered.Select(each => $"{each.Predictor.Parameter.FormulaName} over {each.Source.Covariate.Name}")]);
        throw new ArgumentException(
            $"{Name} cannot predict {parameter} over {over}. "
            + (known.Length > 0 ? $"It can predict {known}." : "Its formulas have no numeric covariate."));
    }

    /// <summary>
    /// Whether the formula of a parameter, or a value fixed for it, uses any of these built-in terms.
    /// </summary>
    internal bool Uses(Parameter parameter, params string[] terms) =>
        Predictors.Any(predictor => predictor.Parameter == parameter && Array.Exists(terms, predictor.Design.Uses));

    private IEnumerable<string> WarningsOf(bool isOfThisFit) =>
        Checks.Where(check => check.IsOfThisFit == isOfThisFit).Select(check => check.Warning).OfType<string>();

    private IEnumerable<ParameterEstimate> SitesWhenReached()
    {
        foreach (var site in ofSites.Value)
        {
            yield return site;
        }
    }

    private double? SmallSamplePenalty(int parameters) =>
        SampleSize > parameters + 1 ? 2.0 * parameters * (parameters + 1) / (SampleSize - parameters - 1) : null;
}
