using System.Text.Json.Nodes;

namespace Studio.Auth.Accounts.Collections;

public sealed record CollectionView(
    string Id,
    string Name,
    CollectionType Type,
    IReadOnlyList<FieldDefinition> Fields,
    DateTime CreatedAt,
    DateTime UpdatedAt
)
{
    /// <summary>Null for the zero-knowledge collection, whose mode is a setting.</summary>
    public RegistrationMode? RegistrationMode { get; init; }

    /// <summary>The undeclared keys that imports have written.</summary>
    internal IReadOnlyList<string> ImportedKeys { get; private init; } = [];

    public IEnumerable<FieldDefinition> CustomFields => Fields.Where(definition => !definition.Implicit);

    internal static CollectionView Of(Collection row) =>
        new(row.Id, row.Name, row.Type, FieldsOf(row), row.CreatedAt, row.UpdatedAt)
        {
            RegistrationMode = row.Type is CollectionType.ZeroKnowledge ? null : row.RegistrationMode,
            ImportedKeys = row.ImportedKeys is null ? [] : StoredJson.Read<List<string>>(row.ImportedKeys),
        };

    internal string? AddressProblem(EmailAddress address) =>
        Fields.FirstOrDefault(definition => definition.Name == "email") is { } email
            ? FieldValidation.Problem(email, JsonValue.Create(address.Display))
            : null;

    private static List<FieldDefinition> FieldsOf(Collection row) =>
        StoredJson
            .Read<List<FieldDefinition>>(row.Fields)
            .ConvertAll(definition => definition.Implicit ? definition : definition.WithDefaults());
}
