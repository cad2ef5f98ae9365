using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Checks;
using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>All that a model has to supply. The gradient, search, errors, intervals and report are shared.</summary>
internal abstract class Likelihood
{
    // Working arrays, which one thread borrows at a time.
    private Values? spare;

    protected Likelihood(params IEnumerable<Predictor?> predictors)
    {
        Predictors = [.. predictors.OfType<Predictor>()];
        int rows = 0;
        foreach (var predictor in Predictors)
        {
            predictor.FirstCoefficient = Size;
            predictor.FirstRow = rows;
            Size += predictor.Width;
            rows += predictor.Design.Rows;
        }
    }

    public Predictor[] Predictors { get; }

    /// <summary>The number of coefficients.</summary>
    public int Size { get; }

    public FixedValue[] FixedValues =>
        field ??= [.. Predictors.SelectMany(each => each.Design.Holdings, (_, holding) => holding.Given).Distinct()];

    /// <summary>The sample size of AICc.</summary>
    public abstract double SampleSize { get; }

    /// <summary>What the number of an estimate counts: occasions, sessions or passes.</summary>
    public string OccasionNoun =>
        Predictors.Select(each => each.Design.Schedule).MaxBy(each => each.Slots.Length)!.OccasionNoun;

    /// <summary>
    /// Whether a boundary means that an event never happened in some plain trials. Its limit is then where that has a
    /// chance of 1 − level, as in the rule of three. The usual limit would miss up to one time in seven.
    /// </summary>
    public virtual bool IsOfPlainTrials => false;

    /// <summary>Null unless it has classes that could swap their labels and fit as well.</summary>
    public virtual HiddenClasses? HiddenClasses => null;

    /// <summary>The number of independent sites, or strata of animals.</summary>
    protected abstract int Units { get; }

    public double[] Start() => [.. Predictors.SelectMany(predictor => predictor.Start())];

    /// <summary>Where to climb from. A likelihood that can have several peaks gives several.</summary>
    public virtual IEnumerable<double[]> Starts() => [Start()];

    /// <summary>Minus the log-likelihood, and its exact gradient.</summary>
    public double Cost(double[] coefficients, double[] gradient)
    {
        var at = Borrow();
        var tape = at.Begin(coefficients);
        double logLikelihood = tape.Add(LogLikelihoodOfAll(at));
        for (int unit = 0, units = Units; unit < units; unit++)
        {
            logLikelihood += tape.Add(LogLikelihoodOf(unit, at));
        }

        at.WriteGradient(gradient);
        spare = at;
        Vectors.Scale(gradient, -1);
        return -logLikelihood;
    }

    /// <summary>The value of a function for each of some units.</summary>
    public double[] ValuesAt(double[] coefficients, IEnumerable<int> units, Func<int, Values, Number> function)
    {
        var at = Borrow();
        var tape = at.Begin(coefficients);
        double[] values = [.. units.Select(unit => tape.Add(function(unit, at)))];
        spare = at;
        return values;
    }

    /// <summary>Any function of the parameters, as something to estimate.</summary>
    public Target TargetOf(Link link, Func<Values, Number> function) => new(link, (coefficients, gradient) =>
    {
        var at = Borrow();
        double value = Target.Differentiate(at, function, coefficients, gradient);
        spare = at;
        return value;
    });

    /// <summary>The same for a sum over many units, which need not all be on the tape at once.</summary>
    public Target SumOf(int[] units, Func<int, Values, Number> term) => new(Link.Plain, (coefficients, gradient) =>
    {
        var at = Borrow();
        var tape = at.Begin(coefficients);
        double sum = units.Sum(unit => tape.Add(term(unit, at)));
        at.WriteGradient(gradient);
        spare = at;
        return sum;
    });

    /// <summary>
    /// The same model, for made-up counts of all that the design could have shown. See <see cref="Confounding"/>.
    /// </summary>
    public abstract Likelihood WithRandomCounts(Random random);

    /// <summary>Names a record that cannot be, given the fixed values; null if the model cannot say which.</summary>
    public virtual string? FirstImpossible() => null;

    /// <summary>What a user wants to know of the model.</summary>
    public virtual IEnumerable<ParameterEstimate> Estimates(Inference inference) =>
        Predictors.SelectMany(predictor => inference.Of(predictor));

    /// <summary>An estimate for each site. They are many, so they are worked out only when someone asks.</summary>
    public virtual IEnumerable<ParameterEstimate> SiteEstimates(Inference inference) => [];

    /// <summary>What the data say of the model's assumptions.</summary>
    public virtual IEnumerable<Check> Checks(Inference inference) => [];

    /// <summary>The log of the probability of one unit's data.</summary>
    protected abstract Number LogLikelihoodOf(int unit, Values at);

    /// <summary>Any terms that are summed over the units beforehand.</summary>
    protected virtual Number LogLikelihoodOfAll(Values at) => 0;

    private Values Borrow() => Interlocked.Exchange(ref spare, null) ?? new(Predictors);
}
