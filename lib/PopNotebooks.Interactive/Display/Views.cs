using Microsoft.Data.Analysis;
using Plotly.NET;
using PopNotebooks.Data;
using PopNotebooks.Data.Looking;
using PopNotebooks.Data.Output;
using PopNotebooks.Data.Records;
using PopNotebooks.Interactive.Charts;
using PopNotebooks.Interactive.Tables;

namespace PopNotebooks.Interactive;

/// <summary>Shows results, sheets and charts as HTML, in a notebook or in any other host.</summary>
public static class Views
{
    private static readonly (Type Type, Func<object, View> Show)[] Known =
    [
        For<View>(view => view),
        For<Table>(table => table.View),
        For<Figure>(figure => ChartView.Of(figure.ToChart())),
        For<GenericChart>(ChartView.Of),
        For<XPlot.Plotly.PlotlyChart>(ChartView.Of),
        For<Estimate>(estimate => View.Paragraph(estimate.ToString(), "finding")),
        For<Interval>(interval => View.Paragraph(interval.ToString(), "finding")),
        For<Statistics.Line>(line => View.Paragraph(line.ToString(), "finding")),
        For<Report>(ReportView.Of),
        For<ReportTable>(TableView.Of),
        For<ReportChart>(chart => ChartView.Of(chart.Plot())),
        For<Result>(result => ReportView.Of(result.ToReport())),
        For<Analysis>(analysis => ReportView.Of(analysis.ToReport())),
        For<TidyRecords>(records => ReportView.Of(records.ToReport())),
        For<SheetLook>(WithSuggestions),
        For<FieldSheet>(sheet => ReportView.Of(sheet.ToReport())),
        For<DataFrame>(frame => ReportView.Of(frame.ToReport())),
        For<Comparison>(comparison => ReportView.Of(comparison.ToReports())),
        For<Ledger>(ledger => ReportView.Of(ledger.ToReport())),
    ];

    internal static IEnumerable<Type> Types => Known.Select(known => known.Type);

    /// <summary>A result as HTML tables, with its notes.</summary>
    public static string ToHtml(this Result result) => Of(result).Html;

    /// <summary>Any report as HTML tables, with its notes.</summary>
    public static string ToHtml(this Report report) => Of(report).Html;

    /// <summary>A sheet as an HTML table.</summary>
    public static string ToHtml(this FieldSheet sheet) => Of(sheet).Html;

    /// <summary>Printed and recomputed values as an HTML table.</summary>
    public static string ToHtml(this Comparison comparison) => Of(comparison).Html;

    /// <summary>A ledger's tally as an HTML table.</summary>
    public static string ToHtml(this Ledger ledger) => Of(ledger).Html;

    /// <summary>A chart as HTML that draws with no network. It carries plotly.js, and so is a few megabytes.</summary>
    public static string ToHtml(this GenericChart chart) => ChartView.SelfContained(chart).Html;

    /// <summary>A result under a title of your own, such as one that says its data are simulated.</summary>
    public static View Titled(this Result result, string title) =>
        ReportView.Of(result.ToReport() with { Title = title });

    /// <summary>A sheet under a title of your own.</summary>
    public static View Titled(this FieldSheet sheet, string title) =>
        ReportView.Of(sheet.ToReport() with { Title = title });

    internal static View Of(object? value)
    {
        var (_, show) = Array.Find(Known, known => known.Type.IsInstanceOfType(value));
        return show is null ? View.Paragraph(FormattableString.Invariant($"{value}"), "text") : show(value!);
    }

    private static (Type, Func<object, View>) For<T>(Func<T, View> show) => (typeof(T), value => show((T)value));

    private static View WithSuggestions(SheetLook look) =>
        ReportView.Of(look.ToReport() with { Notes = [.. look.Notes, .. look.Suggestions.Select(InCode)] });

    private static string InCode(Suggestion suggestion) => $"{suggestion.Why} Then: {suggestion.Request.ToAnalysisCode()}";
}
