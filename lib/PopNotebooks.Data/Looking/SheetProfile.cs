using PopNotebooks.Data.Records;
using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Looking;

/// <summary>The columns of a sheet with what each seems to hold, and the labels that divide it into studies.</summary>
internal sealed class SheetProfile(FieldSheet sheet)
{
    public FieldSheet Sheet => sheet;

    public List<Row> Rows => sheet.Rows;

    public ColumnProfile[] Columns { get; } = [.. sheet.Layout.Select(column => new ColumnProfile(sheet, column))];

    /// <summary>The columns that say where, by what method, and in which year or season.</summary>
    public IEnumerable<ColumnProfile> Places => Complete.Where(column =>
        ColumnMeanings.IsPlace(column.Name)
        || ColumnMeanings.IsMethod(column.Name)
        || ColumnMeanings.IsSeason(column.Name));

    /// <summary>The one column of species, if there are several species.</summary>
    public IEnumerable<ColumnProfile> Species => Columns
        .Where(column => ColumnMeanings.IsSpecies(column.Name) && column.Varies)
        .OrderByDescending(column => column.Filled)
        .Take(1);

    private IEnumerable<ColumnProfile> Complete => Columns.Where(column => column.Filled >= 0.8 * sheet.RowCount);

    public static string Names(IEnumerable<ColumnProfile> columns) =>
        string.Join(',', columns.Select(column => column.Name));

    public IEnumerable<IEnumerable<Row>> RowsBy(IEnumerable<ColumnProfile> labels)
    {
        SheetColumn[] columns = [.. labels.Select(column => column.Column)];
        return sheet.Rows.GroupBy(row => Groups.Key(row, columns));
    }

    public bool SeemHistories(IEnumerable<ColumnProfile> columns) =>
        Passes.SeemHistories(sheet, [.. columns.Select(each => each.Column)]);

    public ColumnProfile? First(Func<ColumnProfile, bool> holds) => Columns.FirstOrDefault(holds);

    /// <summary>The first column that has one of these names, in their order.</summary>
    public ColumnProfile? Called(params string[] keys)
    {
        foreach (string key in keys)
        {
            if (First(column => ColumnNames.KeyWithoutUnit(column.Name) == key) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>Whether a column just numbers the rows 1, 2, 3.</summary>
    public bool Numbers(ColumnProfile column) =>
        sheet.RowCount > 2 && Numbering.RunsFrom(1, sheet.Rows.Select(column.Number));

    public int Studies(IEnumerable<ColumnProfile> by)
    {
        SheetColumn[] columns = [.. by.Select(column => column.Column)];
        return sheet.Rows.Select(row => Groups.Key(row, columns)).Distinct().Count();
    }

    /// <summary>Whether no two rows agree in all of these columns.</summary>
    public bool Identify(IEnumerable<ColumnProfile> columns) => Studies(columns) == sheet.RowCount;

    /// <summary>Those that divide the rows further than the earlier ones do. A site's code adds nothing to its name.</summary>
    public List<ColumnProfile> Dividing(IEnumerable<ColumnProfile> candidates)
    {
        List<ColumnProfile> kept = [];
        foreach (var column in candidates.Distinct().Where(column => column.Varies))
        {
            if (Studies([.. kept, column]) > Studies(kept))
            {
                kept.Add(column);
            }
        }

        return kept;
    }

    /// <summary>The labels of a sheet in which each study is a series of at least so many rows.</summary>
    public List<ColumnProfile> LabelsOfSeries(IEnumerable<ColumnProfile> measured, int leastRows)
    {
        var labels = Dividing(Places.Concat(Species).Except(measured));
        return labels.FindAll(column => leastRows * column.Distinct <= sheet.RowCount);
    }

    /// <summary>The date or number that puts the rows of each series in order; null if there is none.</summary>
    public ColumnProfile? OccasionOfSeries(List<ColumnProfile> labels, ColumnProfile[] measured) => First(column =>
        !measured.Contains(column) && (column.IsDate || column.NumbersOccasions) && Identify([.. labels, column]));

    /// <summary>The labels of a sheet in which each row is a study.</summary>
    public List<ColumnProfile> LabelsOfRows(IEnumerable<ColumnProfile> measured)
    {
        var others = Complete.Except(measured).Where(column => !ColumnNames.IsRemark(column.Name)).ToList();
        var classes = others.Where(column => ColumnMeanings.DescribesAnimal(column.Name) && column.Distinct < 10);
        var named = Places.Concat(Species).Concat(classes);
        var words = others.Where(column => column.IsDate || (!column.IsNumeric && !column.SaysYesOrNo));
        return [.. Dividing(named.Concat(words).Except(measured)).Take(4)];
    }
}
