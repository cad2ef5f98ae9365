using System.Globalization;

namespace PopNotebooks.Reporting;

/// <summary>Writes numbers for a reader, the same in every locale.</summary>
public static class Digits
{
    private const int MostDecimals = 12;
    private const double SmallestP = 0.001;

    /// <summary>The decimals that show so many significant digits of a value.</summary>
    public static int For(double value, int significant)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return 0;
        }

        int leadingPlace = (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return Math.Clamp(significant - 1 - leadingPlace, 0, MostDecimals);
    }

    /// <summary>A value with so many decimals, and commas between the thousands.</summary>
    public static string Fixed(double value, int decimals)
    {
        if (double.IsInfinity(value))
        {
            return "unbounded";
        }

        string text = value.ToString($"N{decimals}", CultureInfo.InvariantCulture);
        bool isNegativeZero = text.StartsWith('-') && !text.AsSpan().ContainsAnyInRange('1', '9');
        return isNegativeZero ? text[1..] : text;
    }

    /// <summary>Four significant digits, less any trailing zeros.</summary>
    public static string Brief(double value) => Fixed(value, Needed(value));

    /// <summary>A share, such as a level, in percent.</summary>
    public static string Percent(double share) => (share * 100).ToString("0.###", CultureInfo.InvariantCulture) + "%";

    /// <summary>A value with the digits that its kind deserves.</summary>
    public static string Of(double value, ValueKind kind) => kind switch
    {
        ValueKind.PValue when value < SmallestP => $"< {Fixed(SmallestP, 3)}",
        ValueKind.PValue or ValueKind.Share => Fixed(value, 3),
        _ => Brief(value),
    };

    /// <summary>An interval's ends, as <c>407 to 564</c>. Whole limits get no decimals.</summary>
    public static string Limits(Interval interval, int decimals)
    {
        ArgumentNullException.ThrowIfNull(interval);
        return interval.Limits(decimals);
    }

    /// <summary>Reads as <c>P = 0.139</c> or <c>P &lt; 0.001</c>.</summary>
    internal static string PClause(double probability) =>
        $"P {(probability < SmallestP ? "" : "= ")}{Of(probability, ValueKind.PValue)}";

    /// <summary>The decimals that show four significant digits, less any trailing zeros.</summary>
    internal static int Needed(double value)
    {
        int decimals = For(value, significant: 4);
        while (decimals > 0 && Math.Round(value, decimals - 1) == Math.Round(value, decimals))
        {
            decimals--;
        }

        return decimals;
    }
}
