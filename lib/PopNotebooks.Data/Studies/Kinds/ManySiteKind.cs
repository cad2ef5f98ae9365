using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Data.Studies.Fitting;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Removal in passes at many sites, which share what they know of catchability.</summary>
internal static class ManySiteKind
{
    private const string Name = "many-site-removal";

    public static StudyKind Declaration { get; } =
        new(
            "Removal at many sites, modelled together",
            "a row a site (pass1, pass2, ...), a row a pass (site, pass, catch), "
                + "or a row an animal (--count-rows), with any covariates")
        {
            Columns = SiteReader.Roles,
            Records = RecordLayout.Catches(alongside: [], siteRole: "site"),
            Methods =
            [
                ModelMethod.Named(Name, [ModelOptions.Abundance, ModelOptions.Capture, ModelOptions.Mixture], Read),
            ],
            Assumptions =
            [
                ModelMethod.Converged,
                ModelMethod.Estimable,
                new("The sites were worked alike, so that one's catchability says something of another's."),
                new(
                    "Within a site every animal is equally easy to catch. If the easy ones go first, "
                        + "the estimates are too low."),
                Assumption.Closed,
                Assumption.NoneHidden,
            ],
        };

    /// <summary>
    /// This model for the studies of a removal method. Species stay apart, and the other labels name the sites.
    /// </summary>
    public static AnalysisRequest Instead(AnalysisRequest removal, IReadOnlyList<string> by)
    {
        var method = Declaration.Methods[0];
        var kept = removal.Settings.Where(setting =>
            setting.Key != "by" && method.Options.Any(option => option.Name == setting.Key));
        var labels = by.GroupBy(name => ColumnMeanings.DescribesAnimal(name) ? "by" : "site");
        return AnalysisRequest.From(
            Name,
            labels.Select(names => KeyValuePair.Create(names.Key, string.Join(',', names))).Concat(kept));
    }

    private static Reader<ModelSet> Read(Columns columns, AnalysisOptions options) =>
        new Reader<RemovalSites>(new SiteReader(columns, options).Read).Then(sites =>
            ManySiteRemoval.Compare(sites, options.Abundance, options.Capture, options.Mixture, options.ForFitting()));
}
