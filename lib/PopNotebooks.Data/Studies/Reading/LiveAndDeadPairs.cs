using MathNet.Numerics;

namespace PopNotebooks.Data.Studies;

/// <summary>
/// Tells MARK's pairs from capture histories. A pair is one interval: its first digit says that the animal was alive
/// at the start, and its second that it was found dead. Read as two occasions, pairs give a wrong survival.
/// </summary>
internal sealed class LiveAndDeadPairs
{
    /// <summary>The method that fits those of known fates.</summary>
    public const string Model = "known-fate";

    private const int ManyLateEntries = 15;
    private const int ManySurvivals = 10;
    private const double TooRareForChance = 1e-4;

    private readonly HistoryRow[] rows;
    private readonly int intervals;

    private LiveAndDeadPairs(HistoryRow[] rows)
    {
        this.rows = rows;
        intervals = rows[0].History.Length / 2;
    }

    private IEnumerable<int> AllButLast => Enumerable.Range(0, intervals - 1);

    private double Deaths => Enumerable.Range(0, intervals).Sum(DeathsIn);

    private double AtRisk => Enumerable.Range(0, intervals).Sum(at => Count(row => IsAlive(row, at)));

    /// <summary>The times that an animal was met alive, not found dead, and then met again.</summary>
    private double Survivals => AllButLast.Sum(SurvivalsOf);

    /// <summary>With radio tags, an animal is known to be alive before it dies, and few just vanish.</summary>
    private bool AreKnownFates =>
        Enumerable.Range(0, intervals).All(at => Count(row => IsDead(row, at) && !IsAlive(row, at)) == 0)
        && AllButLast.Sum(VanishingsIn) < Survivals;

    /// <summary>Why these cannot be read as capture histories; null if they can.</summary>
    /// <param name="rows">Histories of one length.</param>
    /// <param name="statedOccasions">The number of occasions, if the file gives it.</param>
    public static string? Refusal(HistoryRow[] rows, int? statedOccasions)
    {
        int digits = rows[0].History.Length;
        if (digits % 2 != 0 || digits == statedOccasions)
        {
            return null;
        }

        var pairs = new LiveAndDeadPairs(rows);
        bool isStated = digits == 2 * statedOccasions;
        return rows.All(pairs.FitsPairs) && (isStated || pairs.AreNoChance()) ? pairs.Describe() : null;
    }

    /// <summary>Whether pairs, which have been refused as captures, are those of animals that were followed.</summary>
    public static bool SeemKnownFates(HistoryRow[] rows) => new LiveAndDeadPairs(rows).AreKnownFates;

    private static bool IsAlive(HistoryRow row, int interval) => row.History[2 * interval] == '1';

    private static bool IsDead(HistoryRow row, int interval) => row.History[(2 * interval) + 1] == '1';

    private static bool IsMetAfter(HistoryRow row, int interval) => row.History.LastIndexOf('1') > (2 * interval) + 1;

    /// <summary>No animal is first met dead, and none is met after its death.</summary>
    private bool FitsPairs(HistoryRow row)
    {
        bool isFirstMetDead = row.History.IndexOf('1', StringComparison.Ordinal) % 2 == 1;
        bool isMetAfterDeath = AllButLast.Any(at => IsDead(row, at) && IsMetAfter(row, at));
        bool hasDotForDeath = row.History.Where((sign, place) => sign == '.' && place % 2 == 1).Any();
        return row.Animals == 0 || !(isFirstMetDead || isMetAfterDeath || hasDotForDeath);
    }

    /// <summary>A few true histories can fit the pattern of pairs by chance, so more is asked than a fit.</summary>
    private bool AreNoChance()
    {
        if (intervals < 2)
        {
            return false;
        }

        double lateEntries = Count(row => row.History.IndexOf('1', StringComparison.Ordinal) > 0);
        bool noneEntersOnSecondDigit = lateEntries >= ManyLateEntries && Deaths > 0;

        // Of four true occasions, the second alone may have failed.
        bool isMoreThanOneFailure = intervals > 2 || DeathsIn(0) > 0;
        bool skipsEverySecondDigit = AreKnownFates && Survivals >= ManySurvivals && isMoreThanOneFailure;

        bool deadNeverReturn = AllButLast.Sum(LogChanceThatOnlyMissedReturn) < Math.Log(TooRareForChance);
        return noneEntersOnSecondDigit || skipsEverySecondDigit || deadNeverReturn;
    }

    /// <summary>
    /// Were the second digit a capture, those caught would be met again at least as often as those missed. This is
    /// Fisher's exact chance that all who were met again come from among the missed.
    /// </summary>
    private double LogChanceThatOnlyMissedReturn(int interval)
    {
        double caught = Count(row => IsAlive(row, interval) && IsDead(row, interval) && !row.IsLost);
        double returned = SurvivalsOf(interval);
        double missed = returned + VanishingsIn(interval);
        double LogOrderings(double among) =>
            SpecialFunctions.GammaLn(among + 1) - SpecialFunctions.GammaLn(among - returned + 1);
        return LogOrderings(missed) - LogOrderings(missed + caught);
    }

    private string Describe()
    {
        if (!AreKnownFates)
        {
            return "these look like MARK's live-and-dead pairs, with two digits for each occasion, "
                + "which this method cannot use. For the live captures alone, keep the first digit of each pair";
        }

        string deaths = Deaths == 1 ? "1 death" : $"{Digits.Fixed(Deaths, 0)} deaths";
        return "these look like MARK's live-and-dead pairs for known fates, with two digits for each interval, "
            + $"which this method cannot use. Plain counting gives {deaths} in {Digits.Fixed(AtRisk, 0)} intervals "
            + $"at risk, a survival of {Digits.Fixed(1 - (Deaths / AtRisk), 3)} for one interval. "
            + $"To fit them, use: popnb fit {Model}. "
            + "If they are capture histories, write a dot for each occasion that was not sampled";
    }

    private double DeathsIn(int interval) => Count(row => IsDead(row, interval));

    private double SurvivalsOf(int interval) => Count(row => IsAlive(row, interval) && IsMetAfter(row, interval));

    private double VanishingsIn(int interval) =>
        Count(row => IsAlive(row, interval) && !IsDead(row, interval) && !IsMetAfter(row, interval));

    private double Count(Func<HistoryRow, bool> holds) => rows.Where(holds).Sum(row => row.Animals);
}
