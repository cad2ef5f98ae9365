namespace PopNotebooks.Models.Checks;

/// <summary>What a fit has to say of one of its assumptions. A set of models gives those of its best.</summary>
/// <param name="Name">The name that scripts use.</param>
/// <param name="Test">The test of it; null where such data allow none.</param>
/// <param name="Warning">What is amiss, and its cure; null if nothing is.</param>
internal sealed record Check(string Name, TestResult? Test, string? Warning)
{
    /// <summary>Whether it is about this model alone, and not about all of its kind.</summary>
    public bool IsOfThisFit { get; init; }

    /// <summary>What to fit next, if there is a warning.</summary>
    public Cure? Cure { get; init; }
}

/// <summary>A change to a model that allows for what a check has found.</summary>
/// <param name="Allows">What it allows for, to follow "To allow for".</param>
/// <param name="Option">The formula or other option that changes.</param>
/// <param name="Value">The term that is added to the formula, or the option's value.</param>
internal sealed record Cure(string Allows, string Option, string Value)
{
    /// <summary>Whether the value stands in place of what was there.</summary>
    public bool Replaces { get; init; }

    /// <summary>A term of the formula that the value takes the place of, if it is there.</summary>
    public string? Instead { get; init; }

    /// <summary>The kind of model that has the term, if this one has not.</summary>
    public string? Model { get; init; }

    /// <summary>The formulas that go over to that kind; null for all.</summary>
    public string[]? Keeps { get; init; }
}
