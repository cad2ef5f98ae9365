using PopNotebooks.Data.Records;
using PopNotebooks.Data.Studies.Fitting;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Animals that are followed, as by radio, so that each is known to be alive or dead.</summary>
internal static class KnownFateKind
{
    public static StudyKind Declaration { get; } =
        new(
            "Survival of animals whose fate is known",
            "a row an animal (start, end, fate), or MARK's pairs (a ch column such as 101011, and optionally freq), "
                + "with any covariates")
        {
            Columns = [.. HistoryReader.Roles.Where(role => role.Name is "ch" or "freq"), .. FateRecords.Roles],
            Records = RecordLayout.Fates,
            Methods =
                [ModelMethod.Named(LiveAndDeadPairs.Model, [ModelOptions.Survival, ModelOptions.Intervals], Read)],
            Assumptions =
            [
                ModelMethod.Converged,
                ModelMethod.Estimable,
                new("Losing an animal says nothing of its fate. If tags fail as animals die, survival is too high."),
                new("The tag does not change an animal's survival, and those that enter late are like the rest."),
                new("Each animal's fate is its own. If broods or flocks die together, the intervals are too narrow."),
            ],
        };

    private static Reader<ModelSet> Read(Columns columns, AnalysisOptions options)
    {
        var animals = new AnimalReader(columns, options, [.. Terms.OfMarking, Terms.Elapsed], HistoryContent.Fates);
        return new Reader<MarkedAnimals>(animals.ReadOpen).Then(study =>
            KnownFate.Compare(study, options.Survival, options.ForFitting()));
    }
}
