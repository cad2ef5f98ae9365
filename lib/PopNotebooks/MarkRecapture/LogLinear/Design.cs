using MathNet.Numerics.LinearAlgebra;

namespace PopNotebooks.MarkRecapture.LogLinear;

/// <summary>The expected number of animals seen, with its first and second derivatives in the coefficients.</summary>
internal sealed record Moments(double Total, Vector<double> Gradient, Matrix<double> Hessian);

/// <summary>A log-linear model. No design lists the 2ᵗ histories, which would take minutes at twenty occasions.</summary>
/// <param name="Row">The covariates of one history. The first is the intercept.</param>
/// <param name="MomentsAt">The sums over every history that can be seen.</param>
/// <param name="LogUnseen">The logarithm of the expected number never caught.</param>
internal sealed record Design(Func<string, double[]> Row, Func<Vector<double>, Moments> MomentsAt, Func<Vector<double>, double> LogUnseen)
{
    /// <summary>For models in which histories fall into a few classes, each with one row and so many members.</summary>
    public static Func<Vector<double>, Moments> OverClasses(IReadOnlyList<(double[] Row, double Members)> classes)
    {
        var rows = Matrix<double>.Build.DenseOfRowArrays(classes.Select(each => each.Row));
        var members = Vector<double>.Build.DenseOfEnumerable(classes.Select(each => each.Members));
        return coefficients =>
        {
            var means = (rows * coefficients).PointwiseExp().PointwiseMultiply(members);
            return new Moments(means.Sum(), means * rows, rows.TransposeThisAndMultiply(rows.MapIndexed((row, _, value) => value * means[row])));
        };
    }

    /// <summary>For models with a term for each occasion, followed by terms that depend on the number of captures.</summary>
    /// <remarks>The histories with k captures sum to the k-th elementary symmetric polynomial of the occasions' odds.</remarks>
    public static Func<Vector<double>, Moments> OverOccasions(int occasions, Func<int, double[]> byCaptures) => coefficients =>
    {
        double[] odds = [.. coefficients.Skip(1).Take(occasions).Select(Math.Exp)];
        double[][] terms = [.. Enumerable.Range(0, occasions + 1).Select(captures => (double[])[1, .. new double[occasions], .. byCaptures(captures)])];
        double[] weights = [.. terms.Select((row, captures) => captures == 0 ? 0 : Math.Exp(row.Zip(coefficients, (x, b) => x * b).Sum()))];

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

        var hessian = OverClasses([.. terms.Zip(Holding())])(Vector<double>.Build.Dense(coefficients.Count)).Hessian;
        for (int i = 0; i < occasions; i++)
        {
            double[] counts = Holding(i);
            for (int j = 0; j < coefficients.Count; j++)
            {
                bool isOccasion = j >= 1 && j <= occasions;
                if (!isOccasion || j <= i + 1)
                {
                    hessian[i + 1, j] = hessian[j, i + 1] = !isOccasion ? counts.Zip(terms, (count, row) => count * row[j]).Sum() : j == i + 1 ? counts.Sum() : Holding(i, j - 1).Sum();
                }
            }
        }

        return new Moments(hessian[0, 0], hessian.Row(0), hessian);
    };
}
