using System.Text.Json.Nodes;
using ClosedXML.Excel;
using PopNotebooks.Data;
using PopNotebooks.Data.Output;
using PopNotebooks.Data.Studies;
using PopNotebooks.Interactive;
using PopNotebooks.Reporting;
using PopNotebooks.Testing;

namespace PopNotebooks.Tests.Data;

/// <summary>Takes every registered method through every format, so that a new one cannot be half wired. Models are in <see cref="FitTests"/>.</summary>
public class EveryMethodTests
{
    public static TheoryData<string> Methods => [.. Method.All.Select(method => method.Name)];

    public static TheoryData<string> Estimators => [.. Method.All.Where(method => !method.FitsModels).Select(method => method.Name)];

    [Theory]
    [MemberData(nameof(Estimators))]
    public async Task One_estimate_reaches_every_format(string method)
    {
        var analysis = Analyse(method);
        var line = analysis.Lines.First(line => line.Estimate.IsEstimable);
        double estimate = line.Estimate.Value!.Value;

        var objects = JsonNode.Parse(Written(analysis.WriteJson))!.AsArray();
        Assert.Contains(objects, each => (double?)each!["estimate"] == estimate && (string?)each["method"] == method);
        Assert.Contains(estimate, FieldSheet.Parse(Written(analysis.WriteCsv)).WithBlanks("estimate"));

        using var bytes = new MemoryStream();
        await analysis.WriteWorkbookAsync(bytes);
        using var workbook = new XLWorkbook(bytes);
        Assert.Contains(workbook.Worksheet(1).CellsUsed(), cell => cell.Value.IsNumber && Math.Abs(cell.GetDouble() - estimate) < 1e-9 * estimate);

        var forTerminal = analysis.ToPages().First().Tables.Single();
        var shown = Assert.Single(forTerminal.Columns, column => column.Label == analysis.Definition.Kind.Heading).Cells.First(cell => cell.Number == estimate);
        Assert.Contains($">{shown.Text}<", analysis.ToHtml());
        Assert.Contains(Assert.IsType<double>(shown.Number).ToString("R", null), forTerminal.ToCsv());

        Assert.Contains("<table>", line.Study.Result!.ToHtml());
        Assert.All(line.Study.Report!.Charts, chart => Assert.Contains("\"y\":[", Plotly.NET.GenericChart.toFigureJson(chart.Plot())));
        Assert.Contains("popnb-plot", analysis.PlotEach().ToHtml());
        Assert.Contains("field work", analysis.Assumptions().ToHtml());
        Assert.Contains(method, analysis.CompareMethods().ToHtml());
    }

    [Fact]
    public void Every_field_that_a_kind_declares_is_filled_from_some_report() => Assert.All(StudyKind.All.Where(kind => !kind.Methods[0].FitsModels), kind =>
    {
        var lines = kind.Methods.SelectMany(method => Analyse(method.Name).Lines).ToList();
        var fields = kind.Methods.SelectMany(method => method.Fields);
        Assert.All(fields, field => Assert.True(lines.Exists(line => field.Value(line) is not null), $"{kind} never fills {field.Name}."));
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_option_survives_the_way_from_flags_to_a_request_and_back(string method) => Assert.All(Method.Named(method).Options, option =>
    {
        string value = option switch
        {
            { Takes: OptionValue.Nothing } => "",
            { Choices: [.., var last] } => last,
            { Name: "level" } => "0.9",
            { Name: "intervals" or "sessions" or "c_hat" } => "2",
            { Name: "fix" } => "capture[3]=0",
            _ => "x",
        };
        KeyValuePair<string, string>[] settings = [new(option.Name, value)];
        var request = AnalysisRequest.From(method, settings);
        Assert.Equal(settings, request.Settings);
        Assert.Contains(option.Flag, request.ToArguments("a.csv"));
    });

    [Fact]
    public void A_users_own_estimator_gets_tables_and_charts_from_its_report()
    {
        var report = new Report("Nest count")
        {
            Quantities = [new("pairs", "Breeding pairs", new Estimate(41.237, 3.21)), new("occupied", "Share occupied", 0.81234, ValueKind.Share)],
            Tables = [new ReportTable("plots").Column("Plot", ["A", "B"]).Column("P", [0.0002, 0.25], ValueKind.PValue)],
            Charts = [new ReportChart("Nests", "Plot", "Nests found").Bars("Nests", ["A", "B"], [30, 11])],
        };
        Assert.All([">41.2<", ">3.2<", ">0.812<", "Nest count: plots", ">&lt; 0.001<"], text => Assert.Contains(text, report.ToHtml()));
        Assert.Contains("Nests found", Plotly.NET.GenericChart.toFigureJson(report.Plot()));
    }

    private static Analysis Analyse(string method)
    {
        var sample = AnalysisTests.Samples.First(each => Method.Named(each.Method).Kind == Method.Named(method).Kind);
        var sheet = FieldSheet.Read(Checkout.PathOf($"data/samples/{sample.File}"));
        var analysis = Analysis.Of(sheet, method, new() { By = sample.By });

        // A method for exactly two passes has no estimate from a sample of three.
        return analysis.Lines.Any(line => line.Estimate.IsEstimable) ? analysis : Analysis.Of(FieldSheet.Parse("catch\n38\n12"), method);
    }

    private static string Written(Action<TextWriter> write)
    {
        using var text = new StringWriter();
        write(text);
        return text.ToString();
    }
}
