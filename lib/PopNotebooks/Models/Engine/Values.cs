using System.Runtime.CompilerServices;
using PopNotebooks.Models.Calculus;
using PopNotebooks.Models.Design;

namespace PopNotebooks.Models.Engine;

/// <summary>
/// A model's parameters at one set of coefficients, as numbers on the tape. A likelihood asks it for a parameter of an
/// animal or site, in a step and a state.
/// </summary>
/// <remarks>The tape's inputs are the coefficients, and then the rows of every predictor.</remarks>
internal sealed class Values
{
    private readonly Predictor[] predictors;
    private readonly double[] linear;
    private readonly Logistic[] logistic;
    private double[] coefficients = [];
    private Tape? tape;

    /// <summary>
    /// It works out all the rows of these predictors at once. Any other row is worked out when asked for.
    /// </summary>
    public Values(params Predictor[] predictors)
    {
        this.predictors = predictors;
        linear = new double[predictors.Sum(predictor => predictor.Design.Rows)];
        logistic = new Logistic[linear.Length];
    }

    public Tape Begin(double[] point)
    {
        coefficients = point;
        foreach (var predictor in predictors)
        {
            var rows = linear.AsSpan(predictor.FirstRow, predictor.Design.Rows);
            predictor.Fill(rows, point);
            if (predictor.Parameter is { Link: Link.Logit, IsShare: false })
            {
                Logistic.OfEach(rows, logistic.AsSpan(predictor.FirstRow, rows.Length));
            }
        }

        return tape = Tape.Begin(point.Length + linear.Length);
    }

    /// <summary>For a shortcut that passes by the tape: a predictor's probabilities, row by row.</summary>
    public ReadOnlySpan<Logistic> RowsOf(Predictor predictor) =>
        logistic.AsSpan(predictor.FirstRow, predictor.Design.Rows);

    /// <summary>For the same: the slopes of the log-likelihood in the logit of each row, which it adds to.</summary>
    public Span<double> SlopesOf(Predictor predictor) =>
        tape!.Gradient.Slice(coefficients.Length + predictor.FirstRow, predictor.Design.Rows);

    /// <summary>The gradient of all that has been added to the tape.</summary>
    public void WriteGradient(double[] gradient)
    {
        tape!.Gradient[..gradient.Length].CopyTo(gradient);
        foreach (var predictor in predictors)
        {
            predictor.AddGradient(SlopesOf(predictor), gradient);
        }
    }

    /// <summary>A probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Number Of(Predictor predictor, int member = 0, int step = 0, int state = 0) =>
        ChanceOf(predictor, predictor.Design.Row(member, step, state)).Yes;

    /// <summary>Any parameter, on the scale of its link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Number Linear(Predictor predictor, int member = 0, int step = 0, int state = 0) =>
        LinearOf(predictor, predictor.Design.Row(member, step, state));

    /// <summary>A probability, where its complement or its logarithm is needed with all its digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Chance ChanceOf(Predictor predictor, int member, int step, int state = 0) =>
        ChanceOf(predictor, predictor.Design.Row(member, step, state));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Chance ChanceOf(Predictor predictor, int row) => linear.Length > 0
        ? new(LinearOf(predictor, row), logistic[predictor.FirstRow + row])
        : Chance.OfLogit(Summed(predictor, row));

    /// <summary>A probability whose logit is shifted, as by a random effect.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Chance Shifted(Predictor predictor, int row, Number shift) =>
        shift.IsAlwaysZero ? ChanceOf(predictor, row) : Chance.OfLogit(LinearOf(predictor, row) + shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Number LinearOf(Predictor predictor, int row) => linear.Length > 0
        ? Tape.Input(coefficients.Length + predictor.FirstRow + row, linear[predictor.FirstRow + row])
        : Summed(predictor, row);

    /// <summary>A linear target, as a part of another.</summary>
    public Number Of(Target target)
    {
        double[] weights = target.Weights ?? throw new ArgumentException("Only a linear target can be a part.");
        Number sum = target.At(coefficients);
        for (int index = 0; index < weights.Length; index++)
        {
            sum += weights[index] * Tape.Input(index, 0);
        }

        return sum;
    }

    public Chance ChanceOf(Target target) => Chance.OfLogit(Of(target));

    /// <summary>The shares of a whole that some rows stand for. The remainder may be given as a null row.</summary>
    public Number[] Shares(Predictor predictor, int?[] rows)
    {
        var held = predictor.Design.Held;
        return Calculus.Shares.Of(
            rows.Length,
            index => held.Count > 0 && rows[index] is { } row && held.TryGetValue(row, out double share) ? share : null,
            index => rows[index] is { } row ? LinearOf(predictor, row) : 0);
    }

    private Number Summed(Predictor predictor, int row)
    {
        Number sum = predictor.Design.Offsets?[row] ?? 0;
        for (int column = 0; column < predictor.Width; column++)
        {
            int index = predictor.FirstCoefficient + column;
            sum += predictor.Design.Scaled[column][row] * Tape.Input(index, coefficients[index]);
        }

        return sum;
    }
}
