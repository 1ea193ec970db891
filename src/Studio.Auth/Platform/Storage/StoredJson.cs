using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Studio.Auth.Platform.Storage;

/// <summary>The JSON in database columns. Its names are part of the stored format.</summary>
public static class StoredJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        // Never put in a page as it is, and size limits should count the text, not its escapes.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) =>
        JsonSerializer.Deserialize<T>(json, Options)
        ?? throw new InvalidDataException($"A stored {typeof(T).Name} is null.");

    public static JsonObject ReadObject(string json) => Read<JsonObject>(json);

    /// <summary>An enum value as stored JSON and the APIs spell it.</summary>
    public static string Slug(this Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
