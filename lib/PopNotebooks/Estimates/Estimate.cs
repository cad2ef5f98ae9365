namespace PopNotebooks;

/// <summary>An estimated quantity: its value, standard error and interval, or the reason that there is none.</summary>
public sealed class Estimate
{
    private readonly Lazy<Interval?>? deferredInterval;

    /// <summary>Creates an estimate from known figures, such as those printed in a paper.</summary>
    public Estimate(double value, double? standardError = null, Interval? interval = null)
    {
        Value = Require.Finite(value);
        StandardError = standardError is { } error ? Require.NotNegative(error, nameof(standardError)) : null;
        Interval = interval;
    }

    private Estimate(string reason, Interval? interval)
    {
        Reason = reason;
        Interval = interval;
    }

    private Estimate(Estimate other, Func<Interval?> findInterval)
    {
        Value = other.Value;
        StandardError = other.StandardError;
        Reason = other.Reason;
        deferredInterval = new(findInterval, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The point estimate, or null where the data cannot give one. It is never NaN or infinite.</summary>
    public double? Value { get; }

    /// <summary>The point estimate as a plain number, for a formula.</summary>
    /// <exception cref="InvalidOperationException">There is none. The message gives the reason.</exception>
    public double Number() => Value ?? throw new InvalidOperationException($"There is no estimate. {Reason}");

    /// <summary>The standard error, or null where the method or the data give none.</summary>
    public double? StandardError { get; }

    /// <summary>The interval. Data with no point estimate can still have one, with an unbounded upper end.</summary>
    public Interval? Interval => field ?? deferredInterval?.Value;

    /// <summary>Why there is no <see cref="Value"/>, in plain words; null where there is one.</summary>
    public string? Reason { get; }

    /// <summary>Whether there is a <see cref="Value"/>.</summary>
    public bool IsEstimable => Value.HasValue;

    /// <summary>The standard error as a share of the value (the coefficient of variation).</summary>
    public double? RelativeError => Value is null or 0 ? null : StandardError / Math.Abs(Value.Value);

    internal static Estimate Absent { get; } = NotEstimable("These data say nothing about it.");

    /// <summary>Creates the result of data that cannot give an estimate.</summary>
    public static Estimate NotEstimable(string reason, Interval? interval = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(reason);
        return new Estimate(reason, interval);
    }

    /// <summary>Reads as <c>485 ± 37 (95%: 407 to 564)</c>, with the digits that the error supports.</summary>
    public override string ToString()
    {
        int decimals = Decimals;
        string limits = Interval is null ? "" : $" ({Interval.Describe(decimals)})";
        if (Value is not { } value)
        {
            return $"not estimable{limits}. {Reason}";
        }

        string error = StandardError is { } known ? $" ± {Digits.Fixed(known, decimals)}" : "";
        return Digits.Fixed(value, decimals) + error + limits;
    }

    /// <summary>The decimals that show two digits of the error, or else four of the value.</summary>
    internal int Decimals
    {
        get
        {
            if (StandardError is not (> 0 and var error))
            {
                return IsOnBoundary ? 3 : Digits.Needed(Value ?? Interval?.Telling ?? 0);
            }

            double size = Value is null or 0 ? error : Value.Value;
            return Math.Min(Digits.For(error, significant: 2), Digits.For(size, significant: 6));
        }
    }

    /// <summary>A model's estimate of 0 or 1, or all but, whose own digits would round its other limit away.</summary>
    private bool IsOnBoundary =>
        Value is { } value && Math.Round(value, 3) is 0 or 1
        && Interval is { Kind: IntervalKind.PlainProfile or IntervalKind.Combined } limits
        && !(double.IsInteger(limits.Lower) && (limits.IsUnbounded || double.IsInteger(limits.Upper)));

    /// <summary>Large-sample variances can be negative or infinite at the edge of a model: then there is no error.</summary>
    internal static double? ErrorFrom(double? variance) =>
        variance is >= 0 and < double.PositiveInfinity ? Math.Sqrt(variance.Value) : null;

    /// <summary>An estimate with the symmetric interval, where it has an error: t if degrees of freedom are given.</summary>
    internal static Estimate Symmetric(double value, double? variance, double level, double? degreesOfFreedom = null)
    {
        double? error = ErrorFrom(variance);
        var limits = error is null ? null : Interval.Symmetric(value, error.Value, level, degreesOfFreedom);
        return new Estimate(value, error, limits);
    }

    /// <summary>A quantity above zero, with a log-normal interval where it has an error.</summary>
    internal static Estimate Positive(double value, double? variance, double level)
    {
        double? error = ErrorFrom(variance);
        var limits = error is null ? null : Interval.LogNormal(value, error.Value / value, level);
        return new Estimate(value, error, limits);
    }

    /// <summary>A probability, with its normal interval cut off at 0 and 1.</summary>
    internal static Estimate Share(double value, double? variance, double level)
    {
        double normal = Statistics.Quantiles.Normal(level);
        if (ErrorFrom(variance) is not { } error)
        {
            return new Estimate(value);
        }

        double half = error * normal;
        var limits = new Interval(Math.Max(0, value - half), Math.Min(1, value + half), level, IntervalKind.Normal);
        return new Estimate(value, error, limits);
    }

    /// <summary>A population whose unseen part has a log-normal interval (Chao 1987).</summary>
    internal static Estimate FromUnseen(double seen, double unseen, double? variance, double level)
    {
        if (ErrorFrom(variance) is not { } error)
        {
            return new Estimate(seen + unseen, null, Interval.AtLeast(seen, level));
        }

        double relativeError = unseen > 0 ? error / unseen : 0;
        var ofUnseen = Interval.LogNormal(unseen, relativeError, level);
        var limits = new Interval(seen + ofUnseen.Lower, seen + ofUnseen.Upper, level, ofUnseen.Kind);
        return new Estimate(seen + unseen, error, limits);
    }

    /// <summary>The same value and error, or the same reason, with another interval.</summary>
    internal Estimate With(Interval? limits) =>
        Value is { } value ? new(value, StandardError, limits) : new Estimate(Reason!, limits);

    /// <summary>The same, with an interval that is costly and seldom shown, and so is found only when asked for.</summary>
    internal Estimate WithDeferred(Func<Interval?> findInterval) => new(this, findInterval);

    /// <summary>The estimate in other units. The factor is not negative.</summary>
    internal Estimate Times(double factor)
    {
        var limits = Interval?.Times(factor);
        return Value is { } value
            ? new Estimate(value * factor, StandardError * factor, limits)
            : new Estimate(Reason!, limits);
    }
}
