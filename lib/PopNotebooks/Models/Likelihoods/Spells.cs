using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Studies;
using static PopNotebooks.Models.Calculus.Functions;

namespace PopNotebooks.Models.Likelihoods;

/// <summary>An occasion on which an animal was seen, and the state that it was in.</summary>
internal readonly record struct Sighting(int Occasion, int State = 0);

/// <summary>The chance that an animal in a state is seen on an occasion.</summary>
internal delegate Number Detection(int occasion, int state, bool wasCaughtLast);

/// <summary>
/// The likelihood of what befell animals after their first release, for any hidden Markov model in which a sighting
/// shows the state. Each sighting then starts the animal afresh, so all that were released alike share one pass.
/// </summary>
internal sealed class Spells
{
    private readonly int occasions;
    private readonly int visibleStates;
    private readonly List<Release>[] releases;

    /// <summary>Counts what came of each release.</summary>
    /// <param name="pool">The histories.</param>
    /// <param name="occasions">The number of occasions, or sessions.</param>
    /// <param name="visibleStates">How many of the states, which come first, can be seen.</param>
    /// <param name="sightingsOf">Gives the sightings of a history, in order.</param>
    public Spells(Pool pool, int occasions, int visibleStates, Func<Lot, IEnumerable<Sighting>> sightingsOf)
    {
        this.occasions = occasions;
        this.visibleStates = visibleStates;
        releases = [.. Enumerable.Range(0, pool.Strata.Count).Select(_ => new List<Release>())];
        foreach (var lot in pool.Lots)
        {
            Count(releases[pool.StratumOf(lot)], [.. sightingsOf(lot)], lot);
        }
    }

    /// <summary>The releases that could be followed by a recapture: the sample size that MARK uses.</summary>
    public double Releases { get; private set; }

    public static IEnumerable<Sighting> Captures(Lot lot) =>
        Enumerable.Range(0, lot.History.Length).Where(lot.IsCaught).Select(occasion => new Sighting(occasion));

    /// <summary>The log-likelihood of one stratum.</summary>
    /// <param name="stratum">The stratum.</param>
    /// <param name="states">The number of states, with those that cannot be seen, such as death.</param>
    /// <param name="transitions">
    /// Gives the chances of going from each state to each, in the interval after an occasion.
    /// </param>
    /// <param name="detection">Gives the chance of being seen.</param>
    public Number LogLikelihood(int stratum, int states, Func<int, Number[][]> transitions, Detection detection)
    {
        var known = new Number[occasions][][];
        var animal = new HiddenMarkov(states);
        Number sum = 0;
        foreach (var release in releases[stratum])
        {
            int from = release.Sighting.Occasion;
            animal.StartIn(release.Sighting.State);
            for (int now = from + 1; now <= release.FollowedUntil; now++)
            {
                animal.Move(known[now] ??= transitions(now - 1));
                for (int state = 0; state < visibleStates; state++)
                {
                    var seen = detection(now, state, wasCaughtLast: now == from + 1);
                    if (release.NextSeen[IndexOf(new(now, state))] is > 0 and var animals)
                    {
                        sum += animals * Log(animal[state] * seen);
                    }

                    animal.Observe(state, 1 - seen);
                }
            }

            sum += release.NeverSeen * Log(animal.Total);
        }

        return sum;
    }

    private int IndexOf(Sighting sighting) => (sighting.Occasion * visibleStates) + sighting.State;

    private void Count(List<Release> ofStratum, Sighting[] sightings, Lot lot)
    {
        bool isReleasedAtLast = !lot.IsLost && sightings[^1].Occasion < occasions - 1;
        for (int index = 0; index < sightings.Length - (isReleasedAtLast ? 0 : 1); index++)
        {
            var release = ReleaseAt(ofStratum, sightings[index]);
            Releases += lot.Animals;
            if (index + 1 < sightings.Length)
            {
                release.NextSeen[IndexOf(sightings[index + 1])] += lot.Animals;
                release.FollowedUntil = Math.Max(release.FollowedUntil, sightings[index + 1].Occasion);
            }
            else
            {
                release.NeverSeen += lot.Animals;
                release.FollowedUntil = occasions - 1;
            }
        }
    }

    private Release ReleaseAt(List<Release> ofStratum, Sighting sighting)
    {
        foreach (var release in ofStratum)
        {
            if (release.Sighting == sighting)
            {
                return release;
            }
        }

        ofStratum.Add(new(sighting, new double[occasions * visibleStates]));
        return ofStratum[^1];
    }

    /// <summary>
    /// A row of an m-array: the animals let go after one sighting, by when and where they were next seen.
    /// </summary>
    private sealed record Release(Sighting Sighting, double[] NextSeen)
    {
        public double NeverSeen { get; set; }

        public int FollowedUntil { get; set; }
    }
}
