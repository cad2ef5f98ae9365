using PopNotebooks.Models;

namespace PopNotebooks.Data.Presenting;

/// <summary>Studies that each have a set of models. It knows no model, and no name of a parameter.</summary>
internal sealed class ModelPresentation(Analysis analysis) : Presentation(analysis)
{
    // The table of several studies leaves longer lists, such as those of sites, to each study's own report.
    private const int MostEstimatesOfStudy = 30;

    private ModelledStudy[] All => field ??= [.. Analysis.Studies.Select(Modelled)];

    private ModelSheets Sheets => field ??= new(Analysis.By, All);

    /// <summary>A lone study's own report, or else the averaged estimates of all.</summary>
    public override Report Overview()
    {
        if (All is [{ Set: not null } lone])
        {
            return ReportOf(lone);
        }

        var cut = All
            .Where(each => each.Averaged.Count > MostEstimatesOfStudy)
            .Select(each => $"{each.Study.Name}: these estimates are the first {MostEstimatesOfStudy} "
                + $"of {each.Averaged.Count}.");
        var notes = All.SelectMany(
            each => each.Remarks.Concat(each.Study.Report?.Notes ?? []),
            (each, note) => $"{each.Study.Name}: {note}");
        return new($"Estimates by {Analysis.Method}, averaged over the models: {Analysis.Source}")
        {
            Tables = [AveragedTable()],
            Notes = [.. cut, .. notes],
            Charts = FirstEstimates(),
        };
    }

    public override IEnumerable<Report> Pages() =>
        Analysis.InRuns(run => run.Select(Modelled).Select(ReportOf).ToList()).SelectMany(reports => reports);

    /// <summary>The first estimate of each model, which shows how much the answer rests on the choice of one.</summary>
    public override Report Comparison()
    {
        RankedModel[] rows = [.. All.SelectMany(each => each.Models)];
        var table = new ReportTable("models");
        if (Analysis.Count > 1)
        {
            table = table.Column("Study", rows.Select(row => row.Study.Name));
        }

        table = table
            .Column("Model", rows.Select(row => row.Model.Name))
            .Column("Weight", rows.Select(row => (double?)row.Weight), ValueKind.Share)
            .Column("Parameter", rows.Select(row => row.Model.Estimates[0].Label))
            .Column("Estimate", rows.Select(row => row.Model.Estimates[0].Estimate));
        return new($"Each model of {Analysis.Method}: {Analysis.Source}") { Tables = [table] };
    }

    public override ReportTable Flat(Study[] studies) => Sheets.Estimates(EstimatesSheet, studies.Select(Modelled));

    public override ReportTable Nested(Study[] studies) =>
        ScriptTable.Of("studies", studies.Select(Modelled), ModelFields.OfStudy);

    public override Report Workbook() => new(Analysis.Source)
    {
        Tables = [Sheets.Estimates(EstimatesSheet, All), Sheets.Models(), Sheets.Coefficients(), Sheets.Tests()],
    };

    /// <summary>A lone study gives all its charts.</summary>
    public override IEnumerable<ReportChart> StudyCharts() =>
        All is [var lone] ? ReportOf(lone).Charts : base.StudyCharts();

    private ModelledStudy Modelled(Study study) => new(study, Analysis.Request);

    /// <summary>All of one study, under a title that names it.</summary>
    private Report ReportOf(ModelledStudy modelled)
    {
        var study = modelled.Study;
        string name = NameOf(study, Analysis);
        if (study.Report is not { } report)
        {
            // A problem names its own place.
            var notes = modelled.Remarks.Select(remark => study.Problem is null ? $"{name}: {remark}" : remark);
            return new(name) { Notes = [.. notes] };
        }

        return report with
        {
            Title = $"{report.Title}: {name}",
            Notes = [.. modelled.Remarks, .. report.Notes],
            Charts = report.Charts.Select(chart => chart with { Title = $"{chart.Title}: {name}" }),
        };
    }

    private List<(Study Study, ParameterEstimate Found)> FirstOfEach(int estimates) =>
        [.. All.SelectMany(each => each.Averaged.Take(estimates), (each, found) => (each.Study, found))];

    private ReportTable AveragedTable()
    {
        var rows = FirstOfEach(MostEstimatesOfStudy);
        var table = new ReportTable("estimates")
            .Column("Study", rows.Select(row => row.Study.Name))
            .Column("Parameter", rows.Select(row => row.Found.IsFixed ? $"{row.Found.Label}, fixed" : row.Found.Label))
            .Column("Estimate", rows.Select(row => row.Found.Estimate));
        if (rows.Exists(row => row.Found.IntervalByTime is not null))
        {
            static string ByTime(ParameterEstimate found) =>
                found.IntervalByTime is { } limits ? Digits.Limits(limits, decimals: 3) : "";
            table = table.Column("Interval by time", rows.Select(row => ByTime(row.Found)));
        }

        return table;
    }

    private IEnumerable<ReportChart> FirstEstimates()
    {
        var firsts = FirstOfEach(1);
        string label = firsts.Count == 0 ? "Estimate" : firsts[0].Found.Label;
        firsts.RemoveAll(each => each.Found.Label != label);
        yield return new ReportChart($"Estimates by {Analysis.Method}: {Analysis.Source}", "Study", label)
            .Points("Estimate", firsts.Select(each => each.Study.Name), firsts.Select(each => each.Found.Estimate))
            .Captioned(
                "Each is averaged over its study's models. "
                    + $"Bars are {Digits.Percent(Analysis.Options.Level)} intervals.");
    }
}
