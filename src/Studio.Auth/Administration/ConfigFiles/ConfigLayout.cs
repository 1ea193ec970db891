using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Administration.Templates;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.ConfigFiles;

/// <summary>A collection as the file has it. What is left out stays as it is.</summary>
internal sealed record CollectionEntry(
    RegistrationMode? RegistrationMode = null,
    IReadOnlyList<FieldEntry>? Fields = null
);

internal sealed record RoleEntry(string? Description = null);

internal sealed record FieldEntry(
    string Name,
    FieldType Type,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] bool Required = false,
    FieldOptions? Options = null,
    string? Label = null,
    FieldWriter? Write = null,
    bool? SignUp = null
)
{
    /// <summary>The fields that say something: an implicit one is there anyway, unless it has options.</summary>
    public static List<FieldEntry> Of(CollectionView collection) =>
        [
            .. collection
                .Fields.Where(field => !field.Implicit || field.Options is not null)
                .Select(field => new FieldEntry(
                    field.Name,
                    field.Type,
                    field.Required,
                    field.Options,
                    field.Label,
                    field.Write,
                    field.SignUp
                )),
        ];

    public FieldDefinition ToDefinition() => new(Name, Type, Required, Implicit: false, Options, Label, Write, SignUp);
}

/// <summary>Where things stand in the configuration file, and how they are spelled there.</summary>
internal static class ConfigLayout
{
    public const int Version = 1;
    public const string VersionName = "version";
    public const string Settings = "settings";
    public const string Templates = "templates";
    public const string Providers = "providers";
    public const string Collections = "collections";
    public const string Roles = "roles";

    /// <summary>In these sections, <c>name: {field: value}</c> is the setting prefix, name, a dot and field.</summary>
    public static readonly Dictionary<string, string> Prefixes = new()
    {
        [Templates] = "email.",
        [Providers] = "oauth2.",
    };

    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        // People review this file, and it is never put in a page.
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
    };

    public static string[] PathOf(Setting setting) =>
        setting.Key.Split('.', 3) switch
        {
            [_, var name, var field] when MailTemplates.Settings.Contains(setting) => [Templates, name, field],
            [var first, var name, var field] when $"{first}." == Prefixes[Providers] => [Providers, name, field],
            _ => [Settings, setting.Key],
        };

    /// <summary>
    /// Lists and long texts become arrays, so that a change to one entry or line is a change to one line of the file.
    /// </summary>
    public static JsonNode ValueOf(Setting setting, string text) =>
        setting switch
        {
            FlagSetting => text == "true",
            NumberSetting or DurationSetting => long.Parse(text, CultureInfo.InvariantCulture),
            ListSetting list => ArrayOf(list.Read(text)),
            _ when text.Contains('\n') => ArrayOf(text.Split('\n')),
            _ => text,
        };

    private static JsonArray ArrayOf(IEnumerable<string> texts) =>
        new([.. texts.Select(text => JsonValue.Create(text))]);
}
