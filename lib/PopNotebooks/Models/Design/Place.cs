namespace PopNotebooks.Models.Design;

/// <summary>Which estimate one is: of what, for whom and when.</summary>
internal sealed record Place(Parameter Parameter, IReadOnlyDictionary<string, string> Group, int? Occasion)
{
    public static IReadOnlyDictionary<string, string> Everyone { get; } = new Dictionary<string, string>();

    /// <summary>What <see cref="Occasion"/> counts.</summary>
    public string OccasionNoun { get; init; } = "occasion";

    /// <summary>The rows of its design that it stands for; null if it has no design of its own.</summary>
    public Scope? Scope { get; init; }

    /// <summary>Reads as <c>sex F, age young</c>.</summary>
    public string GroupWords => string.Join(", ", Group.Select(level => $"{level.Key} {level.Value}"));

    /// <summary>The same for two places only if they are one.</summary>
    public string Key =>
        string.Join(
            '\n',
            [
                Parameter.Name,
                $"{Occasion}",
                .. Group.Select(level => $"{level.Key}\t{level.Value}").Order(StringComparer.Ordinal),
            ]);

    /// <summary>Reads as <c>survival from occasion 6 to 7 (sex F)</c>.</summary>
    public string Words()
    {
        string when = Occasion switch
        {
            null => "",
            int occasion when Parameter.SpansInterval => $" from {OccasionNoun} {occasion} to {occasion + 1}",
            int occasion => $" at {OccasionNoun} {occasion}",
        };
        return Parameter.Label + when + (Group.Count == 0 ? "" : $" ({GroupWords})");
    }

    public Place With(string name, string level) =>
        this with { Group = new Dictionary<string, string>(Group) { [name] = level } };

    /// <summary>Whether an estimate for this place also holds for a narrower one.</summary>
    public bool Covers(Place narrower) =>
        (Occasion is null || Occasion == narrower.Occasion)
        && Group.All(level => narrower.Group.GetValueOrDefault(level.Key) == level.Value);

    /// <summary>The place that lies within both; null if there is none.</summary>
    public Place? Meet(Place other)
    {
        var levels = new Dictionary<string, string>(Group.UnionBy(other.Group, level => level.Key));
        var both = this with { Group = levels, Occasion = Occasion ?? other.Occasion };
        if (!other.Covers(both))
        {
            return null;
        }

        var scope = other.Scope is null ? Scope : Scope?.Meet(other.Scope);
        return scope is { IsEmpty: true } ? null : both with { Scope = scope };
    }
}

/// <summary>
/// Some slots, and some animals in each. It keeps an average over models from listing what cannot be, such as a
/// recapture on the first occasion, or a newly marked animal three years after marking.
/// </summary>
/// <param name="Slots">Whether each slot of the schedule is in it.</param>
/// <param name="Members">The number of animals or sites.</param>
/// <param name="Holds">Whether a member is in it, in a slot; null if all are.</param>
internal sealed record Scope(bool[] Slots, int Members, Func<int, int, bool>? Holds)
{
    public bool IsEmpty => !Enumerable.Range(0, Slots.Length).Any(slot => Slots[slot] && HasMemberIn(slot));

    /// <summary>Null if the two are of different schedules, and so cannot be compared.</summary>
    public Scope? Meet(Scope other)
    {
        var both = Holds is null || other.Holds is null
            ? Holds ?? other.Holds
            : (member, slot) => Holds(member, slot) && other.Holds(member, slot);
        return Slots.Length == other.Slots.Length
            ? new([.. Slots.Zip(other.Slots, (inThis, inOther) => inThis && inOther)], Members, both)
            : null;
    }

    private bool HasMemberIn(int slot) =>
        Holds is null || Enumerable.Range(0, Members).Any(member => Holds(member, slot));
}
