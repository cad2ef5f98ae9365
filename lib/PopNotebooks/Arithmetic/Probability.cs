using PopNotebooks.Models;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Arithmetic;

/// <summary>The chance of a count, for one case or for a column of them.</summary>
public static class Probability
{
    /// <summary>The chance of catching exactly so many of the animals present, if each is caught with the same chance.</summary>
    public static double Binomial(double caught, double present, double chance)
    {
        Require.Share(chance);
        if (Require.Count(caught) > present)
        {
            return 0;
        }

        // In logarithms, and with the gamma function, so that the number present may be large or lie between whole numbers.
        static double LogPower(double share, double count) => count == 0 ? 0 : count * Math.Log(share);
        double missed = Require.Finite(present) - caught;
        return Math.Exp(LogWays(caught, present) + LogPower(chance, caught) + LogPower(1 - chance, missed));
    }

    /// <summary>The same for each of several catches.</summary>
    public static IReadOnlyList<double> Binomial(IEnumerable<double> caught, double present, double chance) =>
        [.. caught.Select(each => Binomial(each, present, chance))];

    /// <summary>The same for each of several chances.</summary>
    public static IReadOnlyList<double> Binomial(double caught, double present, IEnumerable<double> chance) =>
        [.. chance.Select(each => Binomial(caught, present, each))];

    /// <summary>The same for each of several populations, with a chance of its own.</summary>
    public static IReadOnlyList<double> Binomial(
        double caught, IEnumerable<double> present, IEnumerable<double> chance) =>
        ColumnMath.RowByRow(present, chance, (animals, each) => Binomial(caught, animals, each));

    /// <summary>The chance of each count, where animals fall at random with this mean.</summary>
    public static IReadOnlyList<double> Poisson(IEnumerable<double> counts, double mean)
    {
        Require.Positive(mean);
        double ChanceOf(double count) => MathNet.Numerics.Distributions.Poisson.PMF(mean, (int)count);
        return [.. Require.Counts(counts).Select(ChanceOf)];
    }

    /// <summary>The same for one count.</summary>
    public static double Poisson(double count, double mean) => Poisson([count], mean)[0];

    /// <summary>The same in the probability of a model, where the mean depends on the parameters.</summary>
    public static Number Poisson(double count, Number mean) =>
        Exp((Require.Count(count) * Log(mean)) - mean - LogFactorial(count));

    /// <summary>The binomial in the probability of a model, where the chance depends on the parameters.</summary>
    public static Number Binomial(double caught, double present, Number chance)
    {
        double missed = Require.Finite(present) - Require.Count(caught);
        if (missed < 0)
        {
            return 0;
        }

        return Exp(LogWays(caught, present) + (caught * Log(chance)) + (missed * Log(1 - chance)));
    }

    /// <summary>The chance of a count, where animals are clumped so that the variance is mean + mean² / size.</summary>
    public static Number NegativeBinomial(double count, Number mean, Number size)
    {
        var ofClumping = LogRisingExcess(size, Require.Count(count)) - ((size + count) * LogOfOnePlus(mean / size));
        return Exp((count * Log(mean)) + ofClumping - LogFactorial(count));
    }

    private static double LogWays(double caught, double present) =>
        LogFactorial(present) - LogFactorial(caught) - LogFactorial(present - caught);

    private static double LogFactorial(double count) => MathNet.Numerics.SpecialFunctions.GammaLn(count + 1);
}
