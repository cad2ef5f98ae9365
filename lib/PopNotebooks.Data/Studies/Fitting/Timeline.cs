using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies.Fitting;

/// <summary>The occasions, sessions, intervals or passes over which a covariate can change.</summary>
/// <param name="Noun">What one of them is called.</param>
/// <param name="Count">How many there are.</param>
internal sealed record Timeline(string Noun, int Count)
{
    /// <summary>The number by which the sheet knows each, such as its year; empty if it has none.</summary>
    public double[] Labels { get; private init; } = [];

    /// <summary>Takes the labels only if each one has a number of its own.</summary>
    public Timeline Labelled(IEnumerable<double?> labels)
    {
        double[] numbers = [.. labels.OfType<double>().Distinct()];
        return Labels.Length == 0 && numbers.Length == Count ? this with { Labels = numbers } : this;
    }

    public Timeline Labelled(IEnumerable<string> labels) => Labelled(labels.Select(NumberReader.Plain));
}
