namespace PopNotebooks.Models.Design;

/// <summary>The small parts of a message.</summary>
internal static class Words
{
    private const int MostListed = 12;

    /// <summary>Reads as <c>a, b and c</c>.</summary>
    public static string List(IReadOnlyList<string> items) => items.Count switch
    {
        0 => "",
        1 => items[0],
        > MostListed => $"{string.Join(", ", items.Take(MostListed - 1))} and {items.Count - MostListed + 1} more",
        _ => $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}",
    };

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
