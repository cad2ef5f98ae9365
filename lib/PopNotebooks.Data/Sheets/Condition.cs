using System.Text.RegularExpressions;
using PopNotebooks.Data.Hosting;

namespace PopNotebooks.Data.Sheets;

/// <summary>One condition of <c>--where</c>, such as <c>species=BNT,RBT</c> or <c>length&gt;=100</c>.</summary>
internal sealed partial class Condition
{
    private readonly FieldSheet sheet;
    private readonly string sign;
    private readonly string wanted;
    private readonly Dictionary<string, bool> verdicts;

    public Condition(FieldSheet sheet, string text, List<string> notes)
    {
        this.sheet = sheet;
        Text = text;

        var split = SignIn(text, sheet);
        Column = sheet.Column(text[..split.Index].Trim(), "Check the spelling in --where.");
        sign = split.Value switch
        {
            "==" => "=",
            "<>" => "!=",
            var plain => plain,
        };
        wanted = text[(split.Index + split.Length)..].Trim();

        string[] labels = [.. sheet.Rows.Select(row => row.Text(Column.Index)).Distinct()];
        var judge = sign is "=" or "!=" ? ByLabel(labels, notes) : BySize(labels, notes);
        verdicts = labels.ToDictionary(label => label, judge);
    }

    public string Text { get; }

    public SheetColumn Column { get; }

    public bool Holds(Row row) => verdicts[row.Text(Column.Index)];

    /// <summary>A column's name may itself hold such a sign, as "&lt;100 mm" does.</summary>
    private static Match SignIn(string text, FieldSheet sheet)
    {
        var signs = Sign().Matches(text).Where(found => found.Index > 0).ToList();
        if (signs.Count == 0)
        {
            throw new FieldSheetException("--where takes a column, a sign and a value, "
                + $"such as \"species=BNT\" or \"length>=100\", not '{text}'.");
        }

        bool FollowsColumn(Match found) => sheet.Find(text[..found.Index].Trim()) is not null;
        return signs.Find(FollowsColumn) ?? signs[0];
    }

    private static bool IsCode(string text) => text is ['0', >= '0' and <= '9', ..] || text.Length > 15;

    private static bool IsSameText(string label, string value) =>
        ColumnNames.Plain(label).Equals(ColumnNames.Plain(value), StringComparison.OrdinalIgnoreCase);

    private static bool AreBothBlank(string label, string value) => value.Length == 0 && NumberReader.IsMissing(label);

    private static bool IsSameDate(string label, string value, DateColumn? dates) =>
        dates is { Doubtful: null } && dates[value] is { } date && dates[label] == date;

    private bool IsSameNumber(string label, string value)
    {
        if (IsCode(label) || IsCode(value) || label.Length == 0)
        {
            return false;
        }

        return NumberReader.Plain(value) is { } number && sheet.NumberIfAny(label) == number;
    }

    private Func<string, bool> ByLabel(string[] labels, List<string> notes)
    {
        // A label may itself hold a comma, so it is a list only if no cell has the whole of it.
        bool isOneLabel = labels.Contains(wanted, StringComparer.OrdinalIgnoreCase);
        string[] values = isOneLabel ? [wanted] : wanted.Split(',', StringSplitOptions.TrimEntries);
        var dates = values.Any(DateReader.IsDate) ? new DateColumn(sheet, Column) : null;
        bool IsSame(string label, string value) =>
            IsSameText(label, value)
            || AreBothBlank(label, value)
            || IsSameNumber(label, value)
            || IsSameDate(label, value, dates);

        foreach (string value in values.Where(value => !labels.Any(label => IsSame(label, value))))
        {
            string guess = Choices.DidYouMean(value, labels);
            notes.Add($"{sheet.Name}: no row has '{value}' in '{Column.Name}', "
                + $"which holds {Lists.Quoted(labels)}.{guess}");
        }

        return label => values.Any(value => IsSame(label, value)) == (sign == "=");
    }

    private Func<string, bool> BySize(string[] labels, List<string> notes)
    {
        var sizeOf = Scale();
        double? limit = sizeOf(wanted) ?? NumberReader.OfOption(wanted);
        if (limit is null)
        {
            throw new FieldSheetException(
                $"--where \"{Text}\" needs a number or a date after {sign}, written as in '{Column.Name}'.");
        }

        var sizeless = labels.Where(label => sizeOf(label) is null).ToHashSet();
        if (sizeless.Count > 0)
        {
            var rows = sheet.Rows.Where(row => sizeless.Contains(row.Text(Column.Index))).Select(row => row.Number);
            notes.Add($"{sheet.Name}: \"{Text}\" drops {Lists.Rows(rows)}, "
                + $"where '{Column.Name}' is blank or cannot be compared.");
        }

        return label => sign switch
        {
            "<" => sizeOf(label) < limit,
            "<=" => sizeOf(label) <= limit,
            ">" => sizeOf(label) > limit,
            _ => sizeOf(label) >= limit,
        };
    }

    /// <summary>Dates compare as dates, and passes by their numbers. Any other text has no size.</summary>
    private Func<string, double?> Scale() => DateColumn.Holds(sheet, Column) ? ScaleOfDates() : ScaleOfNumbers();

    private Func<string, double?> ScaleOfDates()
    {
        var dates = new DateColumn(sheet, Column);
        if (dates[wanted] is null)
        {
            throw new FieldSheetException($"--where \"{Text}\" needs a whole date after {sign}, such as 2025-06-28.");
        }

        if (dates.Doubtful is not null)
        {
            throw dates.Doubt();
        }

        return text => dates[text]?.DayNumber;
    }

    private Func<string, double?> ScaleOfNumbers()
    {
        bool isOrdinal = ColumnMeanings.IsPass(Column.Name) || ColumnMeanings.IsOccasion(Column.Name);
        double? NumberInWords(string text) => isOrdinal ? OccasionWords.Read(text)?.Number : null;
        return text => text.Length == 0 ? null : sheet.NumberIfAny(text) ?? NumberInWords(text);
    }

    [GeneratedRegex("!=|<>|<=|>=|==|[=<>]")]
    private static partial Regex Sign();
}
