using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Studies.Fitting;

/// <summary>A covariate that changes within an animal or site, and has a numbered column for each time.</summary>
/// <param name="values">Its columns, in the order of their numbers.</param>
/// <param name="skipsFirst">Whether only the capture of marked animals uses it, which has no first occasion.</param>
internal sealed class NumberedCovariate(CovariateColumn values, bool skipsFirst)
{
    private readonly int[] numbers = [.. values.Columns.Select(column => NumberOf(values.Name, column)!.Value)];

    public CovariateColumn Values => values;

    /// <summary>Such as <c>load1</c>, <c>load.2</c> and <c>Load 3 (g)</c>; none unless there are several.</summary>
    public static SheetColumn[] ColumnsOf(string name, FieldSheet sheet)
    {
        var found = sheet.Layout.FindAll(column => NumberOf(name, column) is not null);
        foreach (var twins in found.GroupBy(column => NumberOf(name, column)).Where(same => same.Count() > 1))
        {
            throw new FieldSheetException(
                $"{sheet.Name}: {Lists.Quoted(twins)} are both number {twins.Key} of {name}. Rename all but one.");
        }

        return found.Count > 1 ? [.. found.OrderBy(column => NumberOf(name, column))] : [];
    }

    /// <summary>The column of each time, or null where it has none. The whole is null if they do not fit.</summary>
    public SheetColumn?[]? Over(Timeline times)
    {
        SheetColumn? Numbered(double number) => values.Columns.ElementAtOrDefault(Array.IndexOf(numbers, (int)number));
        if (GoesByLabels(times))
        {
            return Array.ConvertAll(times.Labels, label => double.IsInteger(label) ? Numbered(label) : null);
        }

        if (numbers[0] >= 1 && numbers[^1] <= times.Count)
        {
            return [.. Enumerable.Range(1, times.Count).Select(number => Numbered(number))];
        }

        int lacking = times.Count - numbers.Length;
        int skipped = skipsFirst ? lacking : 0;
        var inOrder = Enumerable.Range(-skipped, times.Count).Select(place => values.Columns.ElementAtOrDefault(place));
        return lacking is 0 or 1 ? [.. inOrder] : null;
    }

    /// <summary>Which column went to which time, for a note; null if they do not fit.</summary>
    public string? Describe(Timeline times)
    {
        if (Over(times) is not { } columns)
        {
            return null;
        }

        string[] each =
        [
            .. columns.Index()
                .Where(time => time.Item is not null)
                .Select(time => $"'{time.Item!.Name}' for {times.Noun} {time.Index + 1}"),
        ];
        string[] shown = each.Length > 6 ? [.. each[..3], $"and so on to {each[^1]}"] : each;
        return $"took {values.Name} from {string.Join(", ", shown)}";
    }

    /// <summary>Gives the values of these rows to a study, by whichever of its two ways suits them.</summary>
    public T Give<T>(
        IEnumerable<Row> rows,
        Timeline times,
        Func<string, IEnumerable<IEnumerable<double>>, T> asNumbers,
        Func<string, IEnumerable<IEnumerable<string>>, T> asLevels)
    {
        var columns = Over(times) ?? throw Misfit(times);
        var cells = rows.Select(row => columns.Select(column => (row, column)));
        return values.GiveEach(cells, asNumbers, asLevels);
    }

    private static int? NumberOf(string name, SheetColumn column) => ColumnNames.NumberAfter(name, column.Name);

    private bool GoesByLabels(Timeline times)
    {
        bool areAllLabels = Array.TrueForAll(numbers, number => times.Labels.Contains(number));
        bool countFromOne = numbers.SequenceEqual(Enumerable.Range(1, times.Count));

        // Survival has no use for the last, and a sheet of several studies can have more columns than one needs.
        var needed = skipsFirst ? times.Labels.Skip(1) : times.Labels.SkipLast(1);
        bool coverLabels = needed.Any() && needed.All(label => Array.Exists(numbers, number => number == label));
        return areAllLabels || (coverLabels && !countFromOne);
    }

    private FieldSheetException Misfit(Timeline times) => new(
        $"{values.SheetName}: {values.Name} has {numbers.Length} columns ({Lists.Quoted(values.Columns)}), but the "
            + $"study has {Lists.Counted(times.Count, times.Noun, times.Noun == "pass" ? "passes" : null)}. "
            + "Give it a column for each, and number them as those are.");
}
