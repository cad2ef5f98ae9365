using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>
/// The likelihood of what befell animals after their first release (Lebreton et al. 1992), which CJS and POPAN share.
/// </summary>
internal interface IRecaptures
{
    /// <summary>The releases that could be followed by a recapture: the sample size that MARK uses.</summary>
    double Releases { get; }

    Number LogLikelihoodOfAll(Values at);

    Number LogLikelihoodOf(int stratum, Values at);
}

/// <summary>The plain way: a hidden Markov model whose states are alive and dead.</summary>
internal sealed class Recaptures(Pool pool, Predictor survival, Predictor capture, double[] intervals) : IRecaptures
{
    /// <summary>The states of capture: missed on the occasion before, and caught on it.</summary>
    public const int CaptureStates = 2;

    private readonly Spells spells = new(pool, intervals.Length + 1, visibleStates: 1, Spells.Captures);

    public double Releases => spells.Releases;

    public static Schedule WithStates(Schedule ofCapture) => ofCapture.WithCaughtLast(slot => slot.State == 1);

    /// <summary>A test finds no fault with a set in which some model allows for what it looks for.</summary>
    public static GoodnessOfFit TestFit(MarkedAnimals study, Grouping groups, FittedModel[] fits)
    {
        string[] ages = [Terms.NewlyMarked, Terms.SinceMarking];
        (string Test, Parameter Parameter, string[] Terms)[] cures =
        [
            ("3.SR", Parameters.Survival, ages),
            ("3.SM", Parameters.Capture, ages),
            ("2.CT", Parameters.Capture, [Terms.CaughtLast]),
        ];
        var cured = cures.Where(cure => Array.Exists(fits, fit => fit.Uses(cure.Parameter, cure.Terms)));
        return new(study, groups, [.. cured.Select(cure => cure.Test)]);
    }

    /// <summary>Takes the quick way where there is one.</summary>
    public static IRecaptures Of(Pool pool, Predictor survival, Predictor capture, double[] intervals) =>
        capture.Design.Uses(Terms.CaughtLast)
            ? new Recaptures(pool, survival, capture, intervals)
            : new RecaptureSums(pool, survival, capture, intervals);

    public Number LogLikelihoodOfAll(Values at) => 0;

    public Number LogLikelihoodOf(int stratum, Values at)
    {
        int animal = pool.MemberOf(stratum);
        Number[][] Transitions(int from)
        {
            var lives = Pow(at.Of(survival, animal, from), intervals[from]);
            return [[lives, 1 - lives], [0, 1]];
        }

        Number Seen(int now, int _, bool wasCaughtLast) =>
            pool.Histories.IsSampled(animal, now) ? at.Of(capture, animal, now, wasCaughtLast ? 1 : 0) : 0;

        return spells.LogLikelihood(stratum, states: 2, Transitions, Seen);
    }
}
