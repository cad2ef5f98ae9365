using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Presenting;

/// <summary>The estimates of many studies as one table with numbered notes, for the terminal and for pages alike.</summary>
internal static class Summary
{
    public static Report Of(Analysis analysis, ReportLine[] lines)
    {
        string[] titles = [.. lines.Select(line => line.Report?.Title).OfType<string>().Distinct()];
        string title = titles.Length == 1 ? titles[0] : $"Estimates by {analysis.Method}";

        string heading = analysis.Definition.Kind.Heading;
        var estimates = new ReportTable("").AlignedColumn(heading, lines.Select(line => line.Estimate));
        bool IsShown(Field field) => field.Heading is not null && lines.Any(line => field.Value(line) is not null);
        var details = analysis.Definition.Fields.Where(IsShown).Select(field => ColumnOf(field, lines));
        List<ReportColumn> columns = [.. Labels(analysis, lines), .. estimates.Columns, .. details];

        List<string> notes = [.. lines.SelectMany(line => line.Notes).Distinct()];
        if (notes.Count > 0 && lines.Length > 1)
        {
            var marks = notes.Index().ToDictionary(note => note.Item, note => $"[{note.Index + 1}]");
            string MarksOf(ReportLine line) => string.Join(' ', line.Notes.Select(note => marks[note]));
            columns.Add(Words("Notes", lines.Select(MarksOf)));
            notes = notes.ConvertAll(note => $"{marks[note]} {note}");
        }

        var table = columns.Aggregate(new ReportTable("estimates"), (built, column) => built.With(column));
        return new($"{title}: {analysis.Source}") { Tables = [table], Notes = notes };
    }

    private static IEnumerable<ReportColumn> Labels(Analysis analysis, ReportLine[] lines)
    {
        foreach (var (index, name) in analysis.By.Index())
        {
            yield return Words(name, lines.Select(line => line.Study.Labels[index]));
        }

        if (analysis.By.Count == 0 && analysis.Count > 1)
        {
            yield return new("Row", [.. lines.Select(line => new ReportCell($"{line.Study.Row}", line.Study.Row))]);
        }

        if (lines.Any(line => line.Occasion is not null))
        {
            yield return new("Occasion", [.. lines.Select(line => ReportCell.Of(line.Occasion, 0))]);
        }
    }

    private static ReportColumn ColumnOf(Field field, ReportLine[] lines)
    {
        bool isText = lines.Any(line => field.Value(line) is string);
        return new(field.Heading!, [.. lines.Select(field.Cell)], isText ? ValueKind.Text : ValueKind.Measure);
    }

    private static ReportColumn Words(string label, IEnumerable<string> cells) =>
        new(label, [.. cells.Select(text => new ReportCell(text))], ValueKind.Text);
}
