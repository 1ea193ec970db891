using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;

namespace Studio.Auth.Accounts.ExtraClaims;

/// <summary>Where in an account a claim's value is, such as <c>department</c> or <c>app_metadata.billing.plan</c>.</summary>
public sealed class ClaimSource
{
    private const string Fields = "fields";
    private const string Metadata = "metadata";
    private const string AppMetadata = "app_metadata";
    private const string Email = "email";
    private const string Name = "name";
    private const string Roles = "roles";

    private readonly string root;
    private readonly string[] path;

    private ClaimSource(string root, string[] path) => (this.root, this.path) = (root, path);

    public static ClaimSource Parse(string text) =>
        text.Split('.') switch
        {
            [(Fields or Metadata or AppMetadata) and var part, .. var path] => new(part, path),
            [(Email or Name or Roles) and var property] => new(property, []),
            var path => new(Fields, path),
        };

    /// <summary>Whether users can give it a value of their own choosing, so that nothing may be granted on its word.</summary>
    public bool IsWritableByUsers(CollectionView collection) =>
        root switch
        {
            AppMetadata or Roles => false,
            Fields => path is not [var field, ..] || !collection.IsAdminOnly(field),
            _ => true,
        };

    /// <summary>The custom field that it reads, if the collection has none of that name. It may well be mistyped.</summary>
    public string? UndeclaredFieldIn(CollectionView collection)
    {
        var known = collection.CustomFields.Select(field => field.Name).Concat(collection.ImportedKeys);
        return root is Fields && path is [var key, ..] && !known.Contains(key) ? key : null;
    }

    internal JsonNode? ValueIn(AccountView account)
    {
        JsonNode? start = root switch
        {
            Email => account.Email,
            Name => account.Name,
            Roles => new JsonArray([.. account.Roles.Select(role => JsonValue.Create(role))]),
            Metadata => StoredJson.ReadObject(account.Metadata),
            AppMetadata => StoredJson.ReadObject(account.AppMetadata),
            _ => StoredJson.ReadObject(account.Fields),
        };
        return path.Aggregate(start, (parent, key) => (parent as JsonObject)?[key]);
    }
}
