using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies.Fitting;

/// <summary>
/// Reads histories with their covariates and their timing, as the models of marked animals take them.
/// </summary>
internal sealed class AnimalReader
{
    private readonly Columns columns;
    private readonly AnalysisOptions options;
    private readonly FormulaColumns covariates;
    private readonly HistoryReader histories;

    public AnimalReader(Columns columns, AnalysisOptions options, params string[] builtIn)
    {
        this.columns = columns;
        this.options = options;
        covariates = new FormulaColumns(columns, options, ["time", "Time", .. builtIn]);
        histories = new HistoryReader(columns, Limits.Occasions);
    }

    /// <summary>What a result cannot know of where its intervals came from.</summary>
    public string? Remark =>
        options is { Tag: not null, Intervals.Count: 0 }
            ? "The intervals are those of the log: between dates they are in days, "
                + "or in the unit of --period. To set them, use --intervals."
            : null;

    public MarkedAnimals Read(Row[] rows)
    {
        var read = histories.ReadRows(rows);
        var study = MarkedAnimals
            .From(read.Select(row => row.History), read.Select(row => row.SignedCount))
            .Named(rows.Select(row => $"row {row.Number}"));
        var rowsOfCaught = rows.Where((_, index) => HasCaptures(read[index]));
        foreach (var covariate in covariates.OfRows)
        {
            covariate.RequireIn(rowsOfCaught);
            study = covariate.Give(rows, study.With, study.With);
        }

        var occasions = covariates.OccasionRows(StudyFacts.Of(rows[0])?.Occasions ?? []);
        return covariates.OfOccasions.Aggregate(study, (wider, covariate) =>
            covariate.Give(occasions, wider.WithOccasions, wider.WithOccasions));
    }

    public MarkedAnimals ReadOpen(Row[] rows) =>
        IntervalsOf(rows) switch
        {
            null => Read(rows),
            var intervals when intervals.Contains(0) => throw columns.Fault(
                "an interval is 0. If the occasions fall into closed sessions, use: popnb fit robust-design"),
            var intervals => Read(rows).WithIntervals(intervals),
        };

    /// <summary>As in MARK, intervals of 0 within sessions can stand in for <c>--sessions</c>.</summary>
    public MarkedAnimals ReadRobust(Row[] rows)
    {
        var study = Read(rows);
        double[] intervals = IntervalsOf(rows) ?? [];
        bool isByOccasion = intervals.Length == study.Occasions - 1;
        bool showsSessions = isByOccasion && intervals.Contains(0);
        if (options.Sessions.Count == 0 && !showsSessions)
        {
            throw columns.Fault($"say how the {study.Occasions} occasions fall into sessions, as in --sessions 4,4,4");
        }

        int[] sessions = options.Sessions.Count > 0 ? [.. options.Sessions] : SessionsOf(intervals);
        study = study.WithSessions(sessions);

        // Occasions that are only numbered, with no gap between the sessions, say nothing of the time between those.
        bool isOnlyNumbered = options.Intervals.Count == 0 && intervals.Distinct().Count() <= 1;
        if (isOnlyNumbered)
        {
            return study;
        }

        return study.WithIntervals(isByOccasion ? FromStartToStart(sessions, intervals) : intervals);
    }

    private static bool HasCaptures(HistoryRow row) =>
        row.Animals > 0 && row.History.Contains('1', StringComparison.Ordinal);

    /// <summary>The time from the first occasion of each session to that of the next.</summary>
    private static IEnumerable<double> FromStartToStart(int[] sessions, double[] intervals)
    {
        int start = 0;
        foreach (int occasions in sessions.SkipLast(1))
        {
            yield return intervals.Skip(start).Take(occasions).Sum();
            start += occasions;
        }
    }

    private static int[] SessionsOf(double[] intervals)
    {
        List<int> sessions = [1];
        foreach (double interval in intervals)
        {
            if (interval > 0)
            {
                sessions.Add(0);
            }

            sessions[^1]++;
        }

        return [.. sessions];
    }

    private double[]? IntervalsOf(Row[] rows) =>
        options.Intervals.Count > 0 ? [.. options.Intervals] : histories.IntervalsOf(rows);
}
