using PopNotebooks.Data.Output;
using PopNotebooks.Models;
using static PopNotebooks.Tests.Data.ModelCase;
using static PopNotebooks.Tests.Data.RecordCase;

namespace PopNotebooks.Tests.Data;

public class MultistateSheetTests
{
    private const string Command = "multistate --survival state";

    private static readonly string[] Invented =
        "AAB0 A0A0 ABB0 B0BA BB00 BA0A A000 B000 0AAA 0BB0 0A0B 0B00 00AB 00B0".Split(' ');

    public static TheoryData<string, string> Layouts => new()
    {
        { "", Lines("ch", history => history) },
        { "", Lines("ch", history => history.Replace('A', 'a')) },
        { "", Lines("ch", history => history.Replace('A', '1').Replace('B', '2')) },
        { "", Lines("y1,y2,y3,y4", history => Cells(history, "A", "B", "0")) },
        { "", Lines("state1,state2,state3,state4", history => Cells(history, "1", "2.0", "0")) },
        { "", Lines("id,y2021,y2022,y2023,y2024", history => $"{history}x,{Cells(history, "Marsh", "Moor", "")}") },
        { "", Lines("y1,y2,y3,y4,wet1,wet2,wet3", history => $"{Cells(history, "A", "B", "0")},1,0,1") },
        { " --ch a,b,c,d", Lines("a,b,c,d", history => Cells(history, "N", "Y", "0")) },
        { "", Lines("glabel(1)=F; glabel(2)=M;", history => $"{history} {(history[0] == 'A' ? "1 0" : "0 1")};") },
        { " --tag ring --occasion year --state colony", Log("Marsh", "Moor") },
        { " --tag ring --occasion year --state colony", Log("0", "1") },
        { " --tag ring --occasion year --state colony", Log("Marsh", "Moor").Replace("2,Moor", "2,moor.") },
    };

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Every_layout_gives_the_fit_of_the_histories(string flags, string sheet)
    {
        var expected = Multistate.Fit(MarkedAnimals.FromStates(Invented), survival: "state");
        Near.Equal(expected.MinusTwoLogLikelihood, Deviance(Command + flags, sheet), 1e-5);
    }

    [Fact]
    public void A_log_keeps_the_names_of_its_states_and_finds_the_simulated_movement()
    {
        string log = Sample("simulated-resightings.csv");
        var set = Run("multistate --tag ring --occasion year --survival 1", log).Models();
        var leaving = set.Averaged.Single(each =>
            each.Group.GetValueOrDefault("state") == "breeding" && each.Group.GetValueOrDefault("to") == "resting");
        Assert.True(leaving.Estimate.Interval!.Contains(0.3), $"{leaving.Estimate}");
    }

    [Fact]
    public void Movement_unseen_states_and_fixed_values_reach_the_model()
    {
        const string Flags = " --movement to --unseen-state away --fix survival[state=away]=0.5";
        var study = MarkedAnimals.FromStates(Invented).WithUnseenStates("away");
        var expected = Multistate.Fit(study, "state", "1", "to", new() { Fixed = ["survival[state=away]=0.5"] });
        var found = Run(Command + Flags, Lines("ch", history => history)).Models().Best;
        Assert.Equal("to", found.Formulas["movement"]);
        Near.Equal(expected.MinusTwoLogLikelihood, found.MinusTwoLogLikelihood, 1e-6);
        Assert.Contains(found.Estimates, each => each.IsFixed && each.Group["state"] == "away");
    }

    [Theory]
    [InlineData("--tag t --occasion o", "t,o,state\nx,1,A\nx,2,A\ny,2,B\nx,2,B", "row 5", "'A' in row 3")]
    [InlineData("--tag t --occasion o", "t,o,state\nx,1,A\nx,2,\ny,2,B", "row 3, column 'state'", "missing")]
    [InlineData("--tag t --occasion o", "t,o,state\nx,1,A\nx,2,#N/A\ny,2,B", "row 3, column 'state'", "missing")]
    [InlineData("--tag t --occasion o", "t,o,site\nx,1,A\nx,2,B", "no column 'state'", "--state")]
    [InlineData("--state site", "ch,site\nA0B,A\nAB0,B", "--state is for a log", "--tag")]
    [InlineData("--survival 1", "ch\nA0B\nAOB", "row 3, column 'ch'", "letter O")]
    [InlineData("--survival 1", "ch\nA0B\nA?B", "row 3, column 'ch'", "not a history of states")]
    [InlineData("--survival 1", "y1,y2,y3\nA,0,B\nA,,B", "row 3, column 'y2'", "empty")]
    [InlineData("--survival 1", "a1,a2,b1,b2\nA,0,B,B\nA,B,B,0", "'a1', 'a2' or 'b1', 'b2'", "--ch")]
    public void A_fault_is_named_with_its_place(string flags, string sheet, string place, string cause)
    {
        string? refusal = Refusal($"multistate {flags}", sheet);
        Assert.Contains(place, refusal);
        Assert.Contains(cause, refusal);
    }

    [Fact]
    public void Its_assumptions_own_the_lack_of_a_test_and_of_memory()
    {
        string assumed = string.Join('\n', Run(Command, Lines("ch", history => history)).AssumptionReports()[1].Notes);
        Assert.Contains("no test of fit", assumed);
        Assert.Contains("no memory", assumed);
    }

    [Fact]
    public void Look_offers_it_first_where_states_are_recorded()
    {
        Assert.Equal("fit multistate FILE", Likeliest(Sample("simulated-states.csv")));
        Assert.Equal("fit multistate FILE", Likeliest(Lines("y1,y2,y3,y4", each => Cells(each, "Marsh", "Moor", "0"))));
        Assert.Equal("fit multistate FILE --tag ring --occasion year", Likeliest(Sample("simulated-resightings.csv")));

        // A slip among catches is no state.
        const string Passes = "site,pass1,pass2,pass3\nA,20,9,0\nB,lost,4,1\nC,12,5,2\nD,8,3,0";
        Assert.DoesNotContain("multistate", Likeliest(Passes));

        // The 2 only ever ends a history, as a code for death in the trap does.
        Assert.DoesNotContain("multistate", Likeliest("ch,freq\n110,9\n120,2\n102,1\n101,4\n011,5\n100,8"));
    }

    private static string Lines(string header, Func<string, string> line) =>
        string.Join('\n', Invented.Select(line).Prepend(header));

    private static string Cells(string history, string first, string second, string unseen) =>
        string.Join(',', history.Select(sign => sign switch { 'A' => first, 'B' => second, _ => unseen }));

    private static string Log(string first, string second)
    {
        var captures =
            from history in Invented
            from capture in history.Index()
            where capture.Item != '0'
            select $"r{history},{2021 + capture.Index},{(capture.Item == 'A' ? first : second)}";
        return string.Join('\n', captures.Prepend("ring,year,colony"));
    }
}
