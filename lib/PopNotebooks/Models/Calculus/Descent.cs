namespace PopNotebooks.Models.Calculus;

/// <summary>A function to minimise. It writes its gradient at the point into the second argument.</summary>
internal delegate double Objective(double[] point, double[] gradient);

/// <summary>A point, with the value and gradient there.</summary>
internal sealed record Position(double[] Point, double Value, double[] Gradient)
{
    public bool IsFinite => double.IsFinite(Value) && Array.TrueForAll(Gradient, double.IsFinite);

    public static Position At(Objective objective, double[] point)
    {
        double[] gradient = new double[point.Length];
        return new(point, objective(point, gradient), gradient);
    }
}

/// <summary>
/// The quasi-Newton method BFGS (Nocedal and Wright 1999). MathNet's own cannot begin from a known
/// curvature or limit its stride, and throws where a likelihood is flat, as it is on every boundary and ridge.
/// </summary>
internal static class Descent
{
    private const int MostShortenings = 25;

    /// <summary>Goes downhill until the gain in sight is below the tolerance, or the steps run out.</summary>
    /// <param name="objective">What is minimised.</param>
    /// <param name="from">The start.</param>
    /// <param name="inverse">A guess at the inverse of the curvature, which is improved in place.</param>
    /// <param name="tolerance">A gain too small to matter.</param>
    /// <param name="mostSteps">The most steps to take.</param>
    public static Position Run(Objective objective, Position from, double[][] inverse, double tolerance, int mostSteps)
    {
        var here = from;
        for (int step = 0; step < mostSteps; step++)
        {
            double[] direction = Vectors.Times(inverse, here.Gradient);
            double gain = Vectors.Dot(direction, here.Gradient);
            Vectors.Scale(direction, -1);
            if (!(gain > tolerance) || Along(objective, here, direction, gain) is not { } next)
            {
                break;
            }

            Learn(inverse, Vectors.Moved(next.Point, -1, here.Point), Vectors.Moved(next.Gradient, -1, here.Gradient));
            here = next;
        }

        return here;
    }

    /// <summary>A lower point in this direction; null if none can be found.</summary>
    public static Position? Along(Objective objective, Position from, double[] direction, double gain)
    {
        // A long stride can land far out on the flat of a logit, from where nothing points back.
        double longest = (2 + (Vectors.Length(from.Point) / 4)) / Vectors.Length(direction);
        double rounding = 1e-13 * (1 + Math.Abs(from.Value));
        Position At(double share) => Position.At(objective, Vectors.Moved(from.Point, share, direction));

        double share = Math.Min(1, longest);
        for (int shortenings = 0; shortenings < MostShortenings; shortenings++, share *= 0.3)
        {
            var next = At(share);
            if (!next.IsFinite || next.Value > from.Value - (1e-4 * share * gain) + rounding)
            {
                continue;
            }

            bool IsStillSteep() => Vectors.Dot(next.Gradient, direction) < -0.9 * gain;
            while (shortenings == 0 && IsStillSteep() && (share *= 3) < longest)
            {
                var further = At(share);
                if (!further.IsFinite || further.Value > next.Value + rounding)
                {
                    break;
                }

                next = further;
            }

            return next;
        }

        return null;
    }

    private static void Learn(double[][] inverse, double[] step, double[] change)
    {
        double curving = Vectors.Dot(step, change);
        if (!(curving > 1e-12 * Vectors.Length(step) * Vectors.Length(change)))
        {
            return;
        }

        double[] expected = Vectors.Times(inverse, change);
        double[] half = Vectors.Moved(expected, -(1 + (Vectors.Dot(change, expected) / curving)) / 2, step);
        Vectors.AddOuter(inverse, -1 / curving, step, half);
        Vectors.AddOuter(inverse, -1 / curving, half, step);
    }
}
