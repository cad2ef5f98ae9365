namespace PopNotebooks.Data.Studies;

/// <summary>Another way in which the same rows could be analysed.</summary>
internal sealed record Rival(string Label, Method Method, AnalysisOptions Options);

/// <summary>Finds the other methods, and other settings of this one, that apply to a sheet.</summary>
internal static class Rivals
{
    public static IEnumerable<Rival> Of(Method method, AnalysisOptions options, FieldSheet sheet)
    {
        StudyKind[] kinds = [method.Kind, .. method.Kind.Relatives(sheet)];
        var request = new AnalysisRequest(method) { Options = options };
        foreach (var other in Method.All.Where(other => other != method && kinds.Contains(other.Kind)))
        {
            var settings = request.Settings.Where(setting => IsShared(setting.Key, other));
            yield return new(other.Name, other, AnalysisRequest.From(other.Name, settings).Options);
        }

        foreach (var variant in method.Takes.SelectMany(option => option.Variants(method, options)))
        {
            yield return new(variant.Label, method, variant.Options);
        }

        if (options.Interval is not IntervalKind.Normal && method.Intervals.Contains(IntervalKind.Normal))
        {
            var textbook = options with { Interval = IntervalKind.Normal };
            yield return new($"{method.Name}, normal interval", method, textbook);
        }
    }

    /// <summary>A rival reads the same records into the same studies, and fits them in its own usual way.</summary>
    private static bool IsShared(string option, Method rival) =>
        option != "interval" && rival.Options.Except(rival.Takes).Any(own => own.Name == option);
}
