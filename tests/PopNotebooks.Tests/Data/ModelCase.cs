using PopNotebooks.Data;
using PopNotebooks.Models;

namespace PopNotebooks.Tests.Data;

/// <summary>Runs <c>popnb fit</c> on pasted text. No word of a command may hold a space.</summary>
internal static class ModelCase
{
    public static ModelSet Models(this Analysis analysis) =>
        Assert.IsType<ModelSet>(analysis.Studies[0].Result ?? (object?)analysis.Studies[0].Problem);

    public static double Deviance(string command, string text) =>
        RecordCase.Run(command, text).Models().Best.MinusTwoLogLikelihood;

    public static string NotesOf(string command, string text) => string.Join('\n', RecordCase.Run(command, text).Notes);

    /// <summary>Why the sheet, or else its first study, is refused.</summary>
    public static string? Refusal(string command, string text)
    {
        try
        {
            return RecordCase.Run(command, text).Studies[0].Problem;
        }
        catch (FieldSheetException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>The command that <c>look</c> offers first.</summary>
    public static string Likeliest(string text)
    {
        var look = PopNotebooks.Data.Looking.SheetLook.At(FieldSheet.Parse(text));
        return string.Join(' ', look.Suggestions[0].Request.ToArguments("FILE"));
    }

    public static string Sample(string file) => File.ReadAllText(Testing.Checkout.PathOf($"data/samples/{file}"));
}
