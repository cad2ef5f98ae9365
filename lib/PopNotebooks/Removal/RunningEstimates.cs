namespace PopNotebooks.Removal;

/// <summary>The estimate of one population, made again as each catch comes in.</summary>
public sealed class RunningEstimates : Result
{
    internal RunningEstimates()
    {
    }

    /// <summary>How many catches each estimate used.</summary>
    public IReadOnlyList<double> CatchesUsed { get; internal init; } = [];

    /// <summary>The estimates, in step with <see cref="CatchesUsed"/>.</summary>
    public IReadOnlyList<Estimate> Estimates { get; internal init; } = [];
}
