using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data.Studies;

/// <summary>The counts of each sample of a closed population.</summary>
internal sealed record Samples(double[] Caught, double[] Recaptured, double[]? Released)
{
    public static Samples Of(CaptureHistories histories) =>
        new([.. histories.Summary.Caught], [.. histories.Summary.Recaptured], [.. histories.Summary.Released]);
}

/// <summary>Reads a row for each sample, in whichever way the table keeps count of its marks.</summary>
internal sealed class SampleReader
{
    private static readonly string[] WaysOfCounting = ["released", "at_large", "new_marks"];

    private readonly Columns columns;
    private readonly SheetColumn caught;
    private readonly SheetColumn recaptured;
    private readonly string? way;
    private readonly SheetColumn? marks;

    private SampleReader(Columns columns)
    {
        this.columns = columns;
        caught = columns.Required("caught");
        recaptured = columns.Required("recaptured");
        string[] asked = Array.FindAll(WaysOfCounting, columns.Description.Roles.ContainsKey);
        if (asked.Length > 1)
        {
            string flags = string.Join(" and ", asked.Select(Columns.Flag));
            throw columns.Fault($"{flags} each say how many marks were at large. Give one of them");
        }

        way = asked.FirstOrDefault() ?? Array.Find(WaysOfCounting, columns.Has);
        marks = way is null ? null : columns.Required(way);
        if (way is null)
        {
            const string Assumed = "took every animal caught to be released with a mark";
            columns.Assume("released, --new-marks or --at-large", Assumed);
        }
        else if (way != "released" && asked.Length == 0)
        {
            string meaning = way == "at_large"
                ? "the marks at large before each sample"
                : "the new marks of each sample";
            columns.Note($"took '{marks!.Name}' as {meaning} ({Columns.Flag(way)})");
        }
    }

    public static ColumnRole[] Roles { get; } =
    [
        new("caught", "The animals caught"),
        new("recaptured", "The marked ones among those caught"),
        new("released", "The animals released with a mark, old or new"),
        new("at_large", "The marked animals at large before each sample"),
        new("new_marks", "The animals marked for the first time and released"),
    ];

    /// <summary>From a row for each sample, or else from histories.</summary>
    public static Reader<Samples> For(Columns columns)
    {
        SampleColumns.TakeOtherNames(columns);
        if (SampleColumns.AreAbsent(columns))
        {
            return HistoryReader.For(columns, Limits.Occasions, ifAbsent: "caught").Then(Samples.Of);
        }

        return new(new SampleReader(columns).Read, Order: RowOrder.OfOccasions(columns));
    }

    private Samples Read(Row[] rows)
    {
        // The first sample can hold no recaptures, and the last release is never sampled, so those cells are often blank.
        double[] catches = columns.Counts(rows, caught);
        double[] recaptures = columns.Counts(rows, recaptured, mayBeBlank: 0);
        double[] Marks(int mayBeBlank) => columns.Counts(rows, marks!, mayBeBlank);
        return way switch
        {
            "released" => new(catches, recaptures, Marks(rows.Length - 1)),
            "new_marks" => FromNewMarks(catches, recaptures, Marks(rows.Length - 1)),
            "at_large" => FromMarksAtLarge(rows, catches, recaptures, Marks(0)),
            _ => new(catches, recaptures, null),
        };
    }

    private static Samples FromNewMarks(double[] catches, double[] recaptures, double[] newMarks)
    {
        double[] released = [.. newMarks.Zip(recaptures, (fresh, old) => fresh + old)];
        return new(catches, recaptures, released);
    }

    private Samples FromMarksAtLarge(Row[] rows, double[] catches, double[] recaptures, double[] atLarge)
    {
        double[] released = [.. recaptures];
        for (int sample = 0; sample < rows.Length; sample++)
        {
            if (recaptures[sample] > Math.Min(catches[sample], atLarge[sample]))
            {
                const string Problem = "more were recaptured than were caught, or were marked and at large. "
                    + "Check these counts";
                throw columns.Sheet.Problem(rows[sample], recaptured, Problem);
            }

            released[sample] += sample + 1 < rows.Length ? atLarge[sample + 1] - atLarge[sample] : 0;
            if (released[sample] < 0 || released[sample] > catches[sample])
            {
                const string Problem = "the marks at large change by more than the sample before can explain. "
                    + "Each row should give those that were at large just before its own sample";
                throw columns.Sheet.Problem(rows[sample + 1], marks, Problem);
            }
        }

        double markedBefore = atLarge[0];
        if (markedBefore == 0)
        {
            return new(catches, recaptures, released);
        }

        // Marks that were out before the first row come from a sample that the table does not list.
        return new([markedBefore, .. catches], [0, .. recaptures], [markedBefore, .. released]);
    }
}
