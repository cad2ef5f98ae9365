using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>
/// One parameter of a model with its formula: a value for each row of its design, from the coefficients.
/// </summary>
/// <param name="design">Its design.</param>
/// <param name="start">Where the search begins in every row, on the link scale.</param>
internal sealed class Predictor(DesignMatrix design, double start)
{
    public DesignMatrix Design { get; } = design;

    public Parameter Parameter => Design.Parameter;

    /// <summary>Whether it is a single number that has no formula of the user's.</summary>
    public bool IsConstant { get; init; }

    /// <summary>Where its coefficients begin among the model's.</summary>
    public int FirstCoefficient { get; set; }

    /// <summary>Where its rows begin among the model's.</summary>
    public int FirstRow { get; set; }

    public int Width => Design.Columns.Length;

    public double[] Start() => CoefficientsFor(_ => start);

    /// <summary>The coefficients that come nearest to giving each row this value, on the link scale.</summary>
    public double[] CoefficientsFor(Func<int, double> linearOf)
    {
        double[] wanted = new double[Design.Rows];
        for (int row = 0; row < wanted.Length; row++)
        {
            double free = linearOf(row) - (Design.Offsets?[row] ?? 0);
            wanted[row] = double.IsFinite(free) ? free / wanted.Length : 0;
        }

        return Vectors.Times(Design.Scaled, wanted);
    }

    /// <summary>Every row's value on the link scale.</summary>
    public double[] LinearAt(double[] coefficients)
    {
        double[] linear = new double[Design.Rows];
        Fill(linear, coefficients);
        return linear;
    }

    public void Fill(Span<double> linear, double[] coefficients)
    {
        linear.Clear();
        Design.Offsets?.CopyTo(linear);
        for (int column = 0; column < Width; column++)
        {
            Vectors.Add(linear, coefficients[FirstCoefficient + column], Design.Scaled[column]);
        }
    }

    /// <summary>Turns slopes in the rows into slopes in the coefficients, and adds those to the gradient.</summary>
    public void AddGradient(Span<double> ofRows, double[] gradient)
    {
        // A row that is held at 0 or 1 can have a slope that is not finite.
        foreach (int row in Design.Held.Keys)
        {
            ofRows[row] = 0;
        }

        for (int column = 0; column < Width; column++)
        {
            gradient[FirstCoefficient + column] += Vectors.Dot(Design.Scaled[column], ofRows);
        }
    }
}
