using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using PopNotebooks.Models;

namespace PopNotebooks.Simulation;

// The studies that the likelihood models take. Their covariates are standard normal, and act on the link scale.
public static partial class Simulate
{
    /// <summary>
    /// Removal passes at sites that each have a <c>cover</c>. The truth is the total that is expected.
    /// </summary>
    /// <param name="sites">The number of sites.</param>
    /// <param name="abundance">The animals expected at a site of average cover (λ).</param>
    /// <param name="capture">The chance that a pass catches an animal at an average site.</param>
    /// <param name="passes">The passes at each site.</param>
    /// <param name="coverEffect">How much the log of expected abundance rises with a unit of cover.</param>
    /// <param name="captureSpread">The standard deviation of logit p between sites.</param>
    /// <param name="size">The size of a negative binomial for abundance; Poisson if left out.</param>
    public static Generator<RemovalSites> ManySites(
        int sites,
        double abundance,
        double capture,
        int passes,
        double coverEffect = 0,
        double captureSpread = 0,
        double? size = null)
    {
        Followed(Require.Positive(sites) * Require.Positive(passes));
        Require.NotNegative(abundance);
        Require.Share(capture);
        Require.NotNegative(captureSpread);
        double clumping = size is { } known ? 1 / Math.Sqrt(Require.Positive(known, nameof(size))) : 0;
        return new(sites * abundance * Math.Exp(Math.Pow(Require.Finite(coverEffect), 2) / 2), random =>
        {
            double[] cover = Measurements(random, sites);
            double[] present = Array.ConvertAll(cover, each =>
                Draws.Poisson(random, abundance * Math.Exp(coverEffect * each) * Draws.Factor(random, clumping)));
            double[] Catches(double left)
            {
                double chance = Shifted(capture, captureSpread * Normal.Sample(random, 0, 1));
                double[] catches = new double[passes];
                for (int pass = 0; pass < passes; pass++)
                {
                    catches[pass] = Draws.Binomial(random, left, chance);
                    left -= catches[pass];
                }

                return catches;
            }

            return RemovalSites.Simulated(Array.ConvertAll(present, Catches), present).With("cover", cover);
        });
    }

    /// <summary>
    /// Removal passes that each last from 10 to 40 <c>minutes</c>, with the odds of capture in proportion to those.
    /// The truth is the total that is expected.
    /// </summary>
    /// <param name="sites">The number of sites.</param>
    /// <param name="abundance">The animals expected at a site (λ).</param>
    /// <param name="capture">The chance that a pass of 20 minutes catches an animal.</param>
    /// <param name="passes">The passes at each site.</param>
    public static Generator<RemovalSites> TimedSites(int sites, double abundance, double capture, int passes)
    {
        Followed(Require.Positive(sites) * Require.Positive(passes));
        Require.Share(capture);
        return new(sites * Require.NotNegative(abundance), random =>
        {
            double[] present = [.. Enumerable.Range(0, sites).Select(_ => Draws.Poisson(random, abundance))];
            double[] Minutes(double _) => [.. Enumerable.Range(0, passes).Select(_ => (double)random.Next(10, 41))];
            double[][] minutes = Array.ConvertAll(present, Minutes);
            double[] Catches(double left, int site) => Array.ConvertAll(minutes[site], fished =>
            {
                double caught = Draws.Binomial(random, left, Shifted(capture, Math.Log(fished / 20)));
                left -= caught;
                return caught;
            });

            return RemovalSites.Simulated([.. present.Select(Catches)], present).WithVarying("minutes", minutes);
        });
    }

    /// <summary>
    /// Animals with a <c>sex</c> and a <c>weight</c>, newly marked on each occasion but the last. The truth is
    /// survival.
    /// </summary>
    /// <param name="marked">The animals newly marked on each occasion.</param>
    /// <param name="survival">The chance that an animal of average weight survives to the next occasion.</param>
    /// <param name="capture">The chance that a living animal is caught.</param>
    /// <param name="occasions">The number of occasions.</param>
    /// <param name="weightEffect">How much the logit of survival rises with a unit of weight.</param>
    public static Generator<MarkedAnimals> SurvivalStudy(
        int marked,
        double survival,
        double capture,
        int occasions,
        double weightEffect = 0)
    {
        int animals = MarkedInAll(marked, occasions);
        Require.Share(capture);
        Require.Finite(weightEffect);
        return new(Require.Share(survival), random =>
        {
            double[] weights = Measurements(random, animals);
            double[] present = new double[occasions];
            string History(double weight, int animal) =>
                Life(
                    random,
                    entry: animal / marked,
                    Shifted(survival, weightEffect * weight),
                    capture,
                    present,
                    isMarkedAtEntry: true);
            return WithBodies(MarkedAnimals.Simulated([.. weights.Select(History)], present), weights, random);
        });
    }

    /// <summary>
    /// An open population that animals enter evenly after the first occasion. The truth is the super-population.
    /// </summary>
    /// <param name="superPopulation">The animals that are present on one occasion or more (N).</param>
    /// <param name="survival">The chance of surviving to the next occasion.</param>
    /// <param name="capture">The chance that a living animal is caught.</param>
    /// <param name="occasions">The number of occasions.</param>
    /// <param name="shareAtStart">The share of them that is present on the first occasion.</param>
    public static Generator<MarkedAnimals> OpenStudy(
        int superPopulation,
        double survival,
        double capture,
        int occasions,
        double shareAtStart = 0.4)
    {
        Require.Positive(occasions - 1, "occasions after the first");
        Require.Share(survival);
        Require.Share(capture);
        Require.Share(shareAtStart);
        return new(Followed(superPopulation), random =>
        {
            double[] present = new double[occasions];
            string History(int _) =>
                Life(
                    random,
                    random.NextDouble() < shareAtStart ? 0 : random.Next(1, occasions),
                    survival,
                    capture,
                    present,
                    isMarkedAtEntry: false);
            return MarkedAnimals.Simulated([.. Enumerable.Range(0, superPopulation).Select(History)], present);
        });
    }

    /// <summary>A closed population of animals with a <c>sex</c> and a <c>weight</c>. The truth is its size.</summary>
    /// <param name="population">The animals present.</param>
    /// <param name="capture">The chance that an unmarked animal of average weight is caught on an occasion.</param>
    /// <param name="occasions">The number of occasions.</param>
    /// <param name="weightEffect">How much the logit of capture rises with a unit of weight.</param>
    /// <param name="recapture">The same chance for a marked animal, if marking changes it.</param>
    public static Generator<MarkedAnimals> ClosedStudy(
        int population,
        double capture,
        int occasions,
        double weightEffect = 0,
        double? recapture = null)
    {
        Require.Positive(occasions - 1, "occasions after the first");
        Require.Finite(weightEffect);
        double again = Require.Share(recapture ?? Require.Share(capture), nameof(recapture));
        Require.Share(capture);
        return new(Followed(population), random =>
        {
            string History(double weight)
            {
                char[] history = [.. new string('0', occasions)];
                double chance = Shifted(capture, weightEffect * weight);
                for (int occasion = 0; occasion < occasions; occasion++)
                {
                    if (random.NextDouble() < chance)
                    {
                        (history[occasion], chance) = ('1', Shifted(again, weightEffect * weight));
                    }
                }

                return new(history);
            }

            double[] weights = Measurements(random, population);
            double[] present = [.. Enumerable.Repeat((double)population, occasions)];
            return WithBodies(MarkedAnimals.Simulated([.. weights.Select(History)], present), weights, random);
        });
    }

    /// <summary>
    /// A robust design, in which a newcomer takes the place of each animal that dies. The truth is survival.
    /// </summary>
    /// <param name="population">
    /// The animals alive in every session, whether present or away. All are present in the first.
    /// </param>
    /// <param name="survival">The chance of surviving to the next session.</param>
    /// <param name="capture">The chance that an animal which is present is caught on an occasion.</param>
    /// <param name="sessions">The number of sessions.</param>
    /// <param name="occasions">The occasions in each.</param>
    /// <param name="emigration">The chance that an animal which was present is away in the next session (γ″).</param>
    /// <param name="stayingAway">The chance that one which was away stays away (γ′); the same if left out.</param>
    public static Generator<MarkedAnimals> RobustStudy(
        int population,
        double survival,
        double capture,
        int sessions,
        int occasions,
        double emigration = 0,
        double? stayingAway = null)
    {
        Followed(Followed(population) * Require.Positive(sessions));
        Require.Positive(occasions);
        Require.Share(capture);
        double staying = Require.Share(stayingAway ?? Require.Share(emigration), nameof(stayingAway));
        Require.Share(emigration);
        return new(Require.Share(survival), random =>
        {
            List<char[]> histories = [];
            double[] present = new double[sessions];
            for (int place = 0; place < population; place++)
            {
                bool isAway = false;
                for (int session = 0; session < sessions; session++)
                {
                    bool isNew = session == 0 || random.NextDouble() >= survival;
                    isAway = !isNew && random.NextDouble() < (isAway ? staying : emigration);
                    present[session] += isAway ? 0 : 1;
                    if (isNew)
                    {
                        histories.Add([.. new string('0', sessions * occasions)]);
                    }

                    for (int occasion = 0; occasion < occasions && !isAway; occasion++)
                    {
                        histories[^1][(session * occasions) + occasion] = random.NextDouble() < capture ? '1' : '0';
                    }
                }
            }

            return MarkedAnimals.Simulated(histories.Select(history => new string(history)), present)
                .WithSessions(Enumerable.Repeat(occasions, sessions));
        });
    }

    private static double[] Measurements(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Normal.Sample(random, 0, 1))];

    private static double Shifted(double chance, double logitShift) =>
        SpecialFunctions.Logistic(SpecialFunctions.Logit(chance) + logitShift);

    private static MarkedAnimals WithBodies(MarkedAnimals study, double[] weights, Random random) =>
        study.With("weight", weights).With("sex", Array.ConvertAll(weights, _ => random.Next(2) == 0 ? "F" : "M"));

    /// <summary>
    /// The history of one animal from its entry. It is counted in <paramref name="present"/> while it lives.
    /// </summary>
    private static string Life(
        Random random,
        int entry,
        double survival,
        double capture,
        double[] present,
        bool isMarkedAtEntry)
    {
        char[] history = [.. new string('0', present.Length)];
        for (
            int occasion = entry;
            occasion < present.Length && (occasion == entry || random.NextDouble() < survival);
            occasion++)
        {
            present[occasion]++;
            history[occasion] = (isMarkedAtEntry && occasion == entry) || random.NextDouble() < capture ? '1' : '0';
        }

        return new(history);
    }
}
