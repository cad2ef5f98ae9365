using PopNotebooks.Data.Reading;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data.Studies;

/// <summary>Mark-recapture studies in which the animals can be told apart.</summary>
internal static class HistoryLayouts
{
    private const string Histories = "capture histories (a ch column or a 0/1 column for each occasion, and optionally freq)";

    public static Layout<CaptureHistories> Closed { get; } = new()
    {
        Expects = Histories,
        Roles = ["ch", "freq"],
        Intervals = [IntervalKind.Combined, IntervalKind.LogNormal],
        Fields = Field.OfClosed,
        Assumptions = Assumption.OfClosed,
        Bind = columns => new(new HistoryReader(columns, ClosedPopulation.MostOccasions).Read),
    };

    public static Layout<MArray> Open { get; } = new()
    {
        Expects = $"{Histories}, or a row an occasion (caught, released, last_1, last_2, ...)",
        Roles = ["ch", "freq", "caught", "released", "last", "occasion"],
        Intervals = [IntervalKind.Manly, IntervalKind.Normal],
        Fields = Field.OfOpen,
        Assumptions = Assumption.OfOpen,
        Bind = columns => (columns.Named("last") ?? columns.Numbered(name => ColumnNames.NumberAfter("last", name), "last")) is { Length: > 0 } last ? Table(columns, last)
            : columns.Named("ch") is null && columns.Sheet.Find("ch") is null && columns.Optional("caught") is not null ? throw columns.Missing("last")
            : new Reader<CaptureHistories>(new HistoryReader(columns, Limits.Occasions).Read).Then(seen => seen.Summary),
    };

    /// <summary>Jolly's table. Nothing can have been last caught on this or a later occasion, so those cells may be blank.</summary>
    private static Reader<MArray> Table(Columns columns, SheetColumn[] last)
    {
        var (caught, released) = (columns.Required("caught"), columns.Required("released"));
        return new(
            rows => last.Length < rows.Length - 1
                ? throw columns.Sheet.Problem(rows[last.Length + 1], null, $"this is occasion {last.Length + 2}, but there is no column 'last_{last.Length + 1}'. Add it, or tell several studies apart with --by")
                : MArray.From(
                    MarkLayouts.Each(rows, columns, caught),
                    MarkLayouts.Releases(rows, columns, released),
                    rows.Select((row, now) => last.Select((column, before) => columns.Count(row, column, before >= now ? 0 : null)))),
            Order: RowOrder.OfOccasions(columns));
    }
}
