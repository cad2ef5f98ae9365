using PopNotebooks.Models.Design;

namespace PopNotebooks.Models;

/// <summary>
/// The catches of removal passes at many sites, with their covariates. Each <c>With</c> returns a new study.
/// </summary>
public sealed class RemovalSites : Result
{
    private const int MostPasses = 100;

    private RemovalSites(double[][] catches, bool isSimulated)
    {
        Catches = catches;
        IsSimulated = isSimulated;
        Passes = catches.Max(site => site.Length);
        Members = new Frame(catches.Length, site => $"site {site + 1}");
        Method = isSimulated ? "Removal at many sites, simulated" : "Removal at many sites";
    }

    /// <summary>The number of sites.</summary>
    public int Count => Catches.Length;

    /// <summary>The most passes made at any site.</summary>
    public int Passes { get; }

    /// <summary>Of a simulated study, the animals that each site held; otherwise empty.</summary>
    public IReadOnlyList<double> TrueAbundance { get; private init; } = [];

    /// <summary>The catches of each site. NaN is a pass that was not made.</summary>
    public IReadOnlyList<IReadOnlyList<double>> BySite => Array.ConvertAll(Catches, Array.AsReadOnly);

    /// <summary>NaN is a pass that was not made.</summary>
    internal double[][] Catches { get; }

    internal bool IsSimulated { get; }

    internal Frame Members { get; private set; }

    internal Covariate[] PassCovariates { get; private set; } = [];

    /// <summary>The covariates that change from pass to pass within a site.</summary>
    internal Varying[] Varying { get; private set; } = [];

    internal double[]? Areas { get; private set; }

    /// <summary>The columns that name the sites; empty where they are only numbered.</summary>
    internal Covariate[] Names { get; private set; } = [];

    /// <summary>
    /// Takes the catch of each pass at each site. Sites can differ in their passes, and NaN is one not made.
    /// </summary>
    public static RemovalSites From(params IEnumerable<IEnumerable<double>> catches)
    {
        double[][] sites = [.. catches.Select(site => site.ToArray())];
        if (sites.Length == 0)
        {
            throw new ArgumentException("There are no sites.", nameof(catches));
        }

        foreach (var (index, site) in sites.Index())
        {
            static bool IsUsable(double count) =>
                double.IsNaN(count) || (count is >= 0 and <= Require.LargestCount && double.IsInteger(count));
            if (site.Length > MostPasses)
            {
                throw new ArgumentException(
                    $"Site {index + 1} has {site.Length} passes, but this model takes up to {MostPasses}.");
            }

            if (Array.TrueForAll(site, double.IsNaN) || !Array.TrueForAll(site, IsUsable))
            {
                throw new ArgumentException(
                    $"Site {index + 1} must have a catch or more, all whole numbers from 0 to 10¹³.");
            }
        }

        return new(sites, isSimulated: false);
    }

    /// <summary>
    /// Names the sites. Call it again with another heading where it takes several columns to name one.
    /// </summary>
    public RemovalSites Named(IEnumerable<string> names, string heading = "site")
    {
        var copy = Copy();
        Covariate[] all = Frame.Adding(Names, OfSites(Covariate.Of(heading, names)));
        copy.Names = all;
        copy.Members = Members with
        {
            NameOf = site => string.Join(", ", all.Select(name => $"{name.Name} {name.Label(site)}")),
        };
        return copy;
    }

    /// <summary>Gives each site's area, or length. Expected abundance is then for one unit of it.</summary>
    public RemovalSites WithAreas(IEnumerable<double> areas)
    {
        var copy = Copy();
        copy.Areas = OfSites(Covariate.Of(nameof(areas), Require.Positives(areas))).Numbers;
        return copy;
    }

    /// <summary>Adds a number for each site, such as its depth.</summary>
    public RemovalSites With(string name, IEnumerable<double> values) => With(Covariate.Of(name, values));

    /// <summary>Adds a level for each site, such as its habitat.</summary>
    public RemovalSites With(string name, IEnumerable<string> values) => With(Covariate.Of(name, values));

    /// <summary>Adds a number for each pass, the same at every site, such as the effort.</summary>
    public RemovalSites WithPasses(string name, IEnumerable<double> values) => WithPasses(Covariate.Of(name, values));

    /// <summary>Adds a level for each pass, the same at every site, such as the gear.</summary>
    public RemovalSites WithPasses(string name, IEnumerable<string> values) => WithPasses(Covariate.Of(name, values));

    /// <summary>
    /// Adds a number for each pass at each site, such as the minutes fished. It may be NaN for a pass not made.
    /// </summary>
    public RemovalSites WithVarying(string name, IEnumerable<IEnumerable<double>> values) =>
        WithVarying(Design.Varying.Of(name, values));

    /// <summary>
    /// Adds a level for each pass at each site, such as the crew. It may be blank for a pass not made.
    /// </summary>
    public RemovalSites WithVarying(string name, IEnumerable<IEnumerable<string>> values) =>
        WithVarying(Design.Varying.Of(name, values));

    /// <summary>The value at each site of a covariate that is a number.</summary>
    public IReadOnlyList<double> ValuesOf(string covariate) =>
        Members.Covariates.FirstOrDefault(each => each.Name == covariate)?.Numbers?.AsReadOnly()
        ?? throw new ArgumentException($"The sites have no numbers called '{covariate}'.", nameof(covariate));

    /// <inheritdoc/>
    public override Report ToReport() => Describe([], Tables(), Charts());

    internal static RemovalSites Simulated(double[][] catches, double[] trueAbundance) =>
        new(catches, isSimulated: true) { TrueAbundance = trueAbundance };

    internal Dictionary<string, string> NameOf(int site) => Names.Length == 0
        ? new() { ["site"] = $"{site + 1}" }
        : Names.ToDictionary(name => name.Name, name => name.Label(site));

    /// <summary>
    /// Each pass that was made, with <c>pass</c> and the covariates of the sites, the passes and both.
    /// </summary>
    internal Schedule OnPasses()
    {
        string Made(double[] site) => string.Concat(site.Select(count => double.IsNaN(count) ? '.' : '0'));
        var made = new Presence(
            () => Classes.From(Array.ConvertAll(Catches, Made)),
            (site, pass) => CatchAt(site, pass) is not null);
        var passes = Schedule.Of(Members, Enumerable.Range(0, Passes));
        return WithCovariates(passes with { OccasionNoun = "pass", Presence = made });
    }

    internal Schedule WithCovariates(Schedule passes) => passes
        .WithLevels("pass", slot => slot.Occasion, Schedule.ByOccasion)
        .With(PassCovariates, slot => slot.Step, Schedule.ByOccasion)
        .With(Varying, slot => slot.Step);

    private RemovalSites Copy() => (RemovalSites)MemberwiseClone();

    private Covariate OfSites(Covariate covariate) => covariate.Count == Count
        ? covariate
        : throw new ArgumentException($"'{covariate.Name}' has {covariate.Count} values, but there are {Count} sites.");

    private RemovalSites With(Covariate covariate)
    {
        var copy = Copy();
        copy.Members = Members with { Covariates = Frame.Adding(Members.Covariates, OfSites(covariate)) };
        return copy;
    }

    private RemovalSites WithPasses(Covariate covariate)
    {
        var copy = Copy();
        copy.PassCovariates =
            covariate.Count >= Passes
                ? Frame.Adding(PassCovariates, covariate)
                : throw new ArgumentException(
                    $"'{covariate.Name}' has {covariate.Count} values, but there are {Passes} passes.");
        return copy;
    }

    private RemovalSites WithVarying(Varying covariate)
    {
        if (covariate.Members != Count || covariate.Occasions > Passes)
        {
            throw new ArgumentException(
                $"'{covariate.Name}' has {covariate.Members} rows of up to {covariate.Occasions} values, but there are "
                + $"{Count} sites with up to {Passes} passes.");
        }

        var copy = Copy();
        copy.Varying = Design.Varying.Adding(Varying, covariate);
        return copy;
    }

    private double? CatchAt(int site, int pass) =>
        pass < Catches[site].Length && !double.IsNaN(Catches[site][pass]) ? Catches[site][pass] : null;

    private IEnumerable<ReportTable> Tables()
    {
        int[] sites = [.. Enumerable.Range(0, Count)];
        var table = new ReportTable("catches").Column(
            "Site",
            sites.Select(site => string.Join(' ', NameOf(site).Values)));
        for (int pass = 0; pass < Passes; pass++)
        {
            table = table.Column($"Pass {pass + 1}", sites.Select(site => CatchAt(site, pass)));
        }

        yield return Members.AddTo(table);
    }

    private IEnumerable<ReportChart> Charts()
    {
        double MeanCatch(int pass) => Enumerable.Range(0, Count).Average(site => CatchAt(site, pass)) ?? 0;
        yield return new ReportChart(Method, "Pass", "Mean catch of the sites that made the pass (animals)")
            .Bars("Catch", Numbers(Passes), Enumerable.Range(0, Passes).Select(MeanCatch))
            .Captioned("The faster the catches fall, the fewer animals were left.");
    }
}
