using PopNotebooks.Data.Reading;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data.Studies;

/// <summary>The studies of a sheet, ready to be fitted. A fault of the whole sheet is refused here, before any result.</summary>
internal sealed class Batch
{
    // Few enough that their results die young, and enough to keep the cores busy.
    private const int StudiesAtOnce = 1024;

    private readonly FieldSheet sheet;
    private readonly SheetColumn[] by;
    private readonly Reader<Result> reader;
    private readonly List<List<Row>>? groups;
    private readonly string? scale;

    public Batch(FieldSheet sheet, Method method, AnalysisOptions options)
    {
        method.Check(options);
        var columns = new Columns(sheet, method, options);
        (this.sheet, by, reader) = (sheet, columns.By, method.Bind(columns, options));
        if (sheet.RowCount == 0)
        {
            throw columns.Fault("there are column names, but no rows of data under them");
        }

        if (!reader.RowIsStudy)
        {
            Groups.NoteUnusedLabels(groups = Groups.Of(columns, reader.Order), columns);
        }

        columns.NoteAssumptions();
        scale = options.Log ? "These figures are on the scale of log₁₀(count + 1)." : null;
        By = columns.ByNames;
        Notes = [.. sheet.Notes, .. columns.Notes];
    }

    public IReadOnlyList<string> By { get; }

    public IReadOnlyList<string> Notes { get; }

    /// <summary>The file's name. Titles carry it, because it is what says that a sheet's data are simulated.</summary>
    public string Source => Path.GetFileName(sheet.Name);

    public int Count => groups?.Count ?? sheet.RowCount;

    /// <summary>Fits the studies on every core, and yields what <paramref name="keep"/> makes of each, in the sheet's order.</summary>
    public IEnumerable<T> Fit<T>(Func<Study, T> keep)
    {
        for (int first = 0; first < Count; first += StudiesAtOnce)
        {
            var kept = new T[Math.Min(StudiesAtOnce, Count - first)];
            Parallel.For(0, kept.Length, index => kept[index] = keep(Fit(groups is null ? [sheet.Rows[first + index]] : groups[first + index].ToArray())));
            foreach (var item in kept)
            {
                yield return item;
            }
        }
    }

    private Study Fit(Row[] rows)
    {
        var top = rows[0];
        string[] labels = Array.ConvertAll(by, column => top.Text(column.Index));
        int? row = reader.RowIsStudy ? top.Number : null;
        try
        {
            return new Study(By, labels, row) { Result = Read(rows, labels), Remark = scale };
        }
        catch (FieldSheetException fault)
        {
            return new Study(By, labels, row) { Problem = fault.Message };
        }
    }

    private Result Read(Row[] rows, string[] labels)
    {
        if (!reader.RowIsStudy && by.Length > 0 && Array.TrueForAll(labels, label => label.Length == 0))
        {
            throw sheet.Problem(rows[0], by[0], "the label is missing, so the row belongs to no study. Repeat the label on every row");
        }

        reader.Order?.Sort(rows);
        try
        {
            return reader.Read(rows);
        }
        catch (ArgumentException impossible)
        {
            // Counts that are each valid can still contradict one another, and the estimator is what knows that.
            string why = impossible.Message.Replace(new ArgumentException("", impossible.ParamName).Message, "", StringComparison.Ordinal).TrimEnd('.', ' ');
            throw sheet.Problem(rows[impossible.Data[Occasions.IndexKey] is int occasion && occasion < rows.Length ? occasion : 0], null, $"{why}. Check these counts");
        }
    }
}
