using PopNotebooks.MarkRecapture;
using PopNotebooks.Removal;
using PopNotebooks.Simulation;
using PopNotebooks.Surveys;

namespace PopNotebooks.Testing;

/// <summary>A simulated design whose assumptions hold, and the default interval tried on it for so many replicates.</summary>
internal sealed record CoverageCase(string Method, string Design, Func<int, Performance> Run);

/// <summary>The designs behind the coverage table of the docs. The tests hold the same ones to their floor.</summary>
internal static class CoverageCases
{
    public const string Removal = "removal";

    private const int Seed = 20260101;

    public static IReadOnlyList<CoverageCase> All { get; } =
    [
        .. ((double[])[30, 100, 500]).SelectMany(size => ((double[])[0.2, 0.4, 0.6]).Select(p =>
            Case(Removal, $"N = {size}, p = {p}, 3 passes", Simulate.Removal(size, p, 3), catches => MaximumLikelihood.Fit(catches).Population))),
        .. Designs((30, 0.3, 2), (100, 0.2, 2), (100, 0.5, 2), (500, 0.1, 2), (500, 0.3, 2)).Select(d =>
            Case("chapman", $"N = {d.Size}, p = {d.P}", Simulate.MarkRecapture(d.Size, d.P, 2), seen =>
                TwoSample.Chapman(seen.Summary.Caught[0], seen.Summary.Caught[1], seen.Summary.Recaptured[1]).Population)),
        .. Designs((30, 0.2, 5), (100, 0.1, 5), (500, 0.05, 8)).Select(d =>
            Case("schnabel", $"N = {d.Size}, p = {d.P}, {d.Times} samples", Simulate.MarkRecapture(d.Size, d.P, d.Times), seen =>
                ManySamples.Schnabel(seen.Summary.Caught, seen.Summary.Recaptured).Population)),
        .. Designs((30, 0.3, 4), (100, 0.2, 5), (100, 0.4, 3), (500, 0.1, 10), (500, 0.3, 6), (5000, 0.05, 15)).Select(d =>
            Case("leslie", $"N = {d.Size}, p = {d.P}, {d.Times} catches", Simulate.Removal(d.Size, d.P, d.Times), catches => Leslie.Fit(catches).Population)),
        .. ((ValueTuple<int, int, double, double>[])[(100, 2000, 0.3, 0.7), (200, 200, 0.2, 0.6), (2000, 1500, 0.1, 0.3), (5000, 1000, 0.03, 0.8)]).Select(d =>
            Case("single-release", $"U = {d.Item1}, M₀ = {d.Item2}, p = {d.Item3}, φ = {d.Item4}", Simulate.SingleRelease(d.Item1, d.Item2, d.Item3, d.Item4), caught =>
                SingleRelease.Fit(d.Item2, caught.FirstMarked, caught.FirstWild, caught.SecondMarked, caught.SecondWild).Population)),
        Case("carle-strub", "N = 100, p = 0.4, 3 passes", Simulate.Removal(100, 0.4, 3), catches => CarleStrub.Fit(catches).Population),
        Case("schnute", "N = 200, p = 0.4, 5 passes", Simulate.Removal(200, 0.4, 5), catches => Schnute.Fit(catches).Population),
        Case("generalized-removal", "N = 200, p = 0.4, 5 passes", Simulate.Removal(200, 0.4, 5), catches => GeneralizedRemoval.Fit(catches).Population),
        Case("weighted-leslie", "N = 500, p = 0.1, 10 catches", Simulate.Removal(500, 0.1, 10), catches => WeightedLeslie.Fit(catches).Population),
        Case("delury", "N = 500, p = 0.1, 10 catches", Simulate.Removal(500, 0.1, 10), catches => DeLury.Fit(catches).Population),
        Case("leslie-davis", "N = 485, k′ = 0.1, 18 trappings of 210", Simulate.Trapping(485, 0.1, 18, 210, 185), catches => LeslieDavis.Fit(210, catches, catches.Select(_ => 185.0)).Population),
        Case("leslie-davis", "N = 485, k′ = 0.1, 8 trappings of 210", Simulate.Trapping(485, 0.1, 8, 210, 185), catches => LeslieDavis.Fit(210, catches, catches.Select(_ => 185.0)).Population),
        Case("schumacher", "N = 100, p = 0.1, 5 samples", Simulate.MarkRecapture(100, 0.1, 5), seen => ManySamples.SchumacherEschmeyer(seen.Summary.Caught, seen.Summary.Recaptured).Population),
        Case("closed, model M0", "N = 100, p = 0.2, 5 occasions", Simulate.MarkRecapture(100, 0.2, 5), seen => ClosedPopulation.Fit(seen, ClosedModel.M0).Population),
        Case("closed, by AIC", "N = 100, p = 0.1, 4 occasions", Simulate.MarkRecapture(100, 0.1, 4), seen => ClosedPopulation.Best(seen).Population),
        Case("closed, by AIC", "N = 100, p = 0.2, 5 occasions", Simulate.MarkRecapture(100, 0.2, 5), seen => ClosedPopulation.Best(seen).Population),
        Case("jolly-seber", "N = 200, p = 0.3, φ = 0.8, occasion 3 of 6", Simulate.MarkRecapture(200, 0.3, 6, new() { Migration = 0.2 }), seen => JollySeber.Fit(seen.Summary).Occasions[2].Population),
        Case("two-stage", "mean 2, 30 sites of 5, k = 2", Simulate.Survey(2, 30, 5, 2, 0.5), survey => TwoStage.Fit(survey.Sites, survey.Counts).Mean),
    ];

    private static (int Size, double P, int Times)[] Designs(params (int, double, int)[] designs) => designs;

    private static CoverageCase Case<T>(string method, string design, Generator<T> generator, Func<T, Estimate> estimator) =>
        new(method, design, replicates => Experiment.Run(generator, estimator, replicates, Seed));
}
