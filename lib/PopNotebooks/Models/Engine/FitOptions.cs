namespace PopNotebooks.Models;

/// <summary>How models are fitted. Every setting can be left out.</summary>
public sealed record FitOptions
{
    /// <summary>The level of the intervals.</summary>
    public double Level { get; init => field = Require.Level(value); } = 0.95;

    /// <summary>
    /// The factor ĉ by which the data vary more than the model allows. Variances are multiplied by it, and models are
    /// ranked by QAICc. A value below 1 is taken as 1.
    /// </summary>
    public double Overdispersion
    {
        get;
        init => field = Math.Max(1, Require.NotNegative(value, nameof(Overdispersion)));
    } = 1;

    /// <summary>
    /// Parameters to hold at a value, such as <c>capture[3]=0</c>. See <see cref="FixedValue"/>.
    /// </summary>
    public IReadOnlyList<string> Fixed { get; init; } = [];

    /// <summary>
    /// The most threads to work on; one for each processor if left out. It never changes a result.
    /// </summary>
    public int? Threads
    {
        get;
        init => field = value is { } most ? (int)Require.Positive(most, nameof(Threads)) : null;
    }

    /// <summary>Is told, in words, which model is being fitted and how far it has got.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>Interrupts a fit, which then throws <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    internal int MostThreads => OperatingSystem.IsBrowser() ? 1 : Threads ?? Environment.ProcessorCount;

    internal static FixedValue[] FixedValuesOf(FitOptions? options) =>
        [.. options?.Fixed.Distinct().Select(FixedValue.Parse) ?? []];
}
