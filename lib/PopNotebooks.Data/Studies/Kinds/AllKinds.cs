using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>The list behind <see cref="StudyKind.All"/>. A new kind of study needs a line here.</summary>
internal static class AllKinds
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "It only hands over a function, which runs when it is needed.")]
    public static void Declare() => StudyKind.Declared = new(InOrderOfHelp);

    private static StudyKind[] InOrderOfHelp() =>
    [
        RemovalKind.Declaration,
        EffortKind.Declaration,
        TrappingKind.Declaration,
        TwoSampleKind.Declaration,
        ManySampleKind.Declaration,
        SingleReleaseKind.Declaration,
        OpenKind.Declaration,
        ClosedKind.Declaration,
        SurveyKind.Declaration,
        ManySiteKind.Declaration,
        SurvivalKind.Declaration,
        HugginsKind.Declaration,
        RobustKind.Declaration,
        MultistateKind.Declaration,
        KnownFateKind.Declaration,
    ];
}
