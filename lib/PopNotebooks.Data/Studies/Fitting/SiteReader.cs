using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies.Fitting;

/// <summary>
/// Reads the sites of a removal study: from a row for each site, or from a row for each pass of each.
/// </summary>
internal sealed class SiteReader
{
    private readonly Columns columns;
    private readonly AnalysisOptions options;
    private readonly FormulaColumns covariates;
    private readonly SheetColumn[] names;
    private readonly SheetColumn? area;
    private readonly Passes passes;

    public SiteReader(Columns columns, AnalysisOptions options)
    {
        this.columns = columns;
        this.options = options;
        var named = columns.Named("site") ?? columns.OptionalAsList("site");
        area = columns.IsNamed("area") ? columns.Required("area") : null;
        covariates = new FormulaColumns(columns, options, ["pass"]);
        passes = new Passes(columns);
        names = named
            ?? (passes.IsWide ? columns.Use([.. columns.Spare.Where(IsName)]) : throw columns.Missing("site"));
        Effort.NoteUnread(columns);
        NoteSitesFittedAlone();
        NoteNumberedColumns();
        if (area is null && columns.Spare.FirstOrDefault(IsArea) is { } unread)
        {
            columns.Note($"did not read '{unread.Name}'. To let abundance grow with it, use --area");
        }
    }

    public static ColumnRole[] Roles { get; } =
    [
        new("site", "The columns that name a site"),
        new("area", "The area or length of each site"),
        Passes.CatchRole,
        Passes.PassRole,
        RowOrder.OccasionRole,
    ];

    private FieldSheet Sheet => columns.Sheet;

    public RemovalSites Read(Row[] rows)
    {
        Row[][] sites = passes.IsWide ? Array.ConvertAll(rows, row => new[] { row }) : SitesOf(rows);
        double[][] catches = Array.ConvertAll(sites, CatchesOf);
        var study = Named(RemovalSites.From(catches), Array.ConvertAll(sites, site => site[0]));
        if (area is not null)
        {
            study = study.WithAreas(sites.Select(site => AreaOf(RowWith(site, area), area)));
        }

        foreach (var covariate in covariates.OfRows)
        {
            bool changes = Array.Exists(sites, site => Differing(site, covariate.Column).Any());
            study = changes && !options.IsForAbundance(covariate.Name)
                ? WithEachPass(study, covariate, [.. sites.Zip(catches, (site, made) => site[..made.Length])])
                : WithEachSite(study, covariate, sites);
        }

        foreach (var covariate in covariates.Numbered)
        {
            var times = PassesUpTo(catches.Max(made => made.Length));
            var telling = sites.Select(site => RowWithAll(site, covariate));
            study = covariate.Give(telling, times, study.WithVarying, study.WithVarying);
        }

        var ofPasses = covariates.OccasionRows([]);
        return covariates.OfOccasions.Aggregate(study, (wider, covariate) =>
            covariate.Give(ofPasses, wider.WithPasses, wider.WithPasses));
    }

    private static Timeline PassesUpTo(int last) =>
        new Timeline("pass", last).Labelled(Enumerable.Range(1, last).Select(pass => (double?)pass));

    private static RemovalSites WithEachPass(RemovalSites study, CovariateColumn covariate, Row[][] passesMade)
    {
        covariate.RequireIn(passesMade.SelectMany(site => site));
        var cells = passesMade.Select(site => site.Select(row => (row, (SheetColumn?)covariate.Column)));
        return covariate.GiveEach(cells, study.WithVarying, study.WithVarying);
    }

    private RemovalSites WithEachSite(RemovalSites study, CovariateColumn covariate, Row[][] sites)
    {
        Row[] telling = Array.ConvertAll(sites, site => RowWith(site, covariate.Column));
        covariate.RequireIn(telling);
        return covariate.Give(telling, study.With, study.With);
    }

    private void NoteNumberedColumns()
    {
        foreach (var covariate in covariates.Numbered)
        {
            if (options.IsForAbundance(covariate.Values.Name))
            {
                throw columns.Fault($"{covariate.Values.Name} changes from pass to pass, so it can bear on capture "
                    + "but not on abundance");
            }

            int most = passes.IsWide
                ? passes.Catch.Length
                : Sheet.Rows.CountBy(row => Groups.Key(row, [.. columns.By, .. names])).Max(site => site.Value);
            if (covariate.Describe(PassesUpTo(most)) is { } note)
            {
                columns.Note(note);
            }
        }
    }

    private static bool IsName(SheetColumn column) =>
        ColumnNames.IsLabel(column.Name) || ColumnMeanings.IsPlace(column.Name);

    private bool IsArea(SheetColumn column) =>
        ColumnNames.Key(column.Name).StartsWith("area", StringComparison.Ordinal) && Frames.IsNumeric(Sheet, column);

    /// <summary>The other removal methods need <c>--by site</c>. Here it undoes the whole point of the model.</summary>
    private void NoteSitesFittedAlone()
    {
        if (columns.By.Length == 0)
        {
            return;
        }

        int studies = Sheet.Rows.DistinctBy(row => Groups.Key(row, columns.By)).Count();
        SheetColumn[] identity = [.. columns.By, .. names];
        bool rowsAreOnlySites = passes.IsWide && names.Length == 0;
        int sites = rowsAreOnlySites ? Sheet.RowCount : Sheet.Rows.DistinctBy(row => Groups.Key(row, identity)).Count();
        if (studies > 1 && sites == studies)
        {
            var places = columns.Places.Length > 0 ? columns.Places : columns.By;
            columns.Note("--by leaves one site in each study, so each site is fitted alone and learns nothing from "
                + $"the others. To fit them together, give {Lists.Quoted(places)} with --site, not --by");
        }
    }

    private Row[][] SitesOf(Row[] rows)
    {
        foreach (var row in rows.Where(row => Array.TrueForAll(names, name => row[name.Index] is null)))
        {
            throw Sheet.Problem(row, names[0], "the site is missing. Repeat it on every row");
        }

        string NameOf(Row row) => ColumnNames.Plain(Groups.Key(row, names));
        Row[][] sites = [.. rows.GroupBy(NameOf, StringComparer.OrdinalIgnoreCase).Select(site => site.ToArray())];
        foreach (var site in sites)
        {
            passes.Order?.Sort(site);
        }

        return sites;
    }

    private double[] CatchesOf(Row[] site) =>
        passes.Catches(site, (row, column) => columns.CountOrBlank(row, column)) is { Length: > 0 } catches
            ? catches
            : throw Sheet.Problem(
                site[0],
                passes.Catch[0],
                "this site has no catch in any pass. Fill it in, with 0 if nothing was caught, or remove it");

    private double AreaOf(Row row, SheetColumn column)
    {
        double? size = Sheet.Number(row, column);
        if (size is not (>= 1 / Require.LargestCount and <= Require.LargestCount))
        {
            const string Problem = "an area above zero is needed. Fill it in, or leave the site out with --where";
            throw Sheet.Problem(row, column, Problem);
        }

        return size.Value;
    }

    /// <summary>Rows that share a name, such as visits to one reach, are told apart by their numbers.</summary>
    private RemovalSites Named(RemovalSites study, Row[] sites)
    {
        study = names.Aggregate(study, (named, column) =>
            named.Named(sites.Select(row => row.Text(column.Index)), column.Name));
        bool areDistinct = names.Length > 0 && sites.DistinctBy(row => Groups.Key(row, names)).Count() == sites.Length;
        return areDistinct ? study : study.Named(sites.Select(row => $"{row.Number}"), "row");
    }

    /// <summary>
    /// The row of a site that gives a value. It need be in only one, but all that give it must agree.
    /// </summary>
    private Row RowWith(Row[] site, SheetColumn column)
    {
        Row[] filled = Filled(site, column);
        foreach (var row in Differing(site, column))
        {
            throw Sheet.Problem(
                row,
                column,
                $"this differs from row {filled[0].Number} of the same site, "
                    + "but a site has one value for all its passes. "
                    + "Only capture can use a column that changes from pass to pass");
        }

        return filled.Length > 0 ? filled[0] : site[0];
    }

    /// <summary>One row with each of a site's numbered cells, whichever of its rows gives them.</summary>
    private Row RowWithAll(Row[] site, NumberedCovariate covariate)
    {
        var series = covariate.Values.Columns;
        object?[] cells = new object?[series.Max(column => column.Index) + 1];
        Array.ForEach(series, column => cells[column.Index] = RowWith(site, column)[column.Index]);
        return site[0] with { Cells = cells };
    }

    private static Row[] Filled(Row[] site, SheetColumn column) =>
        Array.FindAll(site, row => !NumberReader.IsMissing(row[column.Index]));

    /// <summary>The rows of a site that give another value than its first.</summary>
    private IEnumerable<Row> Differing(Row[] site, SheetColumn column)
    {
        Row[] filled = Filled(site, column);
        object ValueIn(Row row) =>
            (object?)Sheet.NumberIfAny(row[column.Index])
            ?? ColumnNames.Plain(row.Text(column.Index)).ToUpperInvariant();
        return filled.Where(row => !ValueIn(row).Equals(ValueIn(filled[0])));
    }
}
