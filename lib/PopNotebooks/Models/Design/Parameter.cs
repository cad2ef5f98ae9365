using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;

namespace PopNotebooks.Models;

/// <summary>
/// A quantity that a model estimates. All that is done with its estimates follows from this declaration.
/// </summary>
public sealed record Parameter
{
    internal Parameter(string name, Link link)
    {
        Name = name;
        Link = link;
    }

    /// <summary>The name by which formulas and scripts know it.</summary>
    public string Name { get; }

    /// <summary>The scale on which its formula is linear.</summary>
    internal Link Link { get; }

    /// <summary>Its name within a sentence.</summary>
    internal string Label { get => field ?? Name.Replace('_', ' '); init; }

    internal string Heading => Words.Capitalised(Label);

    /// <summary>What an axis says that it is measured in; empty for a pure number.</summary>
    internal string Unit { get => field ?? (Link == Link.Logit ? "probability" : ""); init; }

    /// <summary>The name of its formula and its coefficients.</summary>
    internal string FormulaName { get => field ?? Name; init; }

    /// <summary>Where the search begins, on the link scale, unless the data suggest better.</summary>
    internal double Start { get; init; }

    /// <summary>Whether a value is for the time from one occasion to the next.</summary>
    internal bool SpansInterval { get; init; }

    /// <summary>Whether it counts animals, so that the value for all is not the value for each group.</summary>
    internal bool IsCount { get; init; }

    /// <summary>Whether it has a value for each site, and so a table of its own.</summary>
    internal bool IsOfEachSite { get; init; }

    /// <summary>Whether its values are shares of a whole, with the multinomial logit for their link.</summary>
    internal bool IsShare { get; init; }

    /// <summary>The parameter that stands for it in a model which does not set it apart.</summary>
    internal Parameter? Otherwise { get; init; }

    internal Drawing Drawing { get; init; }

    /// <summary>Declares a parameter that lies between 0 and 1. Its formula is on the logit scale.</summary>
    /// <param name="name">One word, such as <c>capture</c>.</param>
    /// <param name="start">A first guess, from which the search begins.</param>
    public static Parameter Probability(string name, double start = 0.5) => start is > 0 and < 1
        ? new(Checked(name), Link.Logit) { Start = Logistic.Logit(start) }
        : throw new ArgumentException($"The start of {name} must lie between 0 and 1.", nameof(start));

    /// <summary>
    /// Declares a parameter that is above 0, such as a mean or a rate. Its formula is on the log scale.
    /// </summary>
    /// <param name="name">One word, such as <c>abundance</c>.</param>
    /// <param name="start">A first guess, from which the search begins.</param>
    /// <param name="unit">What it is measured in, for the axes of charts.</param>
    public static Parameter Positive(string name, double start = 1, string unit = "") =>
        new(Checked(name), Link.Log) { Start = Math.Log(Require.Positive(start)), Unit = unit };

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    /// <summary>Whether someone who types this means it, whatever the letter case and the mark between words.</summary>
    internal bool IsCalled(string name) =>
        Name.Equals(name.Trim().Replace(' ', '_').Replace('-', '_'), StringComparison.OrdinalIgnoreCase);

    private static string Checked(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return char.IsLetter(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_')
            ? name
            : throw new ArgumentException($"A parameter's name is one word, such as first_capture, not '{name}'.");
    }
}
