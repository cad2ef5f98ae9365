using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Studies;

/// <summary>The built-in terms of the formulas for marked animals.</summary>
internal static class Terms
{
    public const string NewlyMarked = "newly_marked";
    public const string SinceMarking = "since_marking";
    public const string Elapsed = "elapsed";
    public const string CaughtLast = "caught_last";
    public const string Behaviour = "behaviour";
    public const string Heterogeneity = "heterogeneity";
    public const string TiedTime = "time_tied";
    public const string State = "state";
    public const string To = "to";

    // Sums of decimal intervals are not exact, and equal times must be one level.
    private const int DecimalsOfTime = 9;

    /// <summary>Adds the time from the start of the study to each slot's occasion.</summary>
    public static Schedule WithElapsed(this Schedule schedule, double[] intervals)
    {
        double[] times = TimesOf(intervals);
        return schedule.WithNumber(Elapsed, slot => times[slot.Occasion - 1], Schedule.ByOccasion).UnlessColumn();
    }

    /// <summary>Adds the terms of time since marking.</summary>
    /// <param name="schedule">The schedule.</param>
    /// <param name="intervals">The times between its occasions or sessions.</param>
    /// <param name="marking">Gives the one, from 0, on which a member was marked.</param>
    /// <param name="lag">How many later the parameter first bears on it: 0 for survival, and 1 for capture.</param>
    public static Schedule WithAges(this Schedule schedule, double[] intervals, Func<int, int> marking, int lag)
    {
        double[] times = TimesOf(intervals);
        double Since(int member, Slot slot) =>
            Math.Round(times[slot.Occasion - 1] - times[marking(member)], DecimalsOfTime);
        return schedule
            .WithAge(NewlyMarked, (member, slot) => slot.Occasion - 1 == marking(member) + lag ? 1 : 0).UnlessColumn()
            .WithAge(SinceMarking, Since).UnlessColumn();
    }

    public static Schedule WithCaughtLast(this Schedule schedule, Func<Slot, bool> wasCaught) =>
        schedule.WithNumber(CaughtLast, slot => wasCaught(slot) ? 1 : 0).UnlessColumn();

    private static double[] TimesOf(double[] intervals)
    {
        double[] times = new double[intervals.Length + 1];
        foreach (var (from, interval) in intervals.Index())
        {
            times[from + 1] = Math.Round(times[from] + interval, DecimalsOfTime);
        }

        return times;
    }
}
