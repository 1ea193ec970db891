using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Studio.Auth.Accounts.Collections;

/// <summary>Checks one value against its field's definition.</summary>
internal static class FieldValidation
{
    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
    ];

    public static string? Problem(FieldDefinition field, JsonNode? value)
    {
        if (IsBlank(value))
            return field.Required ? "is required" : null;

        var options = field.Options ?? new();
        var text = TextOf(value);
        return field.Type switch
        {
            FieldType.Text when text is null => "must be a string",
            FieldType.Email when text is null || EmailAddress.Parse(text).Failed => "must be a valid email address",
            FieldType.Url when WebUrl.Parse(text) is null => "must be an http or https URL",
            FieldType.Text or FieldType.Email or FieldType.Url => TextProblem(options, text ?? ""),
            FieldType.Number => NumberOf(value) is { } number
                ? RangeProblem(options, number, unit: "")
                : "must be a number",
            FieldType.Bool when value?.GetValueKind() is not (JsonValueKind.True or JsonValueKind.False) =>
                "must be true or false",
            FieldType.Date when NumberOf(value) is null && !IsIsoDate(text) =>
                "must be an ISO 8601 date or a Unix time",
            FieldType.Select => SelectProblem(options, value),
            _ => null,
        };
    }

    public static bool IsBlank(JsonNode? value) => value is null or JsonArray { Count: 0 } || TextOf(value) is "";

    public static string? TextOf(JsonNode? value) =>
        value?.GetValueKind() is JsonValueKind.String ? value.GetValue<string>() : null;

    public static double? NumberOf(JsonNode? value) =>
        value?.GetValueKind() is JsonValueKind.Number
        && double.TryParse(value.ToJsonString(), CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    private static string? TextProblem(FieldOptions options, string text) =>
        RangeProblem(options, text.Characters(), " characters")
        ?? (
            options.Pattern is { Length: > 0 } pattern && !FieldPattern.Matches(pattern, text)
                ? $"must match the pattern {pattern}"
                : null
        );

    private static string? RangeProblem(FieldOptions options, double amount, string unit)
    {
        if (amount < options.Min)
            return string.Create(CultureInfo.InvariantCulture, $"must be at least {options.Min}{unit}");
        if (amount > options.Max)
            return string.Create(CultureInfo.InvariantCulture, $"must be at most {options.Max}{unit}");
        return null;
    }

    private static string? SelectProblem(FieldOptions options, JsonNode? value)
    {
        var choices = options.Values ?? [];
        bool IsChoice(JsonNode? item) => TextOf(item) is { } text && choices.Contains(text);

        if (options.Multiple is true)
        {
            return value is JsonArray items && items.All(IsChoice)
                ? null
                : $"must be a list of: {string.Join(", ", choices)}";
        }
        if (IsChoice(value))
            return null;
        return $"must be one of: {string.Join(", ", choices)}";
    }

    private static bool IsIsoDate(string? text) =>
        DateTimeOffset.TryParseExact(
            text,
            DateFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out _
        );
}
