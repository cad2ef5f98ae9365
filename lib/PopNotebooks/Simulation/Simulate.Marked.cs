using PopNotebooks.Models;

namespace PopNotebooks.Simulation;

// Studies of marked animals that differ by age, by state or in ways that cannot be seen.
public static partial class Simulate
{
    /// <summary>
    /// Animals newly marked on each occasion but the last, of which some are only passing through. The truth is the
    /// survival of residents.
    /// </summary>
    /// <param name="marked">The animals newly marked on each occasion.</param>
    /// <param name="survival">The chance that a resident survives to the next occasion.</param>
    /// <param name="capture">The chance that a living animal is caught.</param>
    /// <param name="occasions">The number of occasions.</param>
    /// <param name="transients">The share of the newly marked that leave at once, for good.</param>
    /// <param name="captureAfterCapture">The chance of capture just after a capture, if that differs.</param>
    public static Generator<MarkedAnimals> TransientStudy(
        int marked,
        double survival,
        double capture,
        int occasions,
        double transients,
        double? captureAfterCapture = null)
    {
        int animals = MarkedInAll(marked, occasions);
        Require.Share(transients);
        double again = Require.Share(captureAfterCapture ?? Require.Share(capture), nameof(captureAfterCapture));
        Require.Share(capture);
        return new(Require.Share(survival), random =>
        {
            string History(int animal)
            {
                char[] history = [.. new string('0', occasions)];
                int entry = animal / marked;
                history[entry] = '1';
                bool stays = random.NextDouble() >= transients;
                for (int now = entry + 1; now < occasions && stays && random.NextDouble() < survival; now++)
                {
                    history[now] = random.NextDouble() < (history[now - 1] == '1' ? again : capture) ? '1' : '0';
                }

                return new(history);
            }

            return MarkedAnimals.Simulated([.. Enumerable.Range(0, animals).Select(History)], []);
        });
    }

    /// <summary>A closed population with two hidden classes of animal. The truth is its size.</summary>
    /// <param name="population">The animals present.</param>
    /// <param name="hardCapture">The chance that an animal of the harder class is caught on an occasion.</param>
    /// <param name="easyCapture">The same for the easier class.</param>
    /// <param name="hardShare">The chance that an animal is of the harder class.</param>
    /// <param name="occasions">The number of occasions.</param>
    public static Generator<MarkedAnimals> MixedStudy(
        int population, double hardCapture, double easyCapture, double hardShare, int occasions)
    {
        Require.Positive(occasions - 1, "occasions after the first");
        Require.Share(hardCapture);
        Require.Share(easyCapture);
        Require.Share(hardShare);
        return new(Followed(population), random =>
        {
            string History(int _)
            {
                double capture = random.NextDouble() < hardShare ? hardCapture : easyCapture;
                char Mark(int _) => random.NextDouble() < capture ? '1' : '0';
                return string.Concat(Enumerable.Range(0, occasions).Select(Mark));
            }

            double[] present = [.. Enumerable.Repeat((double)population, occasions)];
            return MarkedAnimals.Simulated([.. Enumerable.Range(0, population).Select(History)], present);
        });
    }

    /// <summary>
    /// Animals that move among states A, B, C and so on, newly marked in each in turn on every occasion but the last.
    /// The truth is survival in state A.
    /// </summary>
    /// <param name="marked">The animals newly marked on each occasion, in all the states together.</param>
    /// <param name="survival">For each state, the chance of surviving from it to the next occasion.</param>
    /// <param name="capture">For each state, the chance that an animal in it is caught.</param>
    /// <param name="movement">
    /// A row for each state: the chances that a survivor is next in each state. They sum to 1.
    /// </param>
    /// <param name="occasions">The number of occasions.</param>
    public static Generator<MarkedAnimals> MultistateStudy(
        int marked,
        IEnumerable<double> survival,
        IEnumerable<double> capture,
        IEnumerable<IEnumerable<double>> movement,
        int occasions)
    {
        int animals = MarkedInAll(marked, occasions);
        static double[] Shares(IEnumerable<double> all, string name) =>
            [.. all.Select(each => Require.Share(each, name))];
        double[] lives = Shares(survival, nameof(survival));
        double[] seen = Shares(capture, nameof(capture));
        double[][] moves = [.. movement.Select(row => Shares(row, nameof(movement)))];
        Require.SameLength(lives, seen, nameof(survival), nameof(capture));
        Require.SameLength(lives, moves, nameof(survival), nameof(movement));
        bool IsWhole(double[] row) => row.Length == lives.Length && Math.Abs(row.Sum() - 1) < 1e-6;
        if (lives.Length is < 2 or > 20 || !Array.TrueForAll(moves, IsWhole))
        {
            throw new ArgumentException(
                "There must be 2 to 20 states, and each row of movement needs a chance for each, summing to 1.");
        }

        return new(lives[0], random =>
        {
            string History(int animal)
            {
                char[] history = [.. new string('0', occasions)];
                int state = animal % lives.Length;
                history[animal / marked] = (char)('A' + state);
                for (int now = (animal / marked) + 1; now < occasions && random.NextDouble() < lives[state]; now++)
                {
                    state = MathNet.Numerics.Distributions.Categorical.Sample(random, moves[state]);
                    history[now] = random.NextDouble() < seen[state] ? (char)('A' + state) : '0';
                }

                return new(history);
            }

            return MarkedAnimals.FromStates([.. Enumerable.Range(0, animals).Select(History)]).AsSimulated();
        });
    }

    /// <summary>
    /// Animals with a <c>sex</c> and a <c>weight</c>, followed until they die, are lost or the study ends. The truth is
    /// survival for one interval.
    /// </summary>
    /// <param name="animals">The animals that are tagged.</param>
    /// <param name="survival">The chance that an animal of average weight lives through an interval.</param>
    /// <param name="intervals">The number of intervals.</param>
    /// <param name="lateShare">
    /// The share of them that is tagged at the start of any interval at random, and not of the first.
    /// </param>
    /// <param name="loss">The chance that a living animal is lost at the end of an interval.</param>
    /// <param name="weightEffect">How much the logit of survival rises with a unit of weight.</param>
    public static Generator<MarkedAnimals> KnownFateStudy(
        int animals,
        double survival,
        int intervals,
        double lateShare = 0.3,
        double loss = 0.02,
        double weightEffect = 0)
    {
        Followed(Require.Positive(animals) * Require.Positive(intervals));
        Require.Share(lateShare);
        Require.Share(loss);
        Require.Finite(weightEffect);
        return new(Require.Share(survival), random =>
        {
            string Pairs(double weight)
            {
                string[] pairs = [.. Enumerable.Repeat("00", intervals)];
                bool isFollowed = true;
                int entry = random.NextDouble() < lateShare ? random.Next(intervals) : 0;
                for (int now = entry; now < intervals && isFollowed; now++)
                {
                    bool lives = random.NextDouble() < Shifted(survival, weightEffect * weight);
                    pairs[now] = lives ? "10" : "11";
                    isFollowed = lives && random.NextDouble() >= loss;
                }

                return string.Concat(pairs);
            }

            double[] weights = Measurements(random, animals);
            return WithBodies(MarkedAnimals.FromFates([.. weights.Select(Pairs)]).AsSimulated(), weights, random);
        });
    }

    private static int MarkedInAll(int marked, int occasions) =>
        (int)Followed(Require.Positive(marked) * Require.Positive(occasions - 1, "occasions after the first"));
}
