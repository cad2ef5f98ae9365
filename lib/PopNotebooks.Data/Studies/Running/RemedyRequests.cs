using System.Text.RegularExpressions;
using PopNotebooks.Data.Looking;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Models;

namespace PopNotebooks.Data.Studies;

/// <summary>Turns the cure for a failed assumption into the user's own request, with the model changed.</summary>
internal static partial class RemedyRequests
{
    /// <summary>
    /// One for each kind of cure. Where several studies need it, the formulas are those of the first.
    /// </summary>
    public static IEnumerable<Suggestion> Of(
        AnalysisRequest asked, IEnumerable<(string Study, Remedy Remedy)> found, bool namesStudies)
    {
        foreach (var alike in found.Where(each => IsUntried(asked, each.Remedy)).GroupBy(each => each.Remedy.Allows))
        {
            string where = namesStudies ? $", in {Lists.Quoted(alike.Select(each => each.Study).Distinct())}" : "";
            yield return new($"To allow for {alike.Key}{where}:", Of(asked, alike.First().Remedy));
        }
    }

    /// <summary>A test still fails once ĉ allows for it, and the same cure is not offered again.</summary>
    public static bool IsUntried(AnalysisRequest asked, Remedy remedy) =>
        asked.Options.Overdispersion is null || !remedy.Settings.ContainsKey("c_hat");

    public static AnalysisRequest Of(AnalysisRequest asked, Remedy remedy)
    {
        var method = remedy.Model is null ? asked.Method : Method.Named(remedy.Model);
        bool IsTaken(KeyValuePair<string, string> setting) => method.Options.Any(own => own.Name == setting.Key);
        bool StillHolds(KeyValuePair<string, string> setting) =>
            method == asked.Method || setting.Key != "fix" || OfMarkedAnimals().IsMatch(setting.Value);

        var kept = asked.Settings.Where(setting => !remedy.Settings.ContainsKey(setting.Key) && StillHolds(setting));
        return AnalysisRequest.From(method.Name, kept.Concat(remedy.Settings).Where(IsTaken));
    }

    /// <summary>A model that follows only marked animals has no entry, and no capture on the first occasion.</summary>
    [GeneratedRegex(@"^\s*(survival|capture(?!.*[\[,]\s*1\s*[\],:]))\b", RegexOptions.IgnoreCase)]
    private static partial Regex OfMarkedAnimals();
}
