using System.Text.Encodings.Web;
using System.Text.Json;

namespace PopNotebooks.Data.Studies;

/// <summary>Writes a user's names into generated code, where they must never be more than text.</summary>
internal static class CSharpText
{
    /// <summary>Every escape of JSON is one of C# too, and JSON escapes all that would end a line.</summary>
    public static string Literal(string text)
    {
        var escaped = JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
        return $"\"{escaped}\"";
    }

    /// <summary><c>count_rows</c> is <c>CountRows</c>.</summary>
    public static string PropertyName(string option) => string.Concat(option.Split('_').Select(Capitalized));

    public static string List(IEnumerable<string> names) => $"[{string.Join(", ", names.Select(Literal))}]";

    /// <summary>A last argument that holds these settings; nothing if there are none.</summary>
    public static string Argument(string type, IReadOnlyList<string> settings)
    {
        string lines = string.Concat(settings.Select(setting => $"    {setting},\n"));
        return settings.Count == 0 ? "" : $", new {type}\n{{\n{lines}}}";
    }

    private static string Capitalized(string word) => char.ToUpperInvariant(word[0]) + word[1..];
}
