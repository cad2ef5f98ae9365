using System.Text.Json;
using System.Text.Json.Nodes;

namespace PopNotebooks.EndToEnd;

/// <summary>Holds JSON to what a release wrote. A later one may add fields, but must keep the old.</summary>
/// <param name="AssertAlike">Compares an old number or text with the new.</param>
internal sealed record ReleasedJson(Action<string, string> AssertAlike)
{
    /// <summary>The fields that must be there, but may hold something else of the same kind.</summary>
    public string[] MayBeReworded { get; init; } = [];

    /// <summary>The fields that must be there, but may hold anything.</summary>
    public string[] MayChange { get; init; } = [];

    /// <summary>The lists that may be added to, at their end.</summary>
    public string[] MayGrow { get; init; } = [];

    public static void AssertHasFields(JsonNode old, JsonNode now) =>
        Assert.All(old.AsObject(), field => Assert.Equal(KindOf(field.Value), KindOf(now[field.Key])));

    public void AssertHolds(JsonNode? old, JsonNode? now, string name = "")
    {
        if (MayChange.Contains(name))
        {
            return;
        }

        Assert.Equal(KindOf(old), KindOf(now));
        switch (old)
        {
            case not null when MayBeReworded.Contains(name):
                break;
            case JsonObject fields:
                var kept = now!.AsObject();
                Assert.All(fields, field => Assert.True(kept.ContainsKey(field.Key), $"{field.Key} is gone."));
                Assert.All(fields, field => AssertHolds(field.Value, kept[field.Key], field.Key));
                break;
            case JsonArray items:
                Assert.InRange(now!.AsArray().Count, items.Count, MayGrow.Contains(name) ? int.MaxValue : items.Count);
                Assert.All(items.Zip(now.AsArray()), pair => AssertHolds(pair.First, pair.Second));
                break;
            default:
                AssertAlike($"{old}", $"{now}");
                break;
        }
    }

    private static JsonValueKind? KindOf(JsonNode? node) =>
        node?.GetValueKind() is JsonValueKind.False ? JsonValueKind.True : node?.GetValueKind();
}
