using System.Text.Json;
using PopNotebooks.Data.Reading;

namespace PopNotebooks.Data.Studies;

/// <summary>The names by which people ask for a method, an interval or a model.</summary>
internal static class Names
{
    /// <summary><c>PlainProfile</c> is <c>plain-profile</c>.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>Finds a choice in any letter case and punctuation.</summary>
    public static T Choose<T>(string what, string typed, IReadOnlyList<T> choices, Func<T, string> nameOf) =>
        choices.Where(choice => ColumnNames.Key(nameOf(choice)) == ColumnNames.Key(typed)).ToList() is [var found, ..] ? found : throw Unknown(what, typed, [.. choices.Select(nameOf)]);

    /// <summary>Lists the choices, and suggests one that is near to what was typed.</summary>
    public static FieldSheetException Unknown(string what, string typed, string[] names)
    {
        string key = ColumnNames.Key(typed);
        var (nearest, distance) = names.Select(name => (name, Distance: Distance(key, ColumnNames.Key(name)))).MinBy(each => each.Distance);
        return new($"There is no {what} '{typed}'.{(distance <= Math.Max(2, key.Length / 3) ? $" Did you mean '{nearest}'?" : "")} The choices are: {string.Join(", ", names)}.");
    }

    // Half of a double name, such as "jolly", is a near miss however many letters it lacks.
    private static int Distance(string typed, string name) => Math.Min(
        Fastenshtein.Levenshtein.Distance(typed, name),
        typed.Length > 3 && (name.Contains(typed, StringComparison.Ordinal) || typed.Contains(name, StringComparison.Ordinal)) ? 2 : int.MaxValue);
}
