using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Checks;
using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>The likelihood of a model whose probability a user has written.</summary>
internal sealed class OwnLikelihood : Likelihood
{
    // Room for the rounding of a sum that should come to 1.
    private const double MostProbability = 1 + 1e-9;

    // The values that a fit is asking with on this thread. A model may be evaluated on several at once.
    [ThreadStatic]
    private static Values? current;

    private readonly Sample sample;
    private readonly Func<Observed, Number> probability;
    private readonly Uses[] uses;
    private readonly (Observed Observed, double Frequency)[] units;

    private OwnLikelihood(
        Sample sample, Func<Observed, Number> probability, Predictor[] predictors, Uses[] uses, IEnumerable<Unit> units)
        : base(predictors)
    {
        this.sample = sample;
        this.probability = probability;
        this.uses = uses;
        this.units = [.. units.Select(unit => (ObservedOf(unit), unit.Frequency))];
    }

    public override double SampleSize => units.Sum(unit => unit.Frequency);

    protected override int Units => units.Length;

    private Unit[] Real { get; init; } = [];

    public static OwnLikelihood Of(
        Sample sample, Func<Observed, Number> probability, Parameter[] parameters, Formula[] formulas, Binder binder)
    {
        var uses = Array.ConvertAll(parameters, parameter => new Uses(parameter));
        for (int member = 0; member < sample.Counts.Length; member++)
        {
            Rehearse(sample, probability, uses, member);
        }

        Predictor Bind(Uses use, Formula formula) => binder.Bind(use.Parameter, formula, use.ScheduleIn(sample));
        Predictor[] predictors = [.. uses.Zip(formulas, Bind)];
        var ways = predictors.Select(predictor => predictor.Design.Members).Append(Classes.From(sample.Rows));
        var alike = Classes.Crossing(sample.Counts.Length, ways);
        Unit UnitOf(int member, double frequency) => new(member, sample.Counts[member], frequency);
        Unit[] units = [.. alike.Members.Zip(sample.Members.WeightsOf(alike), UnitOf)];
        return new(sample, probability, predictors, uses, units) { Real = units };
    }

    /// <summary>
    /// Nothing says what such a design could have shown. So beside the real rows stand others drawn from their
    /// counts, wherever the model has a probability for those.
    /// </summary>
    public override Likelihood WithRandomCounts(Random random)
    {
        double[] all = [.. sample.Counts.SelectMany(row => row).Where(double.IsFinite).Append(0).Append(1).Distinct()];
        double Any(double count) => double.IsNaN(count) ? count : all[random.Next(all.Length)];
        double[] start = Start();
        var madeUp = Real
            .Select(unit => unit with { Counts = Array.ConvertAll(unit.Counts, Any) })
            .Where(unit => sample.IsLost is null || unit.Counts.Contains(1))
            .Where(unit => IsPossible(unit, start));
        var recounted = Real.Concat(madeUp).Select(unit => unit with { Frequency = random.NextDouble() });
        return new OwnLikelihood(sample, probability, Predictors, uses, recounted);
    }

    public override string? FirstImpossible() =>
        Real.Where(unit => !IsPossible(unit, Start())).Select(unit => NameOf(sample, unit.Member)).FirstOrDefault();

    public override IEnumerable<ParameterEstimate> Estimates(Inference inference) =>
        Predictors.SelectMany(predictor => inference.Of(predictor, Profiling.Always));

    /// <summary>
    /// A probability above 1 is a slip in the model, which would be a wrong answer if it went unsaid.
    /// </summary>
    public override IEnumerable<Check> Checks(Inference inference)
    {
        double[] chances = ValuesAt(inference.Coefficients, Enumerable.Range(0, Units), ProbabilityOf);
        int worst = Array.IndexOf(chances, chances.Max());
        RequireProbability(chances[worst], sample, Real[worst].Member, "At the estimates");
        return [];
    }

    protected override Number LogLikelihoodOf(int unit, Values at) =>
        units[unit].Frequency * Log(ProbabilityOf(unit, at));

    private static string NameOf(Sample sample, int member) =>
        $"{sample.Members.NameOf(member)} ({sample.Rows[member]})";

    /// <summary>
    /// Runs the model once with the starting values, to learn which parameters it asks for, and when.
    /// </summary>
    private static void Rehearse(Sample sample, Func<Observed, Number> probability, Uses[] uses, int member)
    {
        Number StartOf(Parameter parameter, int? step)
        {
            uses[IndexOf(parameter, uses)].Note(member, step, sample.Occasions);
            return parameter.Link == Link.Logit ? Logistic.Of(parameter.Start).Yes : Math.Exp(parameter.Start);
        }

        var chance = probability(new(sample.Counts[member], sample.IsLost?[member] == true, StartOf));
        RequireProbability(chance.Value, sample, member, "At the starting values");
    }

    private static void RequireProbability(double chance, Sample sample, int member, string when)
    {
        if (!(chance is > 0 and <= MostProbability))
        {
            string hint = chance == 0 ? " If it is only very small there, give a start nearer the data." : "";
            throw new ArgumentException(
                $"{when}, the model gives {NameOf(sample, member)} a probability of {Digits.Brief(chance)}. "
                + $"It must be above 0 and at most 1.{hint}");
        }
    }

    private static int IndexOf(Parameter parameter, Uses[] uses)
    {
        for (int index = 0; index < uses.Length; index++)
        {
            if (uses[index].Parameter == parameter)
            {
                return index;
            }
        }

        throw new ArgumentException($"The model asks for {parameter}, which is not in its list of parameters.");
    }

    private Number ProbabilityOf(int unit, Values at)
    {
        current = at;
        return probability(units[unit].Observed);
    }

    private Observed ObservedOf(Unit unit) => new(unit.Counts, sample.IsLost?[unit.Member] == true, (parameter, step) =>
    {
        int index = IndexOf(parameter, uses);
        uses[index].RequireNoted(step);
        var predictor = Predictors[index];
        return parameter.Link == Link.Logit
            ? current!.Of(predictor, unit.Member, step ?? 0)
            : Exp(current!.Linear(predictor, unit.Member, step ?? 0));
    });

    private bool IsPossible(Unit unit, double[] coefficients)
    {
        var chance = Target.OfFewRows(Link.Plain, at =>
        {
            current = at;
            return probability(ObservedOf(unit));
        });
        try
        {
            return chance.At(coefficients) is > 0 and <= MostProbability;
        }
        catch (Exception fault)
            when (fault is ArgumentException or InvalidOperationException or IndexOutOfRangeException)
        {
            // The user's code need not expect counts that were never seen.
            return false;
        }
    }

    private sealed record Unit(int Member, double[] Counts, double Frequency);
}
