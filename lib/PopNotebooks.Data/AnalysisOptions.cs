using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data;

/// <summary>How a sheet is divided into studies and fitted. An option that the method has no use for is refused.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The columns that tell the studies apart, such as site and species.</summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>The sheet's own names for the method's columns, such as <c>["catch"] = "A,B,C"</c>.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <summary>The level of the intervals.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>The kind of interval; the method's default if left out.</summary>
    public IntervalKind? Interval { get; init; }

    /// <summary>For <c>leslie</c> and <c>delury</c>: use Ricker's modification.</summary>
    public bool Ricker { get; init; }

    /// <summary>For <c>schnabel</c> and <c>jolly-seber</c>: leave out the correction for bias.</summary>
    public bool Uncorrected { get; init; }

    /// <summary>For <c>closed</c>: the model; the one of lowest AIC if left out.</summary>
    public ClosedModel? Model { get; init; }

    /// <summary>For <c>two-stage</c>: analyse log₁₀(count + 1).</summary>
    public bool Log { get; init; }
}
