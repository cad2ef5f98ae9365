using PopNotebooks.Models;
using PopNotebooks.Simulation;

namespace PopNotebooks.Tests.Models;

public class HiddenClassTests
{
    private static readonly Generator<MarkedAnimals> Studies = Simulate.MixedStudy(40, 0.2, 0.65, 0.85, occasions: 11);

    /// <summary>Endless animals can only be ones that are hardly ever caught, and they would then be nearly all.</summary>
    [Fact]
    public void Where_abundance_has_no_upper_limit_the_harder_class_could_be_everyone()
    {
        var likeCottontails = Simulate.MixedStudy(135, 0.035, 0.175, 0.84, occasions: 18);
        var fits = likeCottontails.Draw(seed: 1, 10).Select(study => Huggins.Fit(study, "heterogeneity"));
        var unbounded = fits.Where(fit => fit.EstimateOf("abundance").Interval!.IsUnbounded).ToList();

        Assert.InRange(unbounded.Count, 3, 10);
        Assert.All(unbounded, fit => Near.Equal(1, fit.EstimateOf("class_share").Interval!.Upper, 1e-3));
    }

    [Fact]
    public void The_first_class_is_the_harder_to_catch_in_the_estimates_and_at_their_limits()
    {
        Assert.All(Studies.Draw(seed: 2, 20).Select(study => Huggins.Fit(study, "heterogeneity")), fit =>
        {
            var hard = fit.EstimateOf("capture", group: "1");
            var easy = fit.EstimateOf("capture", group: "2");
            Assert.False(hard.Value > easy.Value + 1e-3, $"{hard} and {easy}");
            Assert.False(hard.Interval!.Upper > 0.5, $"{hard}");
        });
    }

    [Fact]
    public void A_robust_design_with_captures_in_its_last_session_only_is_a_closed_study()
    {
        string[] once = Simulate.MixedStudy(200, 0.2, 0.7, 0.6, occasions: 8).Draw(seed: 1).Histories.Patterns;
        var alone = Huggins.Fit(MarkedAnimals.From(once), "heterogeneity");
        var second = MarkedAnimals.From(once.Select(history => $"00000000{history}")).WithSessions(8, 8);
        var robust = RobustDesign.Fit(second, capture: "heterogeneity", options: new() { Fixed = ["survival=0.5"] });

        Near.Relative(alone.EstimateOf("abundance").Number(), robust.EstimateOf("abundance", 2).Value, 1e-5);
        Near.Equal(alone.EstimateOf("class_share").Number(), robust.EstimateOf("class_share").Value, 1e-5);
    }
}
