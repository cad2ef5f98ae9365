using System.Globalization;

namespace PopNotebooks.Models.Design;

/// <summary>A number or a word for each animal, site or occasion. NaN or a blank is a missing value.</summary>
internal sealed class Covariate
{
    private Covariate(string name, double[]? numbers, string[]? words)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        Numbers = numbers;
        Words = words;
    }

    public string Name { get; }

    /// <summary>Null if it is words.</summary>
    public double[]? Numbers { get; }

    /// <summary>Whether a formula takes it as levels: words always, and numbers such as those of <c>time</c>.</summary>
    public bool IsFactor { get => field || Words is not null; private init; }

    /// <summary>Levels that were given only for rows without an animal.</summary>
    public string[] EmptyLevels { get; private init; } = [];

    public int Count => Numbers?.Length ?? Words!.Length;

    public Classes Classes => field ??= Numbers is null ? Classes.From(Words!) : Classes.From(Numbers);

    private string[]? Words { get; }

    public static Covariate Of(string name, IEnumerable<double> values) => new(name, [.. values], null);

    public static Covariate Of(string name, IEnumerable<string> values) =>
        new(name, null, [.. values.Select(word => word?.Trim() ?? "")]);

    /// <summary>Numbers that are levels, unless a formula does arithmetic with them.</summary>
    public static Covariate OfLevels(string name, IEnumerable<int> values) =>
        new(name, [.. values.Select(value => (double)value)], null) { IsFactor = true };

    public bool IsMissing(int row) => Numbers is null ? Words![row].Length == 0 : !double.IsFinite(Numbers[row]);

    public string Label(int row) => Numbers?[row].ToString(CultureInfo.InvariantCulture) ?? Words![row];

    /// <summary>One row of each value: numbers in rising order, and words alphabetically.</summary>
    public int[] LevelRows() => Numbers is null
        ? [.. Classes.Members.OrderBy(Label, StringComparer.OrdinalIgnoreCase).ThenBy(Label, StringComparer.Ordinal)]
        : [.. Classes.Members.OrderBy(row => Numbers[row])];

    /// <summary>The values of these rows. One beyond the last is missing.</summary>
    public Covariate At(int[] rows) => Numbers is null
        ? new(Name, null, Array.ConvertAll(rows, row => row < Count ? Words![row] : ""))
        : new(Name, Array.ConvertAll(rows, row => row < Count ? Numbers[row] : double.NaN), null);

    /// <summary>The values of the rows that hold an animal. It remembers any levels that go with the others.</summary>
    public Covariate Keeping(int[] rows)
    {
        var kept = At(rows);
        return Words is null || rows.Length == Count
            ? kept
            : new(Name, null, kept.Words) { EmptyLevels = [.. Words.Except([.. kept.Words!, ""])] };
    }
}
