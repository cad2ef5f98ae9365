using PopNotebooks.Data.Sheets;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Records;

/// <summary>The table that a method reads, as it was made from the rows of a field sheet, and what became of each row.</summary>
public sealed class TidyRecords
{
    private const string UsedFate = "used";

    private readonly RecordSource source;

    internal TidyRecords(RecordSource source, FieldSheet sheet, RecordDescription description)
    {
        this.source = source;
        Sheet = sheet;
        Description = description;
        IsChanged = !ReferenceEquals(sheet.Rows, source.Given.Rows);
    }

    /// <summary>The tidy table: a row for each study with its passes, or for each animal with its history.</summary>
    public FieldSheet Sheet { get; }

    /// <summary>False where the sheet was tidy as it came, and no row was filtered out.</summary>
    public bool IsChanged { get; }

    /// <summary>What became of each row, by its number in the file: used, filtered out, or left out with the reason.</summary>
    public IReadOnlyDictionary<int, string> Fates
    {
        get
        {
            var fates = source.All.Rows.DistinctBy(row => row.Number).ToDictionary(row => row.Number, _ => UsedFate);
            foreach (var (fate, rows) in source.Account.Unused)
            {
                rows.ForEach(row => fates[row] = fate);
            }

            return fates;
        }
    }

    /// <summary>What had to be judged, and the count of rows by their fate.</summary>
    public IReadOnlyList<string> Notes =>
        IsChanged ? [.. source.Notes, $"{Sheet.Name}: {source.Account.Summary}."] : source.Notes;

    /// <summary>The description as it applies to the tidy table.</summary>
    internal RecordDescription Description { get; }

    internal RecordSource Source => source;

    /// <summary>Filters, counts and sums the rows of a sheet, or turns its log of tags into histories, as a method needs them.</summary>
    /// <exception cref="FieldSheetException">The method is unknown, or the sheet or an option does not suit it.</exception>
    public static TidyRecords Of(FieldSheet sheet, string method, AnalysisOptions options)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        ArgumentNullException.ThrowIfNull(options);
        return Of(sheet, Method.Named(method), options);
    }

    /// <summary>The tidy table, and then the rows by their fate.</summary>
    public Report ToReport()
    {
        (string Fate, int Count, string Which)[] fates =
        [
            (UsedFate, source.Account.Used, ""),
            .. source.Account.Unused.Select(fate => (fate.Key, fate.Value.Count, Lists.Rows(fate.Value))),
        ];
        var account = new ReportTable("what became of each row")
            .Column("Fate", fates.Select(fate => fate.Fate))
            .Column("Rows", fates.Select(fate => (double?)fate.Count), ValueKind.Count)
            .Column("Which", fates.Select(fate => fate.Which));
        return new($"Tidy records of {Path.GetFileName(Sheet.Name)}")
        {
            Tables = [Sheet.ToReport().Tables.Single(), account],
            Notes = source.Notes,
        };
    }

    internal static TidyRecords Of(FieldSheet sheet, Method method, AnalysisOptions options)
    {
        method.Check(options);
        if (sheet.RowCount == 0)
        {
            throw new FieldSheetException($"{sheet.Name}: there are column names, but no rows of data under them.");
        }

        var source = new RecordSource(sheet, method.Describe(options));
        var table = method.Kind.Records.Tidy(source);
        return table is null
            ? new(source, source.Kept, source.Description)
            : new(source, table.ToSheet(), table.Description);
    }
}
