using PopNotebooks.Removal;
using PopNotebooks.Statistics;
using PopNotebooks.Surveys;

namespace PopNotebooks;

/// <summary>The least effort that gives a wanted precision.</summary>
/// <remarks>
/// Precision is the standard error as a share of the estimate, so 0.1 gives a 95% interval of about ±20%. The formulas
/// are large-sample ones: check a small plan with <see cref="Simulation.Experiment.Run"/>.
/// </remarks>
public static class Plan
{
    /// <summary>The removal passes needed, at least two, from Zippin's (1956) variance.</summary>
    public static double Passes(double population, double catchProbability, double relativeError)
    {
        Require.Positive(relativeError);
        return Roots.FirstWhole(passes => RemovalError(population, catchProbability, passes) <= relativeError, 2, 1);
    }

    /// <summary>The relative error to expect from so many removal passes; infinite where they show no decline.</summary>
    public static double RemovalError(double population, double catchProbability, double passes)
    {
        if (Require.Positive(passes) < 2)
        {
            return double.PositiveInfinity;
        }

        Require.Positive(population);
        Require.ProperShare(catchProbability);
        double? error = Estimate.ErrorFrom(RemovalLikelihood.Variance(population, catchProbability, passes));
        return (error / population) ?? double.PositiveInfinity;
    }

    /// <summary>The animals to mark, for a second sample of a given size (Robson and Regier 1964).</summary>
    public static double Marks(double population, double sampleSize, double relativeError)
    {
        double odds = OddsLeft(population, sampleSize, nameof(sampleSize));
        double relativeVariance = Math.Pow(Require.Positive(relativeError), 2);
        double needed = population * odds / (odds + (relativeVariance * (population - 1)));
        return Math.Max(1, RoundUp(needed));
    }

    /// <summary>The size of the second sample, for a given number marked. The two play the same part.</summary>
    public static double SampleSize(double population, double marked, double relativeError)
    {
        OddsLeft(population, marked, nameof(marked));
        return Marks(population, marked, relativeError);
    }

    /// <summary>The relative error to expect from one marking and one sample.</summary>
    public static double TwoSampleError(double population, double marked, double sampleSize)
    {
        double oddsUnmarked = OddsLeft(population, marked, nameof(marked));
        double oddsUnsampled = OddsLeft(population, sampleSize, nameof(sampleSize));
        return Math.Sqrt(oddsUnmarked * oddsUnsampled / (population - 1));
    }

    /// <summary>The sites, such as fields, that a two-stage survey needs; at least two.</summary>
    public static double Sites(SurveyDesign design, double mean, double relativeError, double samplesPerSite = 1) =>
        Math.Max(2, RoundUp(design.SitesForRelativeError(relativeError, mean, samplesPerSite)));

    private static double OddsLeft(double population, double taken, string name)
    {
        Require.Positive(taken, name);
        Require.Finite(population);
        if (taken > population || population <= 1)
        {
            throw Require.Failure(
                $"{name} is {taken}, so the population must be at least that and above 1, but is {population}.", name);
        }

        return (population - taken) / taken;
    }

    private static double RoundUp(double needed) => Math.Ceiling(needed * (1 - 1e-12));
}
