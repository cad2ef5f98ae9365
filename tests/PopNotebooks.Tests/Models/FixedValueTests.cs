using PopNotebooks.Data.Output;
using PopNotebooks.Models;
using PopNotebooks.Simulation;

namespace PopNotebooks.Tests.Models;

public class FixedValueTests
{
    private static readonly MarkedAnimals Birds = Simulate.SurvivalStudy(40, 0.7, 0.6, occasions: 5).Draw(seed: 1);

    private static readonly MarkedAnimals Movers = Simulate
        .MultistateStudy(60, [0.8, 0.7], [0.6, 0.6], [[0.6, 0.4], [0, 1]], occasions: 5)
        .Draw(seed: 1);

    [Fact]
    public void A_capture_of_zero_is_an_occasion_that_was_not_sampled()
    {
        MarkedAnimals Third(char mark) => MarkedAnimals.From(Birds.Histories.Patterns.Select(each => $"{each[..2]}{mark}{each[3..]}"));
        var dotted = CormackJollySeber.Fit(Third('.'), "time", "time");
        var held = CormackJollySeber.Fit(Third('0'), "time", "time", Holding("capture[3]=0"));

        Near.Equal(dotted.MinusTwoLogLikelihood, held.MinusTwoLogLikelihood, 1e-6);

        // Survival to and from the third occasion are known only as a product, as are the last survival and capture.
        Assert.Equal((5, 5), (dotted.Parameters, held.Parameters));
        Assert.False(held.EstimateOf("survival", 2).IsEstimable);
        Assert.True(held.EstimateOf("capture", 3) is { Value: 0, StandardError: null, Interval: null });
    }

    [Fact]
    public void A_value_holds_only_for_the_levels_and_occasions_that_it_names()
    {
        var models = CormackJollySeber.Compare(Birds, ["1", "time"], options: Holding("survival[2:3, sex=f]=0.8"));
        var held = models.Averaged.Where(each => each.IsFixed);

        Assert.Equal(["Survival from occasion 2 to 3 (sex F)", "Survival from occasion 3 to 4 (sex F)"], held.Select(each => each.Label));
        Assert.All(held, each => Assert.Equal(0.8, each.Estimate.Value));
        Assert.Equal([2, 5], models.Models.Select(model => model.Parameters).Order());
    }

    [Fact]
    public void A_table_marks_what_is_fixed_and_gives_the_other_occasions_one_row()
    {
        string table = CormackJollySeber.Fit(Birds, options: Holding("capture[3]=0.6")).ToReport().Tables.First().ToCsv();
        var rows = table.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1);
        Assert.Collection(
            rows,
            row => Assert.StartsWith("Survival,all,", row),
            row => Assert.StartsWith("Capture,the others,", row),
            row => Assert.StartsWith("\"Capture, fixed\",3,0.6", row));
    }

    [Fact]
    public void A_fixed_level_has_no_coefficient_and_a_fixed_reference_gives_way_to_another()
    {
        var last = CormackJollySeber.Fit(Birds, capture: "time", options: Holding("capture[5]=0.6"));
        var first = CormackJollySeber.Fit(Birds, capture: "time", options: Holding("capture[2]=0.6"));
        static IEnumerable<string> Terms(FittedModel fit) => fit.Coefficients.Skip(1).Select(each => each.Term);

        Assert.All([last, first], fit => Assert.Equal(["(Intercept)", "time3", "time4"], Terms(fit)));
        Assert.Equal([false, true], [.. new[] { last, first }.Select(fit => fit.Notes.Any(note => note.Contains("measured from time5")))]);
    }

    /// <summary>The value is from the conditional likelihood of removal, maximised in R.</summary>
    [Fact]
    public void No_recapture_makes_a_removal()
    {
        var fit = Huggins.Fit(MarkedAnimals.From(["100", "010", "001"], [80, 48, 29]), "1", Holding("recapture=0"));
        Near.Printed("200.734", fit.EstimateOf("abundance").Value);
        Assert.Equal(1, fit.Parameters);
    }

    [Fact]
    public void A_move_that_cannot_happen_costs_no_parameter()
    {
        var free = Multistate.Fit(Movers);
        var held = Multistate.Fit(Movers, options: Holding("movement[state=B, to=A]=0"));

        Near.Equal(free.MinusTwoLogLikelihood, held.MinusTwoLogLikelihood, 1e-5);
        Assert.Equal((4, 3), (free.Parameters, held.Parameters));
        Assert.True(free.Estimates[^2].IsOnBoundary);
        Assert.Equal([(false, "A"), (false, "A"), (true, "B"), (true, "B")], held.Estimates.Skip(2).Select(each => (each.IsFixed, each.Group["state"])));
        Assert.Equal(1, held.EstimateOf("movement", null, "B", "B").Value);
        Near.Equal(held.MinusTwoLogLikelihood, Multistate.Fit(Movers, options: Holding("movement[state=B, to=B]=1")).MinusTwoLogLikelihood, 1e-5);
    }

    [Fact]
    public void A_fixed_first_capture_gives_popan_its_total()
    {
        var study = Invented.CaptureByTime;
        var free = Popan.Fit(study, capture: "time");
        var held = Popan.Fit(study, capture: "time", options: Holding("capture[1]=0.5"));

        Near.Equal(free.MinusTwoLogLikelihood, held.MinusTwoLogLikelihood, 1.5);
        Assert.Equal((false, true), (free.EstimateOf("super_population").IsEstimable, held.EstimateOf("super_population").IsEstimable));
        Assert.Equal(free.Parameters, held.Parameters);
    }

    [Theory]
    [InlineData("capture 3 = 0", "write it as capture=0.8")]
    [InlineData("capture=0,8", "'0,8' is not a number")]
    [InlineData("capture[x]=0", "'x' is not an occasion")]
    [InlineData("capture=1.2", "lies between 0 and 1")]
    [InlineData("capture[1]=1", "capture has no occasion 1. They are counted from 1, and it has a value from 2 to 5")]
    [InlineData("capture[sex=X]=1", "sex is F and M, never X")]
    [InlineData("capture[colour=red]=1", "cannot use 'colour'")]
    [InlineData("p=0.5", "the parameters that can be fixed are survival and capture")]
    [InlineData("capture[3]=0", "The data contradict 'capture[3]=0': history")]
    [InlineData("survival[2]=0", "The data contradict")]
    [InlineData("capture=0.5;capture[2]=0.6", "it contradicts 'capture=0.5'")]
    [InlineData("capture=0.5;survival=0.6", "nothing is left to estimate")]
    public void A_faulty_value_is_refused_with_its_cause(string given, string cause) => Assert.Contains(
        cause,
        Assert.Throws<ArgumentException>(() => CormackJollySeber.Fit(Birds, options: Holding(given.Split(';')))).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Every_model_refuses_what_its_data_contradict()
    {
        var closed = Simulate.RobustStudy(40, 0.8, 0.4, sessions: 3, occasions: 3).Draw(seed: 1);
        Func<FittedModel>[] fits =
        [
            () => Popan.Fit(Birds, options: Holding("entry[2]=0", "capture[1]=1")),
            () => Huggins.Fit(closed, "time", Holding("capture[2]=1")),
            () => RobustDesign.Fit(closed, options: Holding("capture[2, time=1]=0")),
            () => Multistate.Fit(Movers, options: Holding("movement[state=A, to=B]=0")),
            () => KnownFate.Fit(MarkedAnimals.FromFates(["1010", "1011"]), "1", Holding("survival[2]=1")),
            () => ManySiteRemoval.Fit(RemovalSites.From([5, 0], [6, 2]), options: Holding("capture[1]=1")),
        ];
        Assert.All(fits, fit => Assert.Matches(@"contradict .*(history|site) \d", Assert.Throws<ArgumentException>(fit).Message));
    }

    private static FitOptions Holding(params string[] values) => new() { Fixed = values };
}
