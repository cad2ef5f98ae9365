using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PopNotebooks.Models.Calculus;

/// <summary>The few operations on long arrays that a fit repeats, in place and with vector instructions.</summary>
/// <remarks>System.Numerics.Tensors has them too, but is slower to start, and no faster on short rows.</remarks>
internal static class Vectors
{
    // Vector code cannot be compiled ahead, and a fit is over before the runtime would get round to optimising it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var left = MemoryMarshal.Cast<double, Vector<double>>(first);
        var right = MemoryMarshal.Cast<double, Vector<double>>(second);
        var sums = Vector<double>.Zero;
        for (int i = 0; i < left.Length; i++)
        {
            sums += left[i] * right[i];
        }

        double sum = Vector.Sum(sums);
        for (int i = left.Length * Vector<double>.Count; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    /// <summary>Adds a multiple of <paramref name="added"/> to <paramref name="sum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(Span<double> sum, double multiple, ReadOnlySpan<double> added)
    {
        var sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        var addends = MemoryMarshal.Cast<double, Vector<double>>(added);
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += addends[i] * multiple;
        }

        for (int i = sums.Length * Vector<double>.Count; i < sum.Length; i++)
        {
            sum[i] += added[i] * multiple;
        }
    }

    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }

    public static double Length(double[] vector) => Math.Sqrt(Dot(vector, vector));

    public static double[] Moved(double[] from, double multiple, double[] direction)
    {
        double[] moved = [.. from];
        Add(moved, multiple, direction);
        return moved;
    }

    public static double[] Times(double[][] matrix, double[] vector) =>
        Array.ConvertAll(matrix, row => Dot(row, vector));

    /// <summary>Adds a multiple of the outer product of two vectors to a matrix.</summary>
    public static void AddOuter(double[][] matrix, double multiple, double[] left, double[] right)
    {
        for (int row = 0; row < matrix.Length; row++)
        {
            Add(matrix[row], multiple * left[row], right);
        }
    }

    public static double[][] Copy(double[][] matrix) => Array.ConvertAll(matrix, row => row.ToArray());

    public static double[][] Zeros(int size) => [.. Enumerable.Range(0, size).Select(_ => new double[size])];

    public static double[][] Identity(int size)
    {
        double[][] identity = Zeros(size);
        for (int i = 0; i < size; i++)
        {
            identity[i][i] = 1;
        }

        return identity;
    }

    /// <summary>The share of a vector's length that lies along some orthonormal directions.</summary>
    public static double ShareAlong(double[] vector, double[][] directions) =>
        directions.Length > 0 && Length(vector) is > 0 and var length ? Length(Times(directions, vector)) / length : 0;
}
