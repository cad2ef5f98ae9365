namespace PopNotebooks.Interactive.Hosting;

/// <summary>The style and scripts that outputs need. Nothing is fetched from the network.</summary>
public static class Assets
{
    /// <summary>Starts the output that carries the assets, which a page replaces with its own links.</summary>
    internal const string Marker = "<div class=\"popnb-assets\">";

    /// <summary>Jupyter attaches an output a moment after running its script.</summary>
    internal const string Trigger =
        "<script>setTimeout(function () { if (window.popnbDraw) window.popnbDraw(); });</script>";

    /// <summary>The style of tables and figures.</summary>
    public static string Style => Resources.Text(typeof(Assets).Assembly, "outputs.css");

    /// <summary>The script that draws every chart on a page.</summary>
    public static string ChartScript => Resources.Text(typeof(Assets).Assembly, "charts.js");

    /// <summary>The copy of plotly.js inside Plotly.NET.</summary>
    public static string Plotly
    {
        get
        {
            var assembly = typeof(global::Plotly.NET.GenericChart).Assembly;
            var files = Resources.Names(assembly, "Plotly.NET.plotly-");
            string minified = files.Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
            string source = Resources.Text(assembly, minified);

            // Jupyter's module loader would otherwise claim the library and leave window.Plotly unset.
            return $"if (!window.Plotly) (function (define, exports, module) {{\n{source}\n}}).call(window);";
        }
    }

    /// <summary>Whether some output has brought these already. A host sets it back for each new notebook.</summary>
    public static bool AreShown { get; set; }

    /// <summary>All of it as HTML.</summary>
    public static string Inline => field ??= $"<style>{Style}</style><script>{Plotly}</script><script>{ChartScript}</script>";

    /// <summary>The first output of a notebook.</summary>
    public static string Output => field ??= $"{Marker}{Inline}</div>";

    /// <summary>An output without the scripts that it needs in Jupyter, for a page that loads them once.</summary>
    public static string RemoveFrom(string html)
    {
        ArgumentNullException.ThrowIfNull(html);
        if (html.StartsWith(Marker, StringComparison.Ordinal))
        {
            return "";
        }

        return html
            .Replace(Inline, "", StringComparison.Ordinal)
            .Replace(Trigger, "", StringComparison.Ordinal);
    }
}
