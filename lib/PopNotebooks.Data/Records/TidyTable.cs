using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>What the rows of a tidy table know of their study, beside their cells.</summary>
internal sealed record StudyFacts
{
    /// <summary>The cell of the field sheet that stopped the study.</summary>
    public FieldSheetException? Fault { get; init; }

    /// <summary>The occasions that its histories stand for.</summary>
    public Occasion[] Occasions { get; init; } = [];

    /// <summary>The time from each occasion to the next, in days or the unit of <c>--period</c>; null if it is not known.</summary>
    public double[]? Intervals { get; init; }

    /// <summary>The sheet's name for each letter of its histories, where they hold states.</summary>
    public IReadOnlyDictionary<char, string>? StateNames { get; init; }

    /// <summary>Null for a row that comes straight from a file.</summary>
    public static StudyFacts? Of(Row row) => row[0] as StudyFacts;
}

/// <summary>Builds a tidy table: the labels of each study, and then the columns that a method reads.</summary>
internal sealed class TidyTable(RecordSource source, Columns columns)
{
    private static readonly StudyFacts NoFacts = new();

    private readonly List<Row> rows = [];

    /// <summary>The names of the columns after the labels.</summary>
    public List<string> Names { get; } = [];

    /// <summary>The roles whose columns were tidied away, with the tidy column of any that keeps one.</summary>
    public Dictionary<string, string?> Roles { get; } = [];

    public RecordDescription Description
    {
        get
        {
            var untouched = source.Description.Roles.Where(role => !Roles.ContainsKey(role.Key));
            var renamed = Roles
                .Where(role => role.Value is not null)
                .Select(role => KeyValuePair.Create(role.Key, role.Value!));
            var tidyColumns = untouched.Concat(renamed).ToDictionary();
            return source.Description with { Roles = tidyColumns, Period = null };
        }
    }

    /// <summary>Adds a row with the number and the labels of a row of the field sheet.</summary>
    public void Add(Row origin, IEnumerable<object?> cells, StudyFacts? facts = null)
    {
        var labels = columns.By.Select(column => origin[column.Index]);
        rows.Add(new Row(origin.Number, [facts ?? NoFacts, .. labels, .. cells]));
    }

    /// <summary>Adds several such rows, or none if one of them has a faulty cell.</summary>
    public void AddAll(Row origin, IEnumerable<object?[]> cellsOfRows)
    {
        foreach (object?[] cells in cellsOfRows.ToList())
        {
            Add(origin, cells);
        }
    }

    /// <summary>Tidies each study. A faulty cell costs only its own study, which keeps a row that says so.</summary>
    public void AddEach(IEnumerable<List<Row>> studies, Action<List<Row>> add)
    {
        foreach (var study in studies)
        {
            try
            {
                if (HasNoSpecies(study[0]) is { } blank)
                {
                    study.ForEach(row => source.Account.Enter(row, $"left out with no '{blank.Name}'"));
                    continue;
                }

                RequireLabel(study[0]);
                add(study);
            }
            catch (FieldSheetException fault)
            {
                AddFault(study, fault);
            }
        }
    }

    public FieldSheet ToSheet()
    {
        if (rows.Count == 0)
        {
            throw columns.Fault($"no row is left to analyse: {source.Account.Summary}");
        }

        string[] names = [.. columns.By.Select(column => column.Name), .. Names];
        if (rows.Exists(row => StudyFacts.Of(row)?.Fault is not null))
        {
            names = [.. names, "problem"];
            foreach (int index in Enumerable.Range(0, rows.Count))
            {
                rows[index] = WithProblem(rows[index], names.Length);
            }
        }

        // The first cell of each row holds its facts, and is no column.
        return source.Kept.Derive([.. names.Select((name, index) => new SheetColumn(index + 1, name))], rows);
    }

    private static Row WithProblem(Row row, int width)
    {
        if (StudyFacts.Of(row)?.Fault is not { } fault)
        {
            return row;
        }

        return row with { Cells = [.. row.Cells, .. new object?[width - row.Cells.Length], fault.Message] };
    }

    private void AddFault(List<Row> study, FieldSheetException fault)
    {
        study.ForEach(row => source.Account.Enter(row, "left out with a study that has a faulty cell"));
        Add(study[0], [], new StudyFacts { Fault = fault });
    }

    /// <summary>An empty trap or a pass with no fish often has a row, with no species in it.</summary>
    private SheetColumn? HasNoSpecies(Row row) => Array.Find(
        columns.By, column => NumberReader.IsMissing(row[column.Index]) && ColumnMeanings.IsSpecies(column.Name));

    private void RequireLabel(Row row)
    {
        if (columns.Places.Length > 0 && Array.TrueForAll(columns.Places, column => row[column.Index] is null))
        {
            throw columns.Sheet.Problem(row, columns.Places[0], Groups.LabelIsMissing);
        }
    }
}
