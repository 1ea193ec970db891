using System.Text;
using System.Text.Json.Nodes;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Platform.Audit;

/// <summary>
/// Keeps an audit event small. What is too large is logged by its size and digest, which still show whether it changed.
/// </summary>
internal static class LargeValues
{
    private const int MaxValueBytes = 1024;
    private const int MaxUserBytes = 8 * 1024;

    // One save by an admin may change hundreds of settings.
    private const int MaxAdminBytes = 64 * 1024;

    // No field can have this name.
    private const string Rest = "(the rest)";

    /// <summary>The event as it is stored.</summary>
    public static AuditEvent Shortened(this AuditEvent entry)
    {
        if (BytesOf(entry.Details) <= MaxValueBytes && BytesOf(entry.Changes) <= MaxValueBytes)
            return entry;

        var room = entry.ActorType is ActorType.Admin or ActorType.System ? MaxAdminBytes : MaxUserBytes;
        return entry with
        {
            Details = Fit(entry.Details, room, Shorten, Summary),
            Changes = Fit(entry.Changes, room, ShortenBothSides, rest => new JsonObject
            {
                ["before"] = null,
                ["after"] = Summary(rest),
            }),
        };
    }

    // Thousands of small entries are as large as one large one.
    private static string? Fit(
        string? json,
        int room,
        Func<JsonNode?, JsonNode?> shorten,
        Func<JsonNode, JsonNode> summarize
    )
    {
        if (json is null)
            return null;

        var kept = new JsonObject();
        var rest = new JsonObject();
        foreach (var (name, value) in StoredJson.ReadObject(json))
        {
            var shortened = shorten(value);
            var bytes = BytesOf(StoredJson.Write(name)) + BytesOf(StoredJson.Write(shortened)) + ":,".Length;
            if (bytes <= room && name != Rest)
            {
                kept[name] = shortened;
                room -= bytes;
            }
            else
            {
                rest[name] = value?.DeepClone();
            }
        }

        if (rest.Count > 0)
            kept[Rest] = summarize(rest);
        return StoredJson.Write(kept);
    }

    private static JsonNode ShortenBothSides(JsonNode? change) =>
        new JsonObject { ["before"] = Shorten(change?["before"]), ["after"] = Shorten(change?["after"]) };

    private static JsonNode? Shorten(JsonNode? value) =>
        value is not null && BytesOf(StoredJson.Write(value)) > MaxValueBytes ? Summary(value) : value?.DeepClone();

    private static JsonNode Summary(JsonNode value)
    {
        var json = StoredJson.Write(value);
        return new JsonObject { ["bytes"] = BytesOf(json), ["sha256"] = RandomToken.Hash(json) };
    }

    private static int BytesOf(string? text) => Encoding.UTF8.GetByteCount(text ?? "");
}
