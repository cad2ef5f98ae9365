using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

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
    public Number LogLikelihoodOfAll(Values at) => survived.LogLikelihood(at) + caught.LogLikelihood(at);

    /// <summary>The chance χ of never being seen again is worked out backwards from the last occasion.</summary>
    public Number LogLikelihoodOf(int stratum, Values at)
    {
        int animal = pool.MemberOf(stratum);
        string history = pool.Histories.Patterns[animal];
        Number sum = 0;
        Number neverSeen = 1;
        for (int from = intervals.Length - 1; from >= firstVanishing[stratum]; from--)
        {
            var lives = Pow(at.Of(survival, animal, from), intervals[from]);
            var missed = history[from + 1] == Histories.NotSampled ? 1 : at.ChanceOf(capture, animal, from + 1).No;
            neverSeen = 1 - (lives * (1 - (missed * neverSeen)));
            if (vanished[(stratum * intervals.Length) + from] is > 0 and var animals)
            {
                sum += animals * Log(neverSeen);
            }
        }

        return sum;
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
}
