using MathNet.Numerics;

namespace PopNotebooks.Statistics;

/// <summary>Upper tail areas, computed directly so that small P values keep their digits.</summary>
internal static class Tails
{
    public static double ChiSquare(double statistic, double degrees) =>
        statistic <= 0 ? 1 : SpecialFunctions.GammaUpperRegularized(degrees / 2, statistic / 2);

    public static double Normal(double statistic) => SpecialFunctions.Erfc(statistic / Math.Sqrt(2)) / 2;

    public static double F(double statistic, double degrees, double errorDegrees)
    {
        double errorShare = errorDegrees / (errorDegrees + (degrees * Math.Max(0, statistic)));
        return SpecialFunctions.BetaRegularized(errorDegrees / 2, degrees / 2, errorShare);
    }
}
