using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Turns histories with a column of counts for each group, as MARK keeps them, into a row for each history and group.</summary>
internal static class GroupCounts
{
    private const string Group = "group";

    /// <summary>Any other sheet comes back as it was.</summary>
    public static (FieldSheet Sheet, RecordDescription Description) Stack(
        FieldSheet sheet, RecordDescription description, List<string> notes)
    {
        var columns = new Columns(sheet, description with { By = [] }, notes);
        var named = columns.Named("freq");
        SheetColumn[] numbers = [.. sheet.Layout.Where(column => ColumnNames.IsNumberedFrequency(column.Name))];
        if (HasOneCount(sheet, named, numbers) || description.Tag is not null)
        {
            return (sheet, description);
        }

        bool IsGroup(string name) => ColumnNames.Key(name) == Group;
        bool isDivided = description.By.SelectMany(names => names.Split(',')).Any(IsGroup);
        var counts = named ?? numbers[..GroupsAmong(numbers, columns, isDivided)];
        var stacked = Stacked(sheet, counts, covariates: [.. numbers.Except(counts)], description);
        var withFrequency = new Dictionary<string, string>(description.Roles) { ["freq"] = "freq" };
        description = description with { Roles = withFrequency };

        // A model tells the groups apart in its formulas.
        if (isDivided || description.TakesCovariates)
        {
            return (stacked, description);
        }

        // Groups that have labels were meant to be told apart.
        bool isLabelled = named is null && sheet.Mark is { GroupLabels.Count: > 1 };
        if (isLabelled)
        {
            string names = string.Join(',', counts.Select(column => column.Name));
            columns.Note($"each group is a study. To take them together, use --freq {names}");
            return (stacked, description with { By = [.. description.By, Group] });
        }

        if (counts.Length > 1)
        {
            columns.Note($"the groups {Lists.Quoted(counts)} were taken together. For each alone, use --by group");
        }

        return (stacked, description);
    }

    private static bool HasOneCount(FieldSheet sheet, SheetColumn[]? named, SheetColumn[] numbers)
    {
        if (named is not null)
        {
            return named.Length == 1 && sheet.Mark is null;
        }

        return numbers.Length == 0 || sheet.Find("freq") is not null;
    }

    /// <summary>MARK writes the counts of groups and any covariates alike, so where the file does not say, only a plain case is settled.</summary>
    private static int GroupsAmong(SheetColumn[] numbers, Columns columns, bool isDivided)
    {
        var sheet = columns.Sheet;
        if (sheet.Mark?.Groups is { } stated)
        {
            if (stated < 1 || stated > numbers.Length)
            {
                throw columns.Fault($"it names {stated} groups, but has {numbers.Length} numbers after each history. "
                    + "Mend one of them");
            }

            return stated;
        }

        double[] NumbersOf(Row row) =>
            Array.ConvertAll(numbers, column => sheet.NumberIfAny(row[column.Index]) ?? double.NaN);
        double[][] records = [.. sheet.Rows.Select(NumbersOf).Where(record => record.Any(number => number != 0))];
        bool CanBeCounts(int column) => records.All(record => double.IsInteger(record[column]));

        // Every record has animals in some group, so the groups reach at least to each record's first number that is not zero.
        static int FirstFilledPlace(double[] record) => Array.FindIndex(record, number => number != 0) + 1;
        int fewest = records.Select(FirstFilledPlace).DefaultIfEmpty(1).Max();
        int most = Enumerable.Range(0, numbers.Length).TakeWhile(CanBeCounts).Count();
        bool isRowAnAnimal = records.All(record => record.Take(fewest).Sum(Math.Abs) == 1);
        if (fewest == numbers.Length || (isDivided && fewest == 1 && numbers.Length == 2))
        {
            return numbers.Length;
        }

        if (most == fewest || (isRowAnAnimal && most > fewest))
        {
            columns.Note($"took {Lists.Quoted(numbers[..fewest])} as the counts, "
                + $"and {Lists.Quoted(numbers[fewest..])} as covariates. If that is wrong, use --freq");
            return fewest;
        }

        throw columns.Fault($"the numbers after each history ({Lists.Quoted(numbers)}) "
            + "could be the counts of groups, or covariates. "
            + "Name the counts to use, such as --freq freq_1 or --freq freq_1,freq_2");
    }

    private static FieldSheet Stacked(
        FieldSheet sheet, SheetColumn[] counts, SheetColumn[] covariates, RecordDescription description)
    {
        SheetColumn[] others = [.. sheet.Layout.Except(counts)];
        string[] labels = Array.ConvertAll(counts, column => LabelOf(sheet.Mark, column));
        bool hasGroups = counts.Length > 1 && sheet.Find(Group) is null;

        // A covariate keeps the name that an option uses for it.
        string NameOf(SheetColumn column) => covariates.Contains(column) && !description.By.Contains(column.Name)
            ? CovariateName(sheet.Mark, column, Array.IndexOf(covariates, column))
            : column.Name;
        List<string> names = [.. others.Select(NameOf), "freq"];
        if (hasGroups)
        {
            names.Add(Group);
        }

        List<Row> rows = [];
        foreach (var row in sheet.Rows)
        {
            sheet.RequireAligned(row);
            foreach (int group in GroupsWithAnimals(sheet, row, counts))
            {
                var described = others.Select(column => row[column.Index]);
                rows.Add(row with { Cells = [.. described, row[counts[group].Index], labels[group]] });
            }
        }

        // In the order of their columns, whichever group the first record is of.
        var byGroup = rows.OrderBy(row => Array.IndexOf(labels, row.Cells[^1]));
        var layout = names.Select((name, index) => new SheetColumn(index, name));
        return sheet.Derive([.. layout], [.. byGroup]);
    }

    /// <summary>A record of no animals stays, in the first group.</summary>
    private static IEnumerable<int> GroupsWithAnimals(FieldSheet sheet, Row row, SheetColumn[] counts) =>
        Enumerable.Range(0, counts.Length)
            .Where(group => sheet.NumberIfAny(row[counts[group].Index]) != 0)
            .DefaultIfEmpty(0);

    private static string LabelOf(MarkFacts? mark, SheetColumn count)
    {
        int? number = ColumnNames.NumberAfter("freq", count.Name);
        string? stated = mark?.GroupLabels.GetValueOrDefault(count.Index) ?? CommentedName(mark, count);
        return stated ?? (number is null ? count.Name : $"{number}");
    }

    private static string CovariateName(MarkFacts? mark, SheetColumn column, int place) =>
        mark?.CovariateNames.ElementAtOrDefault(place) ?? CommentedName(mark, column) ?? $"covariate_{place + 1}";

    private static string? CommentedName(MarkFacts? mark, SheetColumn column) =>
        mark?.CommentedNames.ElementAtOrDefault(column.Index - 1);
}
