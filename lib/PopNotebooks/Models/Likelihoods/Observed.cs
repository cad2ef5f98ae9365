namespace PopNotebooks.Models;

/// <summary>What was seen of one animal or at one site, with the values that the parameters have for it.</summary>
public sealed class Observed
{
    private readonly Func<Parameter, int?, Number> valueOf;

    internal Observed(double[] counts, bool isLost, Func<Parameter, int?, Number> valueOf)
    {
        this.valueOf = valueOf;
        IsLost = isLost;
        var sampled = Enumerable.Range(0, counts.Length).Where(step => !double.IsNaN(counts[step]));
        Occasions = [.. sampled.Select(step => new ObservedOccasion(this, step + 1, counts[step]))];
        Total = Occasions.Sum(occasion => occasion.Count);
    }

    /// <summary>The occasions, passes or visits that were sampled, in order.</summary>
    public IReadOnlyList<ObservedOccasion> Occasions { get; }

    /// <summary>The sum of its counts: for an animal, the times that it was caught.</summary>
    public double Total { get; }

    /// <summary>Whether the animal was not released at its last capture.</summary>
    public bool IsLost { get; }

    /// <summary>The value of a parameter that does not change from one occasion to the next.</summary>
    public Number this[Parameter parameter] => valueOf(parameter, null);

    /// <summary>The value of a parameter on an occasion, counted from 1.</summary>
    public Number this[Parameter parameter, int occasion] => valueOf(parameter, occasion - 1);
}

/// <summary>One occasion, pass or visit of an animal or site.</summary>
public sealed class ObservedOccasion
{
    private readonly Observed owner;

    internal ObservedOccasion(Observed owner, int occasion, double count)
    {
        this.owner = owner;
        Occasion = occasion;
        Count = count;
    }

    /// <summary>Which it is, counted from 1.</summary>
    public int Occasion { get; }

    /// <summary>The animals counted: for one animal, 1 if it was caught and 0 if not.</summary>
    public double Count { get; }

    /// <summary>Whether the count is above zero.</summary>
    public bool IsSeen => Count > 0;

    /// <summary>The value of a parameter on this occasion.</summary>
    public Number this[Parameter parameter] => owner[parameter, Occasion];
}
