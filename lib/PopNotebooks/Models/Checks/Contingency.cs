using MathNet.Numerics;

namespace PopNotebooks.Models.Checks;

/// <summary>The test of independence in a table of two rows, by the rules of U-CARE (Choquet et al. 2009).</summary>
internal static class Contingency
{
    private const double LeastExpected = 2;

    /// <summary>
    /// Pearson's χ², or Fisher's P turned into a χ² where counts stay small. An empty margin leaves no test.
    /// </summary>
    public static (double Statistic, int Degrees) Test(double[][] rows)
    {
        List<(double Top, double Bottom)> columns = [.. rows[0].Zip(rows[1])];
        double top = rows[0].Sum();
        double bottom = rows[1].Sum();
        double all = top + bottom;
        if (top == 0 || bottom == 0)
        {
            return (0, 0);
        }

        bool IsSparse() => columns.Min(Total) * Math.Min(top, bottom) / all < LeastExpected;
        while (columns.Count > 2 && IsSparse())
        {
            columns[^2] = (columns[^2].Top + columns[^1].Top, columns[^2].Bottom + columns[^1].Bottom);
            columns.RemoveAt(columns.Count - 1);
            if (Total(columns[0]) < Total(columns[^1]))
            {
                columns.Reverse();
            }
        }

        if (columns.Count(column => Total(column) > 0) < 2)
        {
            return (0, 0);
        }

        double Pearson((double Top, double Bottom) column) =>
            Math.Pow((column.Top * bottom) - (column.Bottom * top), 2) / (Total(column) * top * bottom);
        return (IsSparse() ? ChiSquareOf(Fisher(columns[0], top, bottom)) : columns.Sum(Pearson), columns.Count - 1);
    }

    /// <summary>
    /// How far the top left cells of some 2 × 2 tables are above what independence expects, in standard errors
    /// (Mantel and Haenszel 1959). It is not a number where every table has an empty margin.
    /// </summary>
    public static double Lean(IEnumerable<double[][]> tables)
    {
        double surplus = 0;
        double variance = 0;
        foreach (double[][] table in tables)
        {
            double top = table[0].Sum();
            double left = table[0][0] + table[1][0];
            double all = top + table[1].Sum();
            if (all > 1)
            {
                surplus += table[0][0] - (top * left / all);
                variance += top * (all - top) * left * (all - left) / (all * all * (all - 1));
            }
        }

        return surplus / Math.Sqrt(variance);
    }

    private static double Total((double Top, double Bottom) column) => column.Top + column.Bottom;

    /// <summary>The two-sided P of a 2 × 2 table: the chance of every table that is no likelier.</summary>
    private static double Fisher((double Top, double Bottom) first, double top, double bottom)
    {
        static double LogWays(double of, double chosen) =>
            SpecialFunctions.GammaLn(of + 1)
            - SpecialFunctions.GammaLn(chosen + 1)
            - SpecialFunctions.GammaLn(of - chosen + 1);

        double drawn = Total(first);
        double LogChance(double count) =>
            LogWays(top, count) + LogWays(bottom, drawn - count) - LogWays(top + bottom, drawn);

        double found = LogChance(first.Top);
        double sum = 0;
        for (double count = Math.Max(0, drawn - bottom); count <= Math.Min(drawn, top); count++)
        {
            sum += LogChance(count) <= found + 1e-7 ? Math.Exp(LogChance(count)) : 0;
        }

        return sum;
    }

    /// <summary>The χ² on one degree of freedom that has this P.</summary>
    private static double ChiSquareOf(double probability) => probability > 1 - 1e-9
        ? 0
        : 2 * Math.Pow(SpecialFunctions.ErfcInv(Math.Max(probability, 1e-300)), 2);
}
