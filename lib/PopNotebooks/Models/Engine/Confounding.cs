using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;
using PopNotebooks.Models.Calculus;

namespace PopNotebooks.Models.Engine;

/// <summary>
/// The directions in which a model's coefficients can move without changing the chance of anything that could be seen.
/// </summary>
/// <remarks>
/// The curvature at the peak cannot tell these from estimates on a boundary. So, after Choquet and Cole (2012), the
/// rank of the histories' scores is taken at an arbitrary point well inside. Gradients for random counts of the
/// histories span the same space as those scores, and need nothing more of a model than its likelihood. The histories
/// must be all that were possible: among those seen, the rank falls wherever nobody died, was missed or arrived.
/// </remarks>
internal sealed record Confounding(double[] Point, double[][] Ridges)
{
    private const int SpareGradients = 4;
    private const double Rounding = 1e-10;

    public static Confounding None { get; } = new([], []);

    public static Confounding Of(Likelihood likelihood, CancellationToken cancellation)
    {
        var random = new Xoshiro256StarStar(seed: 3, threadSafe: false);
        double[] point = AnyPoint(likelihood);
        var gradients = Matrix<double>.Build.Dense(likelihood.Size + SpareGradients, likelihood.Size);
        for (int row = 0; row < gradients.RowCount; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var position = Position.At(likelihood.WithRandomCounts(random).Cost, point);

            // Fixed values can make some of the made-up data impossible. Those add nothing to the gradient.
            if (!Array.TrueForAll(position.Gradient, double.IsFinite))
            {
                return None;
            }

            gradients.SetRow(row, position.Gradient);
        }

        var parts = gradients.Svd();
        int rank = parts.S.Count(size => size > Rounding * Math.Max(1, parts.S[0]));
        return new(point, parts.VT.ToRowArrays()[rank..]);
    }

    /// <summary>Coefficients with nothing special about them, which are always the same.</summary>
    public static double[] AnyPoint(Likelihood likelihood) =>
        Peak.Scattered(likelihood.Starts().First(), new Xoshiro256StarStar(seed: 2, threadSafe: false), reach: 0.5);

    /// <summary>Whether the data could never give this quantity.</summary>
    public bool Hides(Target target) =>
        Ridges.Length > 0 && Vectors.ShareAlong(target.GradientAt(Point), Ridges) > 1e-6;
}
