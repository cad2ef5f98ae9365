using System.Collections.Concurrent;
using MathNet.Numerics;

namespace PopNotebooks.Statistics;

/// <summary>The multipliers of two-sided intervals.</summary>
public static class Quantiles
{
    private const int MostRemembered = 10_000;
    private const double UsualLevel = 0.95;

    // A large sheet asks for this one millions of times.
    private static readonly double UsualNormal = FindNormal(UsualLevel);

    // A t quantile costs a search, and a batch asks for the same few again and again.
    private static readonly ConcurrentDictionary<(double Level, double Degrees), double> Remembered = new();

    /// <summary>The z that leaves the share <paramref name="level"/> of a normal distribution between −z and z.</summary>
    public static double Normal(double level) => level == UsualLevel ? UsualNormal : FindNormal(level);

    /// <summary>The t that leaves the share <paramref name="level"/> of Student's distribution between −t and t.</summary>
    public static double StudentT(double level, double degreesOfFreedom) =>
        Remembered.TryGetValue((level, degreesOfFreedom), out double known)
            ? known
            : SearchForT(level, degreesOfFreedom);

    /// <summary>Garwood's exact limits for the mean of a Poisson count.</summary>
    internal static (double Lower, double Upper) PoissonLimits(double count, double level) =>
        (count == 0 ? 0 : Gamma(count, level, side: -1), Gamma(count + 1, level, side: 1));

    private static double FindNormal(double level) => Math.Sqrt(2) * SpecialFunctions.ErfInv(Require.Level(level));

    private static double SearchForT(double level, double degreesOfFreedom)
    {
        Require.Positive(degreesOfFreedom);
        double normal = Normal(level);
        double ExcessTail(double value) => Tails.F(value * value, 1, degreesOfFreedom) - (1 - level);
        double t = degreesOfFreedom > 1e5
            ? normal + ((Math.Pow(normal, 3) + normal) / (4 * degreesOfFreedom))
            : Roots.Above(ExcessTail, from: 0, step: 2 * normal);
        if (Remembered.Count < MostRemembered)
        {
            Remembered[(level, degreesOfFreedom)] = t;
        }

        return t;
    }

    private static double Gamma(double shape, double level, int side)
    {
        // Wilson and Hilferty's cube is good to nine digits from here on, where the exact series grows slow.
        if (shape > 1e5)
        {
            return shape * Math.Pow(1 - (1 / (9 * shape)) + (side * Normal(level) / (3 * Math.Sqrt(shape))), 3);
        }

        double below = 0.5 + (side * level / 2);
        return Roots.Above(value => below - SpecialFunctions.GammaLowerRegularized(shape, value), from: 0, step: shape);
    }
}
