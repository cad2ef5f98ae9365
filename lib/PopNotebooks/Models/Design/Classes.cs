using System.Runtime.InteropServices;

namespace PopNotebooks.Models.Design;

/// <summary>Rows sorted into classes that are alike, so that each class is worked out only once.</summary>
/// <param name="Of">The class of each row.</param>
/// <param name="Members">The first row of each class.</param>
internal sealed record Classes(int[] Of, int[] Members)
{
    private const int Sample = 1000;

    public int Count => Members.Length;

    public static Classes From<T>(IReadOnlyList<T> values)
        where T : notnull
    {
        Dictionary<T, int> known = [];
        List<int> members = [];
        int[] classes = new int[values.Count];
        for (int row = 0; row < classes.Length; row++)
        {
            // A measurement differs in nearly every row, and growing a large table step by step is slow.
            if (row == Sample && members.Count > 0.9 * Sample)
            {
                known.EnsureCapacity(classes.Length);
                members.EnsureCapacity(classes.Length);
            }

            ref int found = ref CollectionsMarshal.GetValueRefOrAddDefault(known, values[row], out bool isKnown);
            if (!isKnown)
            {
                found = members.Count;
                members.Add(row);
            }

            classes[row] = found;
        }

        return new(classes, [.. members]);
    }

    /// <summary>The classes of rows that are alike in every one of these ways.</summary>
    public static Classes Crossing(int rows, IEnumerable<Classes> ways) =>
        ways.Aggregate(new Classes(new int[rows], [0]), (crossed, way) => crossed.Cross(way));

    public Classes Cross(Classes other)
    {
        if (other.Count == 1 || Count == Of.Length)
        {
            return this;
        }

        if (Count == 1 || other.Count == Of.Length)
        {
            return other;
        }

        long[] pairs = new long[Of.Length];
        for (int row = 0; row < pairs.Length; row++)
        {
            pairs[row] = ((long)Of[row] * other.Count) + other.Of[row];
        }

        return From(pairs);
    }
}
