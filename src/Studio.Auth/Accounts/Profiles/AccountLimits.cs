using System.Text;
using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Roles;

namespace Studio.Auth.Accounts.Profiles;

internal static class AccountLimits
{
    public const int MaxNameLength = 255;

    private const int MaxJsonBytes = 64 * 1024;
    private const int MaxMetadataDepth = 3;

    // Roles travel in every token, and tokens in headers.
    private const int MaxRoles = 50;

    public static string? SizeProblem(JsonObject json) =>
        Encoding.UTF8.GetByteCount(StoredJson.Write(json)) > MaxJsonBytes ? "must be at most 64 KB" : null;

    public static string? MetadataProblem(JsonObject metadata) =>
        Depth(metadata) > MaxMetadataDepth
            ? $"must be nested at most {MaxMetadataDepth} levels deep"
            : SizeProblem(metadata);

    public static string? RolesProblem(IReadOnlyList<string> roles)
    {
        if (roles.Count > MaxRoles)
            return $"must have at most {MaxRoles} entries";
        if (roles.Any(role => RoleNames.Problem(role) is not null))
            return $"must each be 1 to {RoleNames.MaxLength} characters, with no comma or control character";
        return null;
    }

    private static int Depth(JsonNode? node) =>
        node switch
        {
            JsonObject members => 1 + members.Select(member => Depth(member.Value)).DefaultIfEmpty().Max(),
            JsonArray items => 1 + items.Select(Depth).DefaultIfEmpty().Max(),
            _ => 0,
        };
}
