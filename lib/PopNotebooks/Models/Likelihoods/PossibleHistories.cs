using PopNotebooks.Models.Design;
using PopNotebooks.Models.Engine;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>
/// Made-up counts of the histories that a design could have given, whichever it did give. They tell what a model
/// confounds: see <see cref="Engine.Confounding"/>.
/// </summary>
/// <remarks>
/// It is enough to take the animals that were caught every time but for one unbroken stretch. Any other history says
/// nothing that some of these do not say together.
/// </remarks>
internal static class PossibleHistories
{
    // With more stretches than this, each draw takes some at random. There is a draw for every coefficient.
    private const int MostInDraw = 5000;
    private const int FewestOfStratum = 2;

    /// <summary>For a model that also explains when an animal was first caught.</summary>
    public static IEnumerable<Lot> FromTheStart(Pool pool, Predictor capture, Random random) =>
        From(pool, capture, random, start: _ => 0);

    /// <summary>For a model that takes each animal's first capture as given.</summary>
    public static IEnumerable<Lot> AfterFirstCapture(Pool pool, Predictor capture, Random random) =>
        Draw(pool, capture, random, first => (Start: first, FirstMiss: first + 1));

    /// <summary>
    /// Where a stratum could have been caught from some occasion on, which its first capture decides.
    /// </summary>
    public static IEnumerable<Lot> From(Pool pool, Predictor capture, Random random, Func<int, int> start) =>
        Draw(pool, capture, random, first => (Start: start(first), FirstMiss: start(first)));

    private static List<Lot> Draw(
        Pool pool, Predictor capture, Random random, Func<int, (int Start, int FirstMiss)> spanAfter)
    {
        int most = Math.Max(FewestOfStratum, MostInDraw / pool.Strata.Count);
        List<Lot> lots = [];
        foreach (var earliest in EarliestOfEachStratum(pool))
        {
            var (start, firstMiss) = spanAfter(earliest.First);
            var blind = BlindOccasions(capture.Design, earliest.Member);
            bool IsCaught(int now, Stretch missed) =>
                now >= start && !missed.Holds(now) && (now < firstMiss || !blind.Contains(now));
            var histories = earliest.WasEverReleased
                ? Stretches(firstMiss, earliest.History.Length, most, random)
                    .Select(missed => HistoryLike(earliest, now => IsCaught(now, missed)))
                : SingleCaptures(earliest, start);
            var seen = histories.Where(history => history.Contains(Histories.Caught, StringComparison.Ordinal));
            lots.AddRange(seen.Select(history =>
                new Lot(earliest.Member, history, !earliest.WasEverReleased, Animals: 2 * random.NextDouble())));
        }

        return lots;
    }

    /// <summary>Those on which capture is held at 0 in every state.</summary>
    private static HashSet<int> BlindOccasions(DesignMatrix capture, int member)
    {
        bool IsBlind(Slot slot) => capture.Held.GetValueOrDefault(capture.Row(member, slot.Step, slot.State), 1) == 0;
        var occasions = capture.Held.Count == 0 ? [] : capture.Schedule.Slots.GroupBy(slot => slot.Step);
        return [.. occasions.Where(slots => slots.All(IsBlind)).Select(slots => slots.Key)];
    }

    /// <summary>The lot that was released first, or else any of a stratum that never was.</summary>
    private static Lot[] EarliestOfEachStratum(Pool pool)
    {
        var earliest = new Lot[pool.Strata.Count];
        static int Release(Lot lot) => lot.WasEverReleased ? lot.First : lot.History.Length;
        foreach (var lot in pool.Lots)
        {
            ref var known = ref earliest[pool.StratumOf(lot)];
            known = known.History is null || Release(lot) < Release(known) ? lot : known;
        }

        return earliest;
    }

    /// <summary>Animals that are all kept when caught, as in a removal, can only show when that was.</summary>
    private static IEnumerable<string> SingleCaptures(Lot like, int start) =>
        Enumerable.Range(start, like.History.Length - start).Select(only => HistoryLike(like, now => now == only));

    /// <summary>Every stretch from the first that can be missed, and the empty one; or so many at random.</summary>
    private static IEnumerable<Stretch> Stretches(int first, int occasions, int most, Random random)
    {
        int open = occasions - first;
        if (open * (open + 1) / 2 < most)
        {
            var all =
                from start in Enumerable.Range(first, open)
                from end in Enumerable.Range(start + 1, occasions - start)
                select new Stretch(start, end);
            return all.Append(new Stretch(0, 0));
        }

        Stretch Any(int _)
        {
            int one = random.Next(first, occasions + 1);
            int other = random.Next(first, occasions + 1);
            return new(Math.Min(one, other), Math.Max(one, other));
        }

        return Enumerable.Range(0, most).Select(Any);
    }

    /// <summary>A history with the same unsampled occasions as the lot's.</summary>
    private static string HistoryLike(Lot lot, Func<int, bool> isCaught)
    {
        char[] history = [.. lot.History];
        for (int now = 0; now < history.Length; now++)
        {
            if (lot.IsSampled(now))
            {
                history[now] = isCaught(now) ? Histories.Caught : '0';
            }
        }

        return new(history);
    }

    /// <summary>The occasions from the start to just before the end.</summary>
    private readonly record struct Stretch(int Start, int End)
    {
        public bool Holds(int occasion) => occasion >= Start && occasion < End;
    }
}
