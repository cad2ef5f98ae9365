using System.Runtime.InteropServices.JavaScript;
using System.Text.Json.Nodes;
using PopNotebooks.Data;
using PopNotebooks.Data.Looking;
using PopNotebooks.Data.Studies;
using PopNotebooks.Interactive.Hosting;
using PopNotebooks.Web.Sheets;

namespace PopNotebooks.Web;

/// <summary>
/// What the page that analyses a sheet can ask for. Settings come as JSON pairs of an option's name and its value.
/// Every answer is a JSON object, with a <c>problem</c> if the request was refused.
/// </summary>
public static partial class SheetHost
{
    private static SheetAnalysis? latest;

    private static SheetAnalysis Latest => latest ?? throw new InvalidOperationException("Nothing has been analysed.");

    /// <summary>Puts the sheet, or a file that an option names, into the worker's memory.</summary>
    [JSExport]
    public static void AddFile(string name, byte[] bytes)
    {
        Assets.AreShown = true;
        Environment.CurrentDirectory = Directory.CreateDirectory("/sheets").FullName;
        File.WriteAllBytes(name, bytes);
    }

    /// <summary>The analyses that would suit a file, the likeliest first.</summary>
    [JSExport]
    public static string Look(string file, string readingSettings) => Answer(() =>
    {
        var reading = AnalysisRequest.From(Method.All[0].Name, SettingsIn(readingSettings)).Reading;
        var look = SheetLook.Of(File.ReadAllBytes(file), file, reading);
        SheetAnalysis.RequireSmallEnough(look.Sheet);
        return new()
        {
            ["sheet"] = SheetGrid.Of(look.Sheet, []),
            ["notes"] = JsonTexts.Of(look.Notes.Except(look.Sheet.Notes)),
            ["isInDoubt"] = look.IsInDoubt,
            ["suggestions"] = FormRequests.Of(look.Suggestions),
            ["nearestMiss"] = look.NearestMiss is { } miss ? FormRequests.Of(miss, why: "") : null,
        };
    });

    [JSExport]
    public static string Analyse(string file, string method, string settings) => Answer(() =>
    {
        latest = null;
        var analysis = new SheetAnalysis(file, AnalysisRequest.From(method, SettingsIn(settings)));
        var answer = analysis.Run(Report);
        latest = analysis;
        return answer;
    });

    /// <summary>A further part of the last analysis, as HTML.</summary>
    [JSExport]
    public static string Show(string part) => Answer(() => new() { ["html"] = Latest.Show(part) });

    /// <summary>The last analysis as a file, in base64.</summary>
    [JSExport]
    public static async Task<string> Export(string format) => Convert.ToBase64String(await Latest.ExportAsync(format));

    [JSImport("report", "page")]
    private static partial void Report(string progress);

    private static string Answer(Func<JsonObject> work)
    {
        try
        {
            return work().ToJsonString();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            bool isExpected = error is FieldSheetException or InvalidDataException;
            string problem = isExpected ? error.Message : $"The library failed on this sheet: {error.GetBaseException().Message}";
            return new JsonObject { ["problem"] = problem }.ToJsonString();
        }
    }

    private static IEnumerable<KeyValuePair<string, string>> SettingsIn(string json) =>
        JsonNode.Parse(json)!.AsArray().Select(pair => KeyValuePair.Create((string)pair![0]!, (string)pair[1]!));
}
