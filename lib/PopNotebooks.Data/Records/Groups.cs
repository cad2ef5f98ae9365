using System.Runtime.InteropServices;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Gathers the rows of each study, in the order in which the studies first appear.</summary>
internal static class Groups
{
    public const string LabelIsMissing =
        "the label is missing, so the row belongs to no study. Repeat the label on every row";

    private static readonly char[] Punctuation = ['.', ',', ';', '?'];

    public static List<List<Row>> Of(Columns columns, RowOrder? order) => Of(columns, columns.Sheet.Rows, order);

    public static List<List<Row>> Of(Columns columns, List<Row> rows, RowOrder? order = null)
    {
        if (columns.By.Length == 0)
        {
            return [rows];
        }

        List<List<Row>> exact = [];
        Dictionary<string, List<Row>> known = [];
        foreach (var row in rows)
        {
            string key = Key(row, columns.By);
            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(known, key, out bool exists);
            if (!exists)
            {
                group = [];
                exact.Add(group);
            }

            group!.Add(row);
        }

        return MergeCases(exact, columns, order);
    }

    public static string Key(Row row, SheetColumn[] by)
    {
        if (by is [var only])
        {
            return row.Text(only.Index);
        }

        return string.Join('\0', Array.ConvertAll(by, column => row.Text(column.Index)));
    }

    /// <summary>A sheet of several sites that is read as one study gives a plausible and wrong number, so it gets a note.</summary>
    public static void NoteUnusedLabels(List<List<Row>> groups, Columns columns)
    {
        bool Divides(SheetColumn column, List<Row> rows)
        {
            int kinds = rows.Select(row => row.Text(column.Index)).Distinct().Count();
            bool isLabel = ColumnNames.IsLabel(column.Name)
                || ColumnMeanings.IsPlace(column.Name)
                || !rows.TrueForAll(row => columns.Sheet.IsNumberOrBlank(row[column.Index]));
            return rows.Count > 3 && kinds > 1 && 2 * kinds <= rows.Count && isLabel;
        }

        bool IsGroupOfMarkFile(string name) => name == "group" && columns.Sheet.Mark is not null;
        bool MayBeLabel(string name) =>
            !ColumnNames.IsRemark(name) && !ColumnNames.IsMeasurement(name) && !IsGroupOfMarkFile(name);

        var candidates = columns.Spare.Where(column => MayBeLabel(column.Name));
        SheetColumn[] labels = [.. candidates.Where(column => groups.Take(100).Any(rows => Divides(column, rows)))];
        if (labels.Length > 0)
        {
            string orFormula = columns.Description.TakesCovariates ? ", or name the column in a formula" : "";
            columns.Note($"rows that differ in {Lists.Quoted(labels)} were taken as one study. "
                + $"To keep them apart, use --by{orFormula}");
        }
    }

    /// <summary>"North" and "north" are one site, unless each has its own pass 1: plots A and a can both exist.</summary>
    private static List<List<Row>> MergeCases(List<List<Row>> exact, Columns columns, RowOrder? order)
    {
        bool SharePasses(List<Row> one, List<Row> other) =>
            order is not null && one.IntersectBy(other.Select(order.Occasions.Find), order.Occasions.Find).Any();

        List<List<Row>> merged = new(exact.Count);
        Dictionary<string, List<Row>> known = new(exact.Count, StringComparer.OrdinalIgnoreCase);
        List<string> joined = [];
        foreach (var group in exact)
        {
            string key = ColumnNames.Plain(Key(group[0], columns.By));
            if (known.TryAdd(key, group) || SharePasses(known[key], group))
            {
                merged.Add(group);
                continue;
            }

            known[key].AddRange(group);
            known[key].Sort((first, second) => first.Number.CompareTo(second.Number));
            joined.Add($"row {group[0].Number} goes with row {known[key][0].Number}");
        }

        if (joined.Count > 0)
        {
            columns.Note("labels that differ only in letter case or form were taken as the same "
                + $"({Lists.Some(joined, "; ")})");
        }

        NoteStrayPunctuation(known, columns);
        return merged;
    }

    /// <summary>"trout." beside "trout" may be a slip that takes fish from their study, and "trout?" may be meant.</summary>
    private static void NoteStrayPunctuation(Dictionary<string, List<Row>> studies, Columns columns)
    {
        List<string> pairs = [];
        foreach (var (key, rows) in studies.Where(study => study.Key.AsSpan().ContainsAny(Punctuation)))
        {
            string bare = string.Join('\0', key.Split('\0').Select(label => label.TrimEnd(Punctuation)));
            if (bare != key && studies.TryGetValue(bare, out var others))
            {
                pairs.Add($"row {rows[0].Number} and row {others[0].Number}");
            }
        }

        if (pairs.Count > 0)
        {
            columns.Note("labels that differ only in closing punctuation were taken as different studies "
                + $"({Lists.Some(pairs, "; ")})");
        }
    }
}
