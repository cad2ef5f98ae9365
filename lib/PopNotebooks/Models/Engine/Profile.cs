using MathNet.Numerics.RootFinding;
using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>Profile likelihood limits of any function of the coefficients.</summary>
/// <remarks>
/// The function is held near each trial value by a stiff spring, not by a constraint. Wherever the search then comes
/// to rest, no other point nearby with that value of the function is likelier, so the point lies on the profile.
/// A trial that sticks on a boundary or a lesser peak can only make the interval too short, so each limit is checked.
/// </remarks>
internal sealed class Profile
{
    private const double Stiffness = 400;

    // On the link scale: how nearly the search finds a limit, and how far the last trial may then move it.
    private const double Accuracy = 1e-4;
    private const double LongestCorrection = 0.02;

    // A search that ends with this much room has found a jump and no limit. It goes on in short strides.
    private const double LeastJump = 0.005;
    private const double ShortStride = 0.05;
    private const int MostAttempts = 6;

    // Gains in the log-likelihood at which a trial comes to rest: during the search, and at its end.
    private const double Rough = 1e-6;
    private const double Fine = 1e-12;

    // A trial that ends on a steeper slope than this has not come to rest.
    private const double Stalled = 0.05;
    private const int MostRestarts = 6;

    // On the link scale: so far out that the limit is the boundary itself, and where to look first from a boundary.
    private const double Beyond = 18;
    private const double NearBoundary = 6;

    private readonly Objective cost;
    private readonly double leastCost;
    private readonly double drop;
    private readonly bool isFirm;
    private readonly double[] inside;
    private readonly double[][] inverse;

    /// <summary>The limits are where the log-likelihood is <paramref name="drop"/> below the peak.</summary>
    public Profile(Objective cost, double[] start, Peak peak, double drop)
    {
        this.cost = cost;
        this.drop = drop;
        leastCost = peak.Position.Value;
        isFirm = peak.Curvature.IsFirm;

        // Trials begin from a point drawn in from the boundaries, where every coefficient can still feel a pull.
        var drawnIn = Peak.Find(Peak.Tethered(cost, start), [peak.Position.Point], () => int.MaxValue);
        inside = drawnIn.Position.Point;
        inverse = drawnIn.Curvature.SafeInverse(drawnIn.Position.Gradient);
    }

    /// <summary>Points from which a limit is also tried, where the profile can have several peaks.</summary>
    public double[][] OtherStarts { get; init; } = [];

    /// <summary>The lower (side −1) or upper (+1) limit on the link scale; infinite where the data set none.</summary>
    public double Limit(Target target, double best, int side)
    {
        double centre = target.At(inside);
        double farthest = target.Link == Link.Logit ? Beyond : Math.Max(Beyond, (side * centre) + (Beyond / 2));
        if (side * best >= farthest)
        {
            return side * double.PositiveInfinity;
        }

        var start = Afresh(target, best);
        bool isFromBoundary = Math.Abs(best) > NearBoundary && side * (centre - best) > 1;
        double next = isFromBoundary ? centre : best + (side * 0.5);
        var within = start;
        for (int attempt = 1; ; attempt++)
        {
            // At first each trial starts afresh. After a false crossing, each follows on from the last.
            bool isAfresh = attempt == 1;
            if (Bracket(target, within, next, side, farthest, isAfresh) is not { } trials)
            {
                return side * double.PositiveInfinity;
            }

            var settled = Highest(target, Settled(target, Crossing(target, trials, isAfresh), start), start);
            bool isAtLimit = Math.Abs(settled.Room) < LeastJump;
            var furthest = trials.Where(trial => trial.Room > 0).MaxBy(trial => side * trial.Value)!;
            within = settled.Room > 0 ? settled : furthest;
            if (isAtLimit || attempt == MostAttempts)
            {
                double limit = isAtLimit ? Corrected(settled) : within.Reached;
                return side * limit > side * best ? limit : best;
            }

            // The trials beyond had stuck on a boundary or a lesser peak, so the limit is further out.
            next = within.Value + (side * ShortStride);
        }
    }

    /// <summary>Whether the likelihood is as high with the target at this value as it is at the peak.</summary>
    public bool IsLevelAt(Target target, double value)
    {
        const double NoFall = 1e-3;
        return Try(target, value, Afresh(target, value)).Room > Math.Sqrt(drop) - Math.Sqrt(NoFall);
    }

    /// <summary>The likeliest coefficients that have the target at this value.</summary>
    public double[] PointAt(Target target, double value) => Try(target, value, Afresh(target, value)).Point;

    private Trial Afresh(Target target, double value) =>
        new(value, value, Math.Sqrt(drop), inside, InverseWithSpring(target));

    /// <summary>
    /// Strides outward to a trial within the limit and one beyond it; null if the farthest is within.
    /// </summary>
    private List<Trial>? Bracket(Target target, Trial from, double first, int side, double farthest, bool isAfresh)
    {
        var within = from;
        var outer = Try(target, first, from);
        for (double stride = isAfresh ? 1 : ShortStride; outer.Room > 0; stride *= 2)
        {
            if (side * outer.Value >= farthest)
            {
                return null;
            }

            within = outer;
            double further = side * Math.Min((side * outer.Value) + stride, farthest);
            outer = Try(target, further, isAfresh ? from : within);
        }

        return [within, outer];
    }

    /// <summary>
    /// Brent's search between the first two trials. Each new one starts from the nearest that is trusted.
    /// </summary>
    private Trial Crossing(Target target, List<Trial> trials, bool trustsThoseBeyond)
    {
        Trial Nearest(IEnumerable<Trial> among, double value) => among.MinBy(trial => Math.Abs(trial.Value - value))!;
        double Room(double value)
        {
            var known = trials.Find(trial => trial.Value == value);
            var trusted = trials.Where(trial => trustsThoseBeyond || trial.Room > 0);
            trials.Add(known ?? Try(target, value, Nearest(trusted, value)));
            return trials[^1].Room;
        }

        var within = trials[0];
        var outer = trials[1];
        double low = Math.Min(within.Value, outer.Value);
        double high = Math.Max(within.Value, outer.Value);
        return Brent.TryFindRoot(Room, low, high, Accuracy, 40, out double root) ? Nearest(trials, root) : outer;
    }

    /// <summary>
    /// Where a rough trial stops depends on the last bits of the arithmetic, and so on the computer. This one is fine.
    /// It begins with a pull away from the boundaries, where a coefficient can no longer feel the way back.
    /// </summary>
    private Trial Settled(Target target, Trial rough, Trial start)
    {
        if (isFirm && Vectors.Length(Vectors.Moved(rough.Point, -1, inside)) < NearBoundary)
        {
            return Try(target, rough.Value, rough, Fine);
        }

        var drawnIn = Try(target, rough.Value, start, isTethered: true);
        var released = Try(target, rough.Value, drawnIn, Fine);
        return released.Room > rough.Room ? released : Try(target, rough.Value, rough, Fine);
    }

    private Trial Highest(Target target, Trial found, Trial start)
    {
        var others = OtherStarts.Select(point => Try(target, found.Value, start with { Point = point }, Fine));
        return others.Prepend(found).MaxBy(trial => trial.Room)!;
    }

    /// <summary>
    /// Newton's step from a trial to the limit. The pull of the spring at rest is the slope of the profile.
    /// </summary>
    private double Corrected(Trial near)
    {
        double fall = Math.Pow(Math.Sqrt(drop) - near.Room, 2);
        double slope = Stiffness * (near.Value - near.Reached);
        double correction = (drop - fall) / slope;
        return Math.Abs(correction) < LongestCorrection ? near.Reached + correction : near.Reached;
    }

    private Trial Try(Target target, double value, Trial from, double tolerance = Rough, bool isTethered = false)
    {
        var objective = isTethered ? Peak.Tethered(cost, inside) : cost;
        double[] slopes = new double[from.Point.Length];
        double Sprung(double[] point, double[] gradient)
        {
            double unsprung = objective(point, gradient);
            double reached = target.Function(point, slopes);
            Vectors.Add(gradient, Stiffness * (reached - value), slopes);
            return unsprung + (Stiffness * Math.Pow(reached - value, 2) / 2);
        }

        double[][] learning = Vectors.Copy(from.Inverse);
        int mostSteps = 100 + (2 * from.Point.Length);
        var rest = Descent.Run(Sprung, Position.At(Sprung, from.Point), learning, tolerance, mostSteps);

        // The curvature that was handed on can be so wrong here that the search stalls. It is then measured.
        for (int round = 0; round < MostRestarts && rest.IsFinite && Vectors.Length(rest.Gradient) > Stalled; round++)
        {
            learning = Curvature.At(Sprung, rest, isRough: true).SafeInverse(rest.Gradient);
            rest = Descent.Run(Sprung, rest, learning, tolerance, mostSteps);
        }

        double reached = target.At(rest.Point);
        double fall = rest.Value - (Stiffness * Math.Pow(reached - value, 2) / 2) - leastCost;

        // The square root of the fall is nearly a straight line, so few trials find where it is the drop's.
        return double.IsFinite(fall)
            ? new(value, reached, Math.Sqrt(drop) - Math.Sqrt(Math.Max(0, fall)), rest.Point, learning)
            : new(value, value, Room: -1, from.Point, from.Inverse);
    }

    /// <summary>Sherman and Morrison's update of the inverse curvature.</summary>
    private double[][] InverseWithSpring(Target target)
    {
        double[] slopes = target.GradientAt(inside);
        double[] yielding = Vectors.Times(inverse, slopes);
        double[][] updated = Vectors.Copy(inverse);
        Vectors.AddOuter(updated, -1 / ((1 / Stiffness) + Vectors.Dot(slopes, yielding)), yielding, yielding);
        return updated;
    }

    /// <summary>
    /// A trial value, where the target came to rest, and how far within the limit that is: below zero if beyond it.
    /// </summary>
    private sealed record Trial(double Value, double Reached, double Room, double[] Point, double[][] Inverse);
}
