using System.Text.Json.Nodes;
using Microsoft.VisualBasic.FileIO;
using PopNotebooks.Cli.Verifying;
using PopNotebooks.Testing;

namespace PopNotebooks.EndToEnd;

/// <summary>The fits of release 1.1 must give what they gave, and what it stored of them must open whole.</summary>
public sealed class ReleasedModelTests : IDisposable
{
    private const string Release = "tests/releases/1.1";

    /// <summary>Notes are for people, and may be reworded and added to.</summary>
    private const string Notes = "notes";

    /// <summary>POPAN's estimates of it follow all those that the release gave.</summary>
    private const string Growth = "growth";

    private static readonly ReleasedJson Json = new(AssertAlike) { MayBeReworded = [Notes], MayGrow = ["tests"] };

    private readonly Workspace here = new();

    public ReleasedModelTests() => here.Copy("", Release);

    public static TheoryData<string> Fits => [.. File.ReadAllLines(Checkout.PathOf($"{Release}/fits/commands.txt"))];

    public static TheoryData<string> Looks => [.. File.ReadAllLines(Checkout.PathOf($"{Release}/looks/commands.txt"))];

    public void Dispose() => here.Dispose();

    [Theory]
    [MemberData(nameof(Fits))]
    public async Task Each_model_gives_the_json_and_csv_that_it_gave(string line)
    {
        var (name, arguments) = Parse(line);
        var json = JsonNode.Parse(await OutputAsync(["fit", .. arguments, "--format", "json"]));
        Json.AssertHolds(JsonNode.Parse(here.Read($"{Release}/fits/{name}.json")), WithoutGrowth(json));

        var oldRows = Rows(here.Read($"{Release}/fits/{name}.csv"));
        var rows = Rows(await OutputAsync(["fit", .. arguments, "--format", "csv"])).FindAll(row => !row.Contains(Growth));
        Assert.Equal(oldRows[0], rows[0]);
        Assert.Equal(oldRows.Count, rows.Count);
        var cells = oldRows.Zip(rows).SelectMany(pair => oldRows[0].Zip(pair.First, pair.Second));
        Assert.All(cells.Where(cell => cell.First != Notes), cell => AssertAlike(cell.Second, cell.Third));
    }

    /// <summary>A later release may guess better, so its suggestions need not be the old ones.</summary>
    [Theory]
    [MemberData(nameof(Looks))]
    public async Task Look_keeps_its_fields_and_what_it_suggested_still_runs(string line)
    {
        var (name, arguments) = Parse(line);
        var old = JsonNode.Parse(here.Read($"{Release}/looks/{name}.json"))!;
        var now = JsonNode.Parse(await OutputAsync(["look", .. arguments, "--format", "json"]))!;

        ReleasedJson.AssertHasFields(old, now);
        Json.AssertHolds(old["columns"], now["columns"]);
        Assert.NotEmpty(now["suggestions"]!.AsArray());
        Assert.All(now["suggestions"]!.AsArray(), suggestion =>
            ReleasedJson.AssertHasFields(old["suggestions"]![0]!, suggestion!));
        foreach (var suggestion in old["suggestions"]!.AsArray())
        {
            Assert.NotEmpty(await OutputAsync([.. suggestion!["arguments"]!.AsArray().Select(word => $"{word}")]));
        }
    }

    [Fact]
    public async Task A_working_folder_of_a_model_runs_and_shows_its_old_estimate()
    {
        (await here.PopnbInAsync($"{Release}/working-folder", "run")).Expect(0);
        string stored = here.Read($"{Release}/bundle/tables/06-cormack-jolly-seber-simulated-survival-csv-estimates-average.csv");
        string page = here.Read($"{Release}/working-folder/artifacts/site/analysis.html");
        Assert.All(Rows(stored).Skip(1), row => Assert.Contains(row[^1], page));
    }

    [Fact]
    public async Task A_bundle_of_a_model_verifies() =>
        Assert.StartsWith("Verified", (await here.PopnbAsync("verify", $"{Release}/bundle")).Expect(0).Output);

    private static JsonNode? WithoutGrowth(JsonNode? node)
    {
        while (node is JsonArray { Count: > 0 } list && list[^1] is JsonObject last && $"{last["parameter"]}" == Growth)
        {
            list.RemoveAt(list.Count - 1);
        }

        var children = node is JsonObject fields ? fields.Select(field => field.Value) : node as JsonArray ?? [];
        children.ToList().ForEach(child => WithoutGrowth(child));
        return node;
    }

    private static (string Name, string[] Arguments) Parse(string line) =>
        (line.Split(": ")[0], line.Split(": ")[1].Split(' '));

    private static List<string[]> Rows(string csv)
    {
        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","] };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } row)
        {
            rows.Add(row);
        }

        return rows;
    }

    /// <summary>A search ends in other last digits on another processor, so five are held, as in the browser.</summary>
    private static void AssertAlike(string was, string now)
    {
        bool isNear = Likeness.Parse(was) is { } old
            && Math.Abs(old - (Likeness.Parse(now) ?? double.NaN)) <= 1e-5 * (0.1 + Math.Abs(old));
        Assert.True(was == now || isNear, $"It was {was}, and is now {now}.");
    }

    private async Task<string> OutputAsync(string[] arguments) =>
        (await here.PopnbInAsync(Release, arguments)).Expect(0).Output;
}
