using CsCheck;

namespace PopNotebooks.Tests;

/// <summary>Property tests that try the same cases every time.</summary>
internal static class Seeded
{
    /// <summary>Each case has a seed of its own, since CsCheck's runner fixes only the first. The check also gets the case's index.</summary>
    public static void ForAll<T>(Gen<T> inputs, int cases, Action<T, int> check)
    {
        var seeds = new PCG(1, 20260101);
        foreach (int index in Enumerable.Range(0, cases))
        {
            inputs.Sample(input => check(input, index), seed: new PCG(1, seeds.Next64()).ToString(), iter: 1, threads: 1);
        }
    }
}
