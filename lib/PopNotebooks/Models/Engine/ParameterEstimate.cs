using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;

namespace PopNotebooks.Models;

/// <summary>The estimate of one parameter of a model, for one group on one occasion.</summary>
public sealed class ParameterEstimate
{
    private readonly Lazy<Estimate> estimate;

    internal ParameterEstimate(Place place, Standing standing, Func<Estimate> estimate)
    {
        Place = place;
        Standing = standing;
        this.estimate = new(estimate);
    }

    /// <summary>The name that scripts use, such as <c>survival</c> or <c>super_population</c>.</summary>
    public string Parameter => Place.Parameter.Name;

    /// <summary>
    /// The site or the levels that it is for; empty if it is for all. Numeric covariates are at their means.
    /// </summary>
    public IReadOnlyDictionary<string, string> Group => Place.Group;

    /// <summary>
    /// The occasion, session or pass, from 1; null where it holds for all. Survival is from it to the next.
    /// </summary>
    public int? Occasion => Place.Occasion;

    /// <summary>What it is, for a reader: <c>Survival from occasion 2 to 3 (sex F)</c>.</summary>
    public string Label => Words.Capitalised(Place.Words());

    /// <summary>The value, error and interval, or the reason that there are none.</summary>
    public Estimate Estimate => estimate.Value;

    /// <summary>
    /// Whether the likeliest value is the least or greatest possible. It then has an interval but no error.
    /// </summary>
    public bool IsOnBoundary => Standing == Standing.OnBoundary;

    /// <summary>Whether it follows from the values that were fixed. It then has no error and no interval.</summary>
    public bool IsFixed => Standing == Standing.Fixed;

    /// <summary>
    /// Beside an average that leans on models which hold the parameter constant: this occasion's interval from the
    /// fullest model. It is null for any other estimate, and where that model cannot give one.
    /// </summary>
    public Interval? IntervalByTime => ByTime?.Estimate.Interval;

    internal Place Place { get; }

    internal ParameterEstimate? ByTime { get; private init; }

    internal bool HasValue => Standing is Standing.Estimated or Standing.OnBoundary or Standing.Fixed;

    internal Standing Standing { get; }

    internal Parameter Declared => Place.Parameter;

    /// <summary>What it is an estimate of, where it is one model's own.</summary>
    internal Target? Target { get; init; }

    /// <summary>For a population, the animals that were caught.</summary>
    internal double Seen { get; init; }

    /// <summary>Reads as <c>Survival from occasion 2 to 3: 0.454 ± 0.067 (95%: 0.329 to 0.585)</c>.</summary>
    public override string ToString() => $"{Label}: {Estimate}";

    /// <summary>Another estimate of the same kind of quantity.</summary>
    internal ParameterEstimate As(Place place, Standing standing, Func<Estimate> other) =>
        new(place, standing, other) { Seen = Seen };

    internal ParameterEstimate Beside(ParameterEstimate? byTime) =>
        new(Place, Standing, () => Estimate) { Seen = Seen, ByTime = byTime };

    /// <summary>The one estimate that a user asks for. The message of a failure lists what there is.</summary>
    internal static Estimate Pick(
        IEnumerable<ParameterEstimate> estimates,
        string parameter,
        int? occasion,
        string[] group)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        string name = parameter.Trim().Replace(' ', '_').Replace('-', '_').ToLowerInvariant();
        bool IsWanted(ParameterEstimate each) =>
            (each.Occasion is null || each.Occasion == occasion)
            && (each.Group.Values.SequenceEqual(group) || (each.Group.Count == 0 && !each.Declared.IsCount));

        var named = estimates.Where(each => each.Declared.IsCalled(name));
        if (named.FirstOrDefault(IsWanted) is { } found)
        {
            return found.Estimate;
        }

        static string Some(IEnumerable<string> all) => Words.List([.. all.Where(each => each.Length > 0).Distinct()]);
        if (!named.Any())
        {
            string known = Some(estimates.Select(each => each.Parameter));
            throw new ArgumentException(
                $"There is no estimate of '{parameter}'. There are: {known}.",
                nameof(parameter));
        }

        string occasions = Some(named.Select(each => $"{each.Occasion}"));
        string groups = Some(named.Select(each => string.Join(" with ", each.Group.Values)));
        throw new ArgumentException(
            $"Say which estimate of {name} is wanted."
            + (occasions.Length > 0 ? $" Its occasions are {occasions}." : "")
            + (groups.Length > 0 ? $" Its groups are {groups}." : " It has no groups."));
    }
}

/// <summary>A coefficient of a formula, on the link scale and in the covariate's own units.</summary>
/// <param name="Parameter">The parameter whose formula it is in.</param>
/// <param name="Term">Its name as R would give it, such as <c>(Intercept)</c> or <c>sexM</c>.</param>
/// <param name="Estimate">Its value, error and interval, or the reason that there are none.</param>
public sealed record Coefficient(string Parameter, string Term, Estimate Estimate);
