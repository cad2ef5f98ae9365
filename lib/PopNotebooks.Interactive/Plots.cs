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
        var figure = RemovalFigures.Of(result) ?? MarkRecaptureFigures.Of(result) ?? SurveyFigures.Of(result) ?? StatisticsFigures.Of(result)
            ?? throw new NotSupportedException($"{result.Method} has no chart.");
        return figure.ToChart();
    }

    /// <summary>The likelihood of each population size, with the cut-off that makes the profile interval.</summary>
    public static GenericChart PlotLikelihood(this Removal.RemovalResult result) => RemovalFigures.Likelihood(result).ToChart();

    /// <summary>A copy of the chart with this title, which is shown as plain text.</summary>
    public static GenericChart Titled(this GenericChart chart, string title) => Restyle(chart, ("title", PlotlyObjects.Title(title, 15)));

    /// <summary>A copy of the chart with this caption under it.</summary>
    public static GenericChart Captioned(this GenericChart chart, string caption)
    {
        var meta = GenericChart.getLayout(chart).TryGetPropertyValue("meta")?.Value as Dictionary<string, object> ?? [];
        return Restyle(chart, ("meta", new Dictionary<string, object>(meta) { ["caption"] = caption }));
    }

    private static GenericChart Restyle(GenericChart chart, (string, object) property)
    {
        var copy = PlotlyObjects.Set(new Layout(), [.. GenericChart.getLayout(chart).Properties.Select(pair => (pair.Key, pair.Value)), property]);
        return GenericChart.setLayout(copy, chart);
    }
}
