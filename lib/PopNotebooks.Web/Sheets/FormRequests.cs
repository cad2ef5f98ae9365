using System.Text.Json.Nodes;
using PopNotebooks.Data.Looking;
using PopNotebooks.Data.Studies;

namespace PopNotebooks.Web.Sheets;

/// <summary>Requests as the page's form is filled from them.</summary>
internal static class FormRequests
{
    public static JsonArray Of(IEnumerable<Suggestion> suggestions) =>
        new([.. suggestions.Select(each => Of(each.Request, each.Why))]);

    public static JsonObject Of(AnalysisRequest request, string why) => new()
    {
        ["why"] = why,
        ["method"] = request.Method.Name,
        ["settings"] = new JsonArray([.. request.Settings.Select(each => JsonTexts.Of([each.Key, each.Value]))]),
    };
}
