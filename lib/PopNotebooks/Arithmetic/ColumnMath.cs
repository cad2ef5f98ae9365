using PopNotebooks.Models;
using PopNotebooks.Models.Calculus;

namespace PopNotebooks.Arithmetic;

/// <summary>
/// Arithmetic on whole columns, so that a cell can hold the formula itself: <c>T * Log(free / (free - R))</c>. A column is
/// any series of numbers. Two columns must be of one length, and a plain number stands for itself in every row.
/// </summary>
public static class ColumnMath
{
    extension(IEnumerable<double>)
    {
        /// <summary>Adds two columns, row by row.</summary>
        public static IReadOnlyList<double> operator +(IEnumerable<double> left, IEnumerable<double> right) =>
            RowByRow(left, right, (first, second) => first + second);

        /// <summary>Adds each row and a number.</summary>
        public static IReadOnlyList<double> operator +(IEnumerable<double> left, double right) =>
            [.. left.Select(each => each + right)];

        /// <summary>Adds a number and each row.</summary>
        public static IReadOnlyList<double> operator +(double left, IEnumerable<double> right) =>
            [.. right.Select(each => left + each)];

        /// <summary>Subtracts two columns, row by row.</summary>
        public static IReadOnlyList<double> operator -(IEnumerable<double> left, IEnumerable<double> right) =>
            RowByRow(left, right, (first, second) => first - second);

        /// <summary>Subtracts each row and a number.</summary>
        public static IReadOnlyList<double> operator -(IEnumerable<double> left, double right) =>
            [.. left.Select(each => each - right)];

        /// <summary>Subtracts a number and each row.</summary>
        public static IReadOnlyList<double> operator -(double left, IEnumerable<double> right) =>
            [.. right.Select(each => left - each)];

        /// <summary>Multiplies two columns, row by row.</summary>
        public static IReadOnlyList<double> operator *(IEnumerable<double> left, IEnumerable<double> right) =>
            RowByRow(left, right, (first, second) => first * second);

        /// <summary>Multiplies each row and a number.</summary>
        public static IReadOnlyList<double> operator *(IEnumerable<double> left, double right) =>
            [.. left.Select(each => each * right)];

        /// <summary>Multiplies a number and each row.</summary>
        public static IReadOnlyList<double> operator *(double left, IEnumerable<double> right) =>
            [.. right.Select(each => left * each)];

        /// <summary>Divides two columns, row by row.</summary>
        public static IReadOnlyList<double> operator /(IEnumerable<double> left, IEnumerable<double> right) =>
            RowByRow(left, right, (first, second) => first / second);

        /// <summary>Divides each row and a number.</summary>
        public static IReadOnlyList<double> operator /(IEnumerable<double> left, double right) =>
            [.. left.Select(each => each / right)];

        /// <summary>Divides a number and each row.</summary>
        public static IReadOnlyList<double> operator /(double left, IEnumerable<double> right) =>
            [.. right.Select(each => left / each)];

        /// <summary>Changes the sign of each row.</summary>
        public static IReadOnlyList<double> operator -(IEnumerable<double> column) => [.. column.Select(each => -each)];

        /// <summary>Whether each row is below a number.</summary>
        public static IReadOnlyList<bool> operator <(IEnumerable<double> left, double right) =>
            [.. left.Select(each => each < right)];

        /// <summary>Whether each row is above a number.</summary>
        public static IReadOnlyList<bool> operator >(IEnumerable<double> left, double right) =>
            [.. left.Select(each => each > right)];

        /// <summary>Whether each row is at most a number.</summary>
        public static IReadOnlyList<bool> operator <=(IEnumerable<double> left, double right) =>
            [.. left.Select(each => each <= right)];

        /// <summary>Whether each row is at least a number.</summary>
        public static IReadOnlyList<bool> operator >=(IEnumerable<double> left, double right) =>
            [.. left.Select(each => each >= right)];
    }

    /// <summary>The natural logarithm of each row.</summary>
    public static IReadOnlyList<double> Log(IEnumerable<double> column) => [.. column.Select(each => Math.Log(each))];

    /// <summary>The logarithm to base 10 of each row.</summary>
    public static IReadOnlyList<double> Log10(IEnumerable<double> column) => [.. column.Select(Math.Log10)];

    /// <summary>The exponential of each row.</summary>
    public static IReadOnlyList<double> Exp(IEnumerable<double> column) => [.. column.Select(Math.Exp)];

    /// <summary>The square root of each row.</summary>
    public static IReadOnlyList<double> Sqrt(IEnumerable<double> column) => [.. column.Select(Math.Sqrt)];

    /// <summary>Each row to a power.</summary>
    public static IReadOnlyList<double> Pow(IEnumerable<double> column, double power) =>
        [.. column.Select(each => Math.Pow(each, power))];

    /// <summary>A number to the power of each row.</summary>
    public static IReadOnlyList<double> Pow(double number, IEnumerable<double> powers) =>
        [.. powers.Select(each => Math.Pow(number, each))];

    /// <summary>Each row to the power in the same row of another column.</summary>
    public static IReadOnlyList<double> Pow(IEnumerable<double> column, IEnumerable<double> powers) =>
        RowByRow(column, powers, Math.Pow);

    /// <summary>The natural logarithm, in the probability of a model.</summary>
    public static Number Log(Number number) => Functions.Log(number);

    /// <summary>The exponential, in the probability of a model.</summary>
    public static Number Exp(Number number) => Functions.Exp(number);

    /// <summary>The square root, in the probability of a model.</summary>
    public static Number Sqrt(Number number) => Functions.Pow(number, 0.5);

    /// <summary>A power, in the probability of a model.</summary>
    public static Number Pow(Number number, Number power) =>
        power.Node == 0 ? Functions.Pow(number, power.Value) : Functions.Exp(power * Functions.Log(number));

    /// <summary>Columns of unequal length are refused: pairing them as far as they go would drop rows in silence.</summary>
    internal static TResult[] RowByRow<TLeft, TRight, TResult>(
        IEnumerable<TLeft> left, IEnumerable<TRight> right, Func<TLeft, TRight, TResult> combine)
    {
        TLeft[] first = [.. left];
        TRight[] second = [.. right];
        if (first.Length != second.Length)
        {
            throw new ArgumentException(
                $"One column has {first.Length} rows and the other {second.Length}. They must be as many.");
        }

        return [.. first.Zip(second, combine)];
    }
}
