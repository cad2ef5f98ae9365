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
    private readonly HistoryContent content;
    private readonly bool hasSessions;

    public AnimalReader(
        Columns columns, AnalysisOptions options, string[] builtIn, HistoryContent content = HistoryContent.Captures)
    {
        this.columns = columns;
        this.options = options;
        this.content = content;
        covariates = new FormulaColumns(columns, options, ["time", "Time", .. builtIn]);
        histories = new HistoryReader(columns, Limits.Occasions, content: content);
        hasSessions = builtIn.Contains("session");
        NoteNumberedColumns();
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
        var study = StudyOf(read, rows).Named(rows.Select(row => $"row {row.Number}"));
        var rowsOfCaught = rows.Where((_, index) => HasCaptures(read[index]));
        foreach (var covariate in covariates.OfRows)
        {
            covariate.RequireIn(rowsOfCaught);
            study = covariate.Give(rows, study.With, study.With);
        }

        foreach (var covariate in covariates.Numbered)
        {
            study = covariate.Give(rows, TimelineOf(rows, covariate), study.WithVarying, study.WithVarying);
        }

        var occasions = OccasionRowsOf(rows);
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
        int[] sessions = SessionsIn(rows);
        if (sessions.Length == 0)
        {
            throw columns.Fault($"say how the {study.Occasions} occasions fall into sessions, as in --sessions 4,4,4");
        }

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
        row.Animals > 0 && row.History.AsSpan().ContainsAnyExcept('0', '.');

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

    private MarkedAnimals StudyOf(HistoryRow[] read, Row[] rows)
    {
        var texts = read.Select(row => row.History);
        var counts = read.Select(row => row.SignedCount);
        return content switch
        {
            HistoryContent.States =>
                MarkedAnimals.FromStates(texts, counts).WithStateNames(histories.StateNamesOf(rows)),
            HistoryContent.Fates => MarkedAnimals.FromFates(texts, counts),
            _ => MarkedAnimals.From(texts, counts),
        };
    }

    private Row[] OccasionRowsOf(Row[] rows)
    {
        var known = StudyFacts.Of(rows[0])?.Occasions ?? [];
        if (content != HistoryContent.Fates)
        {
            return covariates.OccasionRows(known);
        }

        // The starts decide which interval is the first, so a row too many could shift all the others.
        var found = covariates.OccasionRows(known, "interval", "week", "day");
        return known.Length > 0 && covariates.OfOccasions.Count > 0 && found.Length != known.Length
            ? throw columns.Fault($"the fates have {known.Length} intervals ({known[0].Label} to {known[^1].Label}), "
                + $"but the table of occasions has {found.Length} rows. Give it one for each")
            : found;
    }

    /// <summary>Empty if nothing says how the occasions fall into sessions.</summary>
    private int[] SessionsIn(Row[] rows)
    {
        if (options.Sessions.Count > 0)
        {
            return [.. options.Sessions];
        }

        double[] intervals = IntervalsOf(rows) ?? [];
        bool isByOccasion = intervals.Length == histories.OccasionsIn(rows) - 1;
        return isByOccasion && intervals.Contains(0) ? SessionsOf(intervals) : [];
    }

    /// <summary>
    /// In a robust design, a covariate with no more columns than there are sessions is one of the sessions.
    /// </summary>
    private Timeline TimelineOf(Row[] rows, NumberedCovariate covariate)
    {
        var sessions = new Timeline("session", hasSessions ? SessionsIn(rows).Length : 0).Labelled(covariates.Years);
        if (covariate.Values.Columns.Length <= sessions.Count)
        {
            return sessions;
        }

        return new Timeline(content == HistoryContent.Fates ? "interval" : "occasion", histories.OccasionsIn(rows))
            .Labelled(StudyFacts.Of(rows[0])?.Occasions.Select(occasion => occasion.Label) ?? [])
            .Labelled(histories.ColumnNumbers)
            .Labelled(covariates.Years);
    }

    private void NoteNumberedColumns()
    {
        var studies = columns.Sheet.Rows.GroupBy(row => Groups.Key(row, columns.By)).Select(rows => rows.ToArray());
        var notes = covariates.Numbered.SelectMany(_ => studies, (each, rows) => each.Describe(TimelineOf(rows, each)));
        foreach (string note in notes.OfType<string>())
        {
            columns.Note(note);
        }
    }

    private double[]? IntervalsOf(Row[] rows) =>
        options.Intervals.Count > 0 ? [.. options.Intervals] : histories.IntervalsOf(rows);
}
