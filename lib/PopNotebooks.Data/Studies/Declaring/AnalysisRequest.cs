using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Sheets;
using static PopNotebooks.Data.Studies.CSharpText;

namespace PopNotebooks.Data.Studies;

/// <summary>All that is asked of a sheet. It can be read from flags or a form, and written as a command or as C#.</summary>
/// <param name="Method">The method.</param>
public sealed record AnalysisRequest(Method Method)
{
    /// <summary>How the file is read.</summary>
    public SheetOptions Reading { get; init; } = new();

    /// <summary>How the sheet is divided and fitted.</summary>
    public AnalysisOptions Options { get; init; } = new();

    /// <summary>The options that differ from their defaults, by name. A switch has an empty value.</summary>
    public IEnumerable<KeyValuePair<string, string>> Settings => Method.Options.SelectMany(SettingsOf);

    /// <summary>The files that hold further tables of the study, by the options that name them.</summary>
    public IEnumerable<KeyValuePair<StudyOption, string>> TableFiles =>
        from table in Tables
        let file = TablePlace.Of(table.Typed).File
        where file is not null
        select KeyValuePair.Create(table.Option, file);

    private IEnumerable<(StudyOption Option, string Typed)> Tables =>
        from option in Method.Takes
        where option.Takes == OptionValue.Table
        from typed in option.Values(this)
        select (option, typed);

    /// <summary>Reads settings as they were typed, by the names of their options.</summary>
    /// <exception cref="FieldSheetException">A name or value is unknown, or does not suit the method.</exception>
    public static AnalysisRequest From(string method, IEnumerable<KeyValuePair<string, string>> settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        var request = new AnalysisRequest(Method.Named(method));
        foreach (var (name, value) in settings)
        {
            request = Choices.Choose("option", name, StudyOption.All, option => option.Name).Apply(request, value);
        }

        request.Method.Check(request.Options);
        string[] tables = [.. request.Tables.Select(table => table.Typed)];
        return request with
        {
            Reading = request.Reading with { ExpectedColumns = request.NamedColumns(), OtherTables = tables },
        };
    }

    /// <summary>The same request, once each of its <see cref="TableFiles"/> is at a new path.</summary>
    public AnalysisRequest WithTableFilesAt(Func<StudyOption, string, string> newPath)
    {
        ArgumentNullException.ThrowIfNull(newPath);
        var moved = this;
        foreach (var (option, typed) in Tables)
        {
            if (TablePlace.Of(typed) is { File: { } file } place)
            {
                moved = option.Apply(moved, $"{place with { File = newPath(option, file) }}");
            }
        }

        return moved;
    }

    /// <summary>The arguments of <c>popnb</c> that ask the same of a file.</summary>
    public IReadOnlyList<string> ToArguments(string file)
    {
        List<string> arguments = [Method.Command, Method.Name, file];
        foreach (var option in Method.Options)
        {
            foreach (string value in option.Values(this))
            {
                arguments.AddRange(option.Takes == OptionValue.Nothing ? [option.Flag] : [option.Flag, value]);
            }
        }

        return arguments;
    }

    /// <summary>The C# expression that reads the file. Only those of the expected columns that the sheet has are named.</summary>
    public string ToReadingCode(string path, FieldSheet sheet)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        var settings = CodeOf(OptionStage.Reading);

        // The code reads the sheet before it names the other tables, so it could not tell them apart.
        if (Reading.Sheet is null && Tables.Any() && sheet is { Origin: { } origin, OtherSheets.Count: > 0 })
        {
            settings.Add($"Sheet = {Literal(origin.Sheet)}");
        }

        bool IsOneName(string name) =>
            !name.Contains(',', StringComparison.Ordinal)
            || sheet.Columns.Contains(name, StringComparer.OrdinalIgnoreCase);
        if (Reading.ExpectedColumns.Any(IsOneName))
        {
            settings.Add($"ExpectedColumns = {List(Reading.ExpectedColumns.Where(IsOneName))}");
        }

        return $"FieldSheet.Read({Literal(path)}{Argument(nameof(SheetOptions), settings)})";
    }

    /// <summary>The C# expression that analyses a variable called <c>sheet</c>.</summary>
    public string ToAnalysisCode()
    {
        List<string> settings = [.. CodeOf(OptionStage.Fitting), .. CodeOf(OptionStage.Records)];
        if (CodeOf(OptionStage.Naming) is { Count: > 0 } columns)
        {
            settings.Add($"Columns = new Dictionary<string, string> {{ {string.Join(", ", columns)} }}");
        }

        if (CodeOf(option => option.IsSetting) is { Count: > 0 } named)
        {
            settings.Add($"Settings = new Dictionary<string, IReadOnlyList<string>> {{ {string.Join(", ", named)} }}");
        }

        return $"Analysis.Of(sheet, {Literal(Method.Name)}{Argument(nameof(AnalysisOptions), settings)})";
    }

    internal AnalysisRequest With(Func<AnalysisOptions, AnalysisOptions> change) =>
        this with { Options = change(Options) };

    private IEnumerable<KeyValuePair<string, string>> SettingsOf(StudyOption option) =>
        option.Values(this).Select(value => KeyValuePair.Create(option.Name, value));

    private List<string> CodeOf(OptionStage stage) => CodeOf(option => option.Stage == stage && !option.IsSetting);

    private List<string> CodeOf(Func<StudyOption, bool> isWanted)
    {
        var given = Method.Options.Where(option => isWanted(option) && option.Values(this).Count > 0);
        return [.. given.Select(option => option.Code(option.Values(this)))];
    }

    /// <summary>A name may itself hold a comma, so a list is expected both whole and in its parts.</summary>
    private string[] NamedColumns() =>
    [
        .. Method.Options.Where(option => option.Takes == OptionValue.Columns)
            .SelectMany(option => option.Values(this))
            .SelectMany(names => names.Split(',', StringSplitOptions.TrimEntries).Append(names))
            .Distinct(),
    ];
}
