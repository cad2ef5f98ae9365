using PopNotebooks.Data;

namespace PopNotebooks.Tests;

/// <summary>Comparisons of numbers that may be absent.</summary>
internal static class Near
{
    public static void Equal(double expected, double? actual, double tolerance, string what = "") =>
        Assert.True(Math.Abs(expected - actual.GetValueOrDefault(double.NaN)) <= tolerance, $"{what} Expected {expected} within {tolerance}, but got {actual?.ToString("R", null) ?? "none"}.");

    public static void Relative(double expected, double? actual, double share, string what = "") => Equal(expected, actual, (Math.Abs(expected) * share) + 1e-12, what);

    /// <summary>Equal to the last digit of a printed number.</summary>
    public static void Printed(string printed, double? actual, string what = "") =>
        Assert.True(PrintedValue.Parse(printed)!.Admits(actual), $"{what} Expected {printed}, but got {actual}.");
}
