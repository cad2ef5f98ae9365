using PopNotebooks.Data.Records;
using PopNotebooks.Data.Studies.Fitting;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Known individuals in closed sessions, with an open population between them.</summary>
internal static class RobustKind
{
    public static StudyKind Declaration { get; } =
        new("A robust design", $"{HistoryReader.Expects}, with any covariates, and --sessions")
        {
            Columns = HistoryReader.Roles,
            Records = RecordLayout.Histories,
            Methods =
            [
                ModelMethod.Named(
                    "robust-design",
                    [
                        ModelOptions.Sessions,
                        ModelOptions.Survival,
                        ModelOptions.Capture,
                        ModelOptions.Emigration,
                        ModelOptions.Intervals,
                    ],
                    Read),
            ],
            Assumptions =
            [
                ModelMethod.Converged,
                ModelMethod.Estimable,
                new("No animal enters, leaves, is born or dies within a session."),
                ModelMethod.AlikeBeyondCovariates,
                ModelMethod.ApparentSurvival,
                Assumption.MarksLast,
            ],
        };

    private static Reader<ModelSet> Read(Columns columns, AnalysisOptions options)
    {
        string[] terms = ["session", .. Terms.OfClosedCapture, .. Terms.OfMarking, Terms.Elapsed];
        var animals = new AnimalReader(columns, options, terms);
        return new Reader<MarkedAnimals>(animals.ReadRobust) { Remark = animals.Remark }.Then(study =>
            RobustDesign.Compare(study, options.Survival, options.Capture, options.Emigration, options.ForFitting()));
    }
}
