using System.Text.Json.Nodes;
using ClosedXML.Excel;
using PopNotebooks.Data;
using PopNotebooks.Data.Output;
using PopNotebooks.Data.Studies;
using PopNotebooks.Interactive;
using PopNotebooks.Models;
using PopNotebooks.Testing;

namespace PopNotebooks.Tests.Data;

/// <summary>The way from a sheet to the models of <c>popnb fit</c>, and on to every format.</summary>
public sealed class FitTests : IDisposable
{
    // The truths are those of the samples' README.
    private static readonly Dictionary<
        string,
        (string File, string Settings, string Parameter, double Truth)
    > Samples = new()
    {
        ["many-site-removal"] = ("simulated-sites.csv", "abundance=cover;capture=(1|site)", "total", 749),
        ["cjs"] = ("simulated-survival.csv", "survival=1;survival=weight", "capture", 0.6),
        ["popan"] = ("simulated-histories.csv", "survival=1", "super_population", 50),
        ["multistate"] = ("simulated-states.csv", "survival=state", "capture", 0.7),
        ["known-fate"] = ("simulated-fates.inp", "survival=1", "survival", 0.9),
        ["huggins"] = ("simulated-histories.inp", "", "abundance", 50),
        ["robust-design"] = (
            "simulated-sessions.csv",
            "sessions=3,3,3,3,3;survival=1;emigration=random",
            "emigration",
            0.2),
    };

    private readonly string occasionsFile = Path.GetTempFileName();

    public static TheoryData<string> Models =>
        [.. Method.All.Where(method => method.FitsModels).Select(method => method.Name)];

    public void Dispose() => File.Delete(occasionsFile);

    [Theory]
    [MemberData(nameof(Models))]
    public async Task Each_sample_holds_its_truth_in_every_format(string model)
    {
        var (file, settings, parameter, truth) = Samples[model];
        var analysis = Fit(model, Sample(file), settings);
        var found = SetOf(analysis).EstimateOf(parameter);
        Assert.True(found.Interval!.Contains(truth), $"{found}");

        var study = Assert.Single(Json(analysis))!;
        Assert.Equal(
            found.Value,
            (double?)study["averaged"]!.AsArray().First(each => (string?)each!["parameter"] == parameter)!["estimate"]);
        Near.Equal(1, study["models"]!.AsArray().Sum(each => (double)each!["weight"]!), 1e-12);
        Assert.Contains(FormattableString.Invariant($",{found.Value},"), Written(analysis.WriteCsv));

        using var bytes = new MemoryStream();
        await analysis.WriteWorkbookAsync(bytes);
        using var workbook = new XLWorkbook(bytes);
        Assert.Contains(workbook.Worksheet(1).CellsUsed(), cell =>
            cell.Value.IsNumber && Math.Abs(cell.GetDouble() - found.Value!.Value) < 1e-9);

        var cells = analysis
            .ToPages()
            .Single()
            .Tables.SelectMany(table => table.Columns)
            .SelectMany(column => column.Cells);
        Assert.Contains($">{cells.First(cell => cell.Number == found.Value).Text}<", analysis.ToHtml());
        Assert.All(analysis.ToReport().Charts, chart =>
            Assert.Contains("\"y\":[", Plotly.NET.GenericChart.toFigureJson(chart.Plot())));
        Assert.All(
            [
                analysis.ToHtml(),
                analysis.Assumptions().ToHtml(),
                analysis.CompareMethods().ToHtml(),
                analysis.PlotEach().ToHtml(),
            ],
            html => Assert.Contains(file, html));
    }

    [Fact]
    public void The_json_has_the_fields_that_scripts_rely_on()
    {
        var study = Json(Fit("cjs", Sample("simulated-survival.csv"), "survival=~sex * time"))[0]!;
        var model = study["models"]![0]!;
        static void Has(JsonNode? node, string names) =>
            Assert.Empty(names.Split(' ').Except(node!.AsObject().Select(field => field.Key)));

        Has(study, "group notes tests averaged models");
        Has(study["tests"]![0], "name statistic df p");
        Has(model, "name formulas converged minus_2_log_l parameters aic aicc weight coefficients estimates notes");
        Has(model["coefficients"]![0], "parameter term estimate se");
        Assert.Equal("""{"survival":"sex * time","capture":"1"}""", model["formulas"]!.ToJsonString());
        Assert.StartsWith(
            """{"parameter":"survival","group":{"sex":"F"},"occasion":1,"estimate":""",
            model["estimates"]![0]!.ToJsonString());
        Assert.Equal(
            ["3.SR", "3.SM", "2.CT", "2.CL", "overall", "3.SR signed"],
            study["tests"]!.AsArray().Select(test => (string?)test!["name"]));
    }

    [Theory]
    [InlineData(
        "reach,pass,catch,depth\nA,2,9,\nA,1,20,3\nB,1,8,1\nB,2,5,1\nB,3,1,1\nC,1,12,2\nC,2,3,2",
        "site=reach")]
    [InlineData(
        "reach,pass,catch,depth\nA,1,15,3\nA,1,5,3\nA,2,9,3\nB,1,8,1\nB,2,5,1\nB,3,1,1\nC,1,12,2\nC,2,3,2",
        "site=reach;sum=")]
    [InlineData("reach;pass1;pass2;pass3;depth\nA;20;9;;3,0\nB;8;5;1;1,0\nC;12;3;NA;2,0", "")]
    [InlineData("site,pass,catch,depth\nÅ,1,20,3\nA\u030a,2,9,3.0\nB,1,8,1\nb,2,5,1\nＢ,3,1,1\nC,1,12,2\nC,2,3,2", "")]
    public void Sites_are_read_alike_in_every_layout(string sheet, string settings)
    {
        var expected = ManySiteRemoval.Fit(
            RemovalSites.From([20, 9], [8, 5, 1], [12, 3]).With("depth", [3, 1, 2]),
            "depth");
        var found = SetOf(Fit("many-site-removal", FieldSheet.Parse(sheet), $"abundance=depth;{settings}")).Best;
        Near.Equal(
            expected.EstimateOf("abundance", group: "2").Value!.Value,
            found.EstimateOf("abundance", group: "B").Value,
            1e-6);
    }

    [Fact]
    public void A_log_of_tags_gives_the_intervals_and_finds_its_years_among_the_occasions()
    {
        string[] histories = [.. Sample("simulated-survival.csv").Text("ch")];
        int[] years = [2001, 2002, 2004, 2005, 2006, 2009];
        var captures = histories.SelectMany(
            (history, tag) =>
                years.Where((_, occasion) => history[occasion] == '1').Select(year => $"t{tag},{year}-05-01"));
        File.WriteAllLines(
            occasionsFile,
            ["year,rain", .. Enumerable.Range(2000, 11).Reverse().Select(year => $"{year},{year % 7}")]);

        var log = FieldSheet.Parse(string.Join('\n', captures.Prepend("tag,date")));
        var found = SetOf(Fit("cjs", log, $"tag=tag;period=year;survival=rain;occasions={occasionsFile}"));
        var study = MarkedAnimals
            .From(histories)
            .WithIntervals(1, 2, 1, 1, 3)
            .WithOccasions("rain", years.Select(year => year % 7.0));
        Near.Equal(CormackJollySeber.Fit(study, "rain").MinusTwoLogLikelihood, found.Best.MinusTwoLogLikelihood, 1e-6);
    }

    [Fact]
    public async Task A_workbook_has_the_models_coefficients_and_tests_of_each_study_in_the_json()
    {
        var analysis = Fit("cjs", Sample("simulated-survival.csv"), "by=sex;survival=1;survival=weight;capture=1");
        using var bytes = new MemoryStream();
        await analysis.WriteWorkbookAsync(bytes);
        using var workbook = new XLWorkbook(bytes);
        Assert.Equal(["Estimates", "Models", "Coefficients", "Tests"], workbook.Worksheets.Select(sheet => sheet.Name));

        void AssertHas(string sheet, string field, Func<JsonNode, IEnumerable<JsonNode?>> rowsOf)
        {
            var expected = Json(analysis).SelectMany(
                study => rowsOf(study!), (study, row) => ($"{study!["group"]!["sex"]}", (double?)row![field]));
            var rows = workbook.Worksheet(sheet).RangeUsed()!.AsTable().DataRange.Rows();
            Assert.NotEmpty(rows);
            var found = rows.Select(row => (row.Field("sex").GetText(), row.Field(field).GetValue<double?>()));
            Assert.Equal(expected, found);
        }

        AssertHas("Models", "weight", study => study["models"]!.AsArray());
        AssertHas("Tests", "p", study => study["tests"]!.AsArray());
        AssertHas("Coefficients", "se", study =>
            study["models"]!.AsArray().SelectMany(model => model!["coefficients"]!.AsArray()));
    }

    [Theory]
    [InlineData("many-site-removal", "site=site;mixture=poisson;capture=1")]
    [InlineData("removal", "by=site")]
    public void A_screen_gets_the_first_rows_of_a_long_table_and_a_file_gets_all(string method, string settings)
    {
        var invented = Enumerable.Range(1, 1200).Select(site => $"s{site},{30 + (site % 9)},{12 + (site % 4)},5");
        var sheet = FieldSheet.Parse(string.Join('\n', invented.Prepend("site,pass1,pass2,pass3")));
        var analysis = Fit(method, sheet, settings);
        static int SitesIn(IEnumerable<Reporting.Report> pages) => pages
            .SelectMany(page => page.Tables)
            .Where(table => table.Columns[0].Label == "site")
            .Sum(table => table.RowCount);

        Assert.Equal(1200, SitesIn(analysis.ToPages()));
        Assert.Equal(40, SitesIn(analysis.ToShortPages()));
        Assert.Matches("first 40 of 1,200 .* use --out", analysis.ToShortPages().Single().Notes[^1]);
    }

    [Fact]
    public void Intervals_of_zero_make_the_sessions_as_in_mark()
    {
        double Deviance(string settings) =>
            SetOf(
                Fit("robust-design", Sample("simulated-sessions.csv"), $"survival=1;{settings}")
            ).Best.MinusTwoLogLikelihood;
        Assert.Equal(
            Deviance("sessions=3,3,3,3,3;intervals=1,4/2,1,1"),
            Deviance("intervals=0,0,1,0,0,2,0,0,1,0,0,1,0,0"));
        Assert.NotEqual(Deviance("sessions=3,3,3,3,3;intervals=1,2,1,1"), Deviance("sessions=3,3,3,3,3"));
    }

    [Theory]
    [InlineData(
        "cjs",
        "ch,weight\n110,3\n101,\n111,4",
        "survival=weight",
        "row 3, column 'weight': the value is missing")]
    [InlineData("cjs", "ch,weight\n110,3\n101,5g\n111,4", "survival=weight", "row 3, column 'weight'")]
    [InlineData(
        "cjs",
        "ch,weight\n110,3\n101,0\n111,4",
        "survival=log(weight)",
        "log(weight) cannot be used for row 3")]
    [InlineData("cjs", "ch,weight\n110,3\n101,2", "survival=wieght", "Did you mean 'weight'?")]
    [InlineData("cjs", "ch\n110\n101", "survival=tme", "Did you mean 'time'?")]
    [InlineData(
        "cjs",
        "ch\n110\n101",
        "intervals=1,1,1",
        "3 occasions have 2 intervals between them, but 3 were given")]
    [InlineData("cjs", "ch\n110\n101", "entry=1", "--entry is for popan")]
    [InlineData("popan", "ch,weight\n110,3\n101,2", "capture=weight", "write factor(weight)")]
    [InlineData("robust-design", "ch\n1101\n1011", "", "as in --sessions")]
    [InlineData("robust-design", "ch\n1101\n1011", "sessions=2,3", "do not make up the 4")]
    [InlineData(
        "many-site-removal",
        "site,pass,catch,depth\nA,1,9,1\nA,2,4,2",
        "abundance=depth",
        "row 3, column 'depth': this differs from row 2")]
    [InlineData(
        "many-site-removal",
        "site,pass1,pass2,m2\nA,9,4,0\nB,5,1,3",
        "area=m2",
        "row 2, column 'm2': an area above zero")]
    public void A_fault_is_named_with_its_place(string model, string sheet, string settings, string message)
    {
        string? problem = null;
        var refusal = Record.Exception(() =>
            problem = Fit(model, FieldSheet.Parse(sheet), settings).Studies[0].Problem);
        Assert.Contains(
            message,
            problem ?? Assert.IsType<FieldSheetException>(refusal).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_group_with_too_little_to_fit_is_no_fault_and_spares_the_others()
    {
        var analysis = Fit(
            "cjs",
            FieldSheet.Parse("ch,freq,species\n110,9,vole\n101,5,vole\n111,8,vole\n100,9,vole\n100,2,shrew"),
            "by=species;survival=1");
        Assert.All(analysis.Studies, study => Assert.Null(study.Problem));
        Assert.Equal([1, 0], Json(analysis).Select(study => study!["models"]!.AsArray().Count));
        Assert.All([analysis.ToHtml(), analysis.Assumptions().ToHtml(), Written(analysis.WriteCsv)], text =>
            Assert.Contains("No animal was caught twice", text));
    }

    [Fact]
    public void Levels_that_differ_in_case_are_one_and_those_that_look_alike_are_named()
    {
        var sheet = FieldSheet.Parse("ch,freq,age\n110,9,old\n101,5,Old\n111,8,old.\n100,9,young\n110,4,young");
        var analysis = Fit("cjs", sheet, "survival=age");
        Assert.Equal(["old", "old.", "young"], SetOf(analysis).Averaged.SelectMany(each => each.Group.Values));
        Assert.Contains("'old', 'old.' were taken as different levels", string.Join(' ', analysis.Notes));
    }

    [Fact]
    public void The_numbered_groups_of_a_mark_file_are_levels()
    {
        var sheet = FieldSheet.FromStream(
            new MemoryStream("110 9 4 3;\n101 5 2 6;\n111 8 9 2;\n100 9 3 7;\n"u8.ToArray()),
            "groups.inp");
        Assert.Equal(4, SetOf(Fit("cjs", sheet, "survival=group;freq=freq_1,freq_2,freq_3")).Best.Parameters);
    }

    [Fact]
    public void Removal_points_to_the_model_of_all_sites_only_where_many_have_no_upper_limit()
    {
        static Analysis Removal(string catches) =>
            Fit(
                "removal",
                FieldSheet.Parse(
                    $"reach,species,pass1,pass2\n{string.Concat("ABCD".Select(reach => $"{reach},trout,{catches}\n"))}"
                ),
                "by=reach,species");

        Assert.Null(Removal("90,10").Advice);
        Assert.Equal(
            "fit many-site-removal a.csv --by species --site reach",
            string.Join(' ', Removal("5,4").Advice!.Request.ToArguments("a.csv")));
    }

    private static Analysis Fit(string method, FieldSheet sheet, string settings)
    {
        var pairs = settings.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(setting => setting.Split('=', 2));
        return Analysis.Of(
            sheet,
            method,
            AnalysisRequest.From(method, pairs.Select(pair => KeyValuePair.Create(pair[0], pair[1]))).Options);
    }

    private static ModelSet SetOf(Analysis analysis) =>
        Assert.IsType<ModelSet>(analysis.Studies[0].Result ?? (object?)analysis.Studies[0].Problem);

    private static FieldSheet Sample(string file) => FieldSheet.Read(Checkout.PathOf($"data/samples/{file}"));

    private static JsonArray Json(Analysis analysis) => JsonNode.Parse(Written(analysis.WriteJson))!.AsArray();

    private static string Written(Action<TextWriter> write)
    {
        using var text = new StringWriter();
        write(text);
        return text.ToString();
    }
}
