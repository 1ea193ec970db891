using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Collections;

namespace Studio.Web.Admin.Users;

/// <summary>JSON values as the text of a form's controls, and back. Empty text is no value.</summary>
internal static class FieldText
{
    public const string NotJson = "must be valid JSON";

    // Blazor escapes the text when it renders it.
    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false, MaxDepth = 32 };

    public static string Write(JsonNode? value) => value?.ToJsonString(Readable) ?? "";

    public static string Write(FieldDefinition field, JsonNode? value) =>
        field.Type is not FieldType.Json && value?.GetValueKind() is JsonValueKind.String
            ? value.GetValue<string>()
            : Write(value);

    public static bool TryParse(string text, out JsonNode? value)
    {
        try
        {
            value = string.IsNullOrWhiteSpace(text) ? null : JsonNode.Parse(text, documentOptions: Strict);

            // Half a surrogate pair parses, and fails only when it is written.
            _ = Write(value);
            return true;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or ArgumentException)
        {
            value = null;
            return false;
        }
    }

    /// <summary>
    /// False only for broken JSON. Other text that does not suit its field is passed on, for the core to say why.
    /// </summary>
    public static bool TryRead(FieldDefinition field, string text, out JsonNode? value)
    {
        if (field.Type is FieldType.Json)
            return TryParse(text, out value);

        var isLiteral =
            field
            is { Type: FieldType.Number or FieldType.Bool or FieldType.Date }
                or { Type: FieldType.Select, Options.Multiple: true };
        if (!isLiteral || !TryParse(text, out value))
            value = text.Length == 0 ? null : JsonValue.Create(text);
        return true;
    }
}
