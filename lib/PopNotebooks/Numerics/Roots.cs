using MathNet.Numerics.RootFinding;

namespace PopNotebooks.Statistics;

/// <summary>Bracketed searches. None steps through N, and none has a cap but the range of a double.</summary>
internal static class Roots
{
    private const double RelativeAccuracy = 1e-12;

    // Brent also stops when the function is small, and a score at N = 10⁸ is small everywhere.
    private const double Magnification = 1e40;

    /// <summary>The root between two points at which the function has opposite signs.</summary>
    public static double Between(Func<double, double> function, double low, double high)
    {
        double accuracy = RelativeAccuracy * Math.Max(Math.Abs(low), Math.Abs(high));
        double Magnified(double x) => Math.Clamp(function(x), -1e100, 1e100) * Magnification;
        if (Brent.TryFindRoot(Magnified, low, high, accuracy, 300, out double root))
        {
            return Math.Clamp(root, low, high);
        }

        // Rounding can put both ends on one side of a root that lies at one of them.
        return Math.Abs(function(low)) <= Math.Abs(function(high)) ? low : high;
    }

    /// <summary>Where a function that is positive at <paramref name="from"/> falls to zero; infinity if it never does.</summary>
    public static double Above(Func<double, double> function, double from, double step)
    {
        for (double low = from; step < 1e100; step *= 4)
        {
            double high = from + step;
            if (function(high) <= 0)
            {
                return Between(function, low, high);
            }

            low = high;
        }

        return double.PositiveInfinity;
    }

    /// <summary>Where a function that is positive at <paramref name="from"/> falls to zero below it; at lowest the floor.</summary>
    public static double Below(Func<double, double> function, double from, double step, double floor)
    {
        for (double high = from; high > floor; step *= 4)
        {
            double low = Math.Max(floor, from - step);
            if (function(low) <= 0)
            {
                return Between(function, low, high);
            }

            high = low;
        }

        return floor;
    }

    /// <summary>The smallest whole number, <paramref name="from"/> or more, of a run that holds for ever after; or infinity.</summary>
    public static double FirstWhole(Func<double, bool> holds, double from, double step)
    {
        if (holds(from))
        {
            return from;
        }

        double low = from;
        step = Math.Ceiling(Math.Max(1, step));
        for (; !holds(from + step); step *= 4)
        {
            low = from + step;
            if (step > 1e100)
            {
                return double.PositiveInfinity;
            }
        }

        double high = from + step;
        double middle = Math.Floor((low + high) / 2);
        while (low < middle && middle < high)
        {
            if (holds(middle))
            {
                high = middle;
            }
            else
            {
                low = middle;
            }

            middle = Math.Floor((low + high) / 2);
        }

        return high;
    }
}
