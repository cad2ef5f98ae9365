using Plotly.NET;
using PopNotebooks.Interactive.Charts;

namespace PopNotebooks.Interactive;

/// <summary>
/// A chart in the house style, built a series at a time. Each call returns a new figure. Series with the same name
/// share a colour. A null or infinite value leaves a gap.
/// </summary>
public sealed class Figure
{
    /// <summary>Starts a figure. Give the axes words and units.</summary>
    public Figure(string title, string x, string y) => Chart = new ReportChart(title, x, y);

    private Figure(ReportChart chart) => Chart = chart;

    private ReportChart Chart { get; }

    /// <summary>A chart with a slider that works on a static page: one figure is drawn for each value.</summary>
    /// <param name="label">What the slider sets.</param>
    /// <param name="values">The positions of the slider.</param>
    /// <param name="figure">The figure for one value. Title, caption and axes are those of the starting one.</param>
    /// <param name="start">The value shown first; by default the middle one.</param>
    public static GenericChart Slider(
        string label, IEnumerable<double> values, Func<double, Figure> figure, double? start = null)
    {
        double[] positions = Require.Numbers(values);
        if (positions.Length == 0)
        {
            throw Require.Failure($"A slider needs at least one value.", nameof(values));
        }

        int first = start is { } wanted
            ? positions.Index().MinBy(position => Math.Abs(position.Item - wanted)).Index
            : positions.Length / 2;
        var labels = positions.Select(Digits.Brief);
        var charts = positions.Select(position => figure(position).Chart);
        return ChartBuilder.WithSlider(label, [.. labels], [.. charts], first);
    }

    /// <summary>Adds points.</summary>
    public Figure Points(string name, IEnumerable<double> x, IEnumerable<double> y) => new(Chart.Points(name, x, y));

    /// <summary>Adds estimates as points, with their intervals as bars.</summary>
    public Figure Points(string name, IEnumerable<double> x, IEnumerable<Estimate> y) => new(Chart.Points(name, x, y));

    /// <summary>Adds estimates of named things as points, with their intervals as bars.</summary>
    public Figure Points(string name, IEnumerable<string> x, IEnumerable<Estimate> y) => new(Chart.Points(name, x, y));

    /// <summary>Adds a line through the points.</summary>
    public Figure Line(string name, IEnumerable<double> x, IEnumerable<double> y) => new(Chart.Line(name, x, y));

    /// <summary>Adds points joined by a line.</summary>
    public Figure Joined(string name, IEnumerable<double> x, IEnumerable<double> y) => new(Chart.Joined(name, x, y));

    /// <summary>Adds points joined by a line, which breaks where a value is null.</summary>
    public Figure Joined(string name, IEnumerable<double> x, IEnumerable<double?> y) =>
        new(Chart.With(new(SeriesKind.Joined, name, [.. y]) { X = [.. x] }));

    /// <summary>Adds the graph of a function.</summary>
    public Figure Curve(string name, Func<double, double> function, double from, double to) =>
        new(Chart.Curve(name, function, from, to));

    /// <summary>Adds bars, one for each category.</summary>
    public Figure Bars(string name, IEnumerable<string> categories, IEnumerable<double> heights) =>
        new(Chart.Bars(name, categories, heights));

    /// <summary>Shades the area between two lines, in the colour of the series added last.</summary>
    public Figure Band(string name, IEnumerable<double> x, IEnumerable<double> lower, IEnumerable<double> upper) =>
        new(Chart.Band(name, x, lower, upper));

    /// <summary>Adds a grey reference line at one height, across the series added so far.</summary>
    public Figure Level(string name, double y) => new(Chart.Level(name, y));

    /// <summary>Makes the x axis logarithmic. Call it before adding curves.</summary>
    public Figure LogX() => new(Chart.LogX());

    /// <summary>Makes the y axis logarithmic.</summary>
    public Figure LogY() => new(Chart.LogY());

    /// <summary>Fixes the ends of the y axis.</summary>
    public Figure RangeY(double from, double to) => new(Chart.RangeY(from, to));

    /// <summary>Says, under the chart, what to see in it.</summary>
    public Figure Caption(string caption) => new(Chart.Captioned(caption));

    /// <summary>The figure as an ordinary Plotly.NET chart.</summary>
    public GenericChart ToChart() => ChartBuilder.Build(Chart);

    /// <summary>The figure as HTML that draws with no network.</summary>
    public string ToHtml() => ToChart().ToHtml();
}
