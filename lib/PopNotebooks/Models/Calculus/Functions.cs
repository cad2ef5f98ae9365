using System.Runtime.CompilerServices;
using PopNotebooks.Statistics;

namespace PopNotebooks.Models.Calculus;

/// <summary>Functions of a <see cref="Number"/>, each with its slope.</summary>
internal static class Functions
{
    /// <summary>That of zero has no slope, so an impossible history spoils a likelihood but not its gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number Log(Number x) =>
        x.Value == 0 ? double.NegativeInfinity : x.Becomes(Math.Log(x.Value), 1 / x.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number Exp(Number x)
    {
        double value = Math.Exp(x.Value);
        return x.Becomes(value, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number Pow(Number x, double power) => power == 1 ? x : Power(x, power);

    public static Number Max(Number one, Number other) => one.Value >= other.Value ? one : other;

    /// <summary>ln(1 + x), with all its digits where x is small.</summary>
    public static Number LogOfOnePlus(Number x) => x.Becomes(Logistic.LogOfOnePlus(x.Value), 1 / (1 + x.Value));

    /// <summary>1 − eˣ: the complement of the probability that has this logarithm.</summary>
    public static Number ComplementOfLog(Number log)
    {
        double complement = Logistic.ComplementOfLog(log.Value);
        return log.Becomes(complement, complement < 0.5 ? complement - 1 : -Math.Exp(log.Value));
    }

    /// <summary>ln(eᵃ + eᵇ), where either may be too small to be held as it is.</summary>
    public static Number LogOfSum(Number logOfOne, Number logOfOther)
    {
        var greater = Max(logOfOne, logOfOther);
        var lesser = logOfOne.Value >= logOfOther.Value ? logOfOther : logOfOne;
        return double.IsNegativeInfinity(lesser.Value) ? greater : greater + LogOfOnePlus(Exp(lesser - greater));
    }

    /// <summary>ln(N! / (N − taken)!), for any real N at or above taken.</summary>
    public static Number LogFalling(Number population, double taken) => population.Becomes(
        LogFactorials.FallingExcess(population.Value, taken) + (taken * Math.Log(population.Value + 1)),
        LogFactorials.FallingSlope(population.Value, taken));

    /// <summary>ln Γ(size + count) − ln Γ(size) − count · ln(size), which vanishes as the size grows.</summary>
    public static Number LogRisingExcess(Number size, double count)
    {
        double top = size.Value + count - 1;
        return size.Becomes(
            LogFactorials.FallingExcess(top, count) + (count * Logistic.LogOfOnePlus(count / size.Value)),
            LogFactorials.FallingSlope(top, count) - (count / size.Value));
    }

    public static Number Sum<T>(IEnumerable<T> items, Func<T, Number> term)
    {
        Number sum = 0;
        foreach (var item in items)
        {
            sum += term(item);
        }

        return sum;
    }

    /// <summary>
    /// The logit of one of some shares. The sum of the others has the digits that 1 less it would lose.
    /// </summary>
    public static Number LogitOfShare(Number[] shares, int which) =>
        Log(shares[which]) - Log(Sum(Enumerable.Range(0, shares.Length), other => other == which ? 0 : shares[other]));

    public static Number LogitOfLog(Number log) => log - Log(ComplementOfLog(log));

    private static Number Power(Number x, double power)
    {
        double value = Math.Pow(x.Value, power);
        return x.Value == 0 || power == 0 ? value : x.Becomes(value, power * value / x.Value);
    }
}
