using PopNotebooks.Data.Presenting;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Output;

/// <summary>What there is to say of a whole sheet's analysis, as reports.</summary>
public static class AnalysisReports
{
    private const int MostNotes = 60;

    /// <summary>The table of estimates with its notes. Its chart has each study's estimate, or is a lone study's own.</summary>
    public static Report ToReport(this Analysis analysis)
    {
        var summary = Presentation.Of(analysis).Overview();
        List<string> notes = [.. summary.Notes.Take(MostNotes)];
        int unlisted = summary.Notes.Count - MostNotes;
        if (unlisted > 0)
        {
            notes.Add($"There are {unlisted} more notes; popnb {analysis.Definition.Command} lists them all.");
        }

        notes.AddRange(analysis.Notes);
        if (analysis.Advice is { } better)
        {
            notes.Add($"{better.Why} The method is {better.Request.Method}.");
        }

        return summary with { Notes = [.. notes] };
    }

    /// <summary>The table of estimates for a terminal, a page at a time, and then any tables that a lone study adds.</summary>
    public static IEnumerable<Report> ToPages(this Analysis analysis) => Presentation.Of(analysis).Pages();

    /// <summary>The same for a screen: a table of over a thousand rows has only its first, and a note.</summary>
    public static IEnumerable<Report> ToShortPages(this Analysis analysis) => Presentation.Of(analysis).ShortPages();

    /// <summary>The chart of each study that has a result, which shows how well the method fits it. A lone set of models gives all its charts.</summary>
    public static IEnumerable<ReportChart> StudyCharts(this Analysis analysis) =>
        Presentation.Of(analysis).StudyCharts();

    /// <summary>What each study says about the method's assumptions, and then the assumptions that no such data can test.</summary>
    public static IReadOnlyList<Report> AssumptionReports(this Analysis analysis)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        var assumptions = analysis.Definition.Assumptions;
        var checks = analysis.Studies.SelectMany(study => Checks(study, assumptions)).ToList();

        // With many studies, only the first rows are shown, and they should be the ones that need a look.
        if (analysis.Count > 3)
        {
            checks = [.. checks.OrderByDescending(check => check.Evidence?.IsWorrying == true)];
        }

        var verdicts = checks.Select(check => VerdictOn(check.Evidence));
        var table = new ReportTable("checks").With(new("Verdict", [.. verdicts], ValueKind.Text));
        if (analysis.Count > 1)
        {
            table = table.Column("Study", checks.Select(check => check.Study));
        }

        table = table
            .Column("Check", checks.Select(check => check.Statement))
            .Column("Found", checks.Select(check => check.Evidence?.Finding ?? "these data allow no test"));

        var untestable = assumptions
            .Where(assumption => assumption.Check is null)
            .Select(assumption => assumption.Statement);
        return
        [
            new($"What the data can check: {analysis.Source}") { Tables = [table] },
            new("What only the field work can ensure") { Notes = [.. untestable] },
        ];
    }

    /// <summary>The same studies by every other method that applies, or by each model of a set.</summary>
    public static Report ComparisonReport(this Analysis analysis) => Presentation.Of(analysis).Comparison();

    private static IEnumerable<Check> Checks(Study study, Assumption[] assumptions)
    {
        if (study.Result is not { } result)
        {
            string statement = study.Problem is null ? "There is enough to fit" : "The cells are valid";
            return [new Check(study.Name, statement, new Evidence(study.Estimate.Reason!, IsWorrying: true))];
        }

        return assumptions
            .Where(assumption => assumption.Check is not null)
            .Select(assumption => new Check(study.Name, assumption.Statement, assumption.Check!(result)));
    }

    private static ReportCell VerdictOn(Evidence? evidence) => evidence switch
    {
        null => new("untested"),
        { IsWorrying: true } => new("take care") { Verdict = Verdict.Differs.Name() },
        _ => new("no concern") { Verdict = Verdict.Matches.Name() },
    };

    private sealed record Check(string Study, string Statement, Evidence? Evidence);
}
