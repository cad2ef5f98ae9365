using System.Text.Json.Nodes;

namespace PopNotebooks.Web.Sheets;

internal static class JsonTexts
{
    public static JsonArray Of(IEnumerable<string?> texts) => [.. texts.Select(text => JsonValue.Create(text))];
}
