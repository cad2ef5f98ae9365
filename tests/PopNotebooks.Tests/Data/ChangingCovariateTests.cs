using PopNotebooks.Data;
using PopNotebooks.Data.Output;
using PopNotebooks.Models;
using static PopNotebooks.Tests.Data.ModelCase;
using static PopNotebooks.Tests.Data.RecordCase;

namespace PopNotebooks.Tests.Data;

/// <summary>
/// Covariates that change within an animal or site, built-in terms, and fixed values. All data are invented.
/// </summary>
public class ChangingCovariateTests
{
    private static readonly string[] Histories =
        "1101 1010 1110 1000 1011 0110 0101 0100 1100 0011 0010 1111 1001 0111".Split(' ');

    private static readonly double[][] Loads =
        [.. Histories.Select((_, row) => new double[] { 1 + (row % 3), 2 + (row * 7 % 5), 3 + (row * 5 % 4) })];

    [Theory]
    [InlineData("survival", "load1,load2,load3", "'load1' for occasion 1")]
    [InlineData("survival", "Load.1,Load.2,Load.3", "'Load.3' for occasion 3")]
    [InlineData("survival", "load_1998,load_1999,load_2000", "'load_1998' for occasion 1")]
    [InlineData("capture", "load2,load3,load4", "'load2' for occasion 2")]
    [InlineData("capture", "load1999,load2000,load2001", "'load1999' for occasion 2")]
    public void Numbered_columns_go_to_their_occasions(string parameter, string names, string note)
    {
        string sheet = Lines($"ch,{names}", row => $"{Histories[row]},{string.Join(',', Loads[row])}");
        string command = $"cjs --{parameter} load";
        Near.Equal(Expected(parameter), Deviance(command, sheet), 1e-6);
        Assert.Contains(note, NotesOf(command, sheet));
    }

    [Fact]
    public void They_are_read_from_a_file_of_MARK_and_in_any_order()
    {
        string file = Lines(
            "icovariates load3 load2 load1; proc chmatrix groups=1;",
            row => $"{Histories[row]} 1 {string.Join(' ', Loads[row].Reverse())};");
        Near.Equal(Expected("survival"), Deviance("cjs --survival load", $"proc title invented;\n{file}"), 1e-6);
    }

    [Fact]
    public void Years_go_by_the_labels_of_the_occasions_and_not_by_order()
    {
        string Line(int row) => $"{string.Join(',', Histories[row].AsEnumerable())},{string.Join(',', Loads[row])}";
        string sheet = Lines("y2001,y2002,y2003,y2004,load2002,load2003,load2004", Line);
        Near.Equal(Expected("capture"), Deviance("cjs --capture load", sheet), 1e-6);
        Assert.Contains("has no value for row", Refusal("cjs --survival load", sheet));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("wet")]
    public void Numbered_zeros_and_ones_are_not_taken_for_occasions(string survival)
    {
        string Wet(int row) => string.Join(',', Loads[row].Select(load => load % 2));
        string spread = Lines(
            "y1,y2,y3,y4,wet1,wet2,wet3", row => $"{string.Join(',', Histories[row].AsEnumerable())},{Wet(row)}");
        var study = MarkedAnimals.From(Histories).WithVarying("wet", Loads.Select(row => row.Select(load => load % 2)));
        Near.Equal(
            CormackJollySeber.Fit(study, survival).MinusTwoLogLikelihood,
            Deviance($"cjs --survival {survival}", spread),
            1e-6);
    }

    [Theory]
    [InlineData("load")]
    [InlineData("elapsed")]
    [InlineData("since_marking")]
    public void A_column_of_the_exact_name_wins(string name)
    {
        string sheet = Lines($"ch,{name},{name}2,{name}3", row => $"{Histories[row]},{string.Join(',', Loads[row])}");
        var study = MarkedAnimals.From(Histories).With("own", Loads.Select(row => row[0]));
        var expected = CormackJollySeber.Fit(study, "own");
        Near.Equal(expected.MinusTwoLogLikelihood, Deviance($"cjs --survival {name}", sheet), 1e-6);
    }

    [Theory]
    [InlineData("", "site,pass1,pass2,pass3,min_1,min_2,min_3\nA,20,4,6,30,10,25\nB,9,7,,12,20,\nC,15,8,1,22,18,9")]
    [InlineData(
        "",
        "site,pass,catch,min\nA,2,4,10\nA,1,20,30\nA,3,6,25\nB,1,9,12\nB,2,7,20\nC,1,15,22\nC,2,8,18\nC,3,1,9")]
    [InlineData(
        " --sum",
        "site,pass,catch,min\nA,1,12,30\nA,1,8,30\nA,2,4,10\nA,3,6,25\n"
            + "B,1,9,12\nB,2,7,20\nC,1,15,22\nC,2,8,18\nC,3,1,9")]
    public void The_minutes_of_each_pass_are_read_alike_in_every_layout(string flags, string sheet)
    {
        double[][] minutes = [[30, 10, 25], [12, 20], [22, 18, 9]];
        var sites = RemovalSites.From([20, 4, 6], [9, 7], [15, 8, 1]).WithVarying("min", minutes);
        Near.Equal(
            ManySiteRemoval.Fit(sites, capture: "log(min)").MinusTwoLogLikelihood,
            Deviance($"many-site-removal --capture log(min) --mixture poisson{flags}", sheet),
            1e-6);
    }

    [Fact]
    public void A_robust_design_takes_a_column_for_each_session()
    {
        string[] lines = Sample("simulated-sessions.csv").TrimEnd().Split('\n');
        string sheet = string.Join('\n', lines.Select((line, row) =>
            row == 0 ? $"{line},fat1,fat2,fat3,fat4" : $"{line},{row % 7},{row % 5},{row % 3},{row % 11}"));
        var analysis = Run("robust-design --sessions 3,3,3,3,3 --survival fat --emigration none", sheet);
        Assert.Contains(analysis.Models().Best.Coefficients, each => each.Term == "fat");
        Assert.Contains("'fat4' for session 4", string.Join('\n', analysis.Notes));
    }

    [Fact]
    public void A_log_says_that_it_keeps_the_first_of_values_that_differ()
    {
        const string Log = "tag,occasion,load\na,1,3\na,2,4\nb,1,5\nb,3,5\nc,2,6";
        Assert.Contains("the first was taken: a in rows 2, 3", NotesOf("cjs --tag tag --survival load", Log));
        Assert.DoesNotContain("the first was taken", NotesOf("cjs --tag tag --survival 1", Log));
    }

    [Theory]
    [InlineData("cjs --survival w", "ch,w1,w2\n110,1,2\n111,3,\n101,2,5", "'w' has no value for row 3")]
    [InlineData("cjs --survival w", "ch,w1,w2\n110,1,2\n111,3,4g\n101,2,5", "row 3, column 'w2'")]
    [InlineData("cjs --survival w", "ch,w7,w8\n11011,1,2\n11100,3,4", "w has 2 columns")]
    [InlineData("cjs --survival w", "ch,w1,w_01\n110,1,2\n111,3,4", "both number 1")]
    [InlineData("many-site-removal --abundance m", "pass1,pass2,m1,m2\n9,4,1,2\n8,3,2,2", "not on abundance")]
    [InlineData("many-site-removal --capture m", "site,pass,catch,m\nA,1,9,1\nA,2,4,2\nA,3,1,", "row 4, column 'm'")]
    [InlineData("cjs --fix capture", "ch\n110\n101", "cannot be read")]
    [InlineData("cjs --fix capture[2]=0", "ch\n110\n101", "capture[2]=0")]
    [InlineData("cjs --fix capture[sx=F]=0.5", "ch,sex\n110,F\n101,M", "Did you mean 'sex'?")]
    public void A_fault_is_named(string command, string sheet, string message) =>
        Assert.Contains(message, Refusal(command, sheet));

    [Fact]
    public void A_fixed_value_reads_as_fixed_and_is_not_counted_as_clear_of_a_boundary()
    {
        var analysis = Run("cjs --survival 1 --capture 1 --fix capture[sex=F]=0.6", Sample("simulated-survival.csv"));
        var checks = analysis.AssumptionReports()[0].Tables.Single().Columns.Single(column => column.Label == "Found");
        Assert.Contains("2 of 2", checks.Cells.Select(cell => cell.Text));

        using var csv = new StringWriter();
        analysis.WriteCsv(csv);
        Assert.Contains(",0.6,,,,Fixed.", csv.ToString());

        var bySex = Run("cjs --survival 1 --fix capture=0.6 --by sex", Sample("simulated-survival.csv"));
        var labels = bySex.ToReport().Tables.Single().Columns.Single(column => column.Label == "Parameter");
        Assert.Contains("Capture, fixed", labels.Cells.Select(cell => cell.Text));
    }

    private static double Expected(string parameter)
    {
        bool isOfCapture = parameter == "capture";
        var loads = Loads.Select(row => isOfCapture ? row.Prepend(double.NaN) : row);
        var study = MarkedAnimals.From(Histories).WithVarying("load", loads);
        var fit = CormackJollySeber.Fit(study, isOfCapture ? "1" : "load", isOfCapture ? "load" : "1");
        return fit.MinusTwoLogLikelihood;
    }

    private static string Lines(string header, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, Histories.Length).Select(line).Prepend(header));
}
