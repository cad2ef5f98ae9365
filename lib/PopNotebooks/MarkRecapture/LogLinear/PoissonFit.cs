using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace PopNotebooks.MarkRecapture.LogLinear;

/// <summary>A Poisson regression by Newton's method, from the sums that a <see cref="Design"/> gives.</summary>
/// <param name="Coefficients">The fitted coefficients.</param>
/// <param name="Deviance">Twice the log-likelihood below that of a perfect fit.</param>
/// <param name="Aic">Akaike's criterion.</param>
/// <param name="Unseen">The animals never caught, and the variance of N; null where the fit runs off to infinity.</param>
internal sealed record PoissonFit(Vector<double> Coefficients, double Deviance, double Aic, (double Count, double Variance)? Unseen)
{
    private const int MostSteps = 200;

    public static PoissonFit Of(CaptureHistories histories, Design design)
    {
        var cells = histories.Groups.GroupBy(group => group.History).Select(same => (Row: design.Row(same.Key), Count: same.Sum(group => group.Animals))).ToList();
        var observed = cells.Select(cell => cell.Count * Vector<double>.Build.Dense(cell.Row)).Aggregate((sum, next) => sum + next);
        var coefficients = Vector<double>.Build.Dense(observed.Count);
        coefficients[0] = Math.Log(histories.Animals / (Math.Pow(2, histories.Occasions) - 1));
        var moments = design.MomentsAt(coefficients);
        double logLikelihood = (observed * coefficients) - moments.Total;
        for (int steps = 0; steps < MostSteps; steps++)
        {
            var direction = Solve(moments.Hessian, observed - moments.Gradient);
            if (!(direction * (observed - moments.Gradient) > 1e-11) || Climb(direction) is not { } better)
            {
                break;
            }

            (coefficients, moments, logLikelihood) = better;
        }

        double saturated = cells.Sum(cell => (cell.Count * Math.Log(cell.Count)) - cell.Count), constant = cells.Sum(cell => SpecialFunctions.GammaLn(cell.Count + 1));
        return new(coefficients, Math.Max(0, 2 * (saturated - logLikelihood)), 2 * (coefficients.Count + constant - logLikelihood), UnseenAt(design, coefficients, moments.Hessian));

        (Vector<double>, Moments, double)? Climb(Vector<double> direction)
        {
            for (double length = 1; length > 1e-9; length /= 2)
            {
                var next = coefficients + (length * direction);
                var there = design.MomentsAt(next);
                if ((observed * next) - there.Total is var reached && reached > logLikelihood && there.Hessian.ForAll(double.IsFinite))
                {
                    return (next, there, reached);
                }
            }

            return null;
        }
    }

    private static (double Count, double Variance)? UnseenAt(Design design, Vector<double> coefficients, Matrix<double> information)
    {
        const double Step = 1e-6;
        var gradient = Vector<double>.Build.Dense(coefficients.Count, index =>
        {
            var nudge = Vector<double>.Build.Dense(coefficients.Count, other => other == index ? Step : 0);
            return (design.LogUnseen(coefficients + nudge) - design.LogUnseen(coefficients - nudge)) / (2 * Step);
        });
        double unseen = Math.Exp(design.LogUnseen(coefficients)), logVariance = gradient * Solve(information, gradient);

        // A fit that runs off towards nobody unseen has an answer. One that runs off the other way, or is not pinned at all, has none.
        return unseen < 1e-4 && unseen * unseen * logVariance < 1e-3 ? (0, 0)
            : logVariance < 400 && unseen < 1e100 ? (unseen, unseen + (unseen * unseen * logVariance))
            : null;
    }

    /// <summary>Scaled to a unit diagonal, with a slight ridge for the directions that sparse data leave free.</summary>
    private static Vector<double> Solve(Matrix<double> information, Vector<double> target)
    {
        var scale = information.Diagonal().Map(entry => 1 / Math.Sqrt(Math.Max(entry, 1e-200)));
        var scaled = information.MapIndexed((row, column, entry) => (entry * scale[row] * scale[column]) + (row == column ? 1e-13 : 0), Zeros.Include);
        return scaled.LU().Solve(target.PointwiseMultiply(scale)).PointwiseMultiply(scale);
    }
}
