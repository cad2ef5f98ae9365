using Plotly.NET;
using Plotly.NET.TraceObjects;
using static PopNotebooks.Interactive.Charts.PlotlyObjects;

namespace PopNotebooks.Interactive.Charts;

internal enum MarkKind
{
    Points,
    Line,
    Joined,
    Guide,
    Bars,
    Band,
    Unbounded,
}

/// <summary>One series of a <see cref="Figure"/>. <paramref name="X"/> holds numbers or category names.</summary>
internal sealed record Mark(MarkKind Kind, string Name, object?[] X, double?[] Y, double?[]? Lower = null, double?[]? Upper = null)
{
    // Okabe and Ito's colours. Symbols and dashes change with them, for print in black and white.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
    private static readonly string[] Symbols = ["circle", "square", "diamond", "triangle-up", "triangle-down", "cross", "x"];
    private static readonly string[] Dashes = ["solid", "dash", "dashdot", "longdash", "dot", "longdashdot"];

    public bool HasOwnColour => Kind is not (MarkKind.Guide or MarkKind.Band or MarkKind.Unbounded);

    public Trace ToTrace(int series, int lineNumber, bool isInLegend)
    {
        string colour = Colours[series % Colours.Length];
        var trace = Set(new Trace2D(Kind == MarkKind.Bars ? "bar" : "scatter"), ("name", ChartView.Escape(Name)), ("legendgroup", ChartView.Escape(Name)), ("showlegend", isInLegend));
        if (Kind == MarkKind.Band)
        {
            return Set(trace, ("x", X.Concat(Enumerable.Reverse(X)).ToArray()), ("y", Short([.. Upper!, .. Enumerable.Reverse(Lower!)])), ("mode", "lines"), ("fill", "toself"),
                ("fillcolor", colour), ("opacity", 0.16), ("line", Set(new Line(), ("width", 0))), ("hoverinfo", "skip"));
        }

        Set(trace, ("x", X.Select(x => x is string name ? ChartView.Escape(name) : (object?)Short((double?)x)).ToArray()), ("y", Short(Y)));
        if (Lower is not null && Upper is not null)
        {
            Set(trace, ("error_y", Set(new Error(), ("type", "data"), ("symmetric", false), ("thickness", 1.2), ("width", X.Length > 30 ? 0 : 3), ("color", colour),
                ("array", Short([.. Upper.Zip(Y, (upper, y) => upper - y is { } gap ? Math.Max(0, gap) : (double?)null)])),
                ("arrayminus", Short([.. Lower.Zip(Y, (lower, y) => y - lower is { } gap ? Math.Max(0, gap) : (double?)null)])))));
        }

        var marker = Set(new Marker(), ("color", colour));
        if (Kind == MarkKind.Bars)
        {
            return Set(trace, ("marker", marker));
        }

        if (Kind == MarkKind.Unbounded)
        {
            return Set(trace, ("mode", "markers"), ("marker", Set(marker, ("size", 9), ("symbol", "triangle-up-open"))), ("hoverinfo", "name"));
        }

        Set(marker, ("size", X.Length > 60 ? 5 : 8), ("symbol", Symbols[series % Symbols.Length]));
        var line = Kind == MarkKind.Guide
            ? Set(new Line(), ("color", "#555555"), ("width", 1.2), ("dash", lineNumber % 2 == 0 ? "dash" : "dot"))
            : Set(new Line(), ("color", colour), ("width", 2), ("dash", Dashes[lineNumber % Dashes.Length]));
        return Set(trace, ("mode", Kind switch { MarkKind.Points => "markers", MarkKind.Joined => "lines+markers", _ => "lines" }), ("marker", marker), ("line", line));
    }

    /// <summary>Seven digits are more than a screen shows, and keep a page with sliders small.</summary>
    private static double? Short(double? value) => value is { } known && double.IsFinite(known) ? Math.Round(known, Digits.For(known, significant: 7)) : null;

    private static double?[] Short(double?[] values) => [.. values.Select(Short)];
}
