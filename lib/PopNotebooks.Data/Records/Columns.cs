using PopNotebooks.Data.Sheets;

namespace PopNotebooks.Data.Records;

/// <summary>Finds the column that plays each role in a sheet. Its other part reads their cells.</summary>
internal sealed partial class Columns
{
    private readonly Dictionary<string, string> renamed;
    private readonly HashSet<SheetColumn> used = [];
    private readonly List<(string Role, string Assumption)> assumed = [];

    public Columns(FieldSheet sheet, RecordDescription description, List<string> notes)
    {
        Sheet = sheet;
        Description = description;
        Notes = notes;
        renamed = new(description.Roles);
        ByNames = [.. description.By.SelectMany(Split).DistinctBy(name => Column(name, "--by"))];
        By = [.. ByNames.Select(name => Column(name, "--by"))];
        Places = Array.FindAll(By, column => !ColumnMeanings.DescribesAnimal(column.Name));
    }

    public FieldSheet Sheet { get; }

    public RecordDescription Description { get; }

    /// <summary>The records that <see cref="Sheet"/> holds the kept rows of; null where it is a table made from them.</summary>
    public RecordSource? Source { get; init; }

    public SheetColumn[] By { get; }

    /// <summary>Those columns as the user spelt them, so that a script's keys do not depend on how a file is typed.</summary>
    public string[] ByNames { get; }

    /// <summary>Those of them that say where and when, and not which animals.</summary>
    public SheetColumn[] Places { get; }

    /// <summary>What a layout had to judge.</summary>
    public List<string> Notes { get; }

    /// <summary>The columns that no role has taken and that label no study.</summary>
    public IEnumerable<SheetColumn> Spare =>
        Sheet.Layout.Where(column => !used.Contains(column) && !By.Contains(column));

    public static string Flag(string role) => $"--{role.Replace('_', '-')}";

    public void Note(string note)
    {
        string whole = $"{Sheet.Name}: {note}.";
        if (!Notes.Contains(whole))
        {
            Notes.Add(whole);
        }
    }

    /// <summary>The study that a row belongs to, for a message.</summary>
    public string NameOf(Row row) =>
        By.Length == 0 ? "all rows" : string.Join(", ", By.Select(column => row.Text(column.Index)));

    public bool IsNamed(string role) => renamed.ContainsKey(role);

    /// <summary>Whether a column is named for a role or called so, without taking it.</summary>
    public bool Has(string role) => IsNamed(role) || Sheet.Find(role) is not null;

    /// <summary>Gives a role to a column of another name, as if the user had.</summary>
    public void Rename(string role, SheetColumn column) => renamed[role] = column.Name;

    /// <summary>The columns that the user named for a role; null if they named none.</summary>
    public SheetColumn[]? Named(string role)
    {
        if (!renamed.TryGetValue(role, out string? names))
        {
            return null;
        }

        var found = Listed([names], Flag(role));
        if (found.Length > 1 && Array.Find(found, column => ColumnNames.IsTotal(column.Name)) is { } total)
        {
            throw Fault($"'{total.Name}' is a total, and would count the others twice. Leave it out of {Flag(role)}");
        }

        if (found.Distinct().Count() < found.Length)
        {
            throw Fault($"{Flag(role)} names a column twice");
        }

        return Use(found);
    }

    /// <summary>The columns that an option lists, with commas between.</summary>
    public SheetColumn[] Listed(IEnumerable<string> lists, string flag) =>
        [.. lists.SelectMany(Split).Select(name => Column(name, flag))];

    /// <summary>Takes the one column that an option names.</summary>
    public SheetColumn One(string name, string flag) => Use([Column(name, flag)])[0];

    /// <summary>The column named for a role, or else the one called so, or else the first with another name for it.</summary>
    public SheetColumn? Optional(string role, Func<string, bool>? isOtherName = null)
    {
        if (Named(role) is { } named)
        {
            return named is [var one] ? one : throw Fault($"{Flag(role)} takes one column for {Description.WantedBy}");
        }

        var found = Sheet.Find(role) ?? Spare.FirstOrDefault(column => isOtherName?.Invoke(column.Name) == true);
        return found is null ? null : Use([found])[0];
    }

    /// <summary>The same, for a role that other layouts give several columns.</summary>
    public SheetColumn[]? OptionalAsList(string role) => Optional(role) is { } one ? [one] : null;

    public SheetColumn Required(string role) => Optional(role) ?? throw Missing(role);

    /// <summary>The columns whose names number them from 1, in that order.</summary>
    public SheetColumn[] Numbered(Func<string, int?> numberOf, string role)
    {
        var found = Spare
            .Where(column => numberOf(column.Name) is not null)
            .OrderBy(column => numberOf(column.Name))
            .ToArray();
        if (!Numbering.RunsFrom(1, found.Select(column => (double?)numberOf(column.Name))))
        {
            throw Fault($"the columns {Lists.Quoted(found)} are not numbered 1, 2, 3 and so on, each once. "
                + $"Mend them, or list them in order with {Flag(role)}");
        }

        return Use(found);
    }

    public SheetColumn[] Use(SheetColumn[] columns)
    {
        used.UnionWith(columns);
        return columns;
    }

    /// <summary>Records what is assumed for want of an optional column, in case the sheet has it under another name.</summary>
    public void Assume(string role, string assumption) => assumed.Add((role, assumption));

    /// <summary>Passes on what was found, and records the assumption if that is nothing.</summary>
    public T? Assuming<T>(T? found, string role, string assumption)
        where T : class
    {
        if (found is null)
        {
            Assume(role, assumption);
        }

        return found;
    }

    /// <summary>Call it once every role has its column.</summary>
    public void NoteAssumptions()
    {
        SheetColumn[] unread = [.. Spare.Where(MayBeMeasurement)];
        if (unread.Length == 0)
        {
            return;
        }

        foreach (var (role, assumption) in assumed)
        {
            Note($"{assumption}, and did not read {Lists.Quoted(unread)}. If that is wrong, use {Flag(role)}");
        }
    }

    public FieldSheetException Missing(string role)
    {
        bool areAllNamed = Sheet.Layout.TrueForAll(column => column.IsNamed);
        string unnamed = areAllNamed
            ? ""
            : " Some columns have no name: the names must all be in one row, with no merged cells.";
        return new($"{Sheet.Name} has no column '{role}'. Its columns are: {string.Join(", ", Sheet.Columns)}. "
            + $"{Description.WantedBy} reads {Description.Expected}. Name yours with {Flag(role)}.{unnamed}");
    }

    public FieldSheetException Fault(string problem) => new($"{Sheet.Name}: {problem}.");

    private bool MayBeMeasurement(SheetColumn column) =>
        !ColumnNames.IsLabel(column.Name) && !ColumnNames.IsTotal(column.Name) && HoldsNumbers(column);

    private bool HoldsNumbers(SheetColumn column)
    {
        var cells = Sheet.Rows.Take(50).Select(row => row[column.Index]).OfType<object>().ToList();
        return cells.Count > 0 && cells.TrueForAll(Sheet.IsNumberOrBlank);
    }

    /// <summary>A name may itself hold a comma, so it is a list only if no column has the whole of it.</summary>
    private string[] Split(string names)
    {
        bool isOneName = Sheet.Columns.Contains(names.Trim(), StringComparer.OrdinalIgnoreCase);
        return isOneName ? [names.Trim()] : names.Split(',', StringSplitOptions.TrimEntries);
    }

    private SheetColumn Column(string name, string flag) => Sheet.Column(name, $"Check the spelling in {flag}.");
}
