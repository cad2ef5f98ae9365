using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using PopNotebooks.Data.Sheets;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Data.Looking;

/// <summary>A column of a sheet, and what it seems to hold.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Holds">A phrase such as "whole numbers from 1 to 3".</param>
public sealed record ColumnLook(string Name, string Holds);

/// <summary>What a file seems to hold, and the analyses that would suit it, as <c>popnb look</c> gives them.</summary>
public sealed class SheetLook
{
    private const int RowsLookedAt = 50_000;
    private const int MostSuggestions = 6;
    private const int StudiesTried = 200;

    private SheetLook(FieldSheet sheet, SheetOptions reading, IEnumerable<string> notes)
    {
        Sheet = sheet;
        bool isCut = sheet.RowCount > RowsLookedAt;
        var profile = new SheetProfile(isCut ? sheet.With(sheet.Rows[..RowsLookedAt]) : sheet);
        Columns = [.. profile.Columns.Select(column => new ColumnLook(column.Name, column.Describe()))];

        var trials = GuessesFor(profile).Select(guess => Try(guess, profile.Sheet, reading)).ToList();
        var refused = trials.FindAll(trial => trial.Refusal is not null);
        var sound = trials
            .Where(trial => trial.Refusal is null)
            .OrderByDescending(trial => trial.Guess.Strength)
            .Take(MostSuggestions)
            .ToList();
        Suggestions = [.. sound.Select(trial => new Suggestion(trial.Guess.Why, trial.Request))];
        NearestMiss = refused.MaxBy(trial => trial.Guess.Strength)?.Request;
        IsInDoubt = sound is [var first, var second, ..] && first.Guess.Strength == second.Guess.Strength;

        // Why the plainest reading does not work is what the user most needs to hear.
        var plainer = refused.Where(trial => sound.Count == 0 || trial.Guess.Strength > sound[0].Guess.Strength);
        var refusals = plainer.Select(trial => trial.Refusal!).Distinct().Take(2);
        string cut = $"{sheet.Name}: only the first {Digits.Fixed(RowsLookedAt, 0)} rows were looked at.";
        string[] ofCut = isCut ? [cut] : [];
        Notes = [.. notes, .. sheet.Notes, .. ofCut, .. refusals];
    }

    /// <summary>The sheet that was looked at.</summary>
    public FieldSheet Sheet { get; }

    /// <summary>Its columns.</summary>
    public IReadOnlyList<ColumnLook> Columns { get; }

    /// <summary>What was left out in reading it, and why a likely reading does not work.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The analyses that run on it, the likeliest first. There may be none.</summary>
    public IReadOnlyList<Suggestion> Suggestions { get; }

    /// <summary>The likeliest analysis that does not run on it, as when a cell is faulty; null if there is none.</summary>
    public AnalysisRequest? NearestMiss { get; }

    /// <summary>Whether the sheet suits the first two suggestions alike, so that only its owner can choose.</summary>
    public bool IsInDoubt { get; }

    /// <summary>Looks at a sheet that has been read, with the options that it was read with.</summary>
    public static SheetLook At(FieldSheet sheet, SheetOptions? reading = null)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        return new(sheet, reading ?? new(), []);
    }

    /// <summary>Looks at the content of a file. Of a workbook's several sheets it takes the first that suits a method.</summary>
    /// <exception cref="FieldSheetException">The file is damaged, or past a limit.</exception>
    public static SheetLook Of(byte[] bytes, string name, SheetOptions? reading = null)
    {
        ArgumentNullException.ThrowIfNull(bytes);
        reading ??= new();
        var worksheets = reading.Sheet is null && Workbook.Is(bytes) ? Workbook.WithData(bytes, name) : [];
        if (worksheets.Count <= 1)
        {
            return At(SheetReader.FromBytes(bytes, name, reading), reading);
        }

        SheetLook LookAt(Worksheet worksheet)
        {
            var named = reading with { Sheet = worksheet.Name };
            string all = Lists.Quoted(worksheets.Select(each => each.Name));
            string note = $"{name}: looked at the sheet '{worksheet.Name}', of {all}. Another can be named (--sheet).";
            return new(SheetReader.FromBytes(bytes, name, named), named, [note]);
        }

        var shownFirst = worksheets.OrderBy(each => each.IsHidden);
        var suited = shownFirst.Select(LookAt).FirstOrDefault(look => look.Suggestions.Count > 0);
        return suited ?? LookAt(worksheets[0]);
    }

    /// <summary>The columns and the commands, as a reader wants them.</summary>
    public Report ToReport()
    {
        var columns = new ReportTable("columns")
            .Column("Column", Columns.Select(column => column.Name))
            .Column("Holds", Columns.Select(column => column.Holds));
        string title = $"{Path.GetFileName(Sheet.Name)}: {Lists.Counted(Sheet.RowCount, "row")}";
        return new(title) { Tables = [columns], Notes = Notes };
    }

    /// <summary>The same for a script. Each suggestion has the arguments of <c>popnb</c> for a file at <paramref name="path"/>.</summary>
    public string ToJson(string path)
    {
        var readable = new JsonWriterOptions
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Indented = true,
            NewLine = "\n",
        };
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, readable))
        {
            json.WriteStartObject();
            WriteList(json, "columns", Columns.Select(column => column.Name));
            WriteList(json, "notes", Notes);
            json.WriteBoolean("in_doubt", IsInDoubt);
            json.WriteStartArray("suggestions");
            foreach (var suggestion in Suggestions)
            {
                json.WriteStartObject();
                json.WriteString("why", suggestion.Why);
                WriteList(json, "arguments", suggestion.Request.ToArguments(path));
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static Guess[] GuessesFor(SheetProfile sheet)
    {
        if (sheet.Rows.Count == 0)
        {
            return [];
        }

        return
        [
            .. FateGuesses.For(sheet),
            .. HistoryGuesses.For(sheet),
            .. LogGuesses.For(sheet),
            .. SampleGuesses.For(sheet),
            .. RemovalGuesses.For(sheet),
        ];
    }

    private static void WriteList(Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        items.ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    }

    /// <summary>A guess stands if the sheet's columns suit it and most of its studies can be read. A model is too slow to try.</summary>
    private static Trial Try(Guess guess, FieldSheet sheet, SheetOptions reading)
    {
        var request = new AnalysisRequest(Method.Named(guess.Method)) { Reading = reading };
        try
        {
            request = AnalysisRequest.From(guess.Method, request.Settings.Concat(guess.Settings));
            var batch = new Batch(sheet.WithDates(request.Reading.DayFirst), request.Method, request.Options);
            string[] problems = request.Method.Command == Method.Estimate ? [.. batch.Problems(StudiesTried)] : [];
            bool mostFail = 2 * problems.Length > Math.Min(batch.Count, StudiesTried);
            return new(guess, request, Refusal: mostFail ? problems[0] : null);
        }
        catch (FieldSheetException refusal)
        {
            return new(guess, request, refusal.Message);
        }
    }

    private sealed record Trial(Guess Guess, AnalysisRequest Request, string? Refusal);
}
