using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>The passes or occasions of each visit, as any of its rows show them, whatever the species.</summary>
internal sealed class Visits
{
    /// <summary>Given in place of columns, it makes the whole sheet one visit.</summary>
    public const string All = "all";

    private readonly SheetColumn[] columns;
    private readonly Dictionary<string, Dictionary<Occasion, Row>> visits = new(StringComparer.OrdinalIgnoreCase);

    public Visits(IEnumerable<Row> rows, SheetColumn[] columns, OccasionReader occasions)
    {
        this.columns = columns;
        foreach (var row in rows)
        {
            if (occasions.Find(row) is { } occasion)
            {
                string key = Groups.Key(row, columns);
                if (!visits.TryGetValue(key, out var visit))
                {
                    visits[key] = visit = [];
                }

                visit.TryAdd(occasion, row);
            }
        }
    }

    /// <summary>The visits that the user named. Rows that the filter drops count, unless it drops them for their pass, time, place or method.</summary>
    public static Visits Named(RecordSource source, SheetColumn[] columns, OccasionReader occasions)
    {
        bool IsOfTheWork(SheetColumn column) =>
            occasions.Columns.Contains(column)
            || ColumnMeanings.IsPlace(column.Name)
            || ColumnMeanings.IsDate(column.Name)
            || ColumnMeanings.IsSeason(column.Name)
            || ColumnMeanings.IsMethod(column.Name);
        return new(source.Filter.KeptBy(IsOfTheWork), columns, occasions);
    }

    /// <summary>The visits that the studies' own labels imply: they differ by place and time, and not by species or sex.</summary>
    public static Visits Implied(RecordSource source, Columns columns, OccasionReader occasions)
    {
        var ofAnyAnimal = source.Filter.KeptBy(column => !ColumnMeanings.DescribesAnimal(column.Name));
        return new(ofAnyAnimal, columns.Places, occasions);
    }

    /// <summary>For each visit that these rows belong to, its occasions with a row of each.</summary>
    public IEnumerable<Dictionary<Occasion, Row>> Of(IEnumerable<Row> rows) => rows
        .Select(row => visits.GetValueOrDefault(Groups.Key(row, columns)))
        .OfType<Dictionary<Occasion, Row>>()
        .Distinct();
}
