using System.Text;
using System.Text.Json;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.ConfigFiles;

/// <summary>
/// A configuration file, read as far as its shape. Whether its values are allowed is for the editors to say.
/// </summary>
public sealed class ConfigFile
{
    private const int MaxCharacters = 16_000_000;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    private readonly List<FieldProblem> problems = [];
    private readonly SettingIndex index;

    private ConfigFile(SettingIndex index) => this.index = index;

    /// <summary>By key or alias. Null asks for the default.</summary>
    internal Dictionary<string, string?> Settings { get; } = [];

    internal Dictionary<string, CollectionEntry> Collections { get; } = [];

    internal Dictionary<string, RoleEntry> Roles { get; } = [];

    public static Result<ConfigFile> Read(Stream stream, SettingIndex index)
    {
        var text = Decode(stream);
        if (text.Failed)
            return text.Failure;

        try
        {
            using var document = JsonDocument.Parse(text.Value, Lenient);
            var file = new ConfigFile(index);
            foreach (var section in file.MembersOf(document.RootElement, "The file"))
                file.ReadSection(section.Name, section.Value);
            return file.problems.Count > 0 ? Failures.Invalid(file.problems) : file;
        }
        catch (JsonException exception)
        {
            // The parser's own message may quote a secret.
            return Failures.Invalid(
                "The file",
                $"is not valid JSON at line {exception.LineNumber + 1}, position {exception.BytePositionInLine + 1}"
            );
        }
        catch (InvalidOperationException)
        {
            return Failures.Invalid("The file", @"has a \u escape that is half of a character");
        }
    }

    // A byte-order mark decides, as PowerShell's redirection needs. A code page cannot be told from the bytes, so it is
    // refused.
    private static Result<string> Decode(Stream stream)
    {
        using var reader = new StreamReader(stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var text = new StringBuilder();
        var buffer = new char[8192];
        while (reader.Read(buffer) is > 0 and var length)
        {
            if (text.Append(buffer, 0, length).Length > MaxCharacters)
                return Failures.Invalid("The file", "is too large to be a configuration");
        }

        var whole = text.ToString();
        return whole.AsSpan().IndexOfAny('\uFFFD', '\0') is >= 0 and var at
            ? Failures.Invalid(
                "The file",
                $"is not UTF-8 at line {whole.AsSpan(0, at).Count('\n') + 1}. Save it as UTF-8"
            )
            : whole;
    }

    private void ReadSection(string section, JsonElement content)
    {
        switch (section)
        {
            case ConfigLayout.VersionName:
                if (content.ToString() != $"{ConfigLayout.Version}")
                    problems.Add(new(section, $"must be {ConfigLayout.Version} for this release"));
                break;
            case ConfigLayout.Settings:
                foreach (var setting in MembersOf(content, section))
                    ReadSetting(setting.Name, setting.Value);
                break;
            case ConfigLayout.Templates or ConfigLayout.Providers:
                foreach (var member in MembersOf(content, section))
                {
                    foreach (var field in MembersOf(member.Value, $"{section}.{member.Name}"))
                        ReadSetting($"{ConfigLayout.Prefixes[section]}{member.Name}.{field.Name}", field.Value);
                }
                break;
            case ConfigLayout.Collections:
                foreach (var collection in MembersOf(content, section))
                    ReadCollection(collection.Name, collection.Value);
                break;
            case ConfigLayout.Roles:
                foreach (var role in MembersOf(content, section))
                    ReadRole(role.Name, role.Value);
                break;
            default:
                problems.Add(
                    new(
                        section.Sanitized(100),
                        "is not a section; they are version, settings, templates, providers, collections and roles"
                    )
                );
                break;
        }
    }

    private void ReadSetting(string key, JsonElement value)
    {
        var text = value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String => value.GetString(),
            JsonValueKind.Array when value.EnumerateArray().All(line => line.ValueKind is JsonValueKind.String) =>
                string.Join('\n', value.EnumerateArray().Select(line => line.GetString())),
            JsonValueKind.Array or JsonValueKind.Object when index.Find(key) is (TextSetting or ListSetting, _) =>
                Refuse(),
            _ => value.GetRawText(),
        };
        if (!Settings.TryAdd(key, text))
            problems.Add(new(key.Sanitized(100), "is given twice"));

        string? Refuse()
        {
            problems.Add(new(key, "must be text or a list of texts"));
            return null;
        }
    }

    private void ReadCollection(string name, JsonElement definition)
    {
        var place = $"{ConfigLayout.Collections}.{name.Sanitized(100)}";
        try
        {
            // The serializer lets a null into a list, whatever its type says.
            var entry = definition.Deserialize<CollectionEntry>(ConfigLayout.Json) ?? throw new JsonException();
            Collections[name] = entry.Fields?.Any(field =>
                field is null || field.Options?.Values?.Any(value => value is null) is true
            )
                is true
                ? throw new JsonException()
                : entry;
        }
        catch (JsonException exception)
        {
            problems.Add(WrongShape(place, exception));
        }
    }

    private void ReadRole(string name, JsonElement definition)
    {
        try
        {
            Roles[name] = definition.Deserialize<RoleEntry>(ConfigLayout.Json) ?? throw new JsonException();
        }
        catch (JsonException exception)
        {
            problems.Add(WrongShape($"{ConfigLayout.Roles}.{name.Sanitized(100)}", exception));
        }
    }

    private static FieldProblem WrongShape(string place, JsonException exception) =>
        new(
            place + exception.Path?.TrimStart('$'),
            "is unknown, incomplete or of the wrong type. An export shows the shape"
        );

    private List<JsonProperty> MembersOf(JsonElement element, string place)
    {
        if (element.ValueKind is not JsonValueKind.Object)
        {
            problems.Add(new(place.Sanitized(100), "must be a JSON object"));
            return [];
        }

        var byName = element.EnumerateObject().GroupBy(member => member.Name).ToList();
        problems.AddRange(
            byName
                .Where(same => same.Count() > 1)
                .Select(same => new FieldProblem(place.Sanitized(100), $"has {same.Key.Sanitized(100)} twice"))
        );
        return byName.ConvertAll(same => same.First());
    }
}
