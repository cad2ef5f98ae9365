using System.IO.Compression;
using System.Text.Json.Nodes;
using PopNotebooks.Cli.Verifying;
using PopNotebooks.Testing;

namespace PopNotebooks.EndToEnd;

/// <summary>What release 1.0 wrote must open whole, and its commands must give what they gave.</summary>
public sealed class ReleaseTests(Suite suite) : IDisposable
{
    private const string Release = "tests/releases/1.0";

    /// <summary>Where a default interval was corrected, the option that asks for the old one.</summary>
    private static readonly Dictionary<string, string> OldIntervals = new()
    {
        ["schnabel"] = "poisson",
        ["schumacher"] = "poisson",
        ["two-stage"] = "student-t",
        ["single-release"] = "profile",
    };

    /// <summary>The fields that were wrong, with no old form to ask for.</summary>
    private static readonly Dictionary<string, string[]> CorrectedFields = new() { ["delury"] = ["lower", "upper", "interval", "notes"] };

    private readonly Workspace here = Prepared();

    public static TheoryData<string> Estimates => [.. File.ReadAllLines(Checkout.PathOf($"{Release}/estimates/commands.txt"))];

    public void Dispose() => here.Dispose();

    [Theory]
    [MemberData(nameof(Estimates))]
    public async Task Each_layout_gives_the_json_and_csv_that_it_gave(string line)
    {
        string name = line.Split(": ")[0];
        string[] oldInterval = OldIntervals.TryGetValue(name, out string? kind) ? ["--interval", kind] : [];
        string[] corrected = CorrectedFields.GetValueOrDefault(name, []);
        async Task<string> EstimateAsync(string format) => (await here.PopnbInAsync(
            $"{Release}/estimates", ["estimate", .. line.Split(": ")[1].Split(' '), .. oldInterval, "--format", format])).Expect(0).Output;

        AssertHolds(JsonNode.Parse(here.Read($"{Release}/estimates/{name}.json")), JsonNode.Parse(await EstimateAsync("json")), corrected);

        string[] oldLines = here.Read($"{Release}/estimates/{name}.csv").Split('\n');
        string[] lines = (await EstimateAsync("csv")).Split('\n');
        Assert.Equal((oldLines[0], oldLines.Length), (lines[0], lines.Length));
        string[] columns = lines[0].Split(',');
        foreach (var (was, now) in oldLines.Zip(lines))
        {
            var cells = columns.Zip(was.Split(',', columns.Length), now.Split(',', columns.Length));
            Assert.All(cells.Where(cell => !corrected.Contains(cell.First)), cell => AssertAlike(cell.Second, cell.Third));
        }
    }

    [Fact]
    public async Task A_working_folder_runs_with_its_own_setup_file()
    {
        (await here.PopnbInAsync($"{Release}/working-folder", "run")).Expect(0);
        await using var page = await OpenPage.FileAsync(here.PathOf($"{Release}/working-folder/artifacts/site/analysis.html"));
        Assert.Equal(7, await page.DrawnChartsAsync());
        Assert.Contains("113 to 139", await page.AskAsync<string>("document.body.innerText"));
        page.AssertClean();
    }

    [Fact]
    public async Task The_ledger_keeps_its_fields_and_every_row()
    {
        static string Key(JsonNode? row) => $"{row!["paper"]}, {row["where"]}, {row["quantity"]}";
        var rows = JsonNode.Parse(await suite.ReadAsync("ledger.json"))!.AsArray().ToDictionary(Key);
        Assert.All(JsonNode.Parse(here.Read($"{Release}/ledger.json"))!.AsArray(), old =>
        {
            // A verdict may be judged more strictly, and a doubtful digit read again, but our number must not move.
            string[] revisable = old!["computed"] is null ? ["verdict", "note", "printed", "computed"] : ["verdict", "note", "printed"];
            AssertHolds(old, Assert.Contains(Key(old), rows), revisable);
        });
    }

    [Fact]
    public async Task A_bundle_verifies_though_the_look_of_its_tables_and_charts_has_changed()
    {
        Edit("removal.ipynb", "#0072B2", "#000000");
        Edit("removal.ipynb", "Fitted line", "Regression");
        Edit("removal.ipynb", "Bars are 95% intervals", "Whiskers show 95% intervals");
        Edit("tables/02-chapman-on-simulated-counts.csv", "Quantity,Estimate,SE", "Quantity,Value,Standard error");
        Edit("tables/02-chapman-on-simulated-counts.csv", "Animals seen", "Caught in all");
        ZipFile.CreateFromDirectory(here.PathOf($"{Release}/bundle"), here.PathOf("a.zip"), CompressionLevel.Fastest, includeBaseDirectory: true);
        Assert.StartsWith("Verified", (await here.PopnbAsync("verify", "a.zip")).Expect(0).Output);
    }

    [Fact]
    public async Task A_changed_number_is_not_passed_as_a_change_of_look()
    {
        Edit("tables/02-chapman-on-simulated-counts.csv", "Quantity,Estimate,SE", "Quantity,SE,Estimate");
        Edit("tables/01-removal-by-maximum-likelihood-simulated-passes-wide-csv.csv", "113 to 139", "113 to 140");
        Edit("removal.ipynb", "[100.0,40.0,16.0,7.0]", "[100.0,40.0,16.0,8.0]");
        string said = (await here.PopnbAsync("verify", $"{Release}/bundle")).Expect(1).Output;
        Assert.All(["was 113 to 140, now 113 to 139", "changed: cell 4, table", "y 4: was 8.0, now 7.0"], text => Assert.Contains(text, said));
        Assert.DoesNotContain("corrected", said);
    }

    [Fact]
    public async Task A_result_that_was_since_corrected_is_named_as_such()
    {
        string said = (await here.PopnbAsync("verify", $"{Release}/bundle-since-corrected")).Expect(1).Output;
        Assert.Contains("corrected (the two-stage interval): cell 3, table", said);
        Assert.Contains("IntervalKind.StudentT gives the old one", said);
        Assert.Contains("corrected (the interval of the catch probability): cell 4, table", said);
        Assert.DoesNotContain("changed:", said);
    }

    private static Workspace Prepared()
    {
        var workspace = new Workspace();
        workspace.Copy("", Release);
        return workspace;
    }

    private static void AssertHolds(JsonNode? old, JsonNode? now, string[] exempt) =>
        new ReleasedJson(AssertAlike) { MayChange = exempt }.AssertHolds(old, now);

    private static void AssertAlike(string was, string now) => Assert.True(Likeness.AreAlike(was, now), $"It was {was}, and is now {now}.");

    private void Edit(string file, string text, string replacement)
    {
        string path = $"{Release}/bundle/{file}";
        Assert.Contains(text, here.Read(path));
        here.Write(path, here.Read(path).Replace(text, replacement, StringComparison.Ordinal));
    }
}
