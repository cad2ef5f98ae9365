using System.Globalization;
using System.Text.RegularExpressions;

namespace PopNotebooks.Cli.Bundles;

/// <summary>Says how the results of a rerun differ from those in a bundle.</summary>
internal static partial class Changes
{
    // Systems differ in the last digits of exp and log, and a search magnifies that.
    private const double Tolerance = 1e-8;
    private const int ValuesListed = 5;

    /// <summary>A paragraph for each result that changed.</summary>
    public static IEnumerable<string> Between(List<CellResult> stored, List<CellResult> rerun)
    {
        var (before, after) = (Keyed(stored), Keyed(rerun));
        foreach (var key in before.Keys.Union(after.Keys).Order())
        {
            var (old, now) = (before.GetValueOrDefault(key), after.GetValueOrDefault(key));
            string name = $"cell {key.Cell}, {key.Kind}{((old ?? now)!.Title is { Length: > 0 } title ? $" '{title}'" : "")}";
            if (old is null || now is null)
            {
                yield return $"{name}: {(now is null ? "is no longer shown" : "is not in the bundle")}";
            }
            else if (Differences(old.Values, now.Values) is { Count: > 0 } differences)
            {
                string more = differences.Count > ValuesListed ? $"\n    and {differences.Count - ValuesListed} more" : "";
                yield return $"{name}:\n    {string.Join("\n    ", differences.Take(ValuesListed))}{more}";
            }
        }
    }

    private static Dictionary<(int Cell, string Kind, int Index), CellResult> Keyed(List<CellResult> results) => results.GroupBy(result => (result.Cell, result.Kind))
        .SelectMany(alike => alike.Index()).ToDictionary(each => (each.Item.Cell, each.Item.Kind, each.Index), each => each.Item);

    private static List<string> Differences(List<(string Place, string Value)> old, List<(string Place, string Value)> now) =>
    [
        .. old.Count == now.Count ? [] : new[] { $"had {old.Count} values, now has {now.Count}" },
        .. old.Zip(now).Where(pair => !AreAlike(pair.First.Value, pair.Second.Value)).Select(pair => $"{pair.First.Place}: was {Shown(pair.First.Value)}, now {Shown(pair.Second.Value)}"),
    ];

    private static string Shown(string value) => value.Length == 0 ? "empty" : value.Length > 200 ? $"{value[..200]}…" : value;

    private static bool AreAlike(string first, string second) => first == second
        || (Fraction().Replace(first, "#") == Fraction().Replace(second, "#") && Numbers(first).Zip(Numbers(second)).All(pair => AreNear(pair.First, pair.Second)))
        || (double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out double a) && double.TryParse(second, NumberStyles.Float, CultureInfo.InvariantCulture, out double b)
            && !(double.IsInteger(a) && double.IsInteger(b)) && (a == 0 || b == 0 ? Math.Abs(a - b) < 1e-12 : AreNear(a, b)));

    private static bool AreNear(double first, double second) => Math.Abs(first - second) <= Tolerance * Math.Max(Math.Abs(first), Math.Abs(second));

    private static IEnumerable<double> Numbers(string text) => Fraction().Matches(text).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"[0-9]+\.[0-9]{8,}(?:[eE][+-]?[0-9]+)?")]
    private static partial Regex Fraction();
}
