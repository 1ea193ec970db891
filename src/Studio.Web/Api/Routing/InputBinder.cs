using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace Studio.Web.Api.Routing;

/// <summary>
/// Turns a body or a query into a route's request type, naming each field that is missing or of the wrong type.
/// </summary>
internal static class InputBinder
{
    private const int MaxProblems = 20;
    private const int MaxPathLength = 200;

    public static Result<T> FromBody<T>(JsonElement body)
        where T : notnull
    {
        var problems = Problems(body, typeof(T), path: "").Take(MaxProblems).ToList();
        return problems.Count == 0 && body.Deserialize<T>(ApiJson.Options) is { } input
            ? input
            : Failures.Invalid(problems);
    }

    public static Result<T> FromQuery<T>(IQueryCollection query)
        where T : notnull
    {
        var values = new JsonObject();
        foreach (var field in FieldsOf(typeof(T)))
        {
            if (query[field.Name] is [.., { Length: > 0 } text])
                values[field.Name] = Typed(text, Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType);
        }
        return FromBody<T>(JsonSerializer.SerializeToElement(values));
    }

    public static IEnumerable<JsonPropertyInfo> FieldsOf(Type type) =>
        ApiJson.Options.GetTypeInfo(type).Properties.Where(field => !field.IsExtensionData);

    // Null means "not given", except for an object: there it could as well mean "erase it".
    public static bool AllowsNull(JsonPropertyInfo field) =>
        field.IsSetNullable && field.PropertyType != typeof(JsonObject);

    public static string Join(string path, string name)
    {
        if (path.Length == 0)
            return name;
        return path.Length + name.Length < MaxPathLength ? $"{path}.{name}" : path;
    }

    private static JsonValue Typed(string text, Type type) =>
        text switch
        {
            "true" or "1" when type == typeof(bool) => JsonValue.Create(true),
            "false" or "0" when type == typeof(bool) => JsonValue.Create(false),
            _ when type != typeof(string) && long.TryParse(text, CultureInfo.InvariantCulture, out var number) =>
                JsonValue.Create(number),
            _ => JsonValue.Create(text),
        };

    private static IEnumerable<FieldProblem> Problems(JsonElement value, Type declared, string path)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        var info = ApiJson.Options.GetTypeInfo(type);
        if (Mismatch(value, info) is { } expected)
            return [new(path, $"must be {expected}")];

        return info switch
        {
            { Kind: JsonTypeInfoKind.Object } => FieldsOf(type)
                .SelectMany(field => FieldProblems(value, field, Join(path, field.Name))),
            { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } item } => value
                .EnumerateArray()
                .SelectMany((entry, index) => Problems(entry, item, $"{path}[{index}]")),
            { Kind: JsonTypeInfoKind.Dictionary, ElementType: { } item } => value
                .EnumerateObject()
                .SelectMany(entry => Problems(entry.Value, item, Join(path, entry.Name))),
            _ => [],
        };
    }

    private static IEnumerable<FieldProblem> FieldProblems(JsonElement parent, JsonPropertyInfo field, string path)
    {
        var isPresent = parent.TryGetProperty(field.Name, out var value);
        if (isPresent && value.ValueKind is not JsonValueKind.Null)
            return Problems(value, field.PropertyType, path);
        if (field.IsRequired)
            return [new(path, "is required")];

        return isPresent && !AllowsNull(field) ? Problems(value, field.PropertyType, path) : [];
    }

    /// <returns>What the value should have been, or null if it is that.</returns>
    private static string? Mismatch(JsonElement value, JsonTypeInfo info)
    {
        var type = info.Type;
        var kind = value.ValueKind;
        if (type.IsEnum)
        {
            var names = Enum.GetValues(type).Cast<Enum>().Select(choice => choice.Slug()).ToList();
            return kind is JsonValueKind.String && names.Any(value.ValueEquals)
                ? null
                : $"one of: {string.Join(", ", names)}";
        }

        return Type.GetTypeCode(type) switch
        {
            TypeCode.String when kind is not JsonValueKind.String => "a string",
            TypeCode.Boolean when kind is not (JsonValueKind.True or JsonValueKind.False) => "true or false",
            TypeCode.Int32 when kind is not JsonValueKind.Number || !value.TryGetInt32(out _) => "a whole number",
            TypeCode.Int64 when kind is not JsonValueKind.Number || !value.TryGetInt64(out _) => "a whole number",
            TypeCode.Double when kind is not JsonValueKind.Number => "a number",
            _ when info.Kind is JsonTypeInfoKind.Enumerable && kind is not JsonValueKind.Array => "a list",
            _ when (info.Kind is JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary || type == typeof(JsonObject))
                    && kind is not JsonValueKind.Object => "a JSON object",
            _ => null,
        };
    }
}
