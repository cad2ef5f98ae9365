namespace PopNotebooks.Models.Calculus;

/// <summary>A point of a standard normal deviation, with its weight in a sum.</summary>
internal readonly record struct Node(double Deviation, Number Weight);

/// <summary>
/// Averages a likelihood over a standard normal deviation, by the trapezoid rule, outwards from the likeliest one.
/// For so smooth a curve that is exact to rounding (Trefethen and Weideman 2014), and it does not mind skew as
/// Gauss-Hermite does.
/// </summary>
internal static class Quadrature
{
    // Nodes this far below the peak, in log-likelihood, add nothing. No curve needs so many nodes on a side.
    private const double Negligible = 28;
    private const int MostNodes = 400;

    /// <summary>The log of the average; NaN if the sum does not end.</summary>
    /// <param name="logLikelihood">The log-likelihood at a deviation.</param>
    /// <param name="scale">The change in the deviation over which the likelihood can bend.</param>
    /// <param name="nodes">If given, is filled with the deviations, weighted by how likely each is.</param>
    public static Number LogOfNormalAverage(Func<double, Number> logLikelihood, double scale, List<Node>? nodes = null)
    {
        Number HeightAt(double deviation) => logLikelihood(deviation) - (deviation * deviation / 2);

        var (centre, width, peak) = Likeliest(deviation => HeightAt(deviation).Value, scale);
        double step = 0.5 * Math.Min(width, scale);
        Number sum = 0;
        for (int side = -1; side <= 1; side += 2)
        {
            Number height = 0;
            for (int node = side < 0 ? 0 : 1; height.Value > -Negligible; node++)
            {
                if (node == MostNodes)
                {
                    return double.NaN;
                }

                double deviation = centre + (side * node * step);
                height = HeightAt(deviation) - peak;
                var weight = Functions.Exp(height);
                sum += weight;
                nodes?.Add(new(deviation, weight));
            }
        }

        return peak + Functions.Log(step / Math.Sqrt(2 * Math.PI) * sum);
    }

    /// <summary>
    /// Newton's method within a shrinking bracket, for the peak and its width. A rough answer will do.
    /// </summary>
    private static (double Centre, double Width, double Peak) Likeliest(Func<double, double> heightAt, double scale)
    {
        const double Nudge = 1e-3;
        const int MostTries = 60;
        double centre = 0;
        double low = double.NegativeInfinity;
        double high = double.PositiveInfinity;
        for (int tries = 1; ; tries++)
        {
            double peak = heightAt(centre);
            double above = heightAt(centre + Nudge);
            double below = heightAt(centre - Nudge);
            double slope = (above - below) / (2 * Nudge);
            double curving = Math.Max(1, ((2 * peak) - above - below) / (Nudge * Nudge));
            double width = 1 / Math.Sqrt(curving);
            if (!(Math.Abs(slope) * width > 0.1) || tries == MostTries)
            {
                return (centre, width, peak);
            }

            (low, high) = slope > 0 ? (centre, high) : (low, centre);
            double next = centre + Math.Clamp(slope / curving, -1.5 * scale, 1.5 * scale);
            centre = next > low && next < high ? next : (low + high) / 2;
        }
    }
}
