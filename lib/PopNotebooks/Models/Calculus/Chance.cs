using System.Runtime.CompilerServices;

namespace PopNotebooks.Models.Calculus;

/// <summary>A probability as numbers on the tape, each with all its digits however near it is to 0 or 1.</summary>
internal readonly struct Chance(Number logit, Logistic parts)
{
    public Number Yes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => logit.Becomes(parts.Yes, parts.Yes * parts.No);
    }

    public Number No
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => logit.Becomes(parts.No, -parts.Yes * parts.No);
    }

    public Number LogYes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => logit.Becomes(parts.LogYes, parts.No);
    }

    public Number LogNo
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => logit.Becomes(parts.LogNo, -parts.Yes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Chance OfLogit(Number logit) => new(logit, Logistic.Of(logit.Value));

    /// <summary>The log of the chance that it happened to so many, and not to so many others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Number LogOf(double yes, double no) => (yes * LogYes) + (no * LogNo);
}
