using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>
/// Says which studies of a log were taken to share their occasions. That is judged from the names of the columns,
/// and it changes the estimate, so it is said wherever the other choice would give other occasions.
/// </summary>
internal sealed class SharedOccasions(RecordSource source, Columns columns, OccasionReader occasions)
{
    private readonly Visits wholeLog = Visits.Named(source, [], occasions);
    private readonly List<string> givenMore = [];
    private readonly List<string> givenFewer = [];

    /// <summary>Null where the user has said which occasions there were, or nothing divides the log.</summary>
    public static SharedOccasions? Of(RecordSource source, Columns columns, OccasionReader occasions)
    {
        bool isStated = source.Description.Passes is not null || source.Description.Visit.Count > 0;
        bool isDivided = columns.By.Length > 0 || source.Filter.Conditions.Length > 0;
        return isDivided && !isStated ? new(source, columns, occasions) : null;
    }

    public void Check(List<Row> study, Occasion[] given)
    {
        int own = CountOf(study.Select(occasions.Read));
        int ofWholeLog = CountOf(wholeLog.Of(study.Take(1)).SelectMany(visit => visit.Keys));
        string name = columns.By.Length > 0 ? $"'{columns.NameOf(study[0])}'" : "the study";
        if (given.Length > own)
        {
            givenMore.Add($"{name} has {given.Length}, with captures on {own}");
        }

        if (given.Length < ofWholeLog)
        {
            givenFewer.Add($"{name} has {given.Length} of the log's {ofWholeLog}");
        }
    }

    public void Write()
    {
        SheetColumn[] dividing = [.. columns.By.Union(source.Filter.Conditions.Select(condition => condition.Column))];
        SheetColumn[] ofAnimals = Array.FindAll(dividing, column => ColumnMeanings.DescribesAnimal(column.Name));
        if (givenMore.Count > 0)
        {
            string names = string.Join(',', columns.By.Union(ofAnimals).Select(column => column.Name));
            columns.Note($"rows that differ only in {Lists.Quoted(ofAnimals)} were taken to share their occasions: "
                + $"{Lists.Some(givenMore, "; ")}. If each was sampled apart, use --visit \"{names}\"");
        }

        if (givenFewer.Count > 0)
        {
            SheetColumn[] ofPlaces = [.. dividing.Except(ofAnimals)];
            columns.Note($"rows that differ in {Lists.Quoted(ofPlaces)} were taken to have occasions of their own: "
                + $"{Lists.Some(givenFewer, "; ")}. If they were sampled together, use --visit {Visits.All}, "
                + "or --visit with the columns that name a place");
        }
    }

    /// <summary>Passes run from 1, whether or not each has a row.</summary>
    private int CountOf(IEnumerable<Occasion> seen) =>
        occasions.IsPass ? (int)seen.Select(pass => pass.Order).DefaultIfEmpty().Max() : seen.Distinct().Count();
}
