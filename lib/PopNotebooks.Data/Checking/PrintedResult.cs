namespace PopNotebooks.Data;

/// <summary>A row of a paper's <c>printed.csv</c>: what was printed, and any explanation that is on record for it.</summary>
internal sealed record PrintedResult(
    string Paper, string Where, string Quantity, string Item, string Text, PrintedValue Value, Verdict Explained, double? Tolerance, string Pinned, string Note)
{
    public const string FileName = "printed.csv";

    /// <summary>The entry that stands until a notebook compares this value.</summary>
    public LedgerEntry Uncompared => Explained == Verdict.Unpublished
        ? Entry(null, Verdict.Unpublished, Note)
        : Entry(null, Verdict.Unexplained, "No notebook compared this printed value.");

    public static List<PrintedResult> Read(string paper, byte[] bytes)
    {
        string name = $"data/{paper}/{FileName}";
        List<PrintedResult> results = [];
        HashSet<(string, string, string)> seen = [];
        foreach (var (number, cell) in Papers.Records(bytes, name))
        {
            FieldSheetException Problem(string problem) => new($"{name}, row {number}: {problem}.");
            var value = PrintedValue.Parse(cell("printed")) ?? throw Problem($"'{cell("printed")}' is not a number, a range, '< x', '> x', NS, *, ** or NE");
            var explained = cell("verdict") switch
            {
                "" => Verdict.Matches,
                "rounding" => PrintedValue.Number(cell("tolerance")) > 0 ? Verdict.Rounding : throw Problem("'rounding' needs a tolerance"),
                "differs" => PrintedValue.Parse(cell("pinned")) is not null ? Verdict.Differs : throw Problem("'differs' needs the recomputed value under 'pinned'"),
                "reconstructed" => Verdict.Reconstructed,
                "unpublished" => Verdict.Unpublished,
                var other => throw Problem($"the verdict '{other}' must be empty, rounding, differs, reconstructed or unpublished"),
            };
            if (explained != Verdict.Matches && cell("note").Length == 0)
            {
                throw Problem($"'{cell("verdict")}' needs its reason under 'note'");
            }

            results.Add(seen.Add((cell("where"), cell("quantity"), cell("item")))
                ? new(paper, cell("where"), cell("quantity"), cell("item"), cell("printed"), value, explained, PrintedValue.Number(cell("tolerance")), cell("pinned"), cell("note"))
                : throw Problem("it repeats the place, quantity and item of an earlier row"));
        }

        return results;
    }

    public LedgerEntry Judge(double? computed)
    {
        if (computed is { } number && !double.IsFinite(number))
        {
            return Entry(null, Verdict.Unexplained, "The notebook computed something that is not a number.");
        }

        bool agrees = Value.Admits(computed);
        return Explained switch
        {
            Verdict.Unpublished => Entry(computed, Verdict.Unexplained, "This is recorded as unpublished, yet a notebook computed it."),
            Verdict.Differs when !agrees && PrintedValue.Parse(Pinned)!.Admits(computed) => Entry(computed, Verdict.Differs, Note),
            Verdict.Differs => Entry(computed, Verdict.Unexplained, $"The known difference is pinned at {Pinned}, and the recomputed value has moved."),
            Verdict.Reconstructed when agrees => Entry(computed, Verdict.Reconstructed, Note),
            _ when agrees => Entry(computed, Verdict.Matches, Explained == Verdict.Matches ? Note : ""),
            Verdict.Rounding when Value.IsWithin(Tolerance.GetValueOrDefault(), computed) =>
                Entry(computed, Verdict.Rounding, FormattableString.Invariant($"{Note} Tolerance {Tolerance:0.############}.")),
            _ => Entry(computed, Verdict.Unexplained, "The recomputed value does not agree with the print, and no recorded reason covers the gap."),
        };
    }

    private LedgerEntry Entry(double? computed, Verdict verdict, string note) => new(Paper, Where, Quantity, Item, Text, computed, verdict, note);
}
