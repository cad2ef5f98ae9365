using PopNotebooks.Statistics;

namespace PopNotebooks;

/// <summary>The range of values that the data do not rule out, at a stated level.</summary>
public sealed class Interval
{
    /// <summary>Creates an interval. An unbounded <paramref name="upper"/> is positive infinity.</summary>
    public Interval(double lower, double upper, double level, IntervalKind kind)
    {
        Lower = Require.Finite(lower);
        Upper = upper >= lower
            ? upper
            : throw Require.Failure($"The upper limit {upper} is not at or above the lower limit {lower}.", nameof(upper));
        Level = Require.Level(level);
        Kind = kind;
    }

    /// <summary>The lower limit.</summary>
    public double Lower { get; }

    /// <summary>The upper limit; positive infinity where the data set none.</summary>
    public double Upper { get; }

    /// <summary>The share of studies in which such an interval should hold the truth, such as 0.95.</summary>
    public double Level { get; }

    /// <summary>How the limits were found.</summary>
    public IntervalKind Kind { get; }

    /// <summary>Whether the data set no upper limit.</summary>
    public bool IsUnbounded => double.IsPositiveInfinity(Upper);

    /// <summary>Whether a value lies between the limits, both included.</summary>
    public bool Contains(double value) => Lower <= value && value <= Upper;

    /// <summary>Reads as <c>95%: 407 to 564</c>.</summary>
    public override string ToString() => Describe(Digits.Needed(Telling));

    /// <summary>The limit whose size decides the digits of both.</summary>
    internal double Telling => Lower == 0 && !IsUnbounded ? Upper : Lower;

    internal string Describe(int decimals) => $"{Digits.Percent(Level)}: {Limits(decimals)}";

    internal string Limits(int decimals)
    {
        if (double.IsInteger(Lower) && (IsUnbounded || double.IsInteger(Upper)))
        {
            decimals = 0;
        }

        const int MostDecimals = 8;
        bool LookAlike() => Digits.Fixed(Lower, decimals) == Digits.Fixed(Upper, decimals);
        while (Upper - Lower > Math.Pow(10, -MostDecimals) && LookAlike())
        {
            decimals++;
        }

        return $"{Digits.Fixed(Lower, decimals)} to {Digits.Fixed(Upper, decimals)}";
    }

    internal static Interval Symmetric(double value, double error, double level, double? degreesOfFreedom = null)
    {
        double multiplier = degreesOfFreedom is { } degrees
            ? Quantiles.StudentT(level, degrees)
            : Quantiles.Normal(level);
        double half = error * multiplier;
        var kind = degreesOfFreedom is null ? IntervalKind.Normal : IntervalKind.StudentT;
        return new Interval(value - half, value + half, level, kind);
    }

    internal static Interval LogNormal(double value, double relativeError, double level)
    {
        double factor = Math.Exp(Quantiles.Normal(level) * Math.Sqrt(Math.Log(1 + (relativeError * relativeError))));
        return new Interval(value / factor, value * factor, level, IntervalKind.LogNormal);
    }

    /// <summary>Student's t for the logarithm of a mean, whose error is the relative error.</summary>
    /// <remarks>The upper limit also allows for the skew that is left on that scale when the values are gamma.</remarks>
    internal static Interval LogT(double mean, double relativeError, double level, double degreesOfFreedom)
    {
        double reach = Quantiles.StudentT(level, degreesOfFreedom) * relativeError;
        double skew = relativeError * relativeError;
        return new Interval(mean * Math.Exp(-reach), mean * Math.Exp(reach + skew), level, IntervalKind.LogT);
    }

    /// <summary>The least interval that holds all of these, which are of one level.</summary>
    internal static Interval Spanning(Interval[] all) =>
        new(all.Min(each => each.Lower), all.Max(each => each.Upper), all[0].Level, IntervalKind.Combined);

    /// <summary>All that is known when the data say nothing more: no fewer than were seen.</summary>
    internal static Interval AtLeast(double seen, double level) =>
        new(seen, double.PositiveInfinity, level, IntervalKind.AnimalsSeen);

    /// <summary>Widens the interval to hold the estimate, then cuts off the part below the animals seen.</summary>
    internal Interval ForPopulation(double seen, double? estimate)
    {
        double lower = Math.Max(seen, Math.Min(Lower, estimate ?? Lower));
        double upper = Math.Max(lower, Math.Max(Upper, estimate ?? Upper));
        return new Interval(lower, upper, Level, Kind);
    }

    /// <summary>The limits in other units. A factor of zero brings even an unbounded limit to zero.</summary>
    internal Interval Times(double factor) => new(Lower * factor, factor == 0 ? 0 : Upper * factor, Level, Kind);
}
