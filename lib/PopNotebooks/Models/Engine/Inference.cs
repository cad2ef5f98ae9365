using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;
using PopNotebooks.Statistics;

namespace PopNotebooks.Models.Engine;

/// <summary>What the data can say of a quantity.</summary>
internal enum Standing
{
    Estimated,

    /// <summary>It follows from the values that the user has fixed.</summary>
    Fixed,

    /// <summary>The likeliest value is 0 or 1, or no animal unseen.</summary>
    OnBoundary,

    /// <summary>No data of this kind could separate it from other quantities.</summary>
    Confounded,

    /// <summary>These data happen to leave it open.</summary>
    Undetermined,

    NotConverged,
}

/// <summary>A quantity's standing, with its value, variance and gradient on the link scale.</summary>
internal readonly record struct Reading(Standing Standing, double Value, double Variance, double[] Gradient)
{
    public Reading(Standing standing, double value = 0)
        : this(standing, value, 0, [])
    {
    }
}

/// <summary>A fitted likelihood, which gives an estimate, an error and an interval for any function of it.</summary>
internal sealed class Inference
{
    // On the link scale: a value that is as good as on the boundary.
    private const double Extreme = 7;

    // On the link scale: errors that are too loose for the normal approximation, and for any use.
    private const double LooseError = 1;
    private const double UselessError = 10;

    // The normal approximation will do if the likelihood at its limits has fallen by within this share of what it
    // assumes.
    private const double Misshapen = 0.25;

    private const int FewestForThreads = 20;

    // Fewer than a double has, so that 0.8 comes back from the logit as 0.8.
    private const int DigitsOfFixed = 12;

    private readonly Lock gate = new();
    private readonly Lazy<double[]> anywhere;
    private readonly HiddenClasses? classes;
    private readonly Confounding confounding;
    private readonly Lazy<Profile> profile;
    private readonly Boundaries boundaries;
    private readonly double quantile;

    public Inference(Likelihood likelihood, FitOptions options, Action? onStep = null)
    {
        Likelihood = likelihood;
        Options = options;
        quantile = Quantiles.Normal(options.Level);
        double Cost(double[] point, double[] gradient)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            onStep?.Invoke();
            return likelihood.Cost(point, gradient);
        }

        var structure = new Lazy<Confounding>(() => Confounding.Of(likelihood, options.Cancellation));
        anywhere = new(() => Confounding.AnyPoint(likelihood));
        classes = likelihood.HiddenClasses;
        var highest = Peak.Find(Cost, [.. likelihood.Starts()], () => structure.Value.Ridges.Length);
        Peak = classes?.InOrder(highest, Cost) ?? highest;
        confounding = Peak.Curvature.IsFirm ? Confounding.None : structure.Value;
        Lazy<Profile> ProfileTo(double drop) => new(() => ProfileOf(Cost, drop));
        profile = ProfileTo(Drop);
        double dropIfNever = -options.Overdispersion * Math.Log(1 - options.Level);
        IEnumerable<Target> OnBoundaries() => Estimates.Where(each => each.IsOnBoundary).Select(each => each.Target!);
        boundaries = new(likelihood.IsOfPlainTrials ? ProfileTo(dropIfNever) : profile, Coefficients, OnBoundaries);
    }

    public Likelihood Likelihood { get; }

    public FitOptions Options { get; }

    public Peak Peak { get; }

    public double[] Coefficients => Peak.Position.Point;

    /// <summary>The model's estimates, but for those of each site.</summary>
    public ParameterEstimate[] Estimates => field ??= [.. Likelihood.Estimates(this)];

    /// <summary>The number of parameters that the data can estimate. Those on a boundary count.</summary>
    public int Parameters => Likelihood.Size - confounding.Ridges.Length;

    /// <summary>How far the log-likelihood is below its peak at the limits of an interval.</summary>
    private double Drop => Options.Overdispersion * quantile * quantile / 2;

    public static Estimate Absent(Standing standing, Interval? limits = null) => Estimate.NotEstimable(
        standing switch
        {
            Standing.Confounded => "This model cannot tell it apart from other parameters.",
            Standing.NotConverged => "The fit did not converge.",
            _ => "The likelihood has no peak in it.",
        },
        limits);

    public Reading Read(Target target)
    {
        if (IsFixed(target))
        {
            return new(Standing.Fixed, target.At(anywhere.Value));
        }

        if (!Peak.Converged || confounding.Hides(target))
        {
            return new(Peak.Converged ? Standing.Confounded : Standing.NotConverged);
        }

        var (_, value, gradient) = Position.At(target.Function, Coefficients);
        double variance = Options.Overdispersion * Peak.Curvature.VarianceOf(gradient);
        bool isFlat = Peak.Curvature.IsFlatFor(gradient);
        bool isExtreme =
            target.Link == Link.Logit ? Math.Abs(value) > Extreme : target.Link == Link.Log && value < -Extreme;
        bool isRunningOff =
            variance > UselessError * UselessError && (isExtreme || (target.Link == Link.Log && value > 0));
        bool isFinite = double.IsFinite(value) && double.IsFinite(variance) && double.IsFinite(target.Real(value));
        if (!isFlat && !isRunningOff && isFinite)
        {
            return new(Standing.Estimated, value, variance, gradient);
        }

        bool isOnBoundary = isExtreme && !Alone(() => boundaries.DriftedTo(target, value));
        return new(isOnBoundary ? Standing.OnBoundary : Standing.Undetermined, value);
    }

    public Estimate EstimateOf(Target target, Reading reading) => reading.Standing switch
    {
        Standing.Estimated => Interior(target, reading),
        Standing.Fixed => new(Math.Round(target.Real(reading.Value), DigitsOfFixed)),
        Standing.OnBoundary => OnBoundary(target, reading.Value),
        Standing.Undetermined when target.Link != Link.Plain && double.IsFinite(reading.Value) =>
            Absent(reading.Standing, Between(target, ProfileLimits(target, reading.Value), IntervalKind.PlainProfile)),
        _ => Absent(reading.Standing),
    };

    /// <summary>A profile of hidden classes can have several peaks, so each limit is tried from every start.</summary>
    private Profile ProfileOf(Objective cost, double drop)
    {
        double[][] starts = [.. Likelihood.Starts()];
        bool isInOrder = classes?.Disorder.At(Coefficients) <= 0;
        return new(isInOrder ? classes!.Walled(cost) : cost, starts[0], Peak, drop)
        {
            OtherStarts = classes is null ? [] : starts,
        };
    }

    private bool IsFixed(Target target) =>
        Likelihood.FixedValues.Length > 0 && Vectors.Length(target.GradientAt(anywhere.Value)) < 1e-12;

    private Estimate Interior(Target target, Reading reading)
    {
        double value = reading.Value;
        double error = Math.Sqrt(reading.Variance);

        // A likelihood of hidden classes can look normal near its peak, and yet have a second one further out.
        bool needsProfile = target.Profiling == Profiling.Always || classes is not null;
        bool isProfiled = target is { Link: not Link.Plain, Profiling: not Profiling.Never }
            && (needsProfile || !Alone(() => IsNearlyNormal(target, reading)));
        var (lower, upper) = isProfiled
            ? ProfileLimits(target, value)
            : (value - (quantile * error), value + (quantile * error));

        double slope = target.RealSlope(value);
        double chance = Options.Overdispersion * (target.ChanceVariance?.At(Coefficients) ?? 0);
        if (chance > 0)
        {
            double reach = quantile * Math.Sqrt(Math.Log(1 + (chance / slope / slope)));
            lower = value - double.Hypot(value - lower, reach);
            upper = value + double.Hypot(upper - value, reach);
        }

        var kind = isProfiled
            ? IntervalKind.PlainProfile
            : target.Link switch
            {
                Link.Logit => IntervalKind.Logit,
                Link.Log => IntervalKind.LogNormal,
                _ => IntervalKind.Normal,
            };
        return new(
            target.Real(value),
            double.Hypot(slope * error, Math.Sqrt(chance)),
            Between(target, (lower, upper), kind));
    }

    private bool IsNearlyNormal(Target target, Reading reading)
    {
        double error = Math.Sqrt(reading.Variance);
        double[] oneError = Peak.Curvature.OneErrorOf(reading.Gradient);
        double errors = Math.Sqrt(2 * Drop);
        bool FallsAsAssumed(int side)
        {
            double fall =
                Position.At(Likelihood.Cost, Vectors.Moved(Coefficients, side * errors, oneError)).Value
                - Peak.Position.Value;
            return Math.Abs((fall / Drop) - 1) < Misshapen;
        }

        return error <= LooseError
            && FallsAsAssumed(-1)
            && FallsAsAssumed(1)
            && !boundaries.Drag(target, reach: quantile * error);
    }

    private Estimate OnBoundary(Target target, double value)
    {
        double edge = Math.Sign(value) * double.PositiveInfinity;
        double limit = Alone(() => boundaries.LimitOf(target));
        if (target.ChanceVariance is not null)
        {
            // The limit is that of the number expected to be unseen, about which the true number scatters.
            limit = Math.Log(Math.Exp(limit) + Math.Sqrt(Math.Exp(limit)));
        }

        var limits = (Math.Min(edge, limit), Math.Max(edge, limit));
        return new(target.Real(edge), null, Between(target, limits, IntervalKind.PlainProfile));
    }

    /// <summary>In a large model, each limit has a thread of its own. Neither depends on the other.</summary>
    private (double Lower, double Upper) ProfileLimits(Target target, double value)
    {
        double Limit(int side) => profile.Value.Limit(target, value, side);
        if (Likelihood.Size < FewestForThreads || Options.MostThreads == 1)
        {
            return (Limit(-1), Limit(1));
        }

        var upper = Task.Run(() => Limit(1));
        return (Limit(-1), upper.GetAwaiter().GetResult());
    }

    /// <summary>The limits on boundaries are remembered, and intervals are found on whichever thread asks.</summary>
    private T Alone<T>(Func<T> work)
    {
        lock (gate)
        {
            return work();
        }
    }

    private Interval? Between(Target target, (double Lower, double Upper) linked, IntervalKind kind)
    {
        double lower = target.Real(linked.Lower);
        double upper = target.Real(linked.Upper);
        if (!double.IsFinite(lower) || !(upper >= lower))
        {
            return null;
        }

        bool isWholeAnimals = target.Seen > 0;
        return isWholeAnimals
            ? new(Math.Floor(lower), Math.Ceiling(upper), Options.Level, kind)
            : new(lower, upper, Options.Level, kind);
    }
}
