using PopNotebooks.Statistics;

namespace PopNotebooks.Models.Checks;

/// <summary>What the catches of many sites say of the assumptions of removal.</summary>
internal static class RemovalChecks
{
    private const double Notable = 1.5;
    private const double Significant = 0.01;

    /// <summary>Pearson's χ² of the sites' total catches, where the model allows them only Poisson scatter.</summary>
    public static Check OfPoisson(double[] totals, double[] expected, int coefficients)
    {
        static double Misfit(double total, double mean) => mean > 0 ? Math.Pow(total - mean, 2) / mean : 0;
        int degrees = totals.Length - coefficients;
        double statistic = totals.Zip(expected, Misfit).Sum();
        bool isScattered =
            degrees > 0 && statistic > Notable * degrees && Tails.ChiSquare(statistic, degrees) < Significant;
        string? warning = isScattered
            ? $"The sites' catches vary {Digits.Fixed(statistic / degrees, 1)} times as much as this "
                + "model allows, so its intervals are too narrow. Try the negative-binomial mixture."
            : null;
        return new("scatter", Test: null, warning)
        {
            IsOfThisFit = true,
            Cure = new("sites that differ in unmeasured ways", "mixture", "negative-binomial") { Replaces = true },
        };
    }

    public static Check OfConstantCapture(int passes)
    {
        string remedy = passes switch
        {
            2 => "Two passes cannot show that.",
            3 => "Three passes can hardly show that.",
            _ => "To test that, give capture a covariate of the passes, such as I(pass > 1).",
        };
        return new(
            "passes",
            Test: null,
            "Capture is taken to be the same on every pass. If it falls, the numbers are too low and their "
                + $"intervals miss. {remedy}");
    }
}
