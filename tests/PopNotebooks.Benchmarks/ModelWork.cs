using System.Globalization;
using PopNotebooks.Cli.Machine;
using PopNotebooks.Data.Output;
using PopNotebooks.Models;
using PopNotebooks.Simulation;

namespace PopNotebooks.Benchmarks;

/// <summary>A simulated study of any size, our fit to it, the same as a command, and the peer's in R.</summary>
internal sealed record ModelWork(
    string Name,
    Func<int, Result> Study,
    Func<ModelWork.Table, Func<FittedModel>> Prepare,
    string[] Command,
    Peer Peer)
{
    public const string Sheet = "study.csv";

    private const int Occasions = 12;

    private const string ReadAnimals =
        "d <- read.csv('study.csv', colClasses = c(History = 'character'), stringsAsFactors = TRUE)";

    public static ModelWork[] All { get; } =
    [
        new(
            "CJS, survival and capture by time",
            Animals,
            table => Cjs(table, "time", "time"),
            ["cjs", Sheet, "--ch", "History", "--survival", "time", "--capture", "time"],
            new(
                "marked",
                $"{ReadAnimals}; d <- data.frame(ch = d$History); t <- list(formula = ~time)",
                "crm(d, model.parameters = list(Phi = t, p = t), hessian = TRUE)",
                "fit$results$neg2lnl")),
        new(
            "CJS, survival by sex and weight, capture by sex",
            Animals,
            table => Cjs(table, "sex + weight", "sex"),
            ["cjs", Sheet, "--ch", "History", "--survival", "sex + weight", "--capture", "sex"],
            new(
                "mra",
                $"{ReadAnimals}; h <- do.call(rbind, lapply(strsplit(d$History, ''), as.numeric)); "
                    + "male <- matrix(as.numeric(d$sex == 'M'), nrow(h), ncol(h)); "
                    + "mass <- matrix(d$weight, nrow(h), ncol(h))",
                "F.cjs.estim(~male, ~male + mass, h, c.hat = 1)",
                "-2 * fit$loglik")),
        new(
            "Removal, abundance and capture by cover",
            sites => Simulate.ManySites(sites, abundance: 5, capture: 0.4, passes: 3, coverEffect: 0.3).Draw(seed: 1),
            Removal,
            ["many-site-removal", Sheet, "--site", "Site", "--abundance", "cover", "--capture", "cover"],
            new(
                "unmarked",
                "d <- read.csv('study.csv'); "
                    + "f <- unmarkedFrameMPois(as.matrix(d[2:4]), siteCovs = d['cover'], type = 'removal')",
                "multinomPois(~cover ~ cover, f)",
                "2 * fit@negLogLike")),
        new(
            "Multistate, three states, survival and capture by state",
            Movers,
            AmongStates,
            ["multistate", Sheet, "--ch", "History", "--survival", "state", "--capture", "state"],
            new(
                "marked",
                $"{ReadAnimals}; s <- list(formula = ~stratum); "
                    + "d <- process.data(data.frame(ch = d$History), model = 'MSCJS', strata.labels = LETTERS[1:3])",
                "crm(d, make.design.data(d), use.tmb = TRUE, hessian = TRUE, clean = FALSE, "
                    + "model.parameters = list(S = s, p = s, Psi = list(formula = ~-1 + stratum:tostratum)))",
                "fit$results$neg2lnl")
            {
                // Left to itself, marked compiles this without optimising it, and is then four times slower.
                Once = "file.copy(system.file('multistate_tmb.cpp', package = 'marked'), '.'); "
                    + "TMB::compile('multistate_tmb.cpp', flags = '-O2 -Wno-ignored-attributes')",
            })
        {
            Size = 2_000,
        },
    ];

    /// <summary>The animals or sites at which it is set beside its peer.</summary>
    public int Size { get; init; } = 10_000;

    /// <summary>A folder that holds the study as <see cref="Sheet"/>.</summary>
    public TemporaryFolder Write(int size)
    {
        var folder = new TemporaryFolder();
        File.WriteAllText(Path.Combine(folder.Path, Sheet), Study(size).ToReport().Tables.First().ToCsv());
        return folder;
    }

    /// <summary>The fit from data in memory, with its errors.</summary>
    public Func<FittedModel> FitIn(string folder) => Prepare(new(Path.Combine(folder, Sheet)));

    private static MarkedAnimals Animals(int count)
    {
        int eachTime = (count + Occasions - 2) / (Occasions - 1);
        return Simulate.SurvivalStudy(eachTime, 0.7, 0.5, Occasions, weightEffect: 0.5).Draw(seed: 1);
    }

    private static MarkedAnimals Movers(int count)
    {
        const int Visits = 8;
        double[][] movement = [[0.7, 0.2, 0.1], [0.15, 0.7, 0.15], [0.1, 0.2, 0.7]];
        int eachTime = (count + Visits - 2) / (Visits - 1);
        return Simulate.MultistateStudy(eachTime, [0.8, 0.7, 0.6], [0.6, 0.5, 0.4], movement, Visits).Draw(seed: 1);
    }

    private static Func<FittedModel> AmongStates(Table table)
    {
        string[] histories = table.Words("History");
        return () => WithErrors(Multistate.Fit(MarkedAnimals.FromStates(histories), "state", "state"), "capture", "A");
    }

    private static Func<FittedModel> Cjs(Table table, string survival, string capture)
    {
        string[] histories = table.Words("History"), sexes = table.Words("sex");
        double[] weights = table.Numbers("weight");
        MarkedAnimals Study() => MarkedAnimals.From(histories).With("sex", sexes).With("weight", weights);
        return () => WithErrors(CormackJollySeber.Fit(Study(), survival, capture), "capture", "F");
    }

    private static Func<FittedModel> Removal(Table table)
    {
        double[] cover = table.Numbers("cover");
        var passes = table.Numbers("Pass 1").Zip(table.Numbers("Pass 2"), table.Numbers("Pass 3"));
        double[][] catches = [.. passes.Select(site => (double[])[site.First, site.Second, site.Third])];
        RemovalSites Study() => RemovalSites.From(catches).With("cover", cover);
        return () => WithErrors(ManySiteRemoval.Fit(Study(), "cover", "cover"), "total");
    }

    /// <summary>Errors and intervals are worked out when they are asked for, so they are asked for.</summary>
    private static FittedModel WithErrors(FittedModel fit, string parameter, params string[] group) =>
        fit.Coefficients.Any(each => each.Estimate.StandardError > 0)
        && fit.EstimateOf(parameter, occasion: 2, group).Interval is not null
            ? fit
            : throw new InvalidOperationException($"{fit.Name} has no errors.");

    /// <summary>Reads the sheet without the library, so that a first fit finds none of that compiled.</summary>
    internal sealed class Table(string path)
    {
        private readonly string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];

        public string[] Words(string column) => [.. lines.Skip(1).Select(cells => cells[lines[0].IndexOf(column)])];

        public double[] Numbers(string column) =>
            Array.ConvertAll(Words(column), word => double.Parse(word, CultureInfo.InvariantCulture));
    }
}
