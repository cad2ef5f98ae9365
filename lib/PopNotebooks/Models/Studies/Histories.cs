using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Studies;

/// <summary>The checked capture histories of a study, without any that hold no animal or no capture.</summary>
/// <param name="Patterns">Each history, of <see cref="Caught"/>, '0' and <see cref="NotSampled"/>.</param>
/// <param name="Animals">The animals with each.</param>
/// <param name="IsLost">Whether they were not released at their last capture.</param>
/// <param name="GivenRows">The index of each among the histories that were given.</param>
internal sealed record Histories(string[] Patterns, double[] Animals, bool[] IsLost, int[] GivenRows)
{
    public const char Caught = '1', NotSampled = '.';

    private const int MostOccasions = 1000;

    public int Count => Patterns.Length;

    public int Occasions => Patterns[0].Length;

    public double Lost => Animals.Where((_, row) => IsLost[row]).Sum();

    public int Given { get; private init; }

    public double NeverCaught { get; init; }

    public bool IsSimulated { get; init; }

    /// <summary>Whether each row is one release and what came of it, not an animal's whole life.</summary>
    public bool IsMArray { get; private init; }

    /// <summary>Each history with a letter for its state or its fate, in place of each capture.</summary>
    public string[] Details { get => field ?? Patterns; init; }

    /// <summary>Whether the animals were followed, and not caught: see <see cref="Fates"/>.</summary>
    public bool AreFates { get; init; }

    /// <summary>Rows with the same history and fate.</summary>
    public Classes Alike => field ??= Classes.From(Details).Cross(Classes.From(IsLost));

    /// <summary>Rows that were in the study, and were looked for, on the same occasions.</summary>
    public Classes Spans => field ??= AreFates
        ? Classes.From(Patterns)
        : Classes.From([.. Enumerable.Range(0, Count).Select(row => (First(row), End(row)))]).Cross(Sampling);

    /// <summary>Rows for which the same occasions were sampled.</summary>
    public Classes Sampling =>
        field ??= Array.Exists(Patterns, pattern => pattern.Contains(NotSampled, StringComparison.Ordinal))
            ? Classes.From(Array.ConvertAll(Patterns, pattern => pattern.Replace(Caught, '0')))
            : Classes.Crossing(Count, []);

    public static Histories Read(IEnumerable<string> histories, IEnumerable<double>? frequencies)
    {
        string[] patterns = [.. histories];
        double[] counts = frequencies is null
            ? [.. Enumerable.Repeat(1.0, patterns.Length)]
            : Require.Numbers(frequencies);
        Require.SameLength(patterns, counts, nameof(histories), nameof(frequencies));
        Require.Counts(counts.Select(Math.Abs), nameof(frequencies));

        int occasions = patterns.FirstOrDefault()?.Length ?? 0;
        List<int> kept = new(patterns.Length);
        double neverCaught = 0;
        foreach (var (row, pattern) in patterns.Index())
        {
            if (pattern?.Length != occasions || pattern.AsSpan().ContainsAnyExcept('0', Caught, NotSampled))
            {
                throw new ArgumentException(
                    $"History {row + 1} is '{pattern}', but each must be {occasions} of 0, 1 or a dot.");
            }

            if (!pattern.Contains(Caught, StringComparison.Ordinal))
            {
                neverCaught += Math.Abs(counts[row]);
            }
            else if (counts[row] != 0)
            {
                kept.Add(row);
            }
        }

        RequireEnough(kept.Count, occasions);
        int[] rows = [.. kept];
        return new(
            Array.ConvertAll(rows, row => patterns[row]),
            Array.ConvertAll(rows, row => Math.Abs(counts[row])),
            Array.ConvertAll(rows, row => counts[row] < 0),
            rows)
        {
            Given = patterns.Length,
            NeverCaught = neverCaught,
        };
    }

    /// <summary>A recapture ends a row as a loss does, since the next release counts the animal afresh.</summary>
    public static Histories OfMArray(double[] released, double[][] recaptured)
    {
        Require.SameLength(released, recaptured, nameof(released), nameof(recaptured));
        int occasions = released.Length + 1;
        RequireEnough(1, occasions);
        string Pattern(params int[] captures) =>
            string.Concat(
                Enumerable.Range(0, occasions).Select(occasion => captures.Contains(occasion) ? Caught : '0'));

        List<(string Pattern, double Frequency)> rows = [];
        foreach (var (release, row) in recaptured.Index())
        {
            // A printed row may begin with zeros for the occasions before its release.
            int later = occasions - 1 - release;
            bool isPadded = row.Length == occasions - 1 && row.Take(release).All(count => count == 0);
            if (row.Length != later && !isPadded)
            {
                throw new ArgumentException(
                    $"Row {release + 1} of the m-array needs {later} counts: one for each later occasion.");
            }

            if (row.Sum() > released[release])
            {
                throw Require.Failure(
                    $"Row {release + 1} of the m-array has {row.Sum()} recaptures of {released[release]} released.",
                    nameof(recaptured));
            }

            rows.AddRange(row.TakeLast(later).Select((count, wait) => (Pattern(release, release + 1 + wait), -count)));
            rows.Add((Pattern(release), released[release] - row.Sum()));
        }

        return Read(rows.Select(row => row.Pattern), rows.Select(row => row.Frequency)) with { IsMArray = true };
    }

    public int First(int row) => Patterns[row].IndexOf(Caught, StringComparison.Ordinal);

    public int Last(int row) => Patterns[row].LastIndexOf(Caught);

    /// <summary>The last occasion on which an animal could have been caught.</summary>
    public int End(int row) => IsLost[row] ? Last(row) : Occasions - 1;

    public bool IsSampled(int row, int occasion) => Patterns[row][occasion] != NotSampled;

    /// <summary>The occasions, from 0, that were sampled for any animal.</summary>
    public IEnumerable<int> SampledOccasions() =>
        Enumerable
            .Range(0, Occasions)
            .Where(occasion => Array.Exists(Sampling.Members, row => IsSampled(row, occasion)));

    public double Captures() => Patterns.Select((pattern, row) => Animals[row] * pattern.AsSpan().Count(Caught)).Sum();

    /// <summary>
    /// For some rows and occasions: the releases on each, and how many of them were next caught on each.
    /// </summary>
    public (double[] Released, double[][] Recaptured) MArray(IEnumerable<int> rows, int[] occasions)
    {
        double[] released = new double[occasions.Length];
        double[][] recaptured = Array.ConvertAll(occasions, _ => new double[occasions.Length]);
        foreach (int row in rows)
        {
            int last = -1;
            for (int now = 0; now < occasions.Length; now++)
            {
                if (Patterns[row][occasions[now]] != Caught)
                {
                    continue;
                }

                if (last >= 0)
                {
                    recaptured[last][now] += Animals[row];
                }

                released[now] += Animals[row];
                last = now;
            }

            released[last] -= IsLost[row] ? Animals[row] : 0;
        }

        return (released, recaptured);
    }

    public void RequireRecaptures()
    {
        if (!Enumerable.Range(0, Count).Any(row => First(row) < Last(row)))
        {
            throw new TooFewDataException("No animal was caught twice, so survival and capture cannot be estimated.");
        }
    }

    public void RequireCaptures(string model)
    {
        if (AreFates)
        {
            throw new ArgumentException($"{model} needs captures. For animals that were followed, use known fate.");
        }
    }

    public void RequireWholeLives(string model)
    {
        if (IsMArray)
        {
            throw new ArgumentException(
                $"{model} needs capture histories. An m-array does not say which animals were new.");
        }
    }

    private static void RequireEnough(int rows, int occasions)
    {
        if (rows == 0)
        {
            throw new TooFewDataException("No animal was caught, so there is nothing to fit.");
        }

        if (occasions is < 2 or > MostOccasions)
        {
            string why = $"A model needs from 2 to {MostOccasions} occasions, not {occasions}.";
            throw occasions < 2 ? new TooFewDataException(why) : new ArgumentException(why);
        }
    }
}
