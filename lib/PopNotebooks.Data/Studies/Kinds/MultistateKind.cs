using PopNotebooks.Data.Records;
using PopNotebooks.Data.Studies.Fitting;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Known individuals that move among sites or states.</summary>
internal static class MultistateKind
{
    private static readonly StudyOption UnseenState = StudyOption.Setting(
        "unseen_state",
        "NAME",
        "A further state in which an animal lives but cannot be seen, such as skipped.",
        isRepeatable: true,
        check: RequireName);

    public static StudyKind Declaration { get; } =
        new(
            "Survival and movement among sites or states",
            "histories with a state for each capture (a ch column such as A0BB, or a column for each occasion), "
                + "or a log of tags (--tag and --state), with any covariates")
        {
            Columns = [.. HistoryReader.Roles, LoggedStates.Role],
            Records = RecordLayout.States,
            Methods =
            [
                ModelMethod.Named(
                    "multistate",
                    [
                        ModelOptions.Survival,
                        ModelOptions.Capture,
                        ModelOptions.Movement,
                        UnseenState,
                        ModelOptions.Intervals,
                    ],
                    Read),
            ],
            Assumptions =
            [
                ModelMethod.Converged,
                ModelMethod.Estimable,
                new("There is no test of fit for this model, so nothing here would show that it fails."),
                new("Animals have no memory of earlier states: only the present one bears on what happens next."),
                new("The state of an animal that is seen is never mistaken."),
                new("An animal survives as in the state that it leaves, and then moves."),
                new("An animal that leaves all the states for good counts as dead, so survival is only apparent."),
                new("Marks are kept and are noticed. Lost marks lower survival."),
            ],
        };

    private static Reader<ModelSet> Read(Columns columns, AnalysisOptions options)
    {
        string[] terms = ["state", "to", .. Terms.OfMarking, Terms.Elapsed, Terms.CaughtLast];
        var animals = new AnimalReader(columns, options, terms, HistoryContent.States);
        return new Reader<MarkedAnimals>(animals.ReadOpen) { Remark = animals.Remark }.Then(study =>
            Multistate.Compare(
                study.WithUnseenStates(UnseenState.In(options)),
                options.Survival,
                options.Capture,
                ModelOptions.Movement.In(options),
                options.ForFitting()));
    }

    private static void RequireName(string name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new FieldSheetException("--unseen-state needs a name for the state, such as skipped.");
        }
    }
}
