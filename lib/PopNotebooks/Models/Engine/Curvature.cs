using MathNet.Numerics.LinearAlgebra;
using PopNotebooks.Models.Calculus;

namespace PopNotebooks.Models.Engine;

/// <summary>The observed information at a point, as principal directions and the curvature along each.</summary>
internal sealed class Curvature
{
    private const double Step = 1e-5;

    // No direction is taken to be flatter than this, so that a step along a ridge stays finite.
    private const double Flattest = 1e-7;

    // Beyond this the likelihood has broken down, and squares would overflow in the search for principal directions.
    private const double Steepest = 1e100;

    private readonly (double Size, double[] Direction)[] axes;

    private Curvature((double Size, double[] Direction)[] axes)
    {
        this.axes = axes;
        Least = axes.Min(axis => axis.Size);

        // An error of 100 on the link scale, or what rounding leaves of the greatest curvature.
        FlatBelow = 1e-4 + (1e-10 * axes.Max(axis => axis.Size));
        FlatDirections = [.. axes.Where(axis => axis.Size < FlatBelow).Select(axis => axis.Direction)];
    }

    /// <summary>Those in which the likelihood does not change: along a ridge, or out towards a boundary.</summary>
    public double[][] FlatDirections { get; }

    /// <summary>Whether every direction is so well determined that there can be no ridge or boundary.</summary>
    public bool IsFirm => Least > 2 + (100 * FlatBelow);

    public bool IsSaddle => Least < -100 * FlatBelow;

    private double Least { get; }

    private double FlatBelow { get; }

    /// <summary>
    /// From differences of the exact gradient. One-sided ones take half the time, and do to steer by.
    /// </summary>
    public static Curvature At(Objective objective, Position position, bool isRough = false)
    {
        int size = position.Point.Length;
        var hessian = Matrix<double>.Build.Dense(size, size);
        foreach (var (index, unit) in Vectors.Identity(size).Index())
        {
            double[] GradientAt(double step) =>
                Position.At(objective, Vectors.Moved(position.Point, step, unit)).Gradient;
            double[] change = Vectors.Moved(GradientAt(Step), -1, isRough ? position.Gradient : GradientAt(-Step));
            Vectors.Scale(change, isRough ? 1 / Step : 0.5 / Step);
            hessian.SetColumn(index, Array.ConvertAll(change, entry => Math.Abs(entry) < Steepest ? entry : 0));
        }

        var principal = ((hessian + hessian.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        return new([.. principal.EigenValues.Select(value => value.Real).Zip(principal.EigenVectors.ToColumnArrays())]);
    }

    /// <summary>
    /// Whether a quantity with this gradient moves along a flat direction. Next to a boundary every quantity does a
    /// little, but by less than the little curvature that is left there would allow.
    /// </summary>
    public bool IsFlatFor(double[] gradient)
    {
        const double Rounding = 1e-6;
        double squaredLength = Vectors.Dot(gradient, gradient);
        double Looseness((double Size, double[] Direction) axis) =>
            Math.Pow(Vectors.Dot(axis.Direction, gradient), 2) / Math.Max(Rounding, Math.Abs(axis.Size));
        return axes.Where(axis => axis.Size < FlatBelow).Sum(Looseness) > squaredLength;
    }

    /// <summary>An inverse that always points downhill, and by no more than two units in any direction.</summary>
    public double[][] SafeInverse(double[] gradient)
    {
        double[][] inverse = Vectors.Zeros(gradient.Length);
        foreach (var (size, direction) in axes)
        {
            double least = Math.Max(Flattest, Math.Abs(Vectors.Dot(direction, gradient)) / 2);
            Vectors.AddOuter(inverse, 1 / Math.Max(Math.Abs(size), least), direction, direction);
        }

        return inverse;
    }

    /// <summary>Twice what the log-likelihood could still gain, were it quadratic.</summary>
    public double GainInSight(double[] gradient) =>
        axes.Sum(axis => Math.Pow(Vectors.Dot(axis.Direction, gradient), 2) / Math.Max(Math.Abs(axis.Size), Flattest));

    /// <summary>Newton's step, in the directions that are clearly curved.</summary>
    public double[] NewtonStep(double[] gradient)
    {
        double[] step = new double[gradient.Length];
        foreach (var (size, direction) in axes.Where(axis => axis.Size > 100 * FlatBelow))
        {
            Vectors.Add(step, -Vectors.Dot(direction, gradient) / size, direction);
        }

        return step;
    }

    /// <summary>
    /// The likeliest move of the coefficients that raises a quantity with this gradient by one standard error.
    /// </summary>
    public double[] OneErrorOf(double[] gradient)
    {
        double error = Math.Sqrt(VarianceOf(gradient));
        double[] move = new double[gradient.Length];
        foreach (var (size, direction) in axes.Where(axis => axis.Size >= FlatBelow && error > 0))
        {
            Vectors.Add(move, Vectors.Dot(direction, gradient) / size / error, direction);
        }

        return move;
    }

    /// <summary>
    /// The delta method's variance of a quantity with this gradient, leaving out the flat directions.
    /// </summary>
    public double VarianceOf(double[] gradient)
    {
        double variance = 0;
        foreach (var (size, direction) in axes)
        {
            double along = Vectors.Dot(direction, gradient);
            variance += size < FlatBelow ? 0 : along * along / size;
        }

        return variance;
    }
}
