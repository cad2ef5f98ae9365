using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Gathers what is odd in a log of tags, and says each kind of thing once.</summary>
internal sealed class TagLogNotes(RecordSource source, Columns columns, SheetColumn tag, OccasionReader occasions)
{
    private readonly SheetColumn[] lifelong =
        [.. columns.Spare.Where(column => IsLifelong(column) || source.Description.IsCovariate(column))];
    private readonly Dictionary<SheetColumn, List<string>> changed = [];
    private readonly List<int> otherCase = [];
    private readonly List<string> schedules = [];
    private readonly HashSet<string> keptTags = new(StringComparer.OrdinalIgnoreCase);
    private readonly Condition[] onTraits = Array.FindAll(source.Filter.Conditions, IsOnTrait);
    private string? twins;
    private string? gap;
    private int untagged;

    public void CheckStudy(Row first, Occasion[] times, IEnumerable<string> tags, int untaggedRows)
    {
        untagged += untaggedRows;
        twins ??= Tags.TwinsByZeros(tags);
        if (onTraits.Length > 0)
        {
            keptTags.UnionWith(tags);
        }

        string forStudy = columns.By.Length > 0 ? $" for '{columns.NameOf(first)}'" : "";
        schedules.Add($"{Lists.Counted(times.Length, "occasion")} ({SpanOf(times)}){forStudy}");

        var steps = times.Zip(times.Skip(1), (earlier, later) => new Step(earlier, later)).ToList();
        if (occasions.TellsTime && steps.Exists(step => step.Size != steps[0].Size))
        {
            var widest = steps.MaxBy(step => step.Size);
            gap ??= $"between {widest.Earlier.Label} and {widest.Later.Label}";
        }
    }

    public void CheckAnimal(List<Row> captures)
    {
        string spelling = captures[0].Text(tag.Index);
        otherCase.AddRange(captures.Where(row => row.Text(tag.Index) != spelling).Select(row => row.Number));
        Array.ForEach(lifelong, column => CheckUnchanged(captures, column));
    }

    public void CheckUnchanged(List<Row> captures, SheetColumn column)
    {
        if (captures.Count <= 1)
        {
            return;
        }

        var recorded = captures.Where(row => !NumberReader.IsMissing(row[column.Index]));
        var values = recorded.DistinctBy(row => row.Text(column.Index), StringComparer.OrdinalIgnoreCase);
        if (values.Count() > 1)
        {
            changed.TryAdd(column, []);
            changed[column].Add($"{captures[0].Text(tag.Index)} in {Lists.Rows(recorded.Select(row => row.Number))}");
        }
    }

    public void Write()
    {
        if (schedules.Count > 0)
        {
            columns.Note($"made histories of {Lists.Some(schedules, "; ")}");
        }

        if (gap is not null)
        {
            columns.Note($"the occasions are not evenly spaced, as {gap}. A time with no row was taken as not sampled");
        }

        if (untagged > 0)
        {
            columns.Note($"{Lists.Counted(untagged, "capture")} had no tag. "
                + "The estimate is of the animals that could be tagged, and is low if others were caught");
        }

        if (otherCase.Count > 0)
        {
            columns.Note($"tags that differ only in letter case were taken as one animal ({Lists.Rows(otherCase)})");
        }

        if (twins is not null)
        {
            columns.Note($"tags such as {twins} were taken as two animals. "
                + "If a spreadsheet dropped the zeros of one, put them back");
        }

        foreach (var (column, animals) in changed)
        {
            string cure = IsLifelong(column)
                ? ""
                : ". A log has no value for an occasion on which an animal was missed, "
                    + "so to let it change, give it a numbered column for each occasion";
            columns.Note($"'{column.Name}' changes between the rows of a tag, "
                + $"and the first was taken: {Lists.Some(animals, "; ")}{cure}");
        }

        NoteCutHistories();
    }

    private static bool IsLifelong(SheetColumn column) =>
        ColumnMeanings.IsSex(column.Name) || ColumnMeanings.IsSpecies(column.Name);

    private static bool IsOnTrait(Condition condition) => ColumnMeanings.DescribesAnimal(condition.Column.Name);

    private static string SpanOf(Occasion[] times) => times.Length > 4
        ? $"{times[0].Label} to {times[^1].Label}"
        : string.Join(", ", times.Select(time => time.Label));

    /// <summary>A filter on length or sex can drop some captures of an animal and keep others, which looks like a low catchability.</summary>
    private void NoteCutHistories()
    {
        if (onTraits.Length == 0)
        {
            return;
        }

        bool IsCut(Row row) => onTraits.Contains(source.Filter.Failed(row)) && keptTags.Contains(row.Text(tag.Index));
        var rows = source.All.Rows.Where(IsCut).Select(row => row.Number).ToList();
        if (rows.Count > 0)
        {
            columns.Note($"--where drops some captures of tags that it otherwise keeps ({Lists.Rows(rows)}), "
                + "so their histories lack them");
        }
    }

    private readonly record struct Step(Occasion Earlier, Occasion Later)
    {
        public double Size => Later.Order - Earlier.Order;
    }
}
