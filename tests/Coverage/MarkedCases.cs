using PopNotebooks.Models;
using PopNotebooks.Simulation;
using static System.FormattableString;

namespace PopNotebooks.Testing;

/// <summary>The default intervals of the models of ages, states, fates and hidden classes, and of a model of one's own.</summary>
internal static class MarkedCases
{
    private const int Occasions = 6, Middle = 3;

    public static IReadOnlyList<ModelCase> All { get; } =
    [
        Transients(marked: 60, survival: 0.8, capture: 0.5, transients: 0.3),
        Transients(marked: 25, survival: 0.6, capture: 0.6, transients: 0.4),
        TrapResponse(marked: 60, survival: 0.8, capture: 0.3, again: 0.6),
        TrapResponse(marked: 150, survival: 0.7, capture: 0.6, again: 0.3),
        Tied(size: 400, survival: 0.8, capture: 0.4),
        Classes(size: 300, hard: 0.15, easy: 0.6, share: 0.6, occasions: 10),
        Classes(size: 135, hard: 0.035, easy: 0.175, share: 0.84, occasions: 18),
        Classes(size: 100, hard: 0.2, easy: 0.6, share: 0.5, occasions: 6),
        States(marked: 90, [0.8, 0.7, 0.6], [0.5, 0.6, 0.4], [[0.7, 0.2, 0.1], [0.1, 0.8, 0.1], [0.2, 0.2, 0.6]]),
        States(marked: 24, [0.8, 0.6], [0.6, 0.4], [[0.8, 0.2], [0.3, 0.7]]),
        Fates(animals: 40, survival: 0.93, intervals: 8, "1"),
        Fates(animals: 40, survival: 0.93, intervals: 8, "time"),
        Fates(animals: 150, survival: 0.85, intervals: 6, "time"),
        Timed(sites: 20, abundance: 30, capture: 0.4),
        Occupancy(sites: 60, occupancy: 0.6, detection: 0.4, visits: 4),
    ];

    private static ModelCase Transients(int marked, double survival, double capture, double transients) => ModelCase.Of(
        "cjs with newly_marked",
        Invariant($"{marked} marked each time, φ = {survival}, p = {capture}, {transients} transient"),
        Simulate.TransientStudy(marked, survival, capture, Occasions, transients),
        study =>
        {
            var fit = CormackJollySeber.Fit(study, survival: "newly_marked");
            return
            [
                new("residents", fit.EstimateOf("survival", group: "0"), survival),
                new("newly marked", fit.EstimateOf("survival", group: "1"), survival * (1 - transients)),
            ];
        });

    private static ModelCase TrapResponse(int marked, double survival, double capture, double again) => ModelCase.Of(
        "cjs with caught_last",
        Invariant($"{marked} marked each time, φ = {survival}, p = {capture}, or {again} after a capture"),
        Simulate.TransientStudy(marked, survival, capture, Occasions, transients: 0, again),
        study =>
        {
            var fit = CormackJollySeber.Fit(study, capture: "caught_last");
            return
            [
                new("survival", fit.EstimateOf("survival"), survival),
                new("capture", fit.EstimateOf("capture", group: "0"), capture),
                new("after a capture", fit.EstimateOf("capture", group: "1"), again),
            ];
        });

    /// <summary>The true growth is that of the numbers expected, when 40% are there at first and the rest enter evenly.</summary>
    private static ModelCase Tied(int size, double survival, double capture)
    {
        const double AtStart = 0.4;
        static double Expected(int occasion, double survival) =>
            occasion == 1 ? AtStart : (survival * Expected(occasion - 1, survival)) + ((1 - AtStart) / (Occasions - 1));
        return ModelCase.Of(
            "popan with time_tied",
            Invariant($"N = {size}, φ = {survival}, p = {capture}"),
            Simulate.OpenStudy(size, survival, capture, Occasions, AtStart),
            study =>
            {
                var fit = Popan.Fit(study, capture: "time_tied");
                return
                [
                    new("super-population", fit.EstimateOf("super_population"), size),
                    new("growth", fit.EstimateOf("growth", Middle), Expected(Middle + 1, survival) / Expected(Middle, survival)),
                ];
            });
    }

    private static ModelCase Classes(int size, double hard, double easy, double share, int occasions) => ModelCase.Of(
        "huggins with heterogeneity",
        Invariant($"N = {size}, p = {hard} for {share} and {easy} for the rest, {occasions} occasions"),
        Simulate.MixedStudy(size, hard, easy, share, occasions),
        study =>
        {
            var fit = Huggins.Fit(study, "heterogeneity");
            return
            [
                new("abundance", fit.EstimateOf("abundance"), size),
                new("capture in class 1", fit.EstimateOf("capture", group: "1"), hard),
                new("share", fit.EstimateOf("class_share"), share),
            ];
        });

    private static ModelCase States(int marked, double[] survival, double[] capture, double[][] movement) => ModelCase.Of(
        "multistate",
        Invariant($"{marked} marked each time, {survival.Length} states, φ and p by state"),
        Simulate.MultistateStudy(marked, survival, capture, movement, Occasions),
        study =>
        {
            var fit = Multistate.Fit(study, "state", "state");
            return
            [
                new("survival", fit.EstimateOf("survival", group: "B"), survival[1]),
                new("capture", fit.EstimateOf("capture", group: "B"), capture[1]),
                new("movement", fit.EstimateOf("movement", null, "A", "B"), movement[0][1]),
                new("staying", fit.EstimateOf("movement", null, "B", "B"), movement[1][1]),
            ];
        });

    private static ModelCase Fates(int animals, double survival, int intervals, string formula) => ModelCase.Of(
        "known-fate",
        Invariant($"{animals} animals, S = {survival}, {intervals} intervals, survival({formula})"),
        Simulate.KnownFateStudy(animals, survival, intervals),
        study =>
        {
            var fit = KnownFate.Fit(study, formula);
            return
            [
                new("survival", fit.EstimateOf("survival", Middle), survival),
                new("curve", fit.EstimateOf("survival_curve", Middle + 1), Math.Pow(survival, Middle)),
                new("overall", fit.EstimateOf("survival_overall"), Math.Pow(survival, intervals)),
            ];
        });

    private static ModelCase Timed(int sites, double abundance, double capture) => ModelCase.Of(
        "many-site-removal with minutes",
        Invariant($"{sites} sites, λ = {abundance}, p = {capture} in 20 minutes, 3 passes"),
        Simulate.TimedSites(sites, abundance, capture, passes: 3),
        study =>
        {
            var fit = ManySiteRemoval.Fit(study, capture: "log(minutes)");
            return
            [
                new("total", fit.EstimateOf("total"), study.TrueAbundance.Sum()),
                new("effect of minutes", ModelCases.Effect(fit, "log(minutes)"), 1),
            ];
        });

    private static ModelCase Occupancy(int sites, double occupancy, double detection, int visits)
    {
        double[] Site(Random random)
        {
            bool isOccupied = random.NextDouble() < occupancy;
            return [.. Enumerable.Range(0, visits).Select(_ => isOccupied && random.NextDouble() < detection ? 1.0 : 0)];
        }

        return ModelCase.Of(
            "one's own: occupancy",
            Invariant($"{sites} sites, ψ = {occupancy}, p = {detection}, {visits} visits"),
            new Generator<double[][]>(occupancy, random => [.. Enumerable.Range(0, sites).Select(_ => Site(random))]),
            counts =>
            {
                var fit = OwnModels.Occupancy.Fit(counts);
                return [new("occupancy", fit.EstimateOf("occupancy"), occupancy), new("detection", fit.EstimateOf("detection"), detection)];
            });
    }
}
