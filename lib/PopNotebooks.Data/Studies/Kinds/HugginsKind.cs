using PopNotebooks.Data.Records;
using PopNotebooks.Data.Studies.Fitting;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Known individuals in a closed population, with capture as a formula.</summary>
internal static class HugginsKind
{
    public static StudyKind Declaration { get; } =
        new("A closed population, modelled", $"{HistoryReader.Expects}, with any covariates")
        {
            Columns = HistoryReader.Roles,
            Records = RecordLayout.Histories,
            Methods = [ModelMethod.Named("huggins", [ModelOptions.Capture], Read)],
            Assumptions =
            [
                ModelMethod.Converged,
                ModelMethod.Estimable,
                ModelMethod.AlikeBeyondCovariates,
                Assumption.Closed,
                Assumption.NoneHidden,
                Assumption.MarksLast,
            ],
        };

    private static Reader<ModelSet> Read(Columns columns, AnalysisOptions options) =>
        new Reader<MarkedAnimals>(new AnimalReader(columns, options, Terms.OfClosedCapture).Read).Then(study =>
            Huggins.Compare(study, options.Capture, options.ForFitting()));
}
