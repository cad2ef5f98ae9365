using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Presenting;

/// <summary>Sets several analyses of one sheet side by side. The first is the one that was asked for.</summary>
internal static class MethodComparison
{
    public static Report Of(Analysis[] analyses)
    {
        var chosen = analyses[0];
        var entries = analyses.SelectMany(EntriesOf)
            .Where(entry => entry.Line.Estimate.IsEstimable || entry.Method == chosen.Label)
            .OrderBy(entry => entry.StudyIndex)
            .ThenBy(entry => entry.Line.Occasion)
            .ToList();

        var table = new ReportTable("methods");
        if (chosen.Count > 1)
        {
            table = table.Column("Study", entries.Select(entry => entry.Line.Study.Name));
        }

        if (entries.Exists(entry => entry.Line.Occasion is not null))
        {
            table = table.Column("Occasion", entries.Select(entry => entry.Line.Occasion), ValueKind.Count);
        }

        table = table
            .Column("Method", entries.Select(entry => entry.Method))
            .Column("Estimate", entries.Select(entry => entry.Line.Estimate));
        var impossible = entries.Where(IsBelowSeen).Select(entry => entry.Method).Distinct();
        return new($"The methods that apply: {chosen.Source}")
        {
            Tables = [table],
            Charts = Charts(analyses),
            Notes = [.. impossible.Select(NoteOfImpossible)],
        };
    }

    private static bool IsBelowSeen(Entry entry) =>
        entry.Line.Estimate.Value < entry.Line.Find("seen")?.Estimate?.Value;

    private static string NoteOfImpossible(string method) =>
        $"An estimate by {method} is below the number of animals seen, so it cannot be right.";

    private static IEnumerable<Entry> EntriesOf(Analysis analysis) =>
        analysis.Studies.SelectMany((study, index) =>
            study.Lines.Select(line => new Entry(index, analysis.Label, line)));

    /// <summary>Every method's estimate of the first study that has one.</summary>
    private static IEnumerable<ReportChart> Charts(Analysis[] analyses)
    {
        var chosen = analyses[0];
        int index = chosen.Studies.ToList().FindIndex(study => study.Estimate.IsEstimable);
        if (index < 0)
        {
            yield break;
        }

        Estimate EstimateBy(Analysis analysis) => analysis.Studies[index].Estimate;
        var able = Array.FindAll(analyses, analysis => EstimateBy(analysis).IsEstimable);
        if (able.Length > 1)
        {
            string name = Presentation.NameOf(chosen.Studies[index], chosen);
            yield return new ReportChart($"One study by each method: {name}", "Method", chosen.Axis)
                .Points("Estimate", able.Select(analysis => analysis.Label), able.Select(EstimateBy))
                .Captioned("Methods that share an assumption agree even where it is false. "
                    + "A gap between them shows which assumption matters.");
        }
    }

    private sealed record Entry(int StudyIndex, string Method, ReportLine Line);
}
