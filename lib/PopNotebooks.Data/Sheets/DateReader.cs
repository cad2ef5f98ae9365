using System.Globalization;
using System.Text.RegularExpressions;

namespace PopNotebooks.Data.Sheets;

/// <summary>Reads a date in any usual spelling, whatever the machine's locale. A time of day after it is dropped.</summary>
internal static partial class DateReader
{
    private static readonly string[] YearFirst = ["yyyy M d", "yyyy MMM d", "yyyy MMMM d", "yyyy M"];

    private static readonly string[] MonthInWords =
    [
        "d MMM yyyy", "d MMMM yyyy", "d MMM yy", "d MMMM yy",
        "MMM d yyyy", "MMMM d yyyy", "MMM d yy", "MMMM d yy",
        "MMM yyyy", "MMMM yyyy",
    ];

    private static readonly string[] DayFirst = ["d M yyyy", "d M yy"];
    private static readonly string[] MonthFirst = ["M d yyyy", "M d yy"];
    private static readonly string[] DigitsOnly = ["yyyyMMdd"];

    /// <summary>Null if the text is no date. <paramref name="dayFirst"/> decides one such as 03/04/2025.</summary>
    public static DateOnly? Read(string text, bool dayFirst)
    {
        if (!DateShape().IsMatch(text))
        {
            return null;
        }

        string bare = Decoration().Replace(text, " ");
        string parts = string.Join(' ', Part().Matches(bare).Select(part => part.Value));
        parts = parts.Replace("Sept ", "Sep ", StringComparison.OrdinalIgnoreCase);

        // Nobody puts the month first between dots.
        bool isDotted = text.Count(character => character == '.') >= 2;
        string[] inNumbers = dayFirst || isDotted ? DayFirst : MonthFirst;
        return Parse(parts, [.. YearFirst, .. MonthInWords, .. inNumbers]);
    }

    /// <summary>A date kept as a number: 20250628, or Excel's count of days. Null if the number is neither.</summary>
    public static DateOnly? FromNumber(double number)
    {
        const double Year1950 = 18_264;
        const double Year2100 = 73_051;
        if (number is >= Year1950 and < Year2100)
        {
            return DateOnly.FromDateTime(DateTime.FromOADate(number));
        }

        return Parse(number.ToString(CultureInfo.InvariantCulture), DigitsOnly);
    }

    public static bool IsDate(string text) => (Read(text, dayFirst: true) ?? Read(text, dayFirst: false)) is not null;

    public static bool HasTimeOfDay(string text) => text.Contains(':', StringComparison.Ordinal);

    private static DateOnly? Parse(string text, string[] formats)
    {
        var culture = CultureInfo.InvariantCulture;
        return DateOnly.TryParseExact(text, formats, culture, DateTimeStyles.None, out var date) ? date : null;
    }

    /// <summary>Three parts, or a year and a month. So 2025.6 stays a number.</summary>
    [GeneratedRegex(@"[0-9]+[-/. ]+[0-9]+[-/. ]+[0-9]|[0-9].*[A-Za-z]{3}|[A-Za-z]{3}.*[0-9]|^[0-9]{4}-[0-9]{2}$")]
    private static partial Regex DateShape();

    /// <summary>A weekday before the date, a time after it, and the "th" of 28th.</summary>
    [GeneratedRegex(@"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|[T ]\s*[0-9]{1,2}:[0-9]{2}.*$|(?<=[0-9])(?:st|nd|rd|th)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Decoration();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Part();
}
