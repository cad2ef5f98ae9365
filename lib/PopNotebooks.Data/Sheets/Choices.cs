using System.Text.Json;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Hosting;

/// <summary>The names by which people ask for a method, an interval or anything else from a list.</summary>
public static class Choices
{
    /// <summary>Finds a choice in any letter case and punctuation.</summary>
    /// <exception cref="FieldSheetException">There is no such choice.</exception>
    public static T Choose<T>(string what, string typed, IReadOnlyList<T> choices, Func<T, string> nameOf)
    {
        var found = choices.Where(choice => ColumnNames.Key(nameOf(choice)) == ColumnNames.Key(typed)).ToList();
        return found.Count > 0 ? found[0] : throw Unknown(what, typed, [.. choices.Select(nameOf)]);
    }

    /// <summary>An error that lists the choices, and suggests one that is near to what was typed.</summary>
    public static FieldSheetException Unknown(string what, string typed, IReadOnlyList<string> names)
    {
        string suggestion = DidYouMean(typed, names);
        return new($"There is no {what} '{typed}'.{suggestion} The choices are: {string.Join(", ", names)}.");
    }

    /// <summary><c>PlainProfile</c> is <c>plain-profile</c>.</summary>
    internal static string NameOf<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>A sentence to follow a message, with the name that was likely meant; empty if none is near.</summary>
    internal static string DidYouMean(string typed, IEnumerable<string> names) =>
        Nearest(typed, names) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    private static string? Nearest(string typed, IEnumerable<string> names)
    {
        string key = ColumnNames.Key(typed);
        int allowed = Math.Max(2, key.Length / 3);
        return names.Where(name => Distance(key, name) <= allowed).MinBy(name => Distance(key, name));
    }

    private static int Distance(string key, string name)
    {
        string other = ColumnNames.Key(name);
        int edits = Fastenshtein.Levenshtein.Distance(key, other);

        // Half of a double name, such as "jolly", is a near miss however many letters it lacks.
        bool oneHoldsOther = other.Contains(key, StringComparison.Ordinal)
            || key.Contains(other, StringComparison.Ordinal);
        bool isPart = key.Length > 3 && oneHoldsOther;
        return isPart ? Math.Min(edits, 2) : edits;
    }
}
