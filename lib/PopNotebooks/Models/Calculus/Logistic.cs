using System.Numerics;
using System.Runtime.CompilerServices;

namespace PopNotebooks.Models.Calculus;

/// <summary>A probability with its complement and their logarithms, each with all its digits near 0 and 1.</summary>
internal readonly record struct Logistic(double Yes, double No, double LogYes, double LogNo)
{
    // Below this, three terms of a series are more exact than the plain function.
    private const double Small = 1e-4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Logistic Of(double logit)
    {
        double odds = Math.Exp(-Math.Abs(logit));
        return Of(logit, odds, LogOfOnePlus(odds));
    }

    /// <summary>
    /// The same for many, with vector instructions for the exponentials and logarithms, which take most of a fit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfEach(ReadOnlySpan<double> logits, Span<Logistic> chances)
    {
        int width = Vector<double>.Count;
        int row = 0;
        for (; Vector.IsHardwareAccelerated && row + width <= chances.Length; row += width)
        {
            var odds = Vector.Exp(-Vector.Abs(new Vector<double>(logits[row..])));
            var logs = Vector.Log(Vector<double>.One + odds);
            for (int lane = 0; lane < width; lane++)
            {
                double log = odds[lane] < Small ? LogOfOnePlus(odds[lane]) : logs[lane];
                chances[row + lane] = Of(logits[row + lane], odds[lane], log);
            }
        }

        for (; row < chances.Length; row++)
        {
            chances[row] = Of(logits[row]);
        }
    }

    public static double Logit(double probability) => Math.Log(probability / (1 - probability));

    /// <summary>The complement of the probability that has this logarithm.</summary>
    public static double ComplementOfLog(double log) =>
        log > -Small ? -log * (1 + (log * (0.5 + (log / 6)))) : 1 - Math.Exp(log);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LogOfOnePlus(double x) =>
        Math.Abs(x) < Small ? x * (1 - (x * (0.5 - (x / 3)))) : Math.Log(1 + x);

    /// <summary>The odds are those of the less likely outcome, and so at most 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Logistic Of(double logit, double odds, double logOfOnePlusOdds)
    {
        double likelier = 1 / (1 + odds);
        return logit >= 0
            ? new(likelier, odds * likelier, -logOfOnePlusOdds, -logOfOnePlusOdds - logit)
            : new(odds * likelier, likelier, logit - logOfOnePlusOdds, -logOfOnePlusOdds);
    }
}
