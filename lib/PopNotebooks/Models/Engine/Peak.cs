using MathNet.Numerics.Random;
using PopNotebooks.Models.Calculus;

namespace PopNotebooks.Models.Engine;

/// <summary>The highest point of a likelihood that the search found.</summary>
internal sealed record Peak(Position Position, Curvature Curvature, bool Converged)
{
    private const int MostRounds = 12;
    private const int StartsOnBoundary = 3;
    private const int MostStarts = 6;

    // Gains in the log-likelihood: one to stop at, and one that still counts as converged when the rounds run out.
    private const double Settled = 1e-8;
    private const double Tolerable = 1e-4;

    /// <summary>Climbs from the model's own starts, and from others if that fails or ends on a boundary.</summary>
    /// <param name="cost">Minus the log-likelihood.</param>
    /// <param name="own">The model's own starts.</param>
    /// <param name="ridges">Gives the number of directions that must be flat, because the model is confounded.</param>
    public static Peak Find(Objective cost, double[][] own, Func<int> ridges)
    {
        double[] start = own[0];
        var best = own.Select(each => Climb(cost, each)).Aggregate(Better);
        var random = new Xoshiro256StarStar(seed: 1, threadSafe: false);
        for (int starts = 1; starts < best.StartsWanted(ridges); starts++)
        {
            best = Better(best, Climb(cost, Scattered(start, random, reach: 0.5 + (0.5 * starts))));
        }

        return best.HasBoundary(ridges) ? Unstuck(cost, start, best) : best;
    }

    /// <summary>A start, and some others around it that are always the same.</summary>
    public static IEnumerable<double[]> Around(double[] start, int others)
    {
        var random = new Xoshiro256StarStar(seed: 4, threadSafe: false);
        return [start, .. Enumerable.Range(0, others).Select(_ => Scattered(start, random, reach: 2))];
    }

    /// <summary>The cost with a weak pull towards a point.</summary>
    public static Objective Tethered(Objective cost, double[] anchor) => (point, gradient) =>
    {
        const double Pull = 0.003;
        double value = cost(point, gradient);
        double[] away = Vectors.Moved(point, -1, anchor);
        Vectors.Add(gradient, Pull, away);
        return value + (Pull * Vectors.Dot(away, away) / 2);
    };

    /// <summary>A point about so far from another. Its randomness is seeded, so a fit is always the same.</summary>
    public static double[] Scattered(double[] point, Random random, double reach)
    {
        double[] shift = Array.ConvertAll(point, _ => random.NextDouble() - 0.5);
        return Vectors.Moved(point, reach / Vectors.Length(shift), shift);
    }

    /// <summary>A climb that converged is preferred to one that did not, unless that one got clearly higher.</summary>
    public bool IsBetterThan(Peak rival)
    {
        double lead = rival.Position.Value - Position.Value;
        if (Converged == rival.Converged)
        {
            return lead > Tolerable;
        }

        return Converged ? !(lead < -0.01) : lead > 0.01;
    }

    private static Peak Better(Peak best, Peak other) =>
        other.IsBetterThan(best) || !best.Position.IsFinite ? other : best;

    private int StartsWanted(Func<int> ridges)
    {
        if (!Converged)
        {
            return MostStarts;
        }

        return HasBoundary(ridges) ? StartsOnBoundary : 1;
    }

    private bool HasBoundary(Func<int> ridges) =>
        Converged && Curvature.FlatDirections.Length is > 0 and var flat && flat > ridges();

    /// <summary>
    /// A probability that overshoots to 0 or 1 cannot feel the way back, since the logit is flat there. So all are
    /// drawn in from their boundaries and let go. Those that belong on one return to it.
    /// </summary>
    private static Peak Unstuck(Objective cost, double[] start, Peak stuck)
    {
        var drawnIn = Climb(Tethered(cost, start), stuck.Position.Point);
        var released = Climb(cost, drawnIn.Position.Point);
        return released.IsBetterThan(stuck) ? released : stuck;
    }

    /// <summary>Each round measures the curvature afresh, which both tests the last and steers the next.</summary>
    public static Peak Climb(Objective cost, double[] start)
    {
        var here = Position.At(cost, start);
        var curvature = Curvature.At(cost, here, isRough: true);
        double gain = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && here.IsFinite && gain > Settled; round++)
        {
            here = Descent.Run(cost, here, curvature.SafeInverse(here.Gradient), Settled / 10, 60 + (2 * start.Length));
            curvature = Curvature.At(cost, here);
            gain = curvature.GainInSight(here.Gradient);
        }

        if (!(gain < Tolerable))
        {
            return new(here, curvature, Converged: false);
        }

        // A bent ridge looks flat only from its very top.
        here = Polished(cost, here, curvature);
        curvature = curvature.IsFirm ? curvature : Curvature.At(cost, here);
        return new(here, curvature, Converged: !curvature.IsSaddle);
    }

    private static Position Polished(Objective cost, Position near, Curvature curvature)
    {
        double[] step = curvature.NewtonStep(near.Gradient);
        double gain = -Vectors.Dot(step, near.Gradient);
        return gain > 0 ? Descent.Along(cost, near, step, gain) ?? near : near;
    }
}
