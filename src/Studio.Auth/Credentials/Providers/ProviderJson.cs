using System.Text.Json;

namespace Studio.Auth.Credentials.Providers;

/// <summary>
/// Reads a provider's JSON without trusting its shape: what is missing or of another type is simply not there.
/// </summary>
internal static class ProviderJson
{
    /// <summary>A string, number or boolean as text. Null for anything else, and for an empty string.</summary>
    public static string? Text(this JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => value.GetString() is { Length: > 0 } text ? text : null,
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
            _ => null,
        };

    /// <param name="path">A key, or keys and indexes with dots between them.</param>
    public static string? TextAt(this JsonElement json, string path) => json.At(path).Text();

    public static bool IsTrueAt(this JsonElement json, string path) => IsTrue(json.TextAt(path));

    public static bool IsTrue(string? text) => text is "true" or "True" or "1";

    public static IEnumerable<JsonElement> ItemsAt(this JsonElement json, string? path)
    {
        var list = path is null ? json : json.At(path);
        return list.ValueKind is JsonValueKind.Array ? list.EnumerateArray() : [];
    }

    private static JsonElement At(this JsonElement json, string path) =>
        Step(json, path) is { ValueKind: not JsonValueKind.Undefined } whole
            ? whole
            : path.Split('.').Aggregate(json, Step);

    private static JsonElement Step(JsonElement json, string step) =>
        json.ValueKind switch
        {
            JsonValueKind.Object when json.TryGetProperty(step, out var member) => member,
            JsonValueKind.Array when int.TryParse(step, out var index) => json.EnumerateArray()
                .ElementAtOrDefault(index),
            _ => default,
        };
}
