using PopNotebooks.Data;
using PopNotebooks.Data.Looking;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Cli.Printing;

/// <summary>Words the commands that would analyse a sheet, quoted for the user's shell.</summary>
internal static class Advice
{
    /// <summary>Git Bash sets SHELL, and only the Command Prompt sets PROMPT.</summary>
    private static Shell UsersShell
    {
        get
        {
            if (!OperatingSystem.IsWindows() || IsSet("SHELL"))
            {
                return Shell.Posix;
            }

            return IsSet("PROMPT") ? Shell.CommandPrompt : Shell.PowerShell;
        }
    }

    public static string EveryCommand(SheetLook look, string path)
    {
        if (look.Suggestions.Count == 0)
        {
            return "\nNo method was found for these columns. "
                + "'popnb estimate --help' says what each reads, and how to name your own columns.";
        }

        string opening = look.IsInDoubt
            ? "The sheet can be read in more than one way. Choose by what was done in the field."
            : "These commands would analyse it, the likeliest first.";
        return $"\n{opening}{string.Concat(look.Suggestions.Select(suggestion => $"\n{Worded(suggestion, path)}"))}";
    }

    /// <summary>What to add to a refusal; nothing if no other command suits the sheet.</summary>
    public static string LikeliestCommand(FieldSheet sheet, AnalysisRequest refused, string path)
    {
        var look = SheetLook.At(sheet, refused.Reading);

        // The user has chosen a method, and it is kept if it can read the sheet as the suggestion does.
        Suggestion ForChosenMethod(Suggestion suggestion) => suggestion.Request.Method.Kind == refused.Method.Kind
            ? suggestion with { Request = suggestion.Request with { Method = refused.Method } }
            : suggestion;
        var likeliest = look.Suggestions.Take(look.IsInDoubt ? 2 : 1).Select(ForChosenMethod).ToList();
        var suggested = look.Suggestions.Select(ForChosenMethod);
        var ofChosenMethod = suggested
            .Where(suggestion => suggestion.Request.Method == refused.Method)
            .Take(likeliest.Count);

        // A model's formulas and their covariates say what to fit, not how to read the sheet.
        var formulas = refused.Method.Options
            .Where(option => option.ValueName is "FORMULA" or "RULE" || option.Takes == OptionValue.Table)
            .Select(option => option.Name)
            .ToHashSet();
        var howToRead = refused.Settings.Where(setting => !formulas.Contains(setting.Key));
        bool IsWhatWasAsked(Suggestion suggestion) =>
            suggestion.Request.Method == refused.Method && suggestion.Request.Settings.SequenceEqual(howToRead);
        var offered = ofChosenMethod.Any() ? [.. ofChosenMethod] : likeliest;
        if (offered.Count == 0 || offered.Exists(IsWhatWasAsked))
        {
            return "";
        }

        string opening = offered.Count > 1 ? "The sheet can be read in two ways." : "This may be what the sheet holds.";
        return $"\n\n{opening}{string.Concat(offered.Select(suggestion => Worded(suggestion, path)))}";
    }

    private static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) is { Length: > 0 };

    public static string Worded(Suggestion suggestion, string path) =>
        $"\n{suggestion.Why}\n  {ShellCommand.Of(suggestion.Request.ToArguments(path), UsersShell)}";
}
