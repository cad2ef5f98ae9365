using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Plotly.NET;
using PopNotebooks.Interactive.Hosting;

namespace PopNotebooks.Interactive.Charts;

/// <summary>Shows a chart. The figure travels as an escaped attribute, so no text in it can become script.</summary>
internal static partial class ChartView
{
    private static readonly JsonSerializerOptions Compact = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static View Of(GenericChart chart) => new(() => AssetsIfNeeded() + Html(Json(chart)));

    public static View SelfContained(GenericChart chart) => new(() => Assets.Inline + Html(Json(chart)));

    /// <summary>XPlot offers its figure only inside a script, on two lines of JSON.</summary>
    public static View Of(XPlot.Plotly.PlotlyChart chart) => new(() =>
    {
        var parts = XPlotScript().Match(chart.GetPlottingJS());
        var figure = new JsonObject
        {
            ["data"] = JsonNode.Parse(parts.Groups["data"].Value),
            ["layout"] = JsonNode.Parse(parts.Groups["layout"].Value) as JsonObject ?? [],
        };
        return AssetsIfNeeded() + Html(figure);
    });

    /// <summary>Plotly reads a little HTML in titles and names, links included.</summary>
    public static string Escape(string text) => text
        .Replace("&", "&amp;", StringComparison.Ordinal)
        .Replace("<", "&lt;", StringComparison.Ordinal)
        .Replace(">", "&gt;", StringComparison.Ordinal);

    private static JsonObject Json(GenericChart chart)
    {
        var figure = JsonNode.Parse(GenericChart.toJson(chart))!.AsObject();
        figure.Remove("frames");
        return figure;
    }

    private static string AssetsIfNeeded()
    {
        string assets = Assets.AreShown ? "" : Assets.Inline;
        Assets.AreShown = true;
        return assets;
    }

    private static string Html(JsonObject figure)
    {
        string? caption = ((figure["layout"] as JsonObject)?["meta"] as JsonObject)?["caption"]?.ToString();
        string json = Escape(figure.ToJsonString(Compact)).Replace("'", "&#39;", StringComparison.Ordinal);
        string beneath = caption is null ? "" : $"<figcaption>{View.Escape(caption)}</figcaption>";
        return $"<figure><div class=\"popnb-plot\" data-figure='{json}'></div>{beneath}</figure>{Assets.Trigger}";
    }

    [GeneratedRegex(@"var data = (?<data>.*);\s*\n\s*var layout = (?<layout>.*);\s*\n")]
    private static partial Regex XPlotScript();
}
