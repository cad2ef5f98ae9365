using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Reads the column that says whether each animal died, or was alive when last heard of.</summary>
internal sealed class FateWords(FieldSheet sheet, SheetColumn column)
{
    private static readonly string[] OfDeath =
        ["dead", "died", "death", "d", "mortality", "mort", "killed", "predated", "depredated"];

    private static readonly string[] OfLife =
        ["alive", "a", "live", "lived", "survived", "censored", "censor", "c", "lost", "missing"];

    private readonly string[] heading = ColumnMeanings.Words(column.Name);

    /// <summary>How the column was read, for a note.</summary>
    public string Reading
    {
        get
        {
            string[] labels = [.. sheet.CountLabels(column).Select(label => label.Key)];
            var byFate = labels.ToLookup(Died);
            string Meaning(bool died) => byFate.Contains(died) ? Lists.Quoted(byFate[died]) : "nothing";
            return $"in '{column.Name}', took {Meaning(died: true)} as died, "
                + $"and {Meaning(died: false)} as alive or lost";
        }
    }

    private bool AsksIfAlive => heading.Any(word => word is "alive" or "survived" or "lived" or "survival");

    private bool AsksIfDead => heading.Any(word => word is "dead" or "died" or "death" or "mortality" or "event");

    /// <summary>Programs disagree on whether a censoring flag of 1 is a death, and "dead or alive" asks both.</summary>
    private bool LeavesCodesInDoubt =>
        (AsksIfAlive && AsksIfDead) || heading.Any(word => word.StartsWith("cens", StringComparison.Ordinal));

    public static bool IsWord(string text) => OfDeath.Concat(OfLife).Contains(ColumnNames.Key(text));

    /// <summary>Null if the cell says neither.</summary>
    public bool? Died(string text)
    {
        if (IsWord(text) && !text.Contains('?', StringComparison.Ordinal))
        {
            return OfDeath.Contains(ColumnNames.Key(text));
        }

        bool isQuestion = AsksIfAlive || AsksIfDead;
        bool? isYes = text.ToUpperInvariant() switch
        {
            "YES" or "Y" or "TRUE" when isQuestion => true,
            "NO" or "N" or "FALSE" when isQuestion => false,
            _ => sheet.NumberIfAny(text) switch { 1 => true, 0 => false, _ => null },
        };
        return isYes is null || LeavesCodesInDoubt ? null : isYes != AsksIfAlive;
    }

    public bool Died(Row row)
    {
        string text = row.Text(column.Index);
        if (Died(text) is { } died)
        {
            return died;
        }

        string fault = NumberReader.IsMissing(text) ? "the fate is missing" : $"'{text}' is no fate that is known here";
        string cure = LeavesCodesInDoubt || AsksIfAlive
            ? "Write dead or died for a death, and alive, censored or lost for any other"
            : "Write dead, died or 1 for a death, and alive, censored, lost or 0 for any other";
        throw sheet.Problem(row, column, $"{fault}. {cure}");
    }
}
