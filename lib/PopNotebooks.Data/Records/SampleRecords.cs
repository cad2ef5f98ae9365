using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Counts or sums rows into a table of the marked and unmarked, with a row for each occasion of each study.</summary>
internal static class SampleRecords
{
    public static TidyTable? Tidy(RecordSource source, string[] counts)
    {
        var description = source.Description;
        var columns = source.ColumnsFor(description);
        bool namesMarks = description.WasMarked is not null;
        if (description.CountRows != namesMarks)
        {
            throw columns.Fault($"for {description.WantedBy}, --count-rows and --was-marked go together, "
                + "or else a log of tags needs --tag");
        }

        if (!description.CountRows && (description.Passes is not null || description.Visit.Count > 0))
        {
            throw columns.Fault($"for {description.WantedBy}, --passes and --visit go with --count-rows or --tag");
        }

        if (description.CountRows)
        {
            return Counted(source, columns);
        }

        return description.Sum ? Summed(source, columns, counts) : null;
    }

    private static TidyTable Counted(RecordSource source, Columns columns)
    {
        var wasMarked = columns.One(source.Description.WasMarked!, "--was-marked");
        var occasions = RowOrder.OfLog(columns);
        var animals = new AnimalsInRow(columns, "caught");
        var schedule = new Schedule(source, columns, occasions, impliesVisits: true);
        var sharing = SharedOccasions.Of(source, columns, occasions);
        var table = new TidyTable(source, columns) { Names = { "occasion", "label", "caught", "recaptured" } };
        table.Roles["occasion"] = "occasion";
        table.Roles["caught"] = "caught";

        var studies = Groups.Of(columns, order: null);
        table.AddEach(studies, study =>
        {
            var rowsOf = study.ToLookup(occasions.Read);
            object?[] CellsOf(Occasion occasion, int index)
            {
                var marked = rowsOf[occasion].Where(row => YesOrNo.Read(columns.Sheet, row, wasMarked));
                return [index + 1.0, occasion.Label, rowsOf[occasion].Sum(animals.Of), marked.Sum(animals.Of)];
            }

            var times = schedule.Of(study, occasions);
            table.AddAll(study[0], times.Select(CellsOf));
            sharing?.Check(study, times);
        });
        sharing?.Write();
        Groups.NoteUnusedLabels(studies, columns);
        return table;
    }

    private static TidyTable Summed(RecordSource source, Columns columns, string[] roles)
    {
        SampleColumns.TakeOtherNames(columns);
        var counts = CountColumns(columns, roles);
        var occasions = RowOrder.OfOccasions(columns)?.Occasions;
        var table = new TidyTable(source, columns);
        table.Names.AddRange(counts.Select(count => count.Role));
        if (occasions is not null)
        {
            table.Names.AddRange(["occasion", "label"]);
        }

        foreach (string role in roles.Append("occasion"))
        {
            table.Roles[role] = null;
        }

        object?[] CellsOf(IGrouping<Occasion?, Row> sample, int index)
        {
            var totals = counts.Select(count => (object?)Total(columns, sample, count.Column));
            return sample.Key is { } occasion ? [.. totals, index + 1.0, occasion.Label] : [.. totals];
        }

        table.AddEach(Groups.Of(columns, order: null), study =>
        {
            var samples = study.GroupBy(row => occasions?.Read(row)).OrderBy(sample => sample.Key?.Order);
            table.AddAll(study[0], samples.Select(CellsOf));
        });
        return table;
    }

    private static List<CountColumn> CountColumns(Columns columns, string[] roles)
    {
        List<CountColumn> counts = [];
        foreach (string role in roles)
        {
            if (columns.Optional(role) is { } column)
            {
                counts.Add(new(role, column));
            }
        }

        return counts;
    }

    /// <summary>A blank that the design makes, such as the first sample's recaptures, stays blank.</summary>
    private static double? Total(Columns columns, IEnumerable<Row> rows, SheetColumn column)
    {
        bool isBlank = rows.All(row => columns.CountOrBlank(row, column) is null);
        return isBlank ? null : rows.Sum(row => columns.Count(row, column));
    }

    private sealed record CountColumn(string Role, SheetColumn Column);
}
