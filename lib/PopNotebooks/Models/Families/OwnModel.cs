using System.Diagnostics.CodeAnalysis;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Likelihoods;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models;

/// <summary>
/// A model of your own. Declare its parameters, and write the probability of what was seen of one animal or at one
/// site. Its fits have profile intervals, a ranking and charts, as those of any other model do.
/// </summary>
/// <example>
/// <code>
/// var mean = Parameter.Positive("mean");
/// var poisson = new OwnModel("Poisson", [mean], site => Probability.Poisson(site.Total, site[mean]));
/// poisson.Fit([[3], [0], [5], [2]])
/// </code>
/// </example>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first argument, the data.")]
public sealed class OwnModel
{
    private const string Family = "A model of your own";

    private readonly string name;
    private readonly Parameter[] parameters;
    private readonly Func<Observed, Number> probability;

    /// <summary>Declares a model.</summary>
    /// <param name="name">What a ranking calls it.</param>
    /// <param name="parameters">Its parameters.</param>
    /// <param name="probability">Gives the probability of one animal's history, or of one site's counts.</param>
    public OwnModel(string name, IEnumerable<Parameter> parameters, Func<Observed, Number> probability)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(probability);
        this.name = name;
        this.parameters = [.. parameters];
        this.probability = probability;
        int distinct = this.parameters.DistinctBy(each => each.Name, StringComparer.OrdinalIgnoreCase).Count();
        if (distinct == 0 || distinct < this.parameters.Length)
        {
            throw new ArgumentException(
                "A model needs a parameter or more, each with a name of its own.", nameof(parameters));
        }
    }

    /// <summary>Fits it to marked animals.</summary>
    /// <param name="animals">The histories, with any covariates.</param>
    /// <param name="formulas">Such as <c>capture ~ time</c>. A parameter that has none is constant.</param>
    /// <param name="options">The level, any fixed values, and so on.</param>
    public FittedModel Fit(MarkedAnimals animals, IEnumerable<string>? formulas = null, FitOptions? options = null) =>
        One(Sample.Of(animals), formulas).Fit(options);

    /// <summary>Fits it to the counts of some sites.</summary>
    /// <param name="sites">The counts, with any covariates.</param>
    /// <param name="formulas">Such as <c>abundance ~ depth</c>. A parameter that has none is constant.</param>
    /// <param name="options">The level, any fixed values, and so on.</param>
    public FittedModel Fit(RemovalSites sites, IEnumerable<string>? formulas = null, FitOptions? options = null) =>
        One(Sample.Of(sites), formulas).Fit(options);

    /// <summary>Fits it to a row of counts for each site.</summary>
    /// <param name="counts">The count on each visit. NaN is a visit that was not made.</param>
    /// <param name="formulas">Such as <c>detection ~ time</c>. A parameter that has none is constant.</param>
    /// <param name="options">The level, any fixed values, and so on.</param>
    public FittedModel Fit(
        IEnumerable<IEnumerable<double>> counts, IEnumerable<string>? formulas = null, FitOptions? options = null) =>
        Fit(RemovalSites.From(counts), formulas, options);

    /// <summary>Fits every combination of the formulas to marked animals, and ranks them.</summary>
    /// <param name="animals">The histories, with any covariates.</param>
    /// <param name="formulas">Such as <c>capture ~ 1</c> and <c>capture ~ time</c>.</param>
    /// <param name="options">The level, any fixed values, and so on.</param>
    public ModelSet Compare(MarkedAnimals animals, IEnumerable<string> formulas, FitOptions? options = null) =>
        Candidate.FitAll(Candidates(Sample.Of(animals), formulas), options);

    /// <summary>Fits every combination of the formulas to the counts of some sites, and ranks them.</summary>
    /// <param name="sites">The counts, with any covariates.</param>
    /// <param name="formulas">Such as <c>abundance ~ 1</c> and <c>abundance ~ depth</c>.</param>
    /// <param name="options">The level, any fixed values, and so on.</param>
    public ModelSet Compare(RemovalSites sites, IEnumerable<string> formulas, FitOptions? options = null) =>
        Candidate.FitAll(Candidates(Sample.Of(sites), formulas), options);

    /// <summary>Fits every combination of the formulas to a row of counts for each site, and ranks them.</summary>
    /// <param name="counts">The count on each visit. NaN is a visit that was not made.</param>
    /// <param name="formulas">Such as <c>detection ~ 1</c> and <c>detection ~ time</c>.</param>
    /// <param name="options">The level, any fixed values, and so on.</param>
    public ModelSet Compare(
        IEnumerable<IEnumerable<double>> counts, IEnumerable<string> formulas, FitOptions? options = null) =>
        Compare(RemovalSites.From(counts), formulas, options);

    /// <summary>Its name and parameters.</summary>
    public override string ToString() => $"{name}: {Words.List(Array.ConvertAll(parameters, each => each.Name))}";

    private Candidate One(Sample sample, IEnumerable<string>? formulas) =>
        Candidates(sample, formulas).Take(2).ToList() is [var only]
            ? only
            : throw new ArgumentException("Fit takes one formula for each parameter. To try several, use Compare.");

    private IEnumerable<Candidate> Candidates(Sample sample, IEnumerable<string>? formulas)
    {
        var given = (formulas ?? []).Select(Split).ToLookup(each => each.Parameter, each => each.Formula);
        IEnumerable<Formula[]> combinations = [[]];
        foreach (var choices in parameters.Select(parameter => Candidate.Choices(given[parameter], "1")))
        {
            combinations = combinations.SelectMany(_ => choices, Formula[] (earlier, next) => [.. earlier, next]);
        }

        return combinations.Select(chosen => new Candidate(
            new Subject(Family, sample.Identity, sample.IsSimulated),
            [.. parameters.Zip(chosen, (parameter, formula) => (parameter.Name, $"{formula}"))],
            binder => OwnLikelihood.Of(sample, probability, parameters, chosen, binder))
        {
            Prefix = $"{name}: ",
        });
    }

    private (Parameter Parameter, string Formula) Split(string formula)
    {
        string[] sides = formula.Split('~', 2, StringSplitOptions.TrimEntries);
        return Array.Find(parameters, each => sides.Length == 2 && each.IsCalled(sides[0])) is { } parameter
            ? (parameter, sides[1])
            : throw new ArgumentException(
                $"The formula '{formula}' must begin with its parameter, as in '{parameters[0]} ~ 1'. "
                + $"The parameters of {this}.");
    }
}
