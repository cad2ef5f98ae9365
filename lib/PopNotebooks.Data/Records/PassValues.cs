using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Something that each pass has beside its catch, such as its effort, gathered from the rows of the pass.</summary>
internal sealed class PassValues(Columns columns, string role, SheetColumn[] source, Schedule schedule)
{
    public string Role => role;

    /// <summary>Null if the sheet has no such column.</summary>
    public static PassValues? Find(Columns columns, Passes? layout, string role, Schedule schedule)
    {
        var found = layout is null ? columns.OptionalAsList(role) : layout.Alongside(role);
        if (found is null && role == "effort")
        {
            columns.Assume(role, Effort.TakenAsEqual);
        }

        return found is null ? null : new(columns, role, found, schedule);
    }

    /// <summary>
    /// Rows of size classes repeat the effort of their pass, and rows of several boats each have their own. So a value
    /// that is the same in all rows counts once, and only a study in which they differ has them added.
    /// </summary>
    public double[] Of(List<Row> study, PassRows[] passes, bool isSummed)
    {
        double[][] values = [.. passes.Select((pass, index) => ValuesOf(study, pass, ColumnOf(index)))];
        int differing = Array.FindIndex(values, each => each.Distinct().Count() > 1);
        bool mayDiffer = isSummed && role == "effort";
        if (differing >= 0 && !mayDiffer)
        {
            string problem = $"the rows of one pass differ in their {role}. Make them the same";
            throw columns.Sheet.Problem(passes[differing].Rows[^1], source[0], problem);
        }

        if (Array.Exists(values, each => each.Length > 1) && isSummed)
        {
            columns.Note(differing >= 0
                ? $"the rows of a pass differ in {Lists.Quoted(source)}, so it was added up like the catch"
                : $"the rows of a pass agree in {Lists.Quoted(source)}, so it was counted once for the pass");
        }

        return Array.ConvertAll(values, each => differing >= 0 ? each.Sum() : each[0]);
    }

    /// <summary>One column serves every pass.</summary>
    private SheetColumn ColumnOf(int pass) => source[source.Length > 1 ? pass : 0];

    private double[] ValuesOf(List<Row> study, PassRows pass, SheetColumn column)
    {
        var rows = pass.Rows.Length > 0 ? pass.Rows : schedule.Witnesses(study, pass.Pass).Take(1);
        var filled = rows.Where(row => !NumberReader.IsMissing(row[column.Index]));
        double[] values = [.. filled.Select(row => columns.Positive(row, column))];
        if (values.Length == 0)
        {
            string problem = $"no row gives the {role} of pass {pass.Pass.Label}. Add one that does";
            throw columns.Sheet.Problem(rows.FirstOrDefault(study[0]), column, problem);
        }

        return values;
    }
}
