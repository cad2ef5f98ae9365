using static PopNotebooks.Tests.Data.ModelCase;
using static PopNotebooks.Tests.Data.RecordCase;

namespace PopNotebooks.Tests.Data;

public class KnownFateSheetTests
{
    // 43 start the first week, then 35, 29 and 24; 8 + 6 + 5 + 4 die.
    private const string Pairs = "10101010 20;\n11000000 8;\n10110000 6;\n10101100 5;\n10101011 4;";

    [Theory]
    [InlineData("", Pairs)]
    [InlineData("", "ch,freq\n10101010,20\n11000000,8\n10110000,6\n10101100,5\n10101011,4")]
    [InlineData("", "start,end,fate,freq\n1,4,alive,20\n1,1,Dead,8\n1,2,died,6\n1,3,1,5\n1,4,dead,4")]
    [InlineData("", "start,end,fate,freq\n2021,2024,0,20\n2021,2021,1,8\n2021,2022,1,6\n2021,2023,1,5\n2021,2024,1,4")]
    [InlineData(" --end week --fate alive --freq n", "week,alive,n\n4,1,20\n1,0,8\n2,no,6\n3,0,5\n4,0,4")]
    public void Every_layout_gives_the_survival_of_plain_counting(string flags, string sheet) =>
        Near.Equal(1 - (23.0 / 131), Survival($"known-fate --survival 1{flags}", sheet), 1e-6);

    [Theory]
    // 3 March 2025 was a Monday. The first animal of each sheet spans three weeks.
    [InlineData("2025-03-03,2025-03-16,lost", "101000")]
    [InlineData("2025-03-03,2025-03-15,lost", "100000")]
    [InlineData("2025-03-04,2025-03-23,alive", "001010")]
    [InlineData("2025-03-03,2025-03-10,dead", "101100")]
    [InlineData("2025-03-09,2025-03-23,dead", "001011")]
    [InlineData("2025-03-04,2025-03-05,dead", null)]
    [InlineData("2025-03-04,2025-03-15,lost", null)]
    public void Dates_are_cut_into_whole_weeks(string animal, string? pairs)
    {
        var tidy = Run("known-fate --period week", $"start,end,fate\n2025-03-03,2025-03-23,alive\n{animal}").Tidy;
        Assert.Equal(pairs, tidy.Sheet.Text("ch").ElementAtOrDefault(1));
        Assert.Equal(pairs is null, tidy.Fates[3].StartsWith("left out", StringComparison.Ordinal));
    }

    [Fact]
    public void One_column_can_settle_the_order_of_day_and_month_for_both()
    {
        const string Sheet = "start,end,fate\n01/02/2025,31/03/2025,alive\n01/03/2025,02/03/2025,dead";
        Assert.Equal(["1010", "0011"], Run("known-fate --period month", Sheet).Tidy.Sheet.Text("ch"));
    }

    [Fact]
    public void A_sheet_of_fates_is_found_in_a_workbook_though_it_has_no_numbers()
    {
        using var book = new ClosedXML.Excel.XLWorkbook();
        book.AddWorksheet("Read me").Cell(1, 1).Value = "Invented";
        string[][] cells = [["start", "end", "fate"], ["2025-03-03", "2025-03-05", "dead"]];
        book.AddWorksheet("Collars").Cell(1, 1).InsertData(cells);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        bytes.Position = 0;
        Assert.Equal(cells[0], PopNotebooks.Data.FieldSheet.FromStream(bytes, "collars.xlsx").Columns);
    }

    [Fact]
    public void Simulated_dates_give_the_true_survival_though_the_study_ends_in_midweek()
    {
        const int LastDay = 24;
        var random = new Random(1);
        string Animal(int _)
        {
            int first = random.Next(12);
            int death = first + (int)(7 * Math.Log(1 - random.NextDouble()) / Math.Log(0.8));
            string Date(int day) => FormattableString.Invariant($"{new DateOnly(2025, 3, 3).AddDays(day):yyyy-MM-dd}");
            return $"{Date(first)},{Date(Math.Min(death, LastDay))},{(death <= LastDay ? "dead" : "alive")}";
        }

        string sheet = string.Join('\n', Enumerable.Range(0, 5000).Select(Animal).Prepend("start,end,fate"));
        var analysis = Run("known-fate --period week --survival 1", sheet);

        // About 8,000 weeks at risk give an error of 0.005.
        Near.Equal(0.8, analysis.Models().EstimateOf("survival").Value!.Value, 0.015);
        Assert.Contains(analysis.Notes, note => note.Contains("end partway through a week", StringComparison.Ordinal));
        Assert.Contains(analysis.Notes, note => note.Contains("up to its last whole week", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", "start,end,fate\n1,3,dead\n1,2,eaten", "row 3, column 'fate': 'eaten' is no fate")]
    [InlineData("", "start,end,fate\n1,3,dead\n1,2,dead?", "'dead?' is no fate")]
    [InlineData("", "start,end,fate\n1,3,dead\n1,2,", "row 3, column 'fate': the fate is missing")]
    [InlineData(" --fate censor", "start,end,censor\n1,3,1\n1,2,0", "'1' is no fate")]
    [InlineData("", "start,end,fate\n1,3,dead\n1,,alive", "row 3, column 'end': the end is missing")]
    [InlineData("", "start,end,fate\n1,3,dead\n4,2,alive", "row 3, column 'end': the end, 2, is before")]
    [InlineData("", "start,end,fate\n0,3,dead\n1,2,alive", "add 1 to every start")]
    [InlineData("", "start,end,fate\n1,3.5,dead\n1,2,alive", "'3.5' is no interval")]
    [InlineData("", "start,end,fate\n2020-01-01,2024-01-01,dead", "a longer --period")]
    [InlineData("", "start,end,fate\n2020-01-01,9999-12-31,alive", "'9999-12-31' is no date")]
    [InlineData("", "start,end,fate\n01/02/2025,03/04/2025,dead", "--dates")]
    [InlineData(" --period week", "start,end,fate\n1,3,dead", "--period is for dates")]
    [InlineData("", "ch\n1010\n1001", "row 3, column 'ch': '1001' has '01' for interval 2")]
    [InlineData("", "ch\n1010\n1110", "goes on after a death")]
    [InlineData("", "ch\n001010\n1011", "leading zeros")]
    [InlineData("", "ch,freq\n1010,3\n1011,-1", "row 3, column 'freq'")]
    public void A_fault_is_named_with_its_place(string flags, string sheet, string message) =>
        Assert.Contains(message, Refusal($"known-fate{flags}", sheet));

    [Fact]
    public void Another_model_refuses_the_pairs_and_offers_the_users_command_for_known_fates()
    {
        var refused = Run("cjs --survival time --capture 1 --level 0.9", Pairs);
        Assert.Contains("popnb fit known-fate", refused.Studies[0].Problem);
        Assert.Equal(
            "fit known-fate a.inp --level 0.9 --survival time",
            string.Join(' ', Assert.Single(refused.Remedies).Request.ToArguments("a.inp")));
    }

    [Theory]
    [InlineData(Pairs, "")]
    [InlineData("id,entry,exit,died\na,1,4,0\nb,1,2,1\nc,2,4,0\nd,2,3,1", " --start entry --end exit --fate died")]
    [InlineData(
        "bird,Date collared,Last heard,Status\na,2025-01-06,2025-06-01,alive\nb,2025-01-08,2025-03-02,dead",
        " --period week --start Date collared --end Last heard --fate Status")]
    public void Look_offers_it_first(string sheet, string flags) =>
        Assert.Equal($"fit known-fate FILE{flags}", Likeliest(sheet));

    private static double Survival(string command, string sheet) =>
        Run(command, sheet).Models().EstimateOf("survival").Value!.Value;
}
