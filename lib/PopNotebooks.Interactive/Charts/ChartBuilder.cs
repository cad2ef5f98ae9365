using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static PopNotebooks.Interactive.Charts.PlotlyObjects;

namespace PopNotebooks.Interactive.Charts;

/// <summary>An axis of a <see cref="Figure"/>.</summary>
internal sealed record Axis(string Label, bool IsLogarithmic = false, (double From, double To)? Range = null);

/// <summary>Turns figures into Plotly.NET charts in the house style.</summary>
internal static class ChartBuilder
{
    public static GenericChart Build(Figure figure) => Chart(Traces(figure.Marks), Layout(figure, [figure]));

    /// <summary>Every position is computed beforehand, so the slider works on a page with no kernel behind it.</summary>
    public static GenericChart WithSlider(string label, string[] positions, Figure[] figures, int start)
    {
        Trace[][] sets = [.. figures.Select(figure => Traces(figure.Marks))];
        int[] owners = [.. sets.SelectMany((set, index) => set.Select(_ => index))];
        Trace[] traces = [.. sets.SelectMany((set, index) => set.Select(trace => Set(trace, ("visible", index == start))))];
        var steps = positions.Select((position, index) =>
            Set(new SliderStep(), ("label", position), ("method", "restyle"), ("args", new object[] { "visible", owners.Select(owner => owner == index).ToArray() })));
        var slider = Set(new Slider(), ("active", start), ("steps", steps.ToArray()), ("pad", new { t = 62, b = 4 }),
            ("currentvalue", new { prefix = $"{ChartView.Escape(label)}: ", font = new { size = 14 } }));
        return Chart(traces, Set(Layout(figures[start], figures), ("sliders", new[] { slider })));
    }

    private static GenericChart Chart(Trace[] traces, Layout layout) => GenericChart.setLayout(layout, GenericChart.ofTraceObjects(false, traces));

    /// <summary>Marks with one name share a colour and a legend entry; a band takes the colour of the mark before it.</summary>
    private static Trace[] Traces(IReadOnlyList<Mark> marks)
    {
        List<string> Names(Func<Mark, bool> isCounted) => [.. marks.Where(isCounted).Select(mark => mark.Name).Distinct()];
        var series = Names(mark => mark.HasOwnColour);
        var lines = Names(mark => mark.Kind is MarkKind.Line or MarkKind.Joined);
        var guides = Names(mark => mark.Kind == MarkKind.Guide);
        HashSet<string> listed = [];
        int colour = 0;
        return [.. marks.Select(mark =>
        {
            colour = mark.HasOwnColour ? series.IndexOf(mark.Name) : colour;
            return mark.ToTrace(colour, Math.Max(0, (mark.Kind == MarkKind.Guide ? guides : lines).IndexOf(mark.Name)), listed.Add(mark.Name));
        })];
    }

    private static Layout Layout(Figure figure, Figure[] all)
    {
        var marks = all.SelectMany(each => each.Marks).ToList();
        bool hasCategories = marks.Exists(mark => mark.X.Any(x => x is string));
        var x = AxisOf(figure.XAxis, marks.SelectMany(mark => mark.X).OfType<double>(), holdStill: all.Length > 1 && !marks.Exists(mark => mark.Kind == MarkKind.Bars));
        var y = AxisOf(figure.YAxis, marks.SelectMany(mark => mark.Y.Concat(mark.Lower ?? []).Concat(mark.Upper ?? [])).OfType<double>()
            .Concat(marks.Exists(mark => mark.Kind == MarkKind.Bars) ? [0] : []), holdStill: all.Length > 1);
        Dictionary<string, object> meta = new() { ["popnb"] = true };
        if (figure.CaptionText is { } caption)
        {
            meta["caption"] = caption;
        }

        return Set(
            new Layout(),
            ("title", Title(figure.Title, 15)),
            ("font", Set(new Font(), ("family", "system-ui, Segoe UI, Helvetica, Arial, sans-serif"), ("size", 12), ("color", "#222222"))),
            ("xaxis", hasCategories ? Set(x, ("type", "category"), ("showgrid", false)) : x),
            ("yaxis", y),
            ("showlegend", figure.Marks.DistinctBy(mark => mark.Name).Count() > 1),
            ("legend", Set(new Legend(), ("orientation", "h"), ("x", 0), ("y", 1.01), ("yanchor", "bottom"), ("tracegroupgap", 0), ("traceorder", "normal"))),
            ("scattermode", hasCategories && figure.Marks.Count(mark => mark.Kind == MarkKind.Points) > 1 ? "group" : "overlay"),
            ("scattergap", 0.6),
            ("hovermode", "closest"),
            ("dragmode", false),
            ("meta", meta));
    }

    private static LinearAxis AxisOf(Axis axis, IEnumerable<double> values, bool holdStill)
    {
        var built = Set(new LinearAxis(), ("title", Set(Title(axis.Label, 13), ("standoff", 10))), ("gridcolor", "#e8e8e8"), ("zerolinecolor", "#bbbbbb"), ("showline", true),
            ("linecolor", "#888888"), ("ticks", "outside"), ("exponentformat", "none"), ("separatethousands", true));
        double Scale(double value) => axis.IsLogarithmic ? Math.Log10(value) : value;
        double[] scaled = [.. values.Select(Scale).Where(double.IsFinite).DefaultIfEmpty()];
        double span = scaled.Max() - scaled.Min();
        if (axis.IsLogarithmic)
        {
            Set(built, ("type", "log"), ("dtick", span > 3.2 ? 1 : span > 0.7 ? "D2" : "D1"), ("tickformat", ",~r"));
        }
        else if (span is > 0 and <= 8 && scaled.All(double.IsInteger))
        {
            Set(built, ("dtick", 1));
        }

        // Axes that jumped with a slider would hide the very change that it shows.
        return axis.Range is var (from, to) ? Set(built, ("range", new[] { Scale(from), Scale(to) }))
            : holdStill && span > 0 ? Set(built, ("range", new[] { scaled.Min() - (0.04 * span), scaled.Max() + (0.04 * span) }))
            : built;
    }
}
