using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Presenting;

/// <summary>Studies that each have one estimate, or one for each occasion.</summary>
internal sealed class EstimatePresentation : Presentation
{
    private const int MostPoints = 60;

    // A table must be measured whole before it is drawn, so a long one goes out in pages.
    private const int StudiesOnPage = 1000;

    private readonly ScriptField<ReportLine>[] flat;
    private readonly ScriptField<ReportLine>[] nested;

    public EstimatePresentation(Analysis analysis)
        : base(analysis)
    {
        var declared = Array.ConvertAll(
            analysis.Definition.FieldsForScripts, each => new ScriptField<ReportLine>(each.Name, each.Value));
        ScriptField<ReportLine>[] ours = [.. declared, new("notes", line => string.Join(' ', line.Notes))];
        flat = [.. ScriptTable.Labels(analysis.By, line => line.Study, ours), .. ours];
        nested =
        [
            new("group", line => line.Study.NamedLabels),
            .. declared,
            new("tables", line => line.Report?.Tables.Where(table => table.Audience == Audience.Script) ?? []),
            new("notes", line => line.Notes),
        ];
    }

    public override Report Overview() => Summary.Of(Analysis, [.. Analysis.Lines]) with { Charts = MainChart() };

    public override IEnumerable<Report> Pages()
    {
        foreach (var page in Analysis.AsFitted.Chunk(StudiesOnPage))
        {
            yield return Summary.Of(Analysis, LinesOf(page));

            var ownTables = Analysis.Count == 1 ? page[0].Report?.Tables : null;
            foreach (var table in ownTables?.Where(table => table.Audience == Audience.Terminal) ?? [])
            {
                yield return new(table.Title) { Tables = [table with { Audience = Audience.Notebook }] };
            }
        }
    }

    public override IEnumerable<Report> ShortPages()
    {
        if (Analysis.Count <= LongTables.MostRows)
        {
            return Pages();
        }

        // The others are fitted too, so that a faulty cell among them is reported.
        Study[] first = [.. Analysis.AsFitted.Where((_, index) => index < LongTables.RowsKept)];
        var page = Summary.Of(Analysis, LinesOf(first));
        return [page with { Notes = [.. page.Notes, LongTables.Note(Analysis.Count, "studies")] }];
    }

    public override Report Comparison() => MethodComparison.Of([.. Analysis.WithRivals()]);

    public override ReportTable Flat(Study[] studies) => ScriptTable.Of(EstimatesSheet, LinesOf(studies), flat);

    public override ReportTable Nested(Study[] studies) => ScriptTable.Of(EstimatesSheet, LinesOf(studies), nested);

    private static ReportLine[] LinesOf(Study[] studies) => [.. studies.SelectMany(study => study.Lines)];

    private IEnumerable<ReportChart> MainChart()
    {
        bool isLoneResult = Analysis.Studies is [{ Result: not null }];
        yield return isLoneResult ? StudyCharts().First() : EstimatesChart();
    }

    private ReportChart EstimatesChart()
    {
        ReportLine[] lines = [.. Analysis.Lines.Take(MostPoints + 1)];
        string[] names = Array.ConvertAll(lines, NameOfLine);

        // Rows may share a label, and a chart would draw them on top of one another.
        bool IsShared(string name) => names.Count(other => other == name) > 1;
        string Label(string name, int index) => IsShared(name) ? $"{name} (row {lines[index].Study.Row})" : name;

        var labels = names.Select(Label).Take(MostPoints);
        var estimates = lines.Take(MostPoints).Select(line => line.Estimate);
        string level = Digits.Percent(Analysis.Options.Level);
        string cut = lines.Length > MostPoints ? $" These are the first {MostPoints}." : "";
        return new ReportChart($"Estimates by {Analysis.Method}: {Analysis.Source}", "Study", Analysis.Axis)
            .Points("Estimate", labels, estimates)
            .Captioned($"Bars are {level} intervals, and a gap is a study with no estimate.{cut}");
    }

    private static string NameOfLine(ReportLine line) =>
        line.Occasion is { } occasion ? $"{line.Study.Name}, {Digits.Fixed(occasion, 0)}" : line.Study.Name;
}
