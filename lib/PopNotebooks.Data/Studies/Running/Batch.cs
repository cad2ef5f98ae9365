using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies;

/// <summary>The studies of a sheet, ready to be fitted. A fault of the whole sheet is refused here, before any result.</summary>
internal sealed class Batch
{
    public const int LongestRun = 64;

    // Few enough that their results die young, and enough to keep the cores busy.
    private const int RunsAtOnce = 16;

    private readonly FieldSheet sheet;
    private readonly SheetColumn[] by;
    private readonly Reader<Result> reader;
    private readonly List<List<Row>>? groups;
    private readonly CancellationToken cancellation;

    public Batch(FieldSheet given, Method method, AnalysisOptions options)
    {
        Tidy = TidyRecords.Of(given, method, options);
        sheet = Tidy.Sheet;
        cancellation = options.Cancellation;
        var source = ReferenceEquals(sheet, Tidy.Source.Kept) ? Tidy.Source : null;
        var columns = new Columns(sheet, Tidy.Description, notes: []) { Source = source };
        by = columns.By;
        reader = method.Fitter(columns, options);
        if (!reader.RowIsStudy)
        {
            groups = Groups.Of(columns, reader.Order);
            Groups.NoteUnusedLabels(groups, columns);
            NoteDoubtfulPasses(groups, columns);
        }

        if (source is not null)
        {
            columns.NoteAssumptions();
        }

        By = columns.ByNames;
        Notes = [.. given.Notes.Concat(Tidy.Notes).Concat(columns.Notes).Distinct()];
    }

    public TidyRecords Tidy { get; }

    public IReadOnlyList<string> By { get; }

    public IReadOnlyList<string> Notes { get; }

    public int Count => groups?.Count ?? sheet.RowCount;

    /// <summary>How many of the studies fitted so far have a population with no upper limit.</summary>
    public int Unbounded { get; private set; }

    /// <summary>The cures that the studies fitted so far call for.</summary>
    public List<(string Study, Remedy Remedy)> Remedies { get; } = [];

    /// <summary>Fits runs of studies on every core, and yields what is made of each, in the sheet's order.</summary>
    public IEnumerable<T> Fit<T>(Func<Study[], T> keep, Action<string>? problemFound)
    {
        // A few studies may each be slow, so each is then a run of its own.
        int length = Math.Clamp(Count / (RunsAtOnce * Environment.ProcessorCount), 1, LongestRun);
        int atOnce = length * Math.Max(RunsAtOnce, 4 * Environment.ProcessorCount);
        Unbounded = 0;
        Remedies.Clear();
        for (int first = 0; first < Count; first += atOnce)
        {
            int[][] runs = [.. Enumerable.Range(first, Math.Min(atOnce, Count - first)).Chunk(length)];
            var fitted = new FittedRun<T>[runs.Length];
            Parallel.For(0, runs.Length, new ParallelOptions { CancellationToken = cancellation }, run =>
                fitted[run] = FitRun(runs[run], keep));

            foreach (var run in fitted)
            {
                Unbounded += run.Unbounded;
                Remedies.AddRange(run.Remedies);
                Array.ForEach(run.Problems, problem => problemFound?.Invoke(problem));
                yield return run.Kept;
            }
        }
    }

    /// <summary>What stops any of the first studies.</summary>
    public IEnumerable<string> Problems(int studies) =>
        Enumerable.Range(0, Math.Min(studies, Count)).Select(study => Fit(RowsOf(study)).Problem).OfType<string>();

    private void NoteDoubtfulPasses(List<List<Row>> studies, Columns columns)
    {
        if (reader.Order is null)
        {
            RowOrder.NoteDatesOutOfOrder(columns, columns.Has("caught") || reader.RowIsPass ? studies : []);
        }
        else if (reader.RowIsPass && columns.Source is { } source)
        {
            ShortStudies.Note(source, columns, studies, reader.Order.Occasions);
        }
    }

    private FittedRun<T> FitRun<T>(int[] run, Func<Study[], T> keep)
    {
        static bool IsUnbounded(Study study) =>
            study.Result is PopulationResult { Population.Interval.IsUnbounded: true };
        var studies = Array.ConvertAll(run, study => Fit(RowsOf(study)));
        string[] problems = [.. studies.Select(study => study.Problem).OfType<string>()];
        var remedies = studies.SelectMany(study => study.Remedies, (study, remedy) => (study.Name, remedy));
        return new(keep(studies), problems, studies.Count(IsUnbounded), [.. remedies]);
    }

    private Row[] RowsOf(int study) => groups is null ? [sheet.Rows[study]] : groups[study].ToArray();

    private Study Fit(Row[] rows)
    {
        var top = rows[0];
        string[] labels = Array.ConvertAll(by, column => top.Text(column.Index));
        int? row = reader.RowIsStudy && (StudyFacts.Of(top) is null || Count > 1) ? top.Number : null;
        string? remark = Tidy.Source.Remarks.GetValueOrDefault(top.Number) ?? reader.Remark;
        try
        {
            return new Study(By, labels, row) { Result = Read(rows, labels), Remark = remark };
        }
        catch (TooFewDataException lack)
        {
            return new Study(By, labels, row) { Remark = lack.Message };
        }
        catch (FieldSheetException fault)
        {
            return new Study(By, labels, row)
            {
                Problem = fault.Message,
                ProblemPlace = fault.Place,
                SuitedMethod = fault.SuitedMethod,
            };
        }
    }

    private Result Read(Row[] rows, string[] labels)
    {
        foreach (var row in rows)
        {
            if (StudyFacts.Of(row)?.Fault is { } fault)
            {
                throw fault;
            }
        }

        if (!reader.RowIsStudy && by.Length > 0 && Array.TrueForAll(labels, label => label.Length == 0))
        {
            throw sheet.Problem(rows[0], by[0], Groups.LabelIsMissing);
        }

        reader.Order?.Sort(rows);
        try
        {
            return reader.Read(rows);
        }
        catch (ArgumentException impossible) when (impossible is not TooFewDataException)
        {
            // Counts that are each valid can still contradict one another, and the estimator is what knows that.
            string cure = impossible.ParamName is null ? "" : ". Check these counts";
            throw sheet.Problem(RowAtFault(impossible, rows), null, WithoutParameter(impossible) + cure);
        }
    }

    /// <summary>An estimator that refuses the counts of one occasion gives its index under this key.</summary>
    private static Row RowAtFault(ArgumentException error, Row[] rows) =>
        error.Data[Require.OccasionKey] is int occasion && occasion < rows.Length ? rows[occasion] : rows[0];

    private static string WithoutParameter(ArgumentException error)
    {
        string suffix = new ArgumentException("", error.ParamName).Message;
        bool hasSuffix = error.Message.EndsWith(suffix, StringComparison.Ordinal);
        return (hasSuffix ? error.Message[..^suffix.Length] : error.Message).TrimEnd('.', ' ');
    }

    private sealed record FittedRun<T>(T Kept, string[] Problems, int Unbounded, (string, Remedy)[] Remedies);
}
