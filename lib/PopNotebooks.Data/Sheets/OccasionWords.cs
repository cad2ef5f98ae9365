using System.Globalization;

namespace PopNotebooks.Data.Sheets;

/// <summary>Finds the number in a label such as "Pass 2", "2nd run", "second", "Night 2", "II", "June" or "recap".</summary>
internal static class OccasionWords
{
    private static readonly string[] Numerals = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"];
    private static readonly string[] Cardinals =
        ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];

    private static readonly string[] Marking = ["mark", "marking", "marked", "m", "capture", "cap", "initial"];
    private static readonly string[] Recapturing = ["recap", "recapture", "recaptured", "recaptures", "r", "census"];
    private static readonly string[] Endings = ["st", "nd", "rd", "th", "no", "nr"];

    /// <summary>
    /// The number, and the other words of the label. Those tell "Night 1" from "Morning 1", and are empty where they
    /// only mean a pass. Null if the label holds no number, or several.
    /// </summary>
    public static (int Number, string Series)? Read(string label)
    {
        string[] words = ColumnMeanings.Words(ColumnNames.Plain(label));
        bool hasDigits = Array.Exists(words, word => char.IsAsciiDigit(word[0]));
        Func<string, int?> numberOf = hasDigits ? InDigits : InWords;
        if (Array.FindAll(words, word => numberOf(word) is not null) is not [var number])
        {
            return null;
        }

        var others = words.Where(word => word != number && !Endings.Contains(word) && !MeansPass(word));
        return (numberOf(number)!.Value, string.Join(' ', others));
    }

    private static bool MeansPass(string word) => word is "p" or "catch" || ColumnMeanings.IsPassWord(word);

    private static int? InDigits(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static int? InWords(string word)
    {
        var months = CultureInfo.InvariantCulture.DateTimeFormat;
        return ColumnNames.Ordinal(word)
            ?? PlaceIn(Cardinals, word)
            ?? PlaceIn(Numerals, word)
            ?? PlaceIn(months.MonthNames, word)
            ?? PlaceIn(months.AbbreviatedMonthNames, word)
            ?? OfTwoSamples(word);
    }

    private static int? PlaceIn(string[] series, string word)
    {
        int index = Array.FindIndex(series, each => each.Equals(word, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index + 1 : null;
    }

    private static int? OfTwoSamples(string word)
    {
        if (Marking.Contains(word))
        {
            return 1;
        }

        return Recapturing.Contains(word) ? 2 : null;
    }
}
