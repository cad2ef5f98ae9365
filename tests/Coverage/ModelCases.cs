using PopNotebooks.Models;
using PopNotebooks.Simulation;

namespace PopNotebooks.Testing;

/// <summary>One estimate of a simulated study, with the truth that its interval should hold.</summary>
internal sealed record Trial(string Quantity, Estimate Estimate, double Truth);

/// <summary>A simulated design for a likelihood model. A fit is dear, so each one serves every quantity.</summary>
internal sealed record ModelCase(string Model, string Design, Func<int, IEnumerable<Trial>> Trials)
{
    private const int Seed = 20260101;

    public static ModelCase Of<T>(
        string model,
        string design,
        Generator<T> generator,
        Func<T, IEnumerable<Trial>> trials) =>
        new(model, design, studies => generator.Draw(Seed, studies).SelectMany(trials));

    public IEnumerable<(string Quantity, CoverageFound Found)> Run(int studies) => Trials(studies)
        .GroupBy(trial => trial.Quantity, trial => (trial.Estimate, trial.Truth))
        .Select(quantity => (quantity.Key, new CoverageCase(Model, Design, _ => quantity).Run(quantity.Count())));
}

/// <summary>The default intervals of the likelihood models, where the fitted model is the true one.</summary>
internal static class ModelCases
{
    private const int Occasions = 6, Middle = 3;

    public static IReadOnlyList<ModelCase> All { get; } =
    [
        Removal(sites: 20, abundance: 30, capture: 0.4),
        Removal(sites: 70, abundance: 2, capture: 0.3),
        Removal(sites: 40, abundance: 50, capture: 0.4, size: 2),
        Removal(sites: 40, abundance: 50, capture: 0.4, spread: 0.5),
        Removal(sites: 40, abundance: 50, capture: 0.4, spread: 0.5, size: 2),
        Survival(marked: 25, survival: 0.7, capture: 0.4),
        SurvivalByTime(marked: 60, survival: 0.8, capture: 0.5),
        SurvivalByTime(marked: 60, survival: 0.6, capture: 0.9),
        SurvivalAveraged(marked: 60, survival: 0.7, capture: 0.5),
        Open(size: 200, survival: 0.7, capture: 0.3),
        Open(size: 800, survival: 0.8, capture: 0.5),
        Closed(size: 80, capture: 0.2, "1"),
        Closed(size: 200, capture: 0.2, "weight", weightEffect: 0.5),
        Closed(size: 200, capture: 0.2, "behaviour", recapture: 0.4),
        Robust(size: 100, Emigration.None, leaving: 0, staying: 0),
        Robust(size: 100, Emigration.Random, leaving: 0.25, staying: 0.25),
        Robust(size: 300, Emigration.Markov, leaving: 0.2, staying: 0.5),
        .. MarkedCases.All,
    ];

    private static ModelCase Removal(
        int sites,
        double abundance,
        double capture,
        double spread = 0,
        double? size = null)
    {
        const double CoverEffect = 0.3;
        var mixture = size is null ? Mixture.Poisson : Mixture.NegativeBinomial;
        string design = FormattableString.Invariant($"{sites} sites, λ = {abundance}, p = {capture}, 3 passes")
            + (size is null ? "" : FormattableString.Invariant($", size {size}"))
            + (spread == 0 ? "" : FormattableString.Invariant($", spread {spread}"));
        return ModelCase.Of(
            "many-site-removal",
            design,
            Simulate.ManySites(sites, abundance, capture, 3, CoverEffect, spread, size),
            study =>
            {
                var fit = ManySiteRemoval.Fit(study, "cover", spread == 0 ? "1" : "(1|site)", mixture);
                var ofSites = fit.Estimates.Where(each => each.Parameter == "abundance");
                return
                [
                    new("total", fit.EstimateOf("total"), study.TrueAbundance.Sum()),
                .. ofSites.Zip(study.TrueAbundance, (site, truth) => new Trial("site", site.Estimate, truth)),
                new("capture", fit.EstimateOf("capture"), capture),
                new("effect of cover", Effect(fit, "cover"), CoverEffect),
            ];
            });
    }

    private static ModelCase Survival(int marked, double survival, double capture)
    {
        const double WeightEffect = 0.5;
        var studies = Simulate.SurvivalStudy(marked, survival, capture, Occasions, WeightEffect);
        return ModelCase.Of("cjs", $"{Releases(marked, survival, capture)}, by weight", studies, study =>
        {
            var fit = CormackJollySeber.Fit(study, survival: "weight");
            var light = fit.Predict("survival", over: "weight").Points[6];
            double odds = survival / (1 - survival) * Math.Exp(WeightEffect * light.Value);
            return
            [
                new("predicted survival", light.Predicted.Estimate, odds / (1 + odds)),
                new("capture", fit.EstimateOf("capture"), capture),
                new("effect of weight", Effect(fit, "weight"), WeightEffect),
            ];
        });
    }

    private static ModelCase SurvivalByTime(int marked, double survival, double capture) =>
        ModelCase.Of(
            "cjs",
            $"{Releases(marked, survival, capture)}, by time",
            Simulate.SurvivalStudy(marked, survival, capture, Occasions),
            study =>
            {
                var fit = CormackJollySeber.Fit(study, "time", "time");
                return
                [
                    new("survival", fit.EstimateOf("survival", Middle), survival),
                new("capture", fit.EstimateOf("capture", Middle), capture),
            ];
            });

    private static ModelCase SurvivalAveraged(int marked, double survival, double capture) =>
        ModelCase.Of(
            "cjs",
            $"{Releases(marked, survival, capture)}, averaged",
            Simulate.SurvivalStudy(marked, survival, capture, Occasions),
            study =>
            {
                var models = CormackJollySeber.Compare(study, options: new() { Threads = 1 });
                return [new("survival", models.EstimateOf("survival", Middle), survival)];
            });

    private static ModelCase Open(int size, double survival, double capture)
    {
        const double AtStart = 0.4, Entering = (1 - AtStart) / (Occasions - 1);
        double expected = size * ((((AtStart * survival) + Entering) * survival) + Entering);
        string design = FormattableString.Invariant($"N = {size}, φ = {survival}, p = {capture}");
        return ModelCase.Of("popan", design, Simulate.OpenStudy(size, survival, capture, Occasions, AtStart), study =>
        {
            var fit = Popan.Fit(study);
            return
            [
                new("super-population", fit.EstimateOf("super_population"), size),
                new("abundance", fit.EstimateOf("abundance", Middle), expected),
                new("survival", fit.EstimateOf("survival"), survival),
                new("entry", fit.EstimateOf("entry", Middle), Entering),
            ];
        });
    }

    private static ModelCase Closed(
        int size,
        double capture,
        string formula,
        double weightEffect = 0,
        double? recapture = null)
    {
        string design = FormattableString.Invariant($"N = {size}, p = {capture}, capture({formula})");
        return ModelCase.Of(
            "huggins",
            design,
            Simulate.ClosedStudy(size, capture, Occasions, weightEffect, recapture),
            study =>
            {
                var fit = Huggins.Fit(study, formula);
                Trial ofCapture = weightEffect == 0
                    ? new("capture", fit.EstimateOf("capture"), capture)
                    : new("effect of weight", Effect(fit, "weight"), weightEffect);
                return [new("abundance", fit.EstimateOf("abundance"), size), ofCapture];
            });
    }

    private static ModelCase Robust(int size, Emigration emigration, double leaving, double staying)
    {
        const double Survival = 0.8, Capture = 0.25;
        string design = FormattableString.Invariant(
            $"N = {size}, φ = {Survival}, p = {Capture}, 6 × 4, γ″ = {leaving}, γ′ = {staying}");
        return ModelCase.Of(
            "robust-design",
            design,
            Simulate.RobustStudy(size, Survival, Capture, Occasions, 4, leaving, staying),
            Trials);

        IEnumerable<Trial> Trials(MarkedAnimals study)
        {
            var fit = RobustDesign.Fit(study, emigration: emigration);
            yield return new("abundance", fit.EstimateOf("abundance", Middle), study.TrueAbundance[Middle - 1]);
            yield return new("survival", fit.EstimateOf("survival"), Survival);
            if (emigration != Emigration.None)
            {
                yield return new("emigration", fit.EstimateOf("emigration"), leaving);
            }

            if (emigration == Emigration.Markov)
            {
                yield return new("staying away", fit.EstimateOf("staying_away"), staying);
            }
        }
    }

    private static string Releases(int marked, double survival, double capture) =>
        FormattableString.Invariant($"{marked} marked each time, φ = {survival}, p = {capture}");

    public static Estimate Effect(FittedModel fit, string term) =>
        fit.Coefficients.Single(each => each.Term == term).Estimate;
}
