namespace PopNotebooks.Simulation;

/// <summary>How an estimator did on simulated studies of a known truth.</summary>
public sealed class Performance : Result
{
    internal Performance()
    {
    }

    /// <summary>The true value.</summary>
    public double Truth { get; internal init; }

    /// <summary>The number of studies.</summary>
    public int Replicates { get; internal init; }

    /// <summary>The mean estimate less the truth, over the studies that gave one.</summary>
    public double? Bias { get; internal init; }

    /// <summary>The bias as a share of the truth.</summary>
    public double? RelativeBias => Truth == 0 ? null : Bias / Truth;

    /// <summary>The root of the mean squared gap from the truth, over the studies that gave an estimate.</summary>
    public double? RootMeanSquareError { get; internal init; }

    /// <summary>That error as a share of the truth.</summary>
    public double? RelativeError => Truth == 0 ? null : RootMeanSquareError / Math.Abs(Truth);

    /// <summary>The share of all the studies whose interval held the truth. A study with no interval is a miss.</summary>
    public double Coverage { get; internal init; }

    /// <summary>The share of studies that gave no point estimate.</summary>
    public double NotEstimableShare { get; internal init; }

    /// <summary>The share of studies whose interval had no upper limit.</summary>
    public double UnboundedShare { get; internal init; }

    /// <summary>The estimates of the first studies, up to 2,000.</summary>
    public IReadOnlyList<Estimate> FirstEstimates { get; internal init; } = [];

    /// <summary>The median of <see cref="FirstEstimates"/>, which a few wild estimates do not move as they move the bias.</summary>
    public double? Median => FirstEstimates.Any(estimate => estimate.IsEstimable)
        ? MathNet.Numerics.Statistics.Statistics.Median(FirstEstimates.Select(estimate => estimate.Value).OfType<double>())
        : null;
}
