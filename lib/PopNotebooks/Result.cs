namespace PopNotebooks;

/// <summary>What every method returns: its findings, and notes in plain words.</summary>
public abstract class Result
{
    private protected Result()
    {
    }

    /// <summary>The name of the method, for a reader.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>What to know before relying on the figures.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <inheritdoc/>
    public override string ToString() => Method;
}
