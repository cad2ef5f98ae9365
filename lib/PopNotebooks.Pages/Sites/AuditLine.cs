using PopNotebooks.Data;

namespace PopNotebooks.Pages.Sites;

/// <summary>The one line that stands for a folded run of audit cells.</summary>
public static class AuditLine
{
    private const int MostPlaces = 3;

    /// <summary>For example, "Table 3: 110 values agree, 2 do not agree, 4 are no check".</summary>
    public static string Of(IEnumerable<LedgerEntry> compared)
    {
        LedgerEntry[] all = [.. compared];
        var entries = LedgerBook.Settle(all, all).Entries;
        if (entries.Count == 0)
        {
            return "Checks against the paper";
        }

        int Count(Verdict verdict) => entries.Count(entry => entry.Verdict == verdict);
        int rounded = Count(Verdict.Rounding);
        string aside = rounded == 0 ? "" : $" ({rounded} only within the paper's rounding)";
        (int Count, string One, string Many)[] kinds =
        [
            (Count(Verdict.Matches) + rounded, $"agrees{aside}", $"agree{aside}"),
            (Count(Verdict.Differs), "does not agree", "do not agree"),
            (Count(Verdict.Reconstructed), "is no check", "are no check"),
            (Count(Verdict.Unpublished), "lacks its inputs", "lack their inputs"),
            (Count(Verdict.Unexplained), "is unexplained", "are unexplained"),
        ];
        var parts = kinds.Where(kind => kind.Count > 0).Select((kind, index) => kind.Count == 1
            ? $"1 {(index == 0 ? "value " : "")}{kind.One}"
            : $"{kind.Count} {(index == 0 ? "values " : "")}{kind.Many}");
        return $"{Places(entries)}: {string.Join(", ", parts)}";
    }

    private static string Places(IEnumerable<LedgerEntry> entries)
    {
        string[] places = [.. entries.Select(entry => entry.Where).Distinct()];
        return places.Length <= MostPlaces
            ? string.Join("; ", places)
            : $"{string.Join("; ", places[..(MostPlaces - 1)])} and {places.Length - MostPlaces + 1} more places";
    }
}
