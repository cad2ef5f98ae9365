using MathNet.Numerics.Distributions;

namespace PopNotebooks.Simulation;

/// <summary>Random counts whose cost does not grow with the population.</summary>
internal static class Draws
{
    /// <summary>MathNet tosses a coin for every animal. Halving by order statistics (Devroye 1986, X.4) is exact and needs a few draws.</summary>
    public static double Binomial(Random random, double trials, double chance)
    {
        double successes = 0;
        while (trials > 48 && chance is > 0 and < 1)
        {
            double rank = Math.Ceiling(trials / 2), middle = Beta.Sample(random, rank, trials + 1 - rank);
            (successes, trials, chance) = middle <= chance
                ? (successes + rank, trials - rank, (chance - middle) / (1 - middle))
                : (successes, rank - 1, chance / middle);
        }

        return successes + (chance <= 0 ? 0 : chance >= 1 ? trials : MathNet.Numerics.Distributions.Binomial.Sample(random, chance, (int)trials));
    }

    /// <summary>A gamma multiplier with a mean of 1 and this coefficient of variation.</summary>
    public static double Factor(Random random, double variation) => variation == 0 ? 1 : Gamma.Sample(random, 1 / (variation * variation), 1 / (variation * variation));

    public static double Poisson(Random random, double mean) =>
        mean <= 0 ? 0 : mean < 1e6 ? MathNet.Numerics.Distributions.Poisson.Sample(random, mean) : Math.Round(Normal.Sample(random, mean, Math.Sqrt(mean)));
}
