using System.Text;
using PopNotebooks.Data;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Cli.Estimating;

/// <summary>Estimates as CSV, a row for each.</summary>
internal sealed class CsvOutput(Method method, IReadOnlyList<string> by)
{
    private readonly Field[] fields = ScriptFields.Of(method);

    public string Render(Study study)
    {
        var csv = new StringBuilder(256);
        foreach (var line in study.Lines)
        {
            Array.ForEach(study.Labels, label => csv.Append(CsvText.Cell(label)).Append(','));
            foreach (var field in fields)
            {
                csv.Append(field.Value(line) switch { double number => CsvText.Cell(number), string text => CsvText.Cell(text), _ => "" }).Append(',');
            }

            csv.Append(CsvText.Cell(string.Join(' ', line.Notes))).Append('\n');
        }

        return csv.ToString();
    }

    public void Write(IEnumerable<string> rendered)
    {
        // A user's column called "method" or "notes" must not hide ours from a script.
        string[] ours = [.. fields.Select(field => field.Name), "notes"];
        var labels = by.Select(name => ours.Contains(name, StringComparer.OrdinalIgnoreCase) ? $"group_{name}" : name);
        using var output = Terminal.BulkResults();
        output.Write(string.Join(',', labels.Concat(ours).Select(CsvText.Cell)) + "\n");
        foreach (string rows in rendered)
        {
            output.Write(rows);
        }
    }
}
