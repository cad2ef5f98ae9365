using MathNet.Numerics.LinearAlgebra;

namespace PopNotebooks.MarkRecapture.LogLinear;

/// <summary>The expected number of animals seen, with its first and second derivatives in the coefficients.</summary>
internal sealed record Moments(double Total, Vector<double> Gradient, Matrix<double> Hessian);

/// <summary>A log-linear model. No design lists the 2ᵗ histories, which would take minutes at twenty occasions.</summary>
/// <param name="Row">The covariates of one history. The first is the intercept.</param>
/// <param name="MomentsAt">The sums over every history that can be seen.</param>
/// <param name="LogUnseen">The logarithm of the expected number never caught.</param>
internal sealed record Design(
    Func<string, double[]> Row, Func<Vector<double>, Moments> MomentsAt, Func<Vector<double>, double> LogUnseen)
{
    /// <summary>For models in which histories fall into a few classes, each with one row and so many members.</summary>
    public static Func<Vector<double>, Moments> OverClasses(IReadOnlyList<(double[] Row, double Members)> classes)
    {
        var rows = Matrix<double>.Build.DenseOfRowArrays(classes.Select(each => each.Row));
        var members = Vector<double>.Build.DenseOfEnumerable(classes.Select(each => each.Members));
        return coefficients =>
        {
            var means = (rows * coefficients).PointwiseExp().PointwiseMultiply(members);
            var weightedRows = rows.MapIndexed((row, _, value) => value * means[row]);
            return new Moments(means.Sum(), means * rows, rows.TransposeThisAndMultiply(weightedRows));
        };
    }

    /// <summary>For models with a term for each occasion, followed by terms that depend on the number of captures.</summary>
    /// <remarks>The histories with k captures sum to the k-th elementary symmetric polynomial of the occasions' odds.</remarks>
    public static Func<Vector<double>, Moments> OverOccasions(int occasions, Func<int, double[]> byCaptures)
    {
        double[] WithoutOccasions(int captures) => [1, .. new double[occasions], .. byCaptures(captures)];

        double[][] terms = [.. Enumerable.Range(0, occasions + 1).Select(WithoutOccasions)];
        return coefficients => SumOverOccasions(occasions, terms, coefficients);
    }

    private static Moments SumOverOccasions(int occasions, double[][] terms, Vector<double> coefficients)
    {
        double Predictor(double[] row) => row.Zip(coefficients, (term, coefficient) => term * coefficient).Sum();

        double[] odds = [.. coefficients.Skip(1).Take(occasions).Select(Math.Exp)];
        double[] weights = [.. terms.Select((row, captures) => captures == 0 ? 0 : Math.Exp(Predictor(row)))];

        // The expected count by number of captures, among histories that hold the given occasions.
        double[] Holding(params int[] held)
        {
            double[] sums = new double[occasions + 1];
            sums[held.Length] = held.Aggregate(1.0, (product, occasion) => product * odds[occasion]);
            foreach (int other in Enumerable.Range(0, occasions).Where(occasion => !held.Contains(occasion)))
            {
                for (int captures = occasions; captures > 0; captures--)
                {
                    sums[captures] += sums[captures - 1] * odds[other];
                }
            }

            return [.. sums.Zip(weights, (sum, weight) => sum * weight)];
        }

        // The terms that belong to no occasion come first. Then each occasion fills in its own row and column.
        var zeros = Vector<double>.Build.Dense(coefficients.Count);
        var hessian = OverClasses([.. terms.Zip(Holding())])(zeros).Hessian;
        int[] otherColumns = [0, .. Enumerable.Range(occasions + 1, coefficients.Count - occasions - 1)];
        for (int occasion = 0; occasion < occasions; occasion++)
        {
            int own = occasion + 1;
            double[] counts = Holding(occasion);
            hessian[own, own] = counts.Sum();
            for (int earlier = 0; earlier < occasion; earlier++)
            {
                hessian[own, earlier + 1] = hessian[earlier + 1, own] = Holding(occasion, earlier).Sum();
            }

            foreach (int other in otherColumns)
            {
                hessian[own, other] = hessian[other, own] = counts.Zip(terms, (count, row) => count * row[other]).Sum();
            }
        }

        return new Moments(hessian[0, 0], hessian.Row(0), hessian);
    }
}
