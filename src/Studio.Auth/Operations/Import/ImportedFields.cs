using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Credentials.Passwords.Foreign;
using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import;

/// <summary>Finds a row's custom fields, and gives text the type that the collection declares for it.</summary>
internal sealed partial class ImportedFields(CollectionView schema, ImportSource source)
{
    // What products keep about a user that we have no place of our own for.
    private static readonly Dictionary<string, string> ProfileColumns = new()
    {
        ["username"] = "username",
        ["phone"] = "phone",
        ["phonenumber"] = "phone",
        ["primaryphonenumber"] = "phone",
        ["picture"] = "picture",
        ["photourl"] = "picture",
        ["image"] = "picture",
    };

    private readonly ILookup<string, FieldDefinition> declared = schema.CustomFields.ToLookup(field =>
        Column.KeyOf(field.Name)
    );

    public JsonObject Of(ImportedUser user, Row row, List<string> notes)
    {
        var fields = user.Fields?.DeepClone().AsObject() ?? [];
        foreach (var (column, value) in row.Cells)
        {
            if (
                value is null
                || column.Key.Length == 0
                || (value is JsonValue && Row.TextOf(value) is null)
                || (user.Fields is not null && row.WasRead(column))
            )
            {
                continue;
            }

            var name = source.KeepsOtherColumns ? null : ProfileColumns.GetValueOrDefault(column.Key);
            if ((declared[column.Key].FirstOrDefault() ?? declared[name ?? ""].FirstOrDefault()) is { } field)
            {
                fields[field.Name] = Typed(field, value) ?? value.DeepClone();
            }
            else if (name is not null)
            {
                fields[name] = value.DeepClone();
            }
            else if (source.KeepsOtherColumns && !row.WasRead(column))
            {
                Keep(
                    fields,
                    row.IsUntyped ? Separators().Replace(column.Name.ToLowerInvariant(), "_").Trim('_') : column.Name,
                    value,
                    row,
                    notes
                );
            }
        }

        if (user.Name is not null)
            fields["name"] = user.Name.ReplaceLineEndings(" ").Replace('\t', ' ');
        return fields;
    }

    // Users can read their custom fields, and every admin can.
    private static void Keep(JsonObject fields, string name, JsonNode value, Row row, List<string> notes)
    {
        var isHash = Row.TextOf(value) is { Length: >= 32 } text && ForeignHash.Parse(text) is not null;
        var isKept = !isHash && !CollectionSchema.IsSystemName(name) && !Secret().IsMatch(name);
        if (isHash && row.Text(Sources.PlainSource.HashKeys) is null)
            row.Refuse($"{name.Sanitized(64)} holds a password hash; rename the column to password_hash");
        else if (isKept)
            fields[name] = value.DeepClone();
        notes.Add($"The column {name.Sanitized(64)} {(isKept ? "becomes a custom field" : "is left out")}");
    }

    /// <returns>Null where the value does not convert, so that validation names the problem.</returns>
    private static JsonNode? Typed(FieldDefinition field, JsonNode value)
    {
        if (value is not JsonValue || Row.TextOf(value) is not { } text)
            return null;

        return field.Type switch
        {
            FieldType.Bool => Row.FlagOf(text),
            FieldType.Number => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                ? number
                : null,
            FieldType.Date when FieldValidation.Problem(field, value) is not null => Row.TimeOf(text)
                ?.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFK", CultureInfo.InvariantCulture)
                .Replace("T00:00:00Z", "", StringComparison.Ordinal),
            FieldType.Date => null,
            FieldType.Json => Row.ParseJson(text),
            FieldType.Select when field.Options?.Multiple is true => Row.ListOf(value) is { } items
                ? new JsonArray([.. items.Select(item => JsonValue.Create(item))])
                : null,
            _ => (JsonNode)text,
        };
    }

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex Separators();

    [GeneratedRegex("secret|token|passwd|(^|_)(salt|hash|pwd?|t?otp|seed)($|_)", RegexOptions.IgnoreCase)]
    private static partial Regex Secret();
}
