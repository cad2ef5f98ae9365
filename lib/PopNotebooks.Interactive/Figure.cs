using Plotly.NET;
using PopNotebooks.Interactive.Charts;

namespace PopNotebooks.Interactive;

/// <summary>
/// A chart in the house style, built a series at a time. Each call returns a new figure. Series with the same name
/// share a colour. A null or infinite value leaves a gap.
/// </summary>
public sealed class Figure
{
    private const int CurvePoints = 121;

    /// <summary>Starts a figure. Give the axes words and units.</summary>
    public Figure(string title, string x, string y)
        : this(title, new Axis(x), new Axis(y), [], null)
    {
    }

    private Figure(string title, Axis x, Axis y, IReadOnlyList<Mark> marks, string? caption) =>
        (Title, XAxis, YAxis, Marks, CaptionText) = (title, x, y, marks, caption);

    internal string Title { get; }

    internal Axis XAxis { get; }

    internal Axis YAxis { get; }

    internal IReadOnlyList<Mark> Marks { get; }

    internal string? CaptionText { get; }

    /// <summary>A chart with a slider that works on a static page: one figure is drawn for each value.</summary>
    /// <param name="label">What the slider sets.</param>
    /// <param name="values">The positions of the slider.</param>
    /// <param name="figure">The figure for one value. Title, caption and axes are those of the starting one.</param>
    /// <param name="start">The value shown first; by default the middle one.</param>
    public static GenericChart Slider(string label, IEnumerable<double> values, Func<double, Figure> figure, double? start = null)
    {
        double[] positions = Require.Numbers(values);
        if (positions.Length == 0)
        {
            throw Require.Failure($"A slider needs at least one value.", nameof(values));
        }

        int first = start is { } wanted ? positions.Index().MinBy(position => Math.Abs(position.Item - wanted)).Index : positions.Length / 2;
        return ChartBuilder.WithSlider(label, [.. positions.Select(Digits.Brief)], [.. positions.Select(figure)], first);
    }

    /// <summary>Adds points.</summary>
    public Figure Points(string name, IEnumerable<double> x, IEnumerable<double> y) => Add(MarkKind.Points, name, x.Cast<object>(), Gaps(y));

    /// <summary>Adds estimates as points, with their intervals as bars.</summary>
    public Figure Points(string name, IEnumerable<double> x, IEnumerable<Estimate> y) => AddEstimates(name, x.Cast<object>(), [.. y]);

    /// <summary>Adds estimates of named things as points, with their intervals as bars.</summary>
    public Figure Points(string name, IEnumerable<string> x, IEnumerable<Estimate> y) => AddEstimates(name, x, [.. y]);

    /// <summary>Adds a line through the points.</summary>
    public Figure Line(string name, IEnumerable<double> x, IEnumerable<double> y) => Add(MarkKind.Line, name, x.Cast<object>(), Gaps(y));

    /// <summary>Adds points joined by a line.</summary>
    public Figure Joined(string name, IEnumerable<double> x, IEnumerable<double> y) => Joined(name, x, Gaps(y));

    /// <summary>Adds points joined by a line, which breaks where a value is null.</summary>
    public Figure Joined(string name, IEnumerable<double> x, IEnumerable<double?> y) => Add(MarkKind.Joined, name, x.Cast<object>(), y);

    /// <summary>Adds the graph of a function.</summary>
    public Figure Curve(string name, Func<double, double> function, double from, double to)
    {
        double[] x = XAxis.IsLogarithmic
            ? [.. Notebook.Steps(Math.Log(Require.Positive(from)), Math.Log(Require.Positive(to)), CurvePoints).Select(Math.Exp)]
            : [.. Notebook.Steps(from, to, CurvePoints)];
        return Line(name, x, x.Select(function));
    }

    /// <summary>Adds bars, one for each category.</summary>
    public Figure Bars(string name, IEnumerable<string> categories, IEnumerable<double> heights) => Add(MarkKind.Bars, name, categories, Gaps(heights));

    /// <summary>Shades the area between two lines, in the colour of the series added last.</summary>
    public Figure Band(string name, IEnumerable<double> x, IEnumerable<double> lower, IEnumerable<double> upper)
    {
        double?[] bottom = Gaps(lower);
        return Add(MarkKind.Band, name, x.Cast<object>(), bottom, bottom, Gaps(upper));
    }

    /// <summary>Adds a grey reference line at one height, across the series added so far.</summary>
    public Figure Level(string name, double y)
    {
        object[] across = [.. Marks.SelectMany(mark => mark.X).OfType<object>().Distinct()];
        object[] ends = across.Length == 0 ? [0.0, 1.0] : across[0] is string ? [across[0], across[^1]] : [across.Min()!, across.Max()!];
        return Add(MarkKind.Guide, name, ends, [y, y]);
    }

    /// <summary>Makes the x axis logarithmic. Call it before adding curves.</summary>
    public Figure LogX() => new(Title, XAxis with { IsLogarithmic = true }, YAxis, Marks, CaptionText);

    /// <summary>Makes the y axis logarithmic.</summary>
    public Figure LogY() => new(Title, XAxis, YAxis with { IsLogarithmic = true }, Marks, CaptionText);

    /// <summary>Fixes the ends of the y axis.</summary>
    public Figure RangeY(double from, double to) => new(Title, XAxis, YAxis with { Range = (from, to) }, Marks, CaptionText);

    /// <summary>Says, under the chart, what to see in it.</summary>
    public Figure Caption(string caption) => new(Title, XAxis, YAxis, Marks, caption);

    /// <summary>The figure as an ordinary Plotly.NET chart.</summary>
    public GenericChart ToChart() => ChartBuilder.Build(this);

    /// <summary>The figure as HTML that draws with no network.</summary>
    public string ToHtml() => ToChart().ToHtml();

    internal Figure Add(MarkKind kind, string name, IEnumerable<object?> x, IEnumerable<double?> y, double?[]? lower = null, double?[]? upper = null)
    {
        var mark = new Mark(kind, name, [.. x], [.. y], lower, upper);
        Require.SameLength(mark.X, mark.Y, $"x of '{name}'", "y");
        Require.SameLength(mark.X, upper ?? mark.Y, $"x of '{name}'", nameof(upper));
        return new Figure(Title, XAxis, YAxis, [.. Marks, mark], CaptionText);
    }

    private static double?[] Gaps(IEnumerable<double> values) => [.. values.Select(value => (double?)value)];

    /// <summary>An unbounded interval is drawn up to the highest finite limit, and named in the legend.</summary>
    private Figure AddEstimates(string name, IEnumerable<object> x, Estimate[] estimates)
    {
        object[] places = [.. x];
        double top = 1.1 * estimates.SelectMany(estimate => new[] { estimate.Value, estimate.Interval?.Upper }).OfType<double>().Where(double.IsFinite).DefaultIfEmpty().Max();
        var figure = Add(MarkKind.Points, name, places, estimates.Select(estimate => estimate.Value),
            [.. estimates.Select(estimate => estimate.Interval?.Lower)], [.. estimates.Select(estimate => estimate.Interval is { } limits ? Math.Min(limits.Upper, top) : (double?)null)]);
        object[] open = [.. places.Where((_, index) => estimates[index] is { IsEstimable: true, Interval.IsUnbounded: true })];
        return open.Length == 0 ? figure : figure.Add(MarkKind.Unbounded, "No upper limit", open, open.Select(_ => (double?)top));
    }
}
