using PopNotebooks.Models.Design;
using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models.Checks;

/// <summary>
/// Tests whether animals that a model takes to be alike are equally easy to catch. Among those known to be present on
/// an occasion, it asks whether the ones caught more often so far are caught more often now.
/// </summary>
/// <remarks>
/// Each comparison is within one occasion, and of marked with marked, so neither changes with time nor a lasting
/// response to the first capture can pass for a difference between animals. The comparisons are summed as in the
/// Mantel-Haenszel test of a trend.
/// </remarks>
internal sealed class Catchability
{
    private const string Name = "catchability";

    // The variances from which the test finds, four times in five, a standard deviation of 0.8 in logit p. That is
    // enough to make half the intervals of numbers miss. They were found by simulation: see measured-figures.md.
    private const double EnoughIfClosed = 40;
    private const double EnoughIfOpen = 130;

    private readonly Lot[] lots;
    private readonly Classes kinds;

    // For each lot: its captures so far, less those of an average animal of its kind.
    private readonly double[] records;

    private double surplus;
    private double variance;

    private Catchability(Pool pool, Classes alike)
    {
        lots = pool.Lots;
        kinds = alike.Cross(pool.Histories.Sampling);
        records = new double[lots.Length];
    }

    /// <summary>An animal that is caught in a closed session was present throughout, until any loss.</summary>
    public static Check WithinSessions(Pool pool, Classes alike, int[] starts)
    {
        var test = new Catchability(pool, alike);
        foreach (var (start, end) in starts.Zip(starts.Skip(1)))
        {
            for (int now = start; now < end; now++)
            {
                bool IsMarked(Lot lot) => lot.IsCaughtIn(start..now);
                bool IsAtLarge(Lot lot) => !lot.IsLost || lot.Last >= now;
                test.CompareCaptures(now, among: lot => IsMarked(lot) && IsAtLarge(lot));
                test.CompareCaptures(now, among: lot => !IsMarked(lot) && lot.IsCaughtIn(now..end));
            }
        }

        return test.Verdict(EnoughIfClosed, new("two hidden classes of animal", "capture", Terms.Heterogeneity));
    }

    /// <summary>
    /// In an open population an animal is known to be present only from its first capture to its last.
    /// </summary>
    public static Check BetweenCaptures(Pool pool, Classes alike)
    {
        var test = new Catchability(pool, alike);
        for (int now = 1; now < pool.Histories.Occasions - 1; now++)
        {
            bool IsReleasedAgain(Lot lot) => lot.First < now && lot.IsCaught(now) && (!lot.IsLost || lot.Last > now);
            test.Compare(among: IsReleasedAgain, isSeen: lot => lot.Last > now);
            test.CompareCaptures(now, among: lot => lot.First < now && now <= lot.Last);
        }

        return test.Verdict(EnoughIfOpen, cure: null);
    }

    /// <summary>
    /// The animals that a fit takes to be alike. A measurement is cut into bands by the capture it gives.
    /// </summary>
    public static Classes AlikeUnder(DesignMatrix design, double[] linear, Histories histories)
    {
        int bands = (int)Math.Ceiling(Math.Sqrt(histories.Animals.Sum()) / 2);
        if (design.Members.Count <= bands)
        {
            return design.Members;
        }

        var ofMembers = linear.Chunk(design.Rows / design.Members.Count);
        double[] logits = [.. ofMembers.Select(rows => rows.Where(double.IsFinite).Sum())];
        int[] bandOf = new int[logits.Length];
        foreach (var (rank, member) in Enumerable.Range(0, logits.Length).OrderBy(member => logits[member]).Index())
        {
            bandOf[member] = (int)((long)rank * bands / logits.Length);
        }

        var banded = Classes.From(Array.ConvertAll(design.Members.Of, member => bandOf[member]));
        return banded.Cross(Grouping.Of(design).Classes);
    }

    private void CompareCaptures(int now, Func<Lot, bool> among)
    {
        foreach (var (index, excess) in Compare(lot => lot.IsSampled(now) && among(lot), lot => lot.IsCaught(now)))
        {
            records[index] += excess;
        }
    }

    /// <summary>Adds one comparison for each kind. It gives each lot's outcome, less the mean of its kind.</summary>
    private List<(int Index, double Excess)> Compare(Func<Lot, bool> among, Func<Lot, bool> isSeen)
    {
        List<(int, double)> excesses = [];
        var compared = Enumerable.Range(0, lots.Length).Where(index => among(lots[index]));
        foreach (var kind in compared.GroupBy(index => kinds.Of[lots[index].Member]))
        {
            double Sum(Func<int, double> value) => kind.Sum(index => lots[index].Animals * value(index));
            double Outcome(int index) => isSeen(lots[index]) ? 1 : 0;

            double animals = Sum(_ => 1);
            double share = Sum(Outcome) / animals;
            double meanRecord = Sum(index => records[index]) / animals;
            double scatter = Sum(index => Math.Pow(records[index] - meanRecord, 2));

            surplus += Sum(index => (records[index] - meanRecord) * Outcome(index));
            variance += animals > 1 ? share * (1 - share) * scatter * animals / (animals - 1) : 0;
            excesses.AddRange(kind.Select(index => (index, Outcome(index) - share)));
        }

        return excesses;
    }

    private Check Verdict(double enough, Cure? cure)
    {
        // Equal records leave only the rounding of their mean.
        const double Rounding = 1e-9;
        double statistic = variance > Rounding ? surplus / Math.Sqrt(variance) : double.NaN;
        var test = TestResult.OneSidedNormal("Animals are equally easy to catch", statistic);
        return new(Name, test, WarningOf(test, isWeak: variance < enough, cure)) { Cure = test.Rejects ? cure : null };
    }

    private static string? WarningOf(TestResult test, bool isWeak, Cure? cure)
    {
        if (test.Rejects)
        {
            string otherwise = cure is null ? "take the numbers as a minimum" : $"add {cure.Value} to its formula";
            return $"Some animals are easier to catch than others ({test}). Numbers are then too low, and their "
                + "intervals often miss. The cure is to give capture a covariate for what differs, such as sex or "
                + $"size. Without one, {otherwise}.";
        }

        return isWeak
            ? "There are too few recaptures to rule out that some animals are easier to catch than others. "
                + "If they are, the numbers are too low and their intervals often miss."
            : null;
    }
}
