using System.Globalization;

namespace PopNotebooks;

/// <summary>Writes numbers for a reader, the same in every locale.</summary>
internal static class Digits
{
    /// <summary>The decimals that show so many significant digits of a value.</summary>
    public static int For(double value, int significant) =>
        value == 0 || !double.IsFinite(value) ? 0 : Math.Clamp(significant - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 12);

    /// <summary>The decimals that show four significant digits, less any trailing zeros.</summary>
    public static int Needed(double value)
    {
        int decimals = For(value, significant: 4);
        while (decimals > 0 && Math.Round(value, decimals - 1) == Math.Round(value, decimals))
        {
            decimals--;
        }

        return decimals;
    }

    public static string Fixed(double value, int decimals)
    {
        if (double.IsInfinity(value))
        {
            return "unbounded";
        }

        string text = value.ToString($"N{decimals}", CultureInfo.InvariantCulture);
        return text.StartsWith('-') && !text.AsSpan().ContainsAnyInRange('1', '9') ? text[1..] : text;
    }

    public static string Brief(double value) => Fixed(value, Needed(value));

    public static string Percent(double share) => (share * 100).ToString("0.###", CultureInfo.InvariantCulture) + "%";
}
