using System.Text.Json.Nodes;

namespace Studio.Auth.Accounts.Collections;

/// <summary>Which custom values only an admin may write.</summary>
internal static class FieldAccess
{
    /// <summary>Case is ignored, since an app that reads the values may ignore it too.</summary>
    public static bool IsAdminOnly(this CollectionView schema, string key) =>
        schema.CustomFields.FirstOrDefault(field => field.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
            is { } declared
            ? declared.Write is FieldWriter.Admin
            : schema.ImportedKeys.Contains(key, StringComparer.OrdinalIgnoreCase);

    /// <summary>A value that is sent back unchanged does no harm, and clients do send whole records back.</summary>
    public static Failure? RefuseForOwner(this CollectionView schema, JsonObject stored, JsonObject? given)
    {
        foreach (var (key, value) in given ?? [])
        {
            var isUnchanged =
                JsonNode.DeepEquals(stored[key], value) || (stored[key] is null && FieldValidation.IsBlank(value));
            if (!isUnchanged && schema.IsAdminOnly(key))
                return CollectionFailures.FieldReadOnly.About(key, "can only be set by an admin");
        }
        return null;
    }
}
