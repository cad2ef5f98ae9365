using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>
/// The quick way to <see cref="Recaptures"/>, where capture does not depend on the occasion before. It keeps only the
/// sums of each stratum's m-array, so its cost grows with the occasions and not with their square.
/// </summary>
internal sealed class RecaptureSums : IRecaptures
{
    private readonly Pool pool;
    private readonly Predictor survival;
    private readonly Predictor capture;
    private readonly double[] intervals;
    private readonly Trials survived;
    private readonly Trials caught;

    // For each stratum: the animals released on each occasion and never seen again, and the first such occasion.
    private readonly double[] vanished;
    private readonly int[] firstVanishing;

    public RecaptureSums(Pool pool, Predictor survival, Predictor capture, double[] intervals)
    {
        this.pool = pool;
        this.survival = survival;
        this.capture = capture;
        this.intervals = intervals;
        survived = new(survival);
        caught = new(capture);
        vanished = new double[pool.Strata.Count * intervals.Length];
        firstVanishing = [.. Enumerable.Repeat(intervals.Length, pool.Strata.Count)];
        Array.ForEach(pool.Lots, Count);
    }

    public double Releases { get; private set; }

    /// <summary>Between its first and last capture, an animal is known to have lived.</summary>
    public Number LogLikelihoodOfAll(Values at) =>
        survived.LogLikelihood(at) + caught.LogLikelihood(at) + NeverSeenAgain(at);

    public Number LogLikelihoodOf(int stratum, Values at) => 0;

    /// <summary>
    /// The chance χ of never being seen again runs backwards in time, and its slopes then run forwards. These are the
    /// only slopes of a model that are written out: they halve the time where each animal has its own survival.
    /// </summary>
    private double NeverSeenAgain(Values at)
    {
        var survivals = at.RowsOf(survival);
        var captures = at.RowsOf(capture);
        var ofSurvival = at.SlopesOf(survival);
        var ofCapture = at.SlopesOf(capture);
        Span<Step> steps = stackalloc Step[intervals.Length];
        double logLikelihood = 0;
        for (int stratum = 0; stratum < firstVanishing.Length; stratum++)
        {
            WorkBack(stratum, survivals, captures, steps);
            double weight = 0;
            for (int from = firstVanishing[stratum]; from < steps.Length; from++)
            {
                ref readonly var step = ref steps[from];
                if (vanished[(stratum * steps.Length) + from] is > 0 and var animals)
                {
                    logLikelihood += animals * Math.Log(step.NeverSeen);
                    weight += step.NeverSeen > 0 ? animals / step.NeverSeen : 0;
                }

                ofSurvival[step.SurvivalRow] += weight * step.InSurvival;
                ofCapture[step.CaptureRow] += weight * step.InCapture;
                weight *= step.InNext;
            }
        }

        return logLikelihood;
    }

    private void WorkBack(
        int stratum, ReadOnlySpan<Logistic> survivals, ReadOnlySpan<Logistic> captures, Span<Step> steps)
    {
        int animal = pool.MemberOf(stratum);
        string history = pool.Histories.Patterns[animal];
        int survivalRows = survival.Design.FirstRowOf(animal);
        int captureRows = capture.Design.FirstRowOf(animal);
        double neverSeen = 1;
        for (int from = steps.Length - 1; from >= firstVanishing[stratum]; from--)
        {
            bool isSampled = history[from + 1] != Histories.NotSampled;
            ref var step = ref steps[from];
            step.SurvivalRow = survivalRows + survival.Design.RowWithin(from, state: 0);
            step.CaptureRow = isSampled ? captureRows + capture.Design.RowWithin(from + 1, state: 0) : 0;

            ref readonly var perUnit = ref survivals[step.SurvivalRow];
            double lives = intervals[from] == 1 ? perUnit.Yes : Math.Exp(intervals[from] * perUnit.LogYes);
            double seen = isSampled ? captures[step.CaptureRow].Yes : 0;
            double seenIfAlive = 1 - ((1 - seen) * neverSeen);
            step.InNext = lives * (1 - seen);
            step.InSurvival = -seenIfAlive * lives * intervals[from] * perUnit.No;
            step.InCapture = -step.InNext * seen * neverSeen;
            step.NeverSeen = neverSeen = 1 - (lives * seenIfAlive);
        }
    }

    private void Count(Lot lot)
    {
        int last = lot.Last;
        for (int from = lot.First; from < last; from++)
        {
            Releases += lot.IsCaught(from) ? lot.Animals : 0;
            survived.Count(lot.Member, from, isSuccess: true, lot.Animals * intervals[from]);
            if (lot.IsSampled(from + 1))
            {
                caught.Count(lot.Member, from + 1, lot.IsCaught(from + 1), lot.Animals);
            }
        }

        if (last < intervals.Length && !lot.IsLost)
        {
            int stratum = pool.StratumOf(lot);
            Releases += lot.Animals;
            vanished[(stratum * intervals.Length) + last] += lot.Animals;
            firstVanishing[stratum] = Math.Min(firstVanishing[stratum], last);
        }
    }

    /// <summary>One interval: χ at its start, and the slopes of χ in the two logits and in the next χ.</summary>
    private struct Step
    {
        public int SurvivalRow;
        public int CaptureRow;
        public double NeverSeen;
        public double InSurvival;
        public double InCapture;
        public double InNext;
    }
}
