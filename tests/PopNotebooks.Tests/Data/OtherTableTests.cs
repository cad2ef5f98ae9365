using PopNotebooks.Data;
using PopNotebooks.Data.Records;
using PopNotebooks.Data.Studies;
using PopNotebooks.Models;
using PopNotebooks.Testing;

namespace PopNotebooks.Tests.Data;

public sealed class OtherTableTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void A_file_a_sheet_of_the_workbook_and_a_sheet_of_another_give_the_same_fit()
    {
        var captures = FieldSheet.Parse(InventedWorkbook.Captures);
        var study = MarkedAnimals.From(captures.Text("ch")).WithOccasions("rain", [3, 1, 4, 1, 5, 9]);
        double expected = CormackJollySeber.Fit(study, "rain").MinusTwoLogLikelihood;

        string file = Save("years #2.csv", System.Text.Encoding.UTF8.GetBytes(InventedWorkbook.Rain));
        string another = Save("weather.xlsx", TwoYears());
        foreach (string place in (string[])["Years", $"{another}#site #1", file])
        {
            var workbook = place == "Years" ? InventedWorkbook.WithYears() : OnlyCaptures();
            var set = Assert.IsType<ModelSet>(Fit(workbook, place).Studies[0].Result);
            Near.Equal(expected, set.Best.MinusTwoLogLikelihood, 1e-6);
        }
    }

    [Theory]
    [InlineData("yeers", "There is no file yeers, and book.xlsx has no sheet of that name. Did you mean 'years'?")]
    [InlineData("captures", "the sheet 'captures' is read as the study itself")]
    public void A_sheet_that_cannot_be_the_table_is_refused(string place, string message) => Assert.Contains(
        message,
        Assert.Throws<FieldSheetException>(() => Fit(InventedWorkbook.WithYears(), place, sheet: "captures")).Message);

    [Fact]
    public void Another_workbook_of_several_sheets_says_how_to_name_one()
    {
        string another = Save("weather.xlsx", TwoYears());
        var refusal = Assert.Throws<FieldSheetException>(() => Fit(OnlyCaptures(), another));
        Assert.Contains($"Name the one to read ({another}#SHEET)", refusal.Message);
    }

    [Fact]
    public void A_faulty_cell_is_named_with_its_sheet()
    {
        var workbook = InventedWorkbook.Of(("captures", InventedWorkbook.Captures), ("years", "rain\n3\nwet\n"));
        var captures = FieldSheet.FromStream(new MemoryStream(workbook), "book.xlsx", new() { Sheet = "1" });
        var years = captures.OtherTable("years");
        Assert.StartsWith("book.xlsx#years, row 3", Assert.Throws<FieldSheetException>(() => years["rain"]).Message);
    }

    [Fact]
    public void A_declared_table_is_read_moved_and_written_as_code()
    {
        var traps = new StudyTable("trap_file", "The traps.");
        var method = MethodTaking(traps.Option);
        string another = Save("weather.xlsx", TwoYears());
        var request = traps.Option.Apply(new(method), $"{another}#site #1");

        var columns = new Columns(FieldSheet.Parse(InventedWorkbook.Captures), method.Describe(new()), []);
        Assert.Equal([3, 1, 4, 1, 5, 9], traps.Read(columns, request.Options)!["rain"]);
        Assert.Null(traps.Read(columns, new()));
        Assert.Equal(another, request.TableFiles.Single().Value);
        Assert.Contains(
            """Settings = new Dictionary<string, IReadOnlyList<string>> { ["trap_file"] = ["copy.xlsx#site #1"] }""",
            request.WithTableFilesAt((_, _) => "copy.xlsx").ToAnalysisCode());
    }

    [Fact]
    public void A_setting_keeps_every_value_only_if_it_is_repeatable()
    {
        var many = StudyOption.Setting("many", "TEXT", "Several.", isRepeatable: true);
        var one = StudyOption.Setting("one", "TEXT", "The last.");
        string[] values = ["a", "b"];
        var request = values.Aggregate(new AnalysisRequest(MethodTaking(many, one)), many.Apply);
        request = values.Aggregate(request, one.Apply);

        Assert.Equal(["a", "b"], many.In(request.Options));
        Assert.Equal("estimate own f --many a --many b --one b", string.Join(' ', request.ToArguments("f")));
    }

    [Theory]
    [InlineData("colour", "There is no setting 'colour'")]
    [InlineData("level", "level is not kept in Settings")]
    public void A_setting_that_nothing_would_read_is_refused(string name, string message)
    {
        Dictionary<string, IReadOnlyList<string>> settings = new() { [name] = ["1"] };
        var options = new AnalysisOptions { Settings = settings };
        var sheet = FieldSheet.Parse(InventedWorkbook.Captures);
        Assert.Contains(message, Assert.Throws<FieldSheetException>(() => Analysis.Of(sheet, "cjs", options)).Message);
    }

    private static Method MethodTaking(params StudyOption[] options) =>
        new StudyKind("Own", "anything") { Methods = [new("own", Method.Named("cjs").Fitter) { Takes = options }] }
            .Methods[0];

    private static byte[] OnlyCaptures() => InventedWorkbook.Of(("captures", InventedWorkbook.Captures));

    private static byte[] TwoYears() =>
        InventedWorkbook.Of(("site #2", InventedWorkbook.Rain.Replace('4', '7')), ("site #1", InventedWorkbook.Rain));

    private static Analysis Fit(byte[] workbook, string occasions, string? sheet = null)
    {
        var request = AnalysisRequest.From("cjs", [new("survival", "rain"), new("occasions", occasions)]);
        var reading = request.Reading with { Sheet = sheet };
        var read = FieldSheet.FromStream(new MemoryStream(workbook), "book.xlsx", reading);
        return Analysis.Of(read, "cjs", request.Options);
    }

    private string Save(string name, byte[] bytes)
    {
        string path = Path.Combine(folder, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
