using Plotly.NET;
using PopNotebooks.Interactive.Charts;

namespace PopNotebooks.Interactive;

/// <summary>The chart of each result, as an ordinary Plotly.NET chart that can be restyled.</summary>
public static class Plots
{
    /// <summary>The chart that shows how well a result fits its data.</summary>
    public static GenericChart Plot(this Result result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.ToReport().Plot();
    }

    /// <summary>The first chart of a report.</summary>
    public static GenericChart Plot(this Report report)
    {
        ArgumentNullException.ThrowIfNull(report);
        return report.Charts.FirstOrDefault()?.Plot() ?? throw new NotSupportedException($"{report.Title} has no chart.");
    }

    /// <summary>Any chart of a report.</summary>
    public static GenericChart Plot(this ReportChart chart) => ChartBuilder.Build(chart);

    /// <summary>The likelihood of each population size, with the cut-off that makes the profile interval.</summary>
    public static GenericChart PlotLikelihood(this Removal.RemovalResult result) =>
        result.ToReport().Charts.Single(chart => chart.Name == "likelihood").Plot();

    /// <summary>A copy of the chart with this title, which is shown as plain text.</summary>
    public static GenericChart Titled(this GenericChart chart, string title) =>
        Restyle(chart, ("title", PlotlyObjects.Title(title, 15)));

    /// <summary>A copy of the chart with this caption under it.</summary>
    public static GenericChart Captioned(this GenericChart chart, string caption)
    {
        var meta = GenericChart.getLayout(chart).TryGetPropertyValue("meta")?.Value as Dictionary<string, object> ?? [];
        return Restyle(chart, ("meta", new Dictionary<string, object>(meta) { ["caption"] = caption }));
    }

    /// <summary>A copy of the chart with these words on its axes.</summary>
    public static GenericChart Axes(this GenericChart chart, string x, string y) =>
        Relabel(Relabel(chart, "xaxis", _ => x), "yaxis", _ => y);

    /// <summary>A copy of the chart whose axes count these, such as "rats", where they said "animals".</summary>
    public static GenericChart Counting(this GenericChart chart, string animals)
    {
        string Named(string label) => label.Replace("animals", animals, StringComparison.Ordinal);
        return Relabel(Relabel(chart, "xaxis", Named), "yaxis", Named);
    }

    private static GenericChart Relabel(GenericChart chart, string name, Func<string, string> change)
    {
        var axis = GenericChart.getLayout(chart).TryGetPropertyValue(name)?.Value as DynamicObj.DynamicObj ?? new();
        var oldTitle = axis.TryGetPropertyValue("title")?.Value as DynamicObj.DynamicObj;
        string label = System.Net.WebUtility.HtmlDecode(oldTitle?.TryGetPropertyValue("text")?.Value as string ?? "");
        var title = PlotlyObjects.Set(PlotlyObjects.Title(change(label), 13), ("standoff", 10));
        var settings = axis.Properties.Select(pair => (pair.Key, pair.Value));
        var relabelled = PlotlyObjects.Set(new Plotly.NET.LayoutObjects.LinearAxis(), [.. settings, ("title", title)]);
        return Restyle(chart, (name, relabelled));
    }

    private static GenericChart Restyle(GenericChart chart, (string, object) property)
    {
        var settings = GenericChart.getLayout(chart).Properties.Select(pair => (pair.Key, pair.Value));
        var copy = PlotlyObjects.Set(new Layout(), [.. settings, property]);
        return GenericChart.setLayout(copy, chart);
    }
}
