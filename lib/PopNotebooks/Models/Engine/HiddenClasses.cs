using PopNotebooks.Models.Calculus;

namespace PopNotebooks.Models.Engine;

/// <summary>Keeps the labels of two hidden classes from swapping, which would give each the other's estimates.</summary>
/// <param name="Disorder">Is above zero where they are the wrong way round.</param>
/// <param name="Swapped">Gives the coefficients of the same fit, with the labels swapped.</param>
internal sealed record HiddenClasses(Target Disorder, Func<double[], double[]> Swapped)
{
    private const double Stiffness = 1e5;

    public Peak InOrder(Peak peak, Objective cost)
    {
        double[] point = peak.Position.Point;
        var swapped = Disorder.At(point) > 0 ? Peak.Climb(cost, Swapped(point)) : peak;
        return peak.IsBetterThan(swapped) ? peak : swapped;
    }

    /// <summary>The cost with a wall where the classes would cross.</summary>
    public Objective Walled(Objective cost) => (point, gradient) =>
    {
        double value = cost(point, gradient);
        var (_, disorder, slopes) = Position.At(Disorder.Function, point);
        double excess = Math.Max(0, disorder);
        Vectors.Add(gradient, Stiffness * excess, slopes);
        return value + (Stiffness * excess * excess / 2);
    };
}
