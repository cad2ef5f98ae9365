using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Output;

/// <summary>An analysis as the flat table that CSV and workbooks hold. A cell is a double, a string or null.</summary>
internal abstract class ScriptRows
{
    public static ScriptRows For(Analysis analysis) =>
        analysis.Definition.FitsModels ? new ModelRows(analysis) : new EstimateRows(analysis);

    public abstract string[] ColumnNames();

    public abstract object?[][] Of(Study study);

    /// <summary>A user's column called "method" or "notes" must not hide ours from a script.</summary>
    protected static IEnumerable<string> Beside(string[] ours, IEnumerable<string> theirs) =>
        theirs.Select(name => ours.Contains(name, StringComparer.OrdinalIgnoreCase) ? $"group_{name}" : name);
}

/// <summary>A row for each estimate of <c>popnb estimate</c>.</summary>
internal sealed class EstimateRows(Analysis analysis) : ScriptRows
{
    private readonly Field[] fields = analysis.Definition.FieldsForScripts;

    public override string[] ColumnNames()
    {
        string[] ours = [.. fields.Select(field => field.Name), "notes"];
        return [.. Beside(ours, analysis.By), .. ours];
    }

    public override object?[][] Of(Study study) => Array.ConvertAll(study.Lines, RowOf);

    private object?[] RowOf(ReportLine line)
    {
        string[] labels = line.Study.Labels;
        object?[] row = new object?[labels.Length + fields.Length + 1];
        labels.CopyTo(row, 0);
        for (int index = 0; index < fields.Length; index++)
        {
            row[labels.Length + index] = fields[index].Value(line);
        }

        row[^1] = string.Join(' ', line.Notes);
        return row;
    }
}
