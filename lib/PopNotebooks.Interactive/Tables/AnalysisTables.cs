using PopNotebooks.Data;

namespace PopNotebooks.Interactive.Tables;

/// <summary>The tables of a whole sheet's analysis.</summary>
internal static class AnalysisTables
{
    private const int NotesShown = 60;

    public static View Estimates(Analysis analysis)
    {
        var summary = new Summary(analysis.Definition, [.. analysis.Lines], isAlone: analysis.Studies.Count == 1);
        var table = new Table($"{summary.Title}: {analysis.Source}", [.. summary.Columns.Select(column =>
            new TableColumn(column.Name, [.. column.Cells.Select(cell => new Cell(cell.Text, cell.Number))], column.IsNumeric))]);
        string[] more = summary.Notes.Count > NotesShown ? [$"There are {summary.Notes.Count - NotesShown} more notes; popnb estimate lists them all."] : [];
        return View.Join([table.View, View.Notes([.. summary.Notes.Take(NotesShown), .. more, .. analysis.Notes])]);
    }

    public static View Assumptions(Analysis analysis)
    {
        var assumptions = analysis.Definition.Layout.Assumptions.ToLookup(assumption => assumption.Check is not null);
        var rows = analysis.Studies.SelectMany(study => study.Result is { } result
            ? assumptions[true].Select(assumption => (study.Name, assumption.Statement, Evidence: assumption.Check!(result)))
            : [(study.Name, Statement: "The cells are valid", Evidence: new Evidence(study.Problem!, IsWorrying: true))]).ToList();

        // With many studies, only the first rows are shown, and they should be the ones that need a look.
        rows = [.. rows.OrderBy(row => analysis.Studies.Count > 3 && row.Evidence?.IsWorrying != true)];
        static Cell Verdict(Evidence? evidence) => evidence is null ? new("untested") : evidence.IsWorrying ? new("take care", Style: "differs") : new("no concern", Style: "matches");
        var table = new Table($"What the data can check: {analysis.Source}").With(new("Verdict", [.. rows.Select(row => Verdict(row.Evidence))], IsNumeric: false));
        table = (analysis.Studies.Count > 1 ? table.Column("Study", rows.Select(row => row.Name)) : table)
            .Column("Check", rows.Select(row => row.Statement))
            .Column("Found", rows.Select(row => row.Evidence?.Finding ?? "these data allow no test"));
        return View.Join([table.View, View.Title("What only the field work can ensure"), View.Notes([.. assumptions[false].Select(assumption => assumption.Statement)])]);
    }

    public static View Comparison(IReadOnlyList<Analysis> analyses)
    {
        var rows = analyses.SelectMany(analysis => analysis.Studies.SelectMany((study, index) => study.Lines.Select(line => (Place: (index, line.Occasion?.Number), analysis.Label, Line: line))))
            .Where(row => row.Line.Estimate.IsEstimable || row.Label == analyses[0].Label).OrderBy(row => row.Place).ToList();
        var table = new Table($"The methods that apply: {analyses[0].Source}");
        table = analyses[0].Studies.Count > 1 ? table.Column("Study", rows.Select(row => row.Line.Study.Name)) : table;
        table = rows.Exists(row => row.Line.Occasion is not null) ? table.Column("Occasion", rows.Select(row => (double?)row.Place.Number), 0) : table;
        string[] impossible = [.. rows.Where(row => row.Line.Estimate.Value < (row.Line.Result as PopulationResult)?.Seen).Select(row => row.Label).Distinct()];
        return View.Join([
            table.Column("Method", rows.Select(row => row.Label)).Column("Estimate", rows.Select(row => row.Line.Estimate)).View,
            View.Notes([.. impossible.Select(label => $"An estimate by {label} is below the number of animals seen, so it cannot be right.")])]);
    }
}
