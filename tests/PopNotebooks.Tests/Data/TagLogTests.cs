using PopNotebooks.Data;
using PopNotebooks.Data.Records;
using PopNotebooks.Data.Studies.Fitting;
using static PopNotebooks.Tests.Data.RecordCase;

namespace PopNotebooks.Tests.Data;

public class TagLogTests
{
    // No shrew was caught on 2 June.
    private const string TwoSpecies =
        "\nA,vole,2025-06-01,no\nA,vole,2025-06-02,yes\nA,vole,2025-06-03,yes"
        + "\nB,shrew,2025-06-01,no\nB,shrew,2025-06-03,yes";

    [Fact]
    public void An_animal_is_lost_if_it_was_not_released_at_its_last_capture()
    {
        var tidy = Run("jolly-seber --tag tag", "tag,occasion,lost\nA,3,yes\nA,1,no\nB,1,no\nB,2,no\nC,2,yes").Tidy;
        Assert.Equal(["101", "110", "010"], tidy.Sheet.Text("ch"));
        Assert.Equal([-1, 1, -1], tidy.Sheet["freq"]);
    }

    [Fact]
    public void A_covariate_is_the_earliest_that_was_recorded_wherever_its_row_is()
    {
        var tidy = Run("closed --tag tag", "tag,occasion,weight\nA,3,31\nA,1,18\nA,2,25\nB,1,\nB,2,40\nB,3,44").Tidy;
        Assert.Equal([18, 40], tidy.Sheet["weight"]);
    }

    [Fact]
    public void Within_an_occasion_the_rows_keep_their_order_and_a_value_may_be_missing_throughout()
    {
        string repeats = string.Concat(Enumerable.Range(11, 40).Select(weight => $"A,1,{weight}\n"));
        var tidy = Run("closed --tag tag", $"tag,occasion,weight\n{repeats}A,2,99\nB,2,").Tidy;
        Assert.Equal(["11", ""], tidy.Sheet.Text("weight"));
    }

    [Fact]
    public void An_animal_of_two_sexes_is_in_the_study_of_its_first_and_untagged_ones_keep_their_own()
    {
        const string Log = "tag,occasion,sex\nA,3,M\nB,1,M\nA,1,F\nA,2\n,1,F\n,3,M\nB,2,M";
        var analysis = Run("closed --tag tag --by sex", Log);
        var tidy = analysis.Tidy.Sheet;
        Assert.Equal([("F", "A", "111"), ("M", "B", "110")], tidy.Text("sex").Zip(tidy.Text("tag"), tidy.Text("ch")));
        Assert.Contains("'sex' changes between the rows of a tag", string.Join('\n', analysis.Notes));
        Assert.Contains("2 captures had no tag", string.Join('\n', analysis.Notes));
    }

    [Fact]
    public void Studies_by_sex_come_in_the_order_of_the_sheet() =>
        Assert.Equal(["M", "F"], Run("closed --tag tag --by sex", "tag,occasion,sex\nA,1,M\nA,2,M\nB,1,F\nB,2,F").Tidy.Sheet.Text("sex"));

    [Fact]
    public void A_logs_own_columns_called_ch_and_freq_do_not_displace_the_histories()
    {
        var tidy = Run("closed --tag tag", "tag,occasion,ch,freq\nA,1,7,151.2\nA,2,7,151.2\nB,2,9,150.8").Tidy.Sheet;
        Assert.Equal(["tag", "ch", "freq"], tidy.Columns);
        Assert.Equal(["11", "01"], tidy.Text("ch"));
    }

    [Theory]
    [InlineData("closed --passes 2", "go with --tag")]
    [InlineData("closed --visit tag", "go with --tag")]
    [InlineData("closed --tag tag --ch ch", "cannot go with")]
    [InlineData("closed --tag tag --freq n", "cannot go with")]
    [InlineData("schnabel --tag tag --was-marked n", "cannot go with")]
    public void Options_that_contradict_a_log_are_refused(string command, string said) =>
        Assert.Contains(said, Assert.Throws<FieldSheetException>(() => Run(command, "tag,occasion,ch,n\nA,1,10,0\nA,2,01,1")).Message);

    [Fact]
    public void A_week_is_named_for_its_monday() =>
        Assert.Equal("week of 2024-12-30", Occasion.Of(new DateOnly(2025, 1, 2), Period.Week).Label);

    [Fact]
    public void Dates_that_can_be_read_two_ways_give_no_intervals()
    {
        // Three days of June, or three months.
        var tidy = Run("jolly-seber --tag tag", "tag,date\nA,01/06/2025\nA,02/06/2025\nA,04/06/2025").Tidy.Sheet;
        Assert.Null(StudyFacts.Of(tidy.Rows[0])!.Intervals);
    }

    [Theory]
    [InlineData("month", new double[] { 1, 1, 14 })]
    [InlineData("year", new double[] { 1, 1 })]
    [InlineData("week", new double[] { 5, 1, 60 })]
    [InlineData("day", new double[] { 31, 6, 423 })]
    public void Intervals_run_on_through_the_turn_of_a_year(string period, double[] intervals)
    {
        // A Saturday, a Tuesday and a Monday; then the Thursday of the 60th week after that Monday.
        const string Log = "tag,date\nA,2024-11-30\nA,2024-12-31\nA,2025-01-06\nA,2026-03-05";
        var tidy = Run($"jolly-seber --tag tag --period {period}", Log).Tidy.Sheet;
        Assert.Equal(intervals, StudyFacts.Of(tidy.Rows[0])!.Intervals!);
    }

    [Theory]
    // The sessions start on 1 June, 21 June and 1 August.
    [InlineData("--sessions 2,3,2", new double[] { 20, 41 })]
    [InlineData("--intervals 0,3,0,0,7,0", new double[] { 3, 7 })]
    [InlineData("--sessions 2,3,2 --intervals 2,5", new double[] { 2, 5 })]
    public void The_interval_between_sessions_is_from_start_to_start(string flags, double[] intervals)
    {
        string[] days = ["06-01", "06-02", "06-21", "06-23", "06-26", "08-01", "08-05"];
        var log = FieldSheet.Parse("tag,date" + string.Concat(days.Select(day => $"\nA,2025-{day}")));
        var request = Request("robust-design", ["--tag", "tag", .. flags.Split(' ')]);
        var tidy = TidyRecords.Of(log, request.Method, request.Options);
        var reader = new AnimalReader(new Columns(tidy.Sheet, tidy.Description, []), request.Options, builtIn: []);
        Assert.Equal(intervals, reader.ReadRobust([.. tidy.Sheet.Rows]).IntervalsBetween(3, "session"));
    }

    [Theory]
    [InlineData("species", "--by species", "101", "'shrew' has 3, with captures on 2", "--visit \"species\"", "11")]
    [InlineData("especie", "--by especie", "11", "'shrew' has 2 of the log's 3", "--visit all", "101")]
    [InlineData("species", "--where species=shrew", "101", "has 3, with captures on 2", "--visit \"species\"", "11")]
    [InlineData("especie", "--where especie=shrew", "11", "has 2 of the log's 3", "--visit all", "101")]
    public void A_note_says_which_studies_share_occasions_and_its_option_gives_the_other_choice(
        string column, string flags, string history, string said, string option, string otherHistory)
    {
        string log = $"tag,{column},date,clip{TwoSpecies}";
        var judged = Run($"closed --tag tag {flags}", log);
        Assert.Equal(history, judged.Tidy.Sheet.Text("ch")[^1]);
        Assert.Contains(option, Assert.Single(judged.Notes, note => note.Contains(said, StringComparison.Ordinal)));

        var counted = Run($"schnabel --count-rows --was-marked clip {flags}", log);
        Assert.Contains(said, string.Join('\n', counted.Notes));

        var settled = Run($"closed --tag tag {flags} {option.Replace("\"", "", StringComparison.Ordinal)}", log);
        Assert.Equal(otherHistory, settled.Tidy.Sheet.Text("ch")[^1]);
        Assert.DoesNotContain("--visit", string.Join('\n', settled.Notes));
    }

    [Fact]
    public void Studies_that_each_have_a_capture_on_every_occasion_need_no_such_note()
    {
        string log = $"tag,especie,date,clip{TwoSpecies}\nC,shrew,2025-06-02,no";
        var analysis = Run("closed --tag tag --by especie", log);
        Assert.DoesNotContain("--visit", string.Join('\n', analysis.Notes));
    }
}
