using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;
using PopNotebooks.MarkRecapture;

namespace PopNotebooks.Data.Studies.Kinds;

/// <summary>Known individuals in a population that gains and loses animals between the occasions.</summary>
internal static class OpenKind
{
    public static StudyKind Declaration { get; } = new(
        "An open population",
        $"{HistoryReader.Expects}, or a row an occasion (caught, released, last_1, last_2, ...)")
    {
        Columns =
        [
            .. HistoryReader.Roles,
            new("caught", "The animals caught"),
            new("released", "The animals released with a mark, old or new"),
            new("last", "The recaptures that were last caught on each earlier occasion"),
        ],
        Records = RecordLayout.Histories,
        Methods =
        [
            new("jolly-seber", (columns, options) => Read(columns).Then<Result>(study =>
                JollySeber.Fit(study, !options.Uncorrected, options.Level, options.Interval)))
            {
                Takes = [CommonOptions.Uncorrected],
            },
        ],
        Intervals = [IntervalKind.Manly, IntervalKind.Normal],
        Fields =
        [
            Field.Occasion,
            Field.Of("marked"),
            Field.Of("survival", heading: "Survival"),
            Field.ErrorOf("survival"),
            Field.LowerOf("survival"),
            Field.UpperOf("survival"),
            Field.Of("recruits", heading: "Recruits", decimals: 0),
            Field.ErrorOf("recruits"),
        ],
        Assumptions =
        [
            Assumption.Checked<JollySeberResult>("Each middle occasion has an estimate", MiddleEstimates),
            Assumption.Checked<JollySeberResult>("Survival of at most 1 is within each interval", PossibleSurvivals),
            new("All animals present have the same chance of capture, "
                + "and all marked ones the same chance of survival."),
            new("An animal that leaves does not come back."),
            Assumption.MarksLast,
        ],
    };

    private static Reader<MArray> Read(Columns columns)
    {
        var last = columns.Named("last") ?? columns.Numbered(name => ColumnNames.NumberAfter("last", name), "last");
        if (last.Length > 0)
        {
            return ReadJollysTable(columns, last);
        }

        if (!columns.Has("ch") && columns.Has("caught"))
        {
            throw columns.Missing("last");
        }

        return HistoryReader.For(columns, Limits.Occasions).Then(seen => seen.Summary);
    }

    private static Reader<MArray> ReadJollysTable(Columns columns, SheetColumn[] last)
    {
        var caught = columns.Required("caught");
        var released = columns.Required("released");

        // Nothing can have been last caught on this or a later occasion, so those cells may be blank.
        IEnumerable<double> LastCaught(Row row, int now) =>
            last.Select((column, before) => columns.Count(row, column, ifBlank: before >= now ? 0 : null));

        MArray ReadStudy(Row[] rows)
        {
            if (rows.Length > last.Length + 1)
            {
                string problem = $"this is occasion {last.Length + 2}, but there is no column "
                    + $"'last_{last.Length + 1}'. Add it, or tell several studies apart with --by";
                throw columns.Sheet.Problem(rows[last.Length + 1], null, problem);
            }

            double[] catches = columns.Counts(rows, caught);
            double[] releases = columns.Counts(rows, released, mayBeBlank: rows.Length - 1);
            return MArray.From(catches, releases, rows.Select(LastCaught));
        }

        return new(ReadStudy, Order: RowOrder.OfOccasions(columns));
    }

    private static Evidence? MiddleEstimates(JollySeberResult result)
    {
        var middle = result.Occasions.Skip(1).SkipLast(1);
        return Among(middle.Select(occasion => occasion.Population.IsEstimable));
    }

    private static Evidence? PossibleSurvivals(JollySeberResult result)
    {
        var intervals = result.Occasions.Select(occasion => occasion.Survival.Interval).OfType<Interval>();
        return Among(intervals.Select(limits => limits.Lower <= 1));
    }

    private static Evidence? Among(IEnumerable<bool> occasions)
    {
        bool[] isMet = [.. occasions];
        return isMet.Length == 0 ? null : new($"{isMet.Count(met => met)} of {isMet.Length}", isMet.Contains(false));
    }
}
