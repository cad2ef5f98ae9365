namespace PopNotebooks.Models.Calculus;

/// <summary>Modified Gram-Schmidt, in place. Unlike a plain QR, it carries on past a repeated column.</summary>
internal static class Orthogonal
{
    // A column repeats the earlier ones if no more than this share of it is left when they are taken out.
    private const double Repeated = 1e-10;

    /// <summary>
    /// Makes the columns orthogonal, each with a mean square of 1, or all zeros if it repeats earlier ones. For each,
    /// it gives how much of every original column it is made of.
    /// </summary>
    public static double[][] Make(double[][] columns)
    {
        double[][] recipes = Vectors.Identity(columns.Length);
        foreach (var (index, column) in columns.Index())
        {
            double Size() => Math.Sqrt(Vectors.Dot(column, column) / column.Length);
            double before = Size();
            for (int earlier = 0; earlier < index; earlier++)
            {
                double shared = Vectors.Dot(columns[earlier], column) / column.Length;
                Vectors.Add(column, -shared, columns[earlier]);
                Vectors.Add(recipes[index], -shared, recipes[earlier]);
            }

            double left = Size();
            if (left <= Repeated * before)
            {
                Vectors.Scale(column, 0);
                Vectors.Scale(recipes[index], before > 0 ? 1 / before : 1);
            }
            else
            {
                Vectors.Scale(column, 1 / left);
                Vectors.Scale(recipes[index], 1 / left);
            }
        }

        return recipes;
    }

    /// <summary>Whether each column repeats those before it.</summary>
    public static bool[] Repeats(double[][] columns)
    {
        Make(columns);
        return Array.ConvertAll(columns, column => Vectors.Length(column) == 0);
    }
}
