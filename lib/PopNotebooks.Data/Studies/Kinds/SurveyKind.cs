using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Surveys;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Samples within sites, and sites within an area.</summary>
internal static class SurveyKind
{
    private static readonly StudyOption Log = StudyOption.Switch(
        "log", "Analyse log10(count + 1).", options => options.Log, (options, isOn) => options with { Log = isOn });

    public static StudyKind Declaration { get; } = new("A survey of sites", "a row a sample (site, count)")
    {
        Columns = [new("site", "The site of each sample"), new("count", "The animals in each sample")],
        Methods = [new("two-stage", Fit) { Takes = [Log] }],
        Intervals = [IntervalKind.LogT, IntervalKind.StudentT, IntervalKind.Normal],
        Heading = "Mean",
        Axis = options => options.Log ? "Mean of log₁₀(count + 1)" : "Mean per sample (animals)",
        Fields =
        [
            Field.Of("sites", heading: "Sites"),
            Field.Of("within_variance", heading: "Variance within"),
            Field.Of("between_variance", heading: "Between"),
            Field.PValueOf("sites_differ"),
        ],
        Assumptions =
        [
            Assumption.Checked<TwoStageResult>("Ten or more sites were sampled", result =>
                new($"{result.Sites.Count} sites", IsWorrying: result.Sites.Count < 10)),
            new("The sites are a random sample of the area's, and the samples a random one of each site."),
            new("A sample takes the same share of the animals everywhere."),
        ],
    };

    private static Reader<Result> Fit(Columns columns, AnalysisOptions options)
    {
        var site = columns.Required("site");
        var count = columns.Required("count");
        var spellings = FirstSpellings(columns, site);

        string Site(Row row) => row[site.Index] is null
            ? throw columns.Sheet.Problem(row, site, "the site is missing. Repeat it on every row")
            : spellings[ColumnNames.Plain(row.Text(site.Index))];

        double Count(Row row)
        {
            const string Missing = "the count is missing. "
                + "Type 0 for an empty sample, or remove the row of one that was not taken";
            double found = columns.AmountOrBlank(row, count) ?? throw columns.Sheet.Problem(row, count, Missing);
            return options.Log ? LogScale.Of(found) : found;
        }

        Result FitStudy(Row[] rows)
        {
            string[] sites = Array.ConvertAll(rows, Site);
            double[] counts = Array.ConvertAll(rows, Count);
            return TwoStage.Fit(sites, counts, options.Level, options.Interval);
        }

        return new(FitStudy)
        {
            Remark = options.Log ? "These figures are on the scale of log₁₀(count + 1)." : null,
        };
    }

    private static Dictionary<string, string> FirstSpellings(Columns columns, SheetColumn site)
    {
        Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);
        bool isNoted = false;
        foreach (var row in columns.Sheet.Rows)
        {
            string name = row.Text(site.Index);
            string plain = ColumnNames.Plain(name);
            if (!spellings.TryAdd(plain, name) && spellings[plain] != name && !isNoted)
            {
                columns.Note("sites that differ only in letter case or form were taken as the same, "
                    + $"such as '{name}' in row {row.Number}");
                isNoted = true;
            }
        }

        return spellings;
    }
}
