using PopNotebooks.Data.Records;
using PopNotebooks.Data.Studies.Fitting;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Known individuals in an open population, with survival and capture as formulas.</summary>
internal static class SurvivalKind
{
    public static StudyKind Declaration { get; } =
        new("Survival in an open population, modelled", $"{HistoryReader.Expects}, with any covariates")
        {
            Columns = HistoryReader.Roles,
            Records = RecordLayout.Histories,
            Methods =
            [
                ModelMethod.Named(
                    "cjs",
                    [ModelOptions.Survival, ModelOptions.Capture, ModelOptions.Intervals],
                    (columns, options) =>
                        Read(columns, options, Terms.OfMarking)
                            .Then(study =>
                                CormackJollySeber.Compare(
                                    study,
                                    options.Survival,
                                    options.Capture,
                                    options.ForFitting()))),
                ModelMethod.Named(
                    "popan",
                    [ModelOptions.Survival, ModelOptions.Capture, ModelOptions.Entry, ModelOptions.Intervals],
                    (columns, options) =>
                        Read(columns, options, Terms.TiedTime)
                            .Then(study =>
                                Popan.Compare(
                                    study,
                                    options.Survival,
                                    options.Capture,
                                    options.Entry,
                                    options.ForFitting()))),
            ],
            Assumptions =
            [
                ModelMethod.FitsOverall,
                ModelMethod.NoTransients,
                ModelMethod.NonePassThrough,
                ModelMethod.NoTrapResponse,
                ModelMethod.AlikeBeyondCovariates with { OnlyOf = "popan" },
                ModelMethod.Converged,
                ModelMethod.Estimable,
                ModelMethod.ApparentSurvival,
                new("Marks are kept and are noticed. Lost marks lower survival."),
                new("Unmarked animals are as easy to catch as marked ones.") { OnlyOf = "popan" },
            ],
        };

    private static Reader<MarkedAnimals> Read(Columns columns, AnalysisOptions options, params string[] builtIn)
    {
        var animals = new AnimalReader(columns, options, [.. builtIn, Terms.Elapsed, Terms.CaughtLast]);
        return new(animals.ReadOpen) { Remark = animals.Remark };
    }
}
