using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>Says in words what is amiss with a fit.</summary>
internal static class Wording
{
    public static IEnumerable<string> OnFixedValues(FixedValue[] held) => held.Length == 0
        ? []
        : [$"Fixed, and so with no error or interval: {Words.List(Array.ConvertAll(held, each => $"{each}"))}."];

    public static IEnumerable<string> NotesOn(Inference inference, IReadOnlyList<ParameterEstimate> estimates)
    {
        if (!inference.Peak.Converged)
        {
            yield return "The fit did not converge from any start, so it has no estimates and takes no weight.";
            yield break;
        }

        string Those(Standing standing) => Words.List(
            [.. estimates.Where(each => each.Standing == standing).Select(each => each.Place.Words())]);

        if (inference.Parameters < inference.Likelihood.Size)
        {
            string count =
                $"The data can estimate {inference.Parameters} parameters of the {inference.Likelihood.Size}.";
            yield return Those(Standing.Confounded) is { Length: > 0 } confounded
                ? $"Confounded, and so not given: {confounded}. {count}"
                : $"Some terms of the formulas say the same thing, so their coefficients are not given. {count}";
        }

        if (Those(Standing.OnBoundary) is { Length: > 0 } onBoundary)
        {
            yield return $"On the boundary, and so with a profile interval and no standard error: {onBoundary}.";
        }

        if (Those(Standing.Undetermined) is { Length: > 0 } undetermined)
        {
            yield return $"These data give limits at most, and no estimate, for {undetermined}.";
        }
    }
}
