using System.Runtime.CompilerServices;

namespace PopNotebooks;

/// <summary>Checks arguments at the door. Each message names the value.</summary>
internal static class Require
{
    /// <summary>Sums of counts up to this are still exact in a double.</summary>
    public const double LargestCount = 1e13;

    /// <summary>The key in <see cref="Exception.Data"/> of the index of an occasion at fault, by which a reader finds its row.</summary>
    public const string OccasionKey = "occasion";

    public static ArgumentException Failure(FormattableString message, string name) =>
        new(FormattableString.Invariant(message), name);

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw Failure($"{name} must be a number, but is {value}.", name);

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Finite(value, name) >= 0 ? value : throw Failure($"{name} cannot be negative, but is {value}.", name);

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        Finite(value, name) > 0 ? value : throw Failure($"{name} must be above zero, but is {value}.", name);

    public static double Count(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        IsCount(value) ? value : throw Failure($"{name} must be a whole number from 0 to 10¹³, but is {value}.", name);

    public static double Share(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is >= 0 and <= 1 ? value : throw Failure($"{name} must be from 0 to 1, but is {value}.", name);

    public static double ProperShare(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value is > 0 and < 1 ? value : throw Failure($"{name} must be above 0 and below 1, but is {value}.", name);

    public static double Level(double level) =>
        WhyNoLevel(level) is { } why ? throw new ArgumentException(why, nameof(level)) : level;

    public static string? WhyNoLevel(double level) =>
        level is >= 0.5 and <= 0.999999
            ? null
            : FormattableString.Invariant($"The level must be from 0.5 to 0.999999, such as 0.95, but is {level}.");

    public static double[] Numbers(
        IEnumerable<double> values, [CallerArgumentExpression(nameof(values))] string name = "") =>
        Each(values, double.IsFinite, "a number", name);

    public static double[] Amounts(
        IEnumerable<double> values, [CallerArgumentExpression(nameof(values))] string name = "") =>
        Each(values, value => value is >= 0 and <= LargestCount, "a number from 0 to 10¹³", name);

    public static double[] Positives(
        IEnumerable<double> values, [CallerArgumentExpression(nameof(values))] string name = "") =>
        Each(values, value => value is >= 1 / LargestCount and <= LargestCount, "a number above zero, up to 10¹³", name);

    public static double[] Counts(
        IEnumerable<double> values, [CallerArgumentExpression(nameof(values))] string name = "") =>
        Each(values, IsCount, "a whole number from 0 to 10¹³", name);

    public static void SameLength<TFirst, TSecond>(
        TFirst[] first, TSecond[] second, string firstName, string secondName)
    {
        if (first.Length != second.Length)
        {
            throw Failure(
                $"{firstName} has {first.Length} values and {secondName} has {second.Length}; they must be as many.",
                secondName);
        }
    }

    /// <summary>The interval to use: the one asked for, or else the first of those offered.</summary>
    public static TKind Offered<TKind>(TKind? interval, params ReadOnlySpan<TKind> offered)
        where TKind : struct, Enum
    {
        if (interval is not { } kind)
        {
            return offered[0];
        }

        if (!offered.Contains(kind))
        {
            string choices = string.Join(", ", offered.ToArray());
            throw Failure($"This method has no {kind} interval. It offers: {choices}.", nameof(interval));
        }

        return kind;
    }

    private static bool IsCount(double value) => value is >= 0 and <= LargestCount && double.IsInteger(value);

    private static double[] Each(
        IEnumerable<double> values, Func<double, bool> isValid, string expectation, string name)
    {
        ArgumentNullException.ThrowIfNull(values, name);
        double[] copy = values.ToArray();
        for (int i = 0; i < copy.Length; i++)
        {
            if (!isValid(copy[i]))
            {
                throw Failure($"Value {i + 1} of {name} must be {expectation}, but is {copy[i]}.", name);
            }
        }

        return copy;
    }
}
