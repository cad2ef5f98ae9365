namespace PopNotebooks.Models.Studies;

/// <summary>
/// Reads the fates of animals that were followed, as by radio. Each becomes a history with a capture at the start of
/// every interval through which it was followed, and with details that say whether it lived.
/// </summary>
internal static class Fates
{
    public const char Lived = 'L', Died = 'D', NotFollowed = '0';

    private const int MostIntervals = 999;

    /// <summary>MARK's pairs: 10 lived, 11 died, and 00 was not followed.</summary>
    public static Histories OfPairs(IEnumerable<string> histories, IEnumerable<double>? frequencies)
    {
        string[] given = [.. histories];
        int digits = given.FirstOrDefault()?.Length ?? 0;
        string Read(string pairs, int row)
        {
            ArgumentException Fault(string why) => new($"History {row + 1} is '{pairs}', but {why}.");
            if (pairs?.Length != digits || digits % 2 == 1)
            {
                throw Fault("each must have two digits for every interval");
            }

            string fates = string.Concat(pairs.Chunk(2).Select(pair => pair switch
            {
                ['1', '0'] => Lived,
                ['1', '1'] => Died,
                ['0', '0'] or ['.', '.'] => NotFollowed,
                _ => throw Fault("each pair must be 10 (lived), 11 (died) or 00 (not followed)"),
            }));
            bool isBackFromDeath = fates.TrimEnd(NotFollowed).SkipLast(1).Contains(Died);
            return isBackFromDeath ? throw Fault("an animal cannot be followed after it has died") : fates;
        }

        return Of([.. given.Select(Read)], frequencies);
    }

    /// <summary>The first and last interval, from 1, through which each animal was followed.</summary>
    public static Histories OfSpans(int[] first, int[] last, bool[] died, IEnumerable<double>? frequencies)
    {
        Require.SameLength(first, last, nameof(first), nameof(last));
        Require.SameLength(first, died, nameof(first), nameof(died));
        int intervals = last.DefaultIfEmpty().Max();
        string Read(int row)
        {
            if (first[row] < 1 || last[row] < first[row] || last[row] > MostIntervals)
            {
                throw new ArgumentException(
                    $"Animal {row + 1} was followed from interval {first[row]} to {last[row]}, but those must be in "
                    + $"order, and from 1 to {MostIntervals}.");
            }

            string followed = new string(Lived, last[row] - first[row]) + (died[row] ? Died : Lived);
            return followed.PadLeft(last[row], NotFollowed);
        }

        string[] fates = [.. Enumerable.Range(0, first.Length).Select(Read)];
        return Of(Array.ConvertAll(fates, each => each.PadRight(intervals, NotFollowed)), frequencies);
    }

    private static Histories Of(string[] fates, IEnumerable<double>? frequencies)
    {
        double[]? counts = frequencies is null ? null : Require.Counts(frequencies);
        if (Array.TrueForAll(fates, each => each.AsSpan().IndexOfAnyExcept(NotFollowed) < 0))
        {
            throw new TooFewDataException("No animal was followed, so there is nothing to fit.");
        }

        // The last interval ends on an occasion that begins none.
        string[] details = Array.ConvertAll(fates, each => each + NotFollowed);
        var followed = details.Select(each => each.Replace(Lived, Histories.Caught).Replace(Died, Histories.Caught));
        var histories = Histories.Read(followed, counts);
        return histories with { Details = Array.ConvertAll(histories.GivenRows, row => details[row]), AreFates = true };
    }
}
