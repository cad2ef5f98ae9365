using System.Globalization;
using System.Text.RegularExpressions;

namespace PopNotebooks.Models;

/// <summary>
/// A parameter that is held at a value: everywhere, as in <c>capture=0.8</c>, or on some occasions and for some
/// levels, as in <c>capture[3]=0</c>, <c>survival[2:4, sex=F]=1</c> and <c>movement[state=B, to=A]=0</c>.
/// </summary>
public sealed partial class FixedValue
{
    private const int MostCharacters = 500;

    private readonly string text;
    private readonly List<(int First, int Last)> occasions = [];
    private readonly List<(string Name, string Level)> levels = [];

    private FixedValue(string text)
    {
        this.text = text;
        var whole = Whole().Match(text);
        if (!whole.Success)
        {
            throw Unreadable("write it as capture=0.8, capture[3]=0 or survival[2, sex=F]=1");
        }

        Parameter = whole.Groups["parameter"].Value;
        string value = whole.Groups["value"].Value;
        bool isNumber = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        Value = isNumber && double.IsFinite(number)
            ? number
            : throw Unreadable($"'{value}' is not a number such as 0.8");
        if (whole.Groups["where"] is { Success: true } where)
        {
            Array.ForEach(where.Value.Split(',', StringSplitOptions.TrimEntries), Select);
        }
    }

    /// <summary>The covariates and built-in terms whose levels it picks.</summary>
    public IReadOnlyList<string> Names => [.. levels.Select(level => level.Name).Distinct()];

    internal string Parameter { get; }

    internal double Value { get; }

    /// <summary>It holds on any of these, or on every occasion if there are none.</summary>
    internal IReadOnlyList<(int First, int Last)> Occasions => occasions;

    /// <summary>It holds where each covariate has one of the levels that are given for it.</summary>
    internal IReadOnlyList<(string Name, string Level)> Levels => levels;

    /// <summary>Reads one.</summary>
    /// <exception cref="ArgumentException">It cannot be read. The message says why.</exception>
    public static FixedValue Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.Length <= MostCharacters
            ? new(text.Trim())
            : throw new ArgumentException($"A fixed value can have {MostCharacters} characters, not {text.Length}.");
    }

    /// <summary>As it was written.</summary>
    public override string ToString() => text;

    [GeneratedRegex(@"^(?<parameter>[\w-]+)\s*(\[(?<where>[^\[\]]*)\])?\s*=\s*(?<value>\S+)$")]
    private static partial Regex Whole();

    [GeneratedRegex(@"^(?<first>[0-9]{1,6})(\s*:\s*(?<last>[0-9]{1,6}))?$")]
    private static partial Regex Range();

    private void Select(string selector)
    {
        if (Range().Match(selector) is { Success: true } range)
        {
            int first = int.Parse(range.Groups["first"].Value, CultureInfo.InvariantCulture);
            var last = range.Groups["last"];
            occasions.Add((first, last.Success ? int.Parse(last.Value, CultureInfo.InvariantCulture) : first));
            return;
        }

        levels.Add(selector.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 } name, { Length: > 0 } level]
            ? (name.Trim('`'), level)
            : throw Unreadable(
                $"'{selector}' is not an occasion such as 3, a range such as 2:4, or a level such as sex=F"));
    }

    private ArgumentException Unreadable(string why) => new($"The fixed value '{text}' cannot be read: {why}.");
}
