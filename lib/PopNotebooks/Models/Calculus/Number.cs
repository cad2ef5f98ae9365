using System.Globalization;
using System.Runtime.CompilerServices;
using PopNotebooks.Models.Calculus;

namespace PopNotebooks.Models;

/// <summary>
/// A number in a model's probability. It takes ordinary arithmetic, and remembers how it depends on the parameters,
/// so that the search for the maximum needs no derivatives from you.
/// </summary>
public readonly struct Number
{
    /// <summary>
    /// A small change in the tape's <paramref name="node"/> changes it by <paramref name="slope"/> times as much.
    /// </summary>
    internal Number(double value, int node, double slope)
    {
        Value = value;
        Node = node;
        Slope = slope;
    }

    internal double Value { get; }

    /// <summary>Zero for a constant.</summary>
    internal int Node { get; }

    internal double Slope { get; }

    /// <summary>Whether it is zero whatever the parameters are.</summary>
    internal bool IsAlwaysZero => Node == 0 && Value == 0;

    /// <summary>A constant.</summary>
    public static implicit operator Number(double constant) => new(constant, 0, 0);

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number operator +(Number left, Number right) => Of(left.Value + right.Value, left, 1, right, 1);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number operator -(Number left, Number right) => Of(left.Value - right.Value, left, 1, right, -1);

    /// <summary>The difference from a constant, as in <c>1 - capture</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number operator -(double left, Number right) => right.Becomes(left - right.Value, -1);

    /// <summary>The negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number operator -(Number number) => number.Becomes(-number.Value, -1);

    /// <summary>The product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number operator *(Number left, Number right) =>
        Of(left.Value * right.Value, left, right.Value, right, left.Value);

    /// <summary>
    /// A multiple. None of anything is zero, so an impossible event that never happened costs nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number operator *(double count, Number each) =>
        count == 0 ? default : each.Becomes(count * each.Value, count);

    /// <summary>The quotient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Number operator /(Number top, Number bottom)
    {
        double quotient = top.Value / bottom.Value;
        return Of(quotient, top, 1 / bottom.Value, bottom, -quotient / bottom.Value);
    }

    /// <summary>Its value at the parameters that are being tried.</summary>
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A function of two numbers, given its value and its slope in each.</summary>
    /// <remarks>Only two different nodes need a step on the tape. Most of a model's arithmetic needs none.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Number Of(double value, Number left, double inLeft, Number right, double inRight)
    {
        if (right.Node == 0)
        {
            return left.Becomes(value, inLeft);
        }

        if (left.Node == 0)
        {
            return right.Becomes(value, inRight);
        }

        return left.Node == right.Node
            ? new(value, left.Node, (left.Slope * inLeft) + (right.Slope * inRight))
            : new(value, Tape.Record(left.Node, left.Slope * inLeft, right.Node, right.Slope * inRight), 1);
    }

    /// <summary>A function of this number, given its value and its slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Number Becomes(double value, double slope) => new(value, Node, Slope * slope);
}
