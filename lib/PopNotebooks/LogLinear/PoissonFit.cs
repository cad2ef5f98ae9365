using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PopNotebooks.Models.Calculus;

namespace PopNotebooks.MarkRecapture.LogLinear;

/// <summary>A Poisson regression by Newton's method, from the sums that a <see cref="Design"/> gives.</summary>
/// <param name="Coefficients">The fitted coefficients.</param>
/// <param name="Deviance">Twice the log-likelihood below that of a perfect fit.</param>
/// <param name="Aic">Akaike's criterion.</param>
/// <param name="Unseen">The animals never caught, and the variance of N; null where the fit runs off to infinity.</param>
internal sealed record PoissonFit(
    Vector<double> Coefficients, double Deviance, double Aic, (double Count, double Variance)? Unseen)
{
    private const int MostSteps = 200;
    private const double Settled = 1e-11;

    public static PoissonFit Of(CaptureHistories histories, Design design)
    {
        var cells = histories.Groups.GroupBy(group => group.History)
            .Select(same => (Row: design.Row(same.Key), Count: same.Sum(group => group.Animals)))
            .ToList();
        var observed = cells.Select(cell => cell.Count * Vector<double>.Build.Dense(cell.Row))
            .Aggregate((sum, next) => sum + next);

        var allHistoriesAlike = Vector<double>.Build.Dense(observed.Count);
        allHistoriesAlike[0] = Math.Log(histories.Animals / (Math.Pow(2, histories.Occasions) - 1));
        var peak = Climb(design, observed, [.. allHistoriesAlike]);
        var best = Vector<double>.Build.Dense(peak.Point);

        double saturated = cells.Sum(cell => (cell.Count * Math.Log(cell.Count)) - cell.Count);
        double logFactorials = cells.Sum(cell => SpecialFunctions.GammaLn(cell.Count + 1));
        return new(
            best,
            Deviance: Math.Max(0, 2 * (saturated + peak.Value)),
            Aic: 2 * (best.Count + logFactorials + peak.Value),
            UnseenAt(design, best, design.MomentsAt(best).Hessian));
    }

    /// <summary>The models' own search, steered at every step by the curvature, which is known exactly here.</summary>
    private static Position Climb(Design design, Vector<double> observed, double[] start)
    {
        Dictionary<double[], Matrix<double>> curvatures = [];
        double Cost(double[] point, double[] gradient)
        {
            var coefficients = Vector<double>.Build.Dense(point);
            var moments = design.MomentsAt(coefficients);
            (moments.Gradient - observed).ToArray().CopyTo(gradient, 0);
            curvatures[point] = moments.Hessian;
            return moments.Hessian.ForAll(double.IsFinite) ? moments.Total - (observed * coefficients) : double.NaN;
        }

        var here = Position.At(Cost, start);
        for (int steps = 0; steps < MostSteps; steps++)
        {
            double[] direction = [.. Solve(curvatures[here.Point], -Vector<double>.Build.Dense(here.Gradient))];
            double gain = -Vectors.Dot(direction, here.Gradient);
            var next = gain > Settled ? Descent.Along(Cost, here, direction, gain) : null;
            if (next is null || next.Value >= here.Value)
            {
                break;
            }

            here = next;
        }

        return here;
    }

    private static (double Count, double Variance)? UnseenAt(
        Design design, Vector<double> coefficients, Matrix<double> information)
    {
        const double Step = 1e-6;
        double SlopeIn(int index)
        {
            var nudge = Vector<double>.Build.Dense(coefficients.Count, other => other == index ? Step : 0);
            return (design.LogUnseen(coefficients + nudge) - design.LogUnseen(coefficients - nudge)) / (2 * Step);
        }

        var gradient = Vector<double>.Build.Dense(coefficients.Count, SlopeIn);
        double unseen = Math.Exp(design.LogUnseen(coefficients));
        double logVariance = gradient * Solve(information, gradient);
        double variance = unseen * unseen * logVariance;

        // A fit that runs off towards nobody unseen has an answer.
        if (unseen < 1e-4 && variance < 1e-3)
        {
            return (0, 0);
        }

        // One that runs off the other way, or is not pinned at all, has none.
        bool isPinned = logVariance < 400 && unseen < 1e100;
        return isPinned ? (unseen, unseen + variance) : null;
    }

    /// <summary>Scaled to a unit diagonal, with a slight ridge for the directions that sparse data leave free.</summary>
    private static Vector<double> Solve(Matrix<double> information, Vector<double> target)
    {
        const double Ridge = 1e-13;
        var scale = information.Diagonal().Map(entry => 1 / Math.Sqrt(Math.Max(entry, 1e-200)));
        double Scaled(int row, int column, double entry) =>
            (entry * scale[row] * scale[column]) + (row == column ? Ridge : 0);

        var scaled = information.MapIndexed(Scaled, Zeros.Include);
        return scaled.LU().Solve(target.PointwiseMultiply(scale)).PointwiseMultiply(scale);
    }
}
