using System.Text.Json.Nodes;
using PopNotebooks.Testing;

namespace PopNotebooks.EndToEnd;

public sealed class FitTests : IDisposable
{
    private static readonly string Animals = Checkout.PathOf("data/samples/simulated-survival.csv");

    private readonly Workspace here = new();

    public void Dispose() => here.Dispose();

    [Fact]
    public async Task Every_combination_of_repeated_formulas_is_fitted_in_any_locale()
    {
        here.MoveAbroad();
        var outcome = await here.PopnbAsync(
            "fit",
            "cjs",
            Animals,
            "--survival",
            "1",
            "--survival",
            "~WEIGHT",
            "--capture",
            "1",
            "--capture",
            "time",
            "--intervals",
            "1,1,0.5,1,1",
            "--format",
            "json");
        var models = JsonNode.Parse(outcome.Expect(0).Output)![0]!["models"]!.AsArray();
        Assert.Equal([2, 3, 6, 7], models.Select(model => (int)model!["parameters"]!).Order());
        Assert.Equal("WEIGHT", (string?)models[0]!["formulas"]!["survival"]);
    }

    [Fact]
    public async Task A_method_of_the_other_command_and_a_misspelt_term_are_refused_with_the_cure()
    {
        Assert.Contains("Use: popnb fit cjs", (await here.PopnbAsync("estimate", "cjs", Animals)).Expect(2).Errors);
        Assert.Contains(
            "Did you mean 'weight'?",
            (await here.PopnbAsync("fit", "cjs", Animals, "--survival", "wieght")).Expect(2).Errors);
    }

    [Fact]
    public async Task The_command_that_removal_points_to_runs()
    {
        here.Write("a.csv", "reach,pass1,pass2,pass3\nA,5,4,3\nB,4,4,2\nC,3,2,3\nD,40,18,9\n");
        string said = (await here.PopnbAsync("estimate", "removal", "a.csv", "--by", "reach")).Expect(0).Errors;
        string[] arguments = said.Split("popnb ")[^1].Trim().Split(' ');
        Assert.Equal(["fit", "many-site-removal"], arguments[..2]);
        Assert.Contains("Total", (await here.PopnbAsync(arguments)).Expect(0).Output);
    }

    [Fact]
    public async Task Every_series_of_the_neon_survey_gets_an_estimate_and_an_upper_limit()
    {
        string survey = Checkout.Reference("removal-neon-three-pass.csv");
        string[] model = ["--mixture", "negative-binomial", "--capture", "(1|site)"];
        var outcome = await here.PopnbAsync(
            ["fit", "many-site-removal", survey, "--catch", "1,2,3", .. model, "--format", "json"]);
        var estimates = JsonNode.Parse(outcome.Expect(0).Output)![0]!["averaged"]!.AsArray();
        var sites = estimates.Where(each => (string?)each!["parameter"] == "abundance").ToList();
        Assert.Equal(908, sites.Count);
        Assert.All(sites, site => Assert.True(site!["estimate"] is not null && site["upper"] is not null));
    }

    [Fact]
    public async Task A_generated_notebook_carries_its_sheet_of_occasions_and_runs()
    {
        here.Write("years.csv", "rain\n3\n1\n4\n1\n5\n9\n");
        Assert.Contains(
            "never written to",
            (await here.PopnbAsync("fit", "cjs", Animals, "--occasions", "years.csv", "--out", "years.csv"))
                .Expect(2)
                .Errors);
        (
            await here.PopnbAsync(
                "new",
                "voles",
                "--data",
                Animals,
                "--method",
                "cjs",
                "--survival",
                "rain + weight",
                "--occasions",
                "years.csv")).Expect(0);
        File.Delete(here.PathOf("years.csv"));
        (await here.PopnbInAsync("voles", "run", "--out", "site")).Expect(0);
        Assert.Contains("survival over rain", here.Read("voles/site/analysis.html"));
    }

    [Theory]
    [InlineData("years")]
    [InlineData("weather.xlsx#wet")]
    public async Task A_notebook_and_its_bundle_find_their_occasions_in_a_workbook(string place)
    {
        var dry = ("dry", InventedWorkbook.Rain.Replace("rain", "sun", StringComparison.Ordinal));
        var captures = ("captures", InventedWorkbook.Captures);
        byte[] book = place == "years" ? InventedWorkbook.WithYears() : InventedWorkbook.Of(captures);
        File.WriteAllBytes(here.PathOf("book.xlsx"), book);
        File.WriteAllBytes(here.PathOf("weather.xlsx"), InventedWorkbook.Of(dry, ("wet", InventedWorkbook.Rain)));

        string[] model = ["--method", "cjs", "--survival", "rain", "--occasions", place];
        (await here.PopnbAsync(["new", "voles", "--data", "book.xlsx", .. model])).Expect(0);
        File.Delete(here.PathOf("book.xlsx"));
        File.Delete(here.PathOf("weather.xlsx"));
        (await here.PopnbInAsync("voles", "run", "--out", "site", "--bundle", "../voles.zip")).Expect(0);
        Assert.Contains("survival over rain", here.Read("voles/site/analysis.html"));

        Directory.Delete(here.PathOf("voles"), recursive: true);
        (await here.PopnbAsync("verify", "voles.zip")).Expect(0);
    }

    [Fact]
    public async Task A_long_fit_shows_progress_and_can_be_interrupted()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The test cannot send Ctrl+C there.");
        var random = new Random(1);
        var sites = Enumerable
            .Range(0, 100_000)
            .Select(site => $"made up {site},{random.Next(90)},{random.Next(40)},{random.Next(20)}");
        here.Write("a.csv", string.Join('\n', sites.Prepend("site,pass1,pass2,pass3")));
        using var fit = new LiveCommand(here, "fit", "many-site-removal", "a.csv", "--out", "found.csv");
        Assert.Contains(" of 4, abundance(1)", await fit.UntilAsync("Ctrl+C stops it"));
        Assert.Equal(130, await fit.StopAsync());
        Assert.Equal(["a.csv"], Directory.GetFiles(here.Root).Select(Path.GetFileName));
    }
}
