using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>The estimates of a fit that lie at 0 or 1, about which the curvature at the peak says nothing.</summary>
/// <param name="profile">The fit's profile.</param>
/// <param name="coefficients">The peak.</param>
/// <param name="targets">Gives the estimates that are on a boundary.</param>
internal sealed class Boundaries(Lazy<Profile> profile, double[] coefficients, Func<IEnumerable<Target>> targets)
{
    // On the link scale: a value that is well clear of a boundary, and the furthest out that a search begins.
    private const double WellInside = 2;
    private const double Furthest = 40;

    // The likelihood falls in a straight line from a boundary. So an estimate that is dragged this share of the way
    // to its normal limit has a profile that is a quarter off the normal one.
    private const double Dragged = 0.8;

    private readonly Dictionary<Target, double> limits = [];

    /// <summary>For each estimate on a boundary, the likeliest coefficients that have it at its other limit.</summary>
    private double[][] AtLimits => field ??= [.. targets().Select(PointAtLimit)];

    /// <summary>
    /// Whether a probability is at 0 or 1 only because the search drifted there. If no animal was seen again, survival
    /// and capture both go to 0, though either would do and the other could be anything.
    /// </summary>
    public bool DriftedTo(Target target, double value) =>
        target.Link == Link.Logit && profile.Value.IsLevelAt(target, Math.Sign(value) * WellInside);

    /// <summary>The one limit of an estimate on a boundary, on the link scale.</summary>
    public double LimitOf(Target target)
    {
        if (!limits.TryGetValue(target, out double limit))
        {
            double value = Math.Clamp(target.At(coefficients), -Furthest, Furthest);
            limit = limits[target] = profile.Value.Limit(target, value, side: -Math.Sign(value));
        }

        return limit;
    }

    /// <summary>
    /// Whether another estimate follows one of these as it leaves its boundary. Its normal limits, which are this far
    /// from it, take the boundary as certain and are then too close.
    /// </summary>
    public bool Drag(Target other, double reach)
    {
        double value = other.At(coefficients);
        return Array.Exists(AtLimits, point => Math.Abs(other.At(point) - value) > Dragged * reach);
    }

    private double[] PointAtLimit(Target target)
    {
        double limit = LimitOf(target);
        return profile.Value.PointAt(target, double.IsFinite(limit) ? limit : Math.Sign(limit) * WellInside);
    }
}
