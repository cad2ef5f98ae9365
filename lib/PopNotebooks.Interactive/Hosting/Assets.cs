using PopNotebooks.Data;

namespace PopNotebooks.Interactive.Hosting;

/// <summary>The style and scripts that outputs need. Nothing is fetched from the network.</summary>
internal static class Assets
{
    /// <summary>Starts the output that carries the assets, which a page replaces with its own links.</summary>
    public const string Marker = "<div class=\"popnb-assets\">";

    public static string Style => Resources.Text(typeof(Assets).Assembly, "outputs.css");

    public static string ChartScript => Resources.Text(typeof(Assets).Assembly, "charts.js");

    /// <summary>The copy of plotly.js inside Plotly.NET.</summary>
    public static string Plotly
    {
        get
        {
            var assembly = typeof(global::Plotly.NET.GenericChart).Assembly;
            string source = Resources.Text(assembly, Resources.Names(assembly, "Plotly.NET.plotly-").Single(name => name.EndsWith(".min.js", StringComparison.Ordinal)));

            // Jupyter's module loader would otherwise claim the library and leave window.Plotly unset.
            return $"if (!window.Plotly) (function (define, exports, module) {{\n{source}\n}}).call(window);";
        }
    }

    public static string Inline => field ??= $"<style>{Style}</style><script>{Plotly}</script><script>{ChartScript}</script>";

    /// <summary>The first output of a notebook.</summary>
    public static string Output => field ??= $"{Marker}{Inline}</div>";
}
