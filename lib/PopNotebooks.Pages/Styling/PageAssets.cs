using System.Text.Json;
using PopNotebooks.Interactive.Hosting;
using PopNotebooks.Pages.Notebooks;

namespace PopNotebooks.Pages.Styling;

/// <summary>The styles, scripts and fonts of the pages: shared in a site, or inside a page that must stand alone.</summary>
internal static class PageAssets
{
    public const string Folder = "assets";

    /// <summary>The page's script takes this away, so it is seen only where the script did not run.</summary>
    public const string NoScriptsWarning = "<p id=\"no-scripts\" class=\"notice\">This page's scripts did not run, so "
        + "its charts, boxes and buttons will not work. Scripts are turned off, or the host forbids them, or the page "
        + "is still inside a zip. It works from a folder on your own machine.</p>\n";

    /// <summary>Marks our own scripts, so that they may load even where a host redirects them to another.</summary>
    private const string Nonce = "popnb";

    /// <summary>Has the browser itself refuse any request but those for our own scripts.</summary>
    private const string Policy = "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
        + $"script-src 'nonce-{Nonce}' blob: 'wasm-unsafe-eval'; worker-src blob:; style-src 'unsafe-inline'; "
        + "img-src data: blob:; font-src data:; base-uri 'none'; form-action 'none'\">\n";

    /// <summary>For a page that can send nothing. Its style is inside it, where no redirect can move it.</summary>
    public static string Sealed =>
        $"{Policy}<style>{SiteStyle}</style>\n<script src=\"{Folder}/page.js\" nonce=\"{Nonce}\"></script>";

    public static string ForSheets => $"""
        {Sealed}
        <script src="{Folder}/methods.js" nonce="{Nonce}"></script>
        <script src="{Folder}/estimate.js" nonce="{Nonce}" defer></script>
        """;

    private static string Style => Own("page.css") + Own("controls.css") + Assets.Style;

    private static string SiteStyle => Style + Own("notebook.css") + Own("estimate.css");

    private static string Script =>
        Assets.ChartScript + Own("page.js") + Together("load-check.js", "answer-sync.js", "exercises.js");

    private static string NotebookScript => Together(
        "runtime.js", "safe-html.js", "no-requests.js", "editor.js", "completion.js", "cell.js", "runner.js",
        "stored-versions.js", "saved-work.js", "cell-matching.js", "editions.js", "earlier-edits.js",
        "notebook.js", "notices.js", "hand-in.js", "toolbar.js");

    private static string SheetScript => Together(
        "runtime.js", "table-field.js", "fields.js", "site-columns.js", "form.js", "results.js", "remedies.js",
        "sheet-page.js");

    private static string Licences
    {
        get
        {
            var texts = Resources.Names(typeof(PageAssets).Assembly, "licences/").Select(Own);
            return string.Join("\n\n", texts).ReplaceLineEndings("\n");
        }
    }

    public static IEnumerable<(string Name, string Content)> Files() =>
    [
        ("page.css", SiteStyle),
        ("page.js", Script + Together("stored-versions.js", "edit-button.js", "notebook-link.js")),
        ("notebook.js", NotebookScript),
        ("estimate.js", SheetScript),
        ("plotly.min.js", Assets.Plotly),
        ("chart-output.js", $"window.popnbChartOutput = {JsonSerializer.Serialize(Assets.Output, Json.Options)};\n"),
        ("math.css", MathFonts.Style(_ => true)),
        ("math-licence.txt", Licences),
    ];

    public static string Linked(string body) =>
        $"<link rel=\"stylesheet\" href=\"{Folder}/page.css\">\n<link rel=\"stylesheet\" href=\"{Folder}/math.css\">\n"
        + $"<script src=\"{Folder}/page.js\"></script>"
        + (HasCharts(body) ? $"\n<script src=\"{Folder}/plotly.min.js\"></script>" : "");

    public static string Inline(string body) =>
        $"<style>{Style}{MathFonts.Style(font => body.Contains($"\"tex-{font}\"", StringComparison.Ordinal))}</style>\n"
        + (HasCharts(body) ? $"<script>{Assets.Plotly}</script>\n" : "")
        + $"<script>{Script}</script>";

    private static bool HasCharts(string body) =>
        body.Contains("popnb-plot", StringComparison.Ordinal) || body.Contains("Plotly.", StringComparison.Ordinal);

    /// <summary>A page that was opened from a file cannot import modules, so the scripts share one function's scope.</summary>
    private static string Together(params string[] names)
    {
        string[] withHelpers = ["elements.js", "host.js", .. names];
        return $"(function () {{\n\"use strict\";\n{string.Join('\n', withHelpers.Select(Own))}}})();\n";
    }

    private static string Own(string name) => Resources.Text(typeof(PageAssets).Assembly, name);
}
