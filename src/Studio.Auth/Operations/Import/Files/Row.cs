using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Studio.Auth.Operations.Import.Files;

/// <summary>
/// A column's name as written, and as compared: <c>E-mail</c>, <c>e_mail</c> and <c>EMAIL</c> have the key
/// <c>email</c>.
/// </summary>
internal sealed record Column(string Name)
{
    public string Key { get; } = KeyOf(Name);

    public static string KeyOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}

/// <summary>
/// One record of any kind of file. Values are asked for by their columns' keys; the first that cannot be read becomes
/// the row's problem.
/// </summary>
/// <param name="cells">Null for an empty cell.</param>
internal sealed partial class Row(long line, IReadOnlyList<(Column Column, JsonNode? Value)> cells)
{
    private readonly HashSet<string> taken = [];
    private Row? parent;

    public long Line => line;

    /// <summary>How much of its table has been read, from 0 to 1.</summary>
    public double Progress { get; set; }

    /// <summary>Values are all text, as in CSV, so their types are the reader's to decide.</summary>
    public bool IsUntyped { get; init; }

    public string? Problem { get; private set; }

    public IReadOnlyList<(Column Column, JsonNode? Value)> Cells => cells;

    public static Row Of(long line, JsonObject json) =>
        new(line, [.. json.Select(member => (new Column(member.Key), member.Value))]);

    public static Row Unreadable(long line, string problem) => new(line, []) { Problem = problem };

    public static string? TextOf(JsonNode? value) => value?.ToString().Trim() is { Length: > 0 } text ? text : null;

    public static bool? FlagOf(string? text) =>
        text?.ToLowerInvariant() switch
        {
            "true" or "t" or "yes" or "y" or "1" or "1.0" or "on" => true,
            "false" or "f" or "no" or "n" or "0" or "0.0" or "off" => false,
            _ => null,
        };

    /// <summary>
    /// JSON from a file, which may have a key twice or half a surrogate pair. Null if it is not usable.
    /// </summary>
    public static JsonNode? ParseJson(string text)
    {
        try
        {
            var node = JsonNode.Parse(
                text,
                null,
                new()
                {
                    AllowDuplicateProperties = false,
                    AllowTrailingCommas = true,
                    MaxDepth = 32,
                }
            );
            return text.Contains("\\ud", StringComparison.OrdinalIgnoreCase)
                ? JsonNode.Parse(node?.ToJsonString() ?? "null")
                : node;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    public void Refuse(string problem)
    {
        Problem ??= problem;
        parent?.Refuse(problem);
    }

    /// <summary>Makes a problem with this row a problem of the user's row that it belongs to.</summary>
    public Row PartOf(Row owner)
    {
        parent = owner;
        return this;
    }

    public bool Has(string key) => cells.Any(cell => cell.Column.Key == key);

    public bool HasAll(params string[] keys) => keys.All(Has);

    public bool WasRead(Column column) => taken.Contains(column.Key);

    public string? Text(params ReadOnlySpan<string> keys) =>
        Read(keys, "text", value => value is JsonValue ? TextOf(value) : null);

    public bool? Flag(params ReadOnlySpan<string> keys) => Read(keys, "true or false", value => FlagOf(TextOf(value)));

    public DateTime? Time(params ReadOnlySpan<string> keys) =>
        Read(
            keys,
            "a date with the year first, such as 2024-12-31, because 01/02/2024 can be read in two ways",
            value => TimeOf(TextOf(value) ?? "")
        );

    public JsonObject? Object(params ReadOnlySpan<string> keys) =>
        Read(keys, "a JSON object", value => Structured(value) as JsonObject);

    /// <summary>An object within the row, or one written as JSON in a cell. Empty if there is none.</summary>
    public Row Part(params ReadOnlySpan<string> keys) => Of(line, Object(keys) ?? []).PartOf(this);

    public List<Row> Parts(params ReadOnlySpan<string> keys) =>
        Read<List<Row>>(keys, "a JSON list of objects", value =>
            Structured(value) is JsonArray items && items.All(item => item is JsonObject)
                ? [.. items.OfType<JsonObject>().Select(item => Of(line, item).PartOf(this))]
                : null
        ) ?? [];

    /// <summary>A JSON list, or text with commas, semicolons or bars between its items.</summary>
    public List<string> List(params ReadOnlySpan<string> keys) => Read(keys, "a list", ListOf) ?? [];

    public static List<string>? ListOf(JsonNode value)
    {
        if (value is JsonValue && TextOf(value) is [not ('[' or '{'), ..] text)
        {
            return
            [
                .. text.Split(
                    [',', ';', '|', '\n'],
                    StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
                ),
            ];
        }
        if (Structured(value) is JsonArray items && items.All(item => item is JsonValue))
            return [.. items.Select(TextOf).OfType<string>()];
        return null;
    }

    public static DateTime? TimeOf(string text)
    {
        // Seconds until the year 5138, and milliseconds from 1973. Eight digits are as likely a date without its
        // hyphens.
        if (
            long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && text.Length is > 8 and < 15 or 1
        )
        {
            return Clock.FromUnixMilliseconds(number < 100_000_000_000 ? number * 1000 : number);
        }
        return
            Unambiguous().IsMatch(text)
            && DateTimeOffset.TryParse(
                text.Replace(" UTC", "Z", StringComparison.Ordinal),
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var time
            )
            ? Clock.FromUnixMilliseconds(time.ToUnixTimeMilliseconds())
            : null;
    }

    private static JsonNode? Structured(JsonNode value) => value is JsonValue ? ParseJson(value.ToString()) : value;

    private T? Read<T>(ReadOnlySpan<string> keys, string expected, Func<JsonNode, T?> convert)
    {
        foreach (var key in keys)
        {
            for (var index = 0; index < cells.Count; index++)
            {
                if (
                    cells[index] is not (var column, { } value)
                    || column.Key != key
                    || (value is JsonValue && TextOf(value) is null)
                )
                {
                    continue;
                }

                taken.Add(key);
                var converted = convert(value);
                if (converted is null)
                    Refuse($"{column.Name.Sanitized(64)} must be {expected}");
                return converted;
            }
        }
        return default;
    }

    // The year comes first, or the month is a word and the year is written out.
    [GeneratedRegex(@"^[0-9]{4}[-/.]|^[0-9 .-]{0,4}[A-Za-z]{3}.*[0-9]{4}")]
    private static partial Regex Unambiguous();
}
