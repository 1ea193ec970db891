using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.Oidc;

/// <summary>A user's place in an organization, as tokens tell it.</summary>
internal sealed record OrganizationClaims(
    long Id,
    string? Environment,
    OrganizationRole Role,
    IReadOnlyList<string> Labels
);

/// <summary>The standard scopes, and the claims that each one gives.</summary>
public static class OidcScopes
{
    public const string OpenId = "openid";
    public const string Profile = "profile";
    public const string Email = "email";
    public const string Roles = "roles";

    /// <summary>Another name for <see cref="Roles"/>, and the only one that many applications know.</summary>
    public const string Groups = "groups";
    public const string Organization = "organization";
    public const string OfflineAccess = "offline_access";

    internal static readonly string[] Standard = [OpenId, Profile, Email, Roles, Organization, OfflineAccess];
    internal static readonly string[] ClaimNames =
    [
        "name",
        "preferred_username",
        "updated_at",
        "email",
        "email_verified",
        "roles",
        "groups",
        "org",
        "env",
        "org_roles",
        "labels",
    ];

    /// <summary>
    /// A scope that the application may not have is left out, as OpenID Connect asks, since clients often send a fixed
    /// list.
    /// </summary>
    internal static List<string> Grantable(Application application, string? scope, LiveSettings settings) =>
        [.. (scope ?? "").Split(' ').Distinct().Where(asked => application.MayAskFor(asked, settings))];

    /// <summary>They have the names that they have in the other APIs' tokens.</summary>
    internal static JsonObject ClaimsOf(
        AccountView account,
        OrganizationClaims? organization,
        IReadOnlyCollection<string> scopes
    )
    {
        var claims = new JsonObject();
        if (scopes.Contains(Profile))
            claims["updated_at"] = account.UpdatedAt.ToUnixSeconds();
        if (scopes.Contains(Profile) && account.Name is { Length: > 0 } name)
            claims["name"] = name;
        if (scopes.Contains(Profile) && UsernameOf(account, scopes) is { } username)
            claims["preferred_username"] = username;
        if (scopes.Contains(Email))
        {
            claims["email"] = account.Email;
            claims["email_verified"] = account.Verified;
        }
        if (scopes.Contains(Roles))
            claims["roles"] = ListOf(account.Roles);
        if (scopes.Contains(Groups))
            claims["groups"] = ListOf(account.Roles);
        if (scopes.Contains(Organization) && organization is not null)
        {
            claims["org"] = organization.Id;
            claims["env"] = organization.Environment;
            claims["org_roles"] = ListOf([organization.Role.Slug()]);
            claims["labels"] = ListOf(organization.Labels);
        }

        return claims;
    }

    internal static JsonArray ListOf(IEnumerable<string> values) =>
        [.. values.Select(value => JsonValue.Create(value))];

    // The email address stands in only for an application that may see it.
    private static string? UsernameOf(AccountView account, IReadOnlyCollection<string> scopes)
    {
        var field = StoredJson.ReadObject(account.Fields)["username"] as JsonValue;
        if (field is not null && field.TryGetValue(out string? username) && username.Length > 0)
            return username;
        return scopes.Contains(Email) ? account.Email : null;
    }
}
