using PopNotebooks.Models.Studies;

namespace PopNotebooks.Models.Checks;

/// <summary>
/// What each test of fit means when it fails, and its cure. Each speaks by itself, since their sum can pass.
/// </summary>
internal static class FitWarnings
{
    public static Check OfTransience(TestResult test, TestResult signed)
    {
        string finding = signed.Statistic > 0
            ? "Newly marked animals are seen again less often than others, as when some are passing through or "
                + "are hard to catch. The survival of residents is then too low."
            : "Newly marked animals are seen again more often than others, as when survival falls with age.";
        string failure = test.Rejects ? Failure("3.SR", test) : Failure("3.SR signed", signed);
        return new("3.SR", test, $"{failure} {finding} The cure is a cjs model with newly_marked in its survival.")
        {
            Cure = InSurvivalModel("survival that differs just after marking", "survival", Terms.NewlyMarked),
        };
    }

    public static Check OfTrapDependence(TestResult test, bool isTrapHappy)
    {
        string finding = isTrapHappy
            ? "An animal that was just caught is more often caught next time, as when traps are baited or some "
                + "animals are easier to catch. Survival and numbers are then too low."
            : "An animal that was just caught is less often caught next time, as when it shuns the traps. "
                + "Survival and numbers are then too high.";
        const string Advice = "The cure is a model with caught_last in its capture (Pradel 1993).";
        return new("2.CT", test, $"{Failure("2.CT", test)} {finding} {Advice}")
        {
            Cure = new("capture that depends on the occasion before", "capture", Terms.CaughtLast),
        };
    }

    public static Check OfTimeToRecapture(TestResult test)
    {
        const string Finding = "Newly marked animals and others differ in how soon they are seen again, as when the "
            + "young are harder to catch. The cure is a cjs model with newly_marked in its capture.";
        return new("3.SM", test, $"{Failure("3.SM", test)} {Finding}")
        {
            Cure = InSurvivalModel("capture that differs just after marking", "capture", Terms.NewlyMarked),
        };
    }

    /// <summary>No formula can follow an absence, so what is offered is to widen the intervals.</summary>
    public static Check OfLastingTrapDependence(TestResult test, double overdispersion)
    {
        const string Finding = "A capture bears on the occasions after the next, as when animals are away for a "
            + "spell. The cure is a robust design with emigration, or else to set ĉ.";
        string factor = Digits.Fixed(overdispersion, 2);
        var widening = new Cure("scatter beyond the model's", "c_hat", factor) { Replaces = true };
        return new("2.CL", test, $"{Failure("2.CL", test)} {Finding}") { Cure = overdispersion > 1 ? widening : null };
    }

    /// <summary>The time since marking means nothing for animals that are not yet marked.</summary>
    private static Cure InSurvivalModel(string allows, string formula, string term) =>
        new(allows, formula, term) { Model = "cjs", Keeps = ["survival", "capture"] };

    private static string Failure(string name, TestResult test) =>
        $"Test {name} fails ({Digits.PClause(test.PValue.GetValueOrDefault())}).";
}
