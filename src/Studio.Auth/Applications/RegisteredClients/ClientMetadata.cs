using System.Globalization;
using System.Text;
using System.Text.Json;
using Studio.Auth.Applications.Clients;
using static OpenIddict.Abstractions.OpenIddictConstants.ClientAuthenticationMethods;
using static OpenIddict.Abstractions.OpenIddictConstants.GrantTypes;
using static Studio.Auth.Applications.RegisteredClients.RegisteredClientFailures;

namespace Studio.Auth.Applications.RegisteredClients;

/// <summary>
/// What a client says about itself, in RFC 7591's words. Any other field is ignored. So a stranger chooses no logo, no
/// scope, and no URL for after a sign-out, to which a browser would go with no question asked.
/// </summary>
public sealed record ClientMetadata(
    IReadOnlyList<string>? RedirectUris = null,
    string? ClientName = null,
    string? TokenEndpointAuthMethod = null,
    IReadOnlyList<string>? GrantTypes = null,
    string? JwksUri = null,
    IReadOnlyDictionary<string, JsonElement>? Jwks = null,
    string? ClientId = null
)
{
    private const int MaxRedirectUris = 10;
    private const int MaxNameLength = 60;
    private const int MaxUrlLength = 500;
    private const int MaxKeysLength = 5000;

    private static readonly string[] Methods = [None, ClientSecretBasic, ClientSecretPost, PrivateKeyJwt];
    private static readonly string[] Grants = [AuthorizationCode, RefreshToken];

    internal string AuthMethod => TokenEndpointAuthMethod ?? ClientSecretBasic;

    internal bool WantsSecret => AuthMethod is ClientSecretBasic or ClientSecretPost;

    internal ApplicationType Type => AuthMethod is None ? ApplicationType.Public : ApplicationType.Confidential;

    private string? KeySet => Jwks is null ? null : StoredJson.Write(Jwks);

    internal Failure? ApplyTo(Application client)
    {
        if (Refuse() is { } refused)
            return refused;

        // A client may list more than it needs, and the reply tells it what was kept.
        client.RedirectUris = [.. (RedirectUris ?? []).Where(uri => ProblemOf(uri) is null).Distinct()];
        client.GrantTypes = [.. Grants.Intersect(GrantTypes ?? [AuthorizationCode])];
        client.Name = Visible(ClientName) ?? RedirectUri.Owner(client.RedirectUris[0]).Sanitized(MaxNameLength);
        client.RequiresPrivateKeyJwt = AuthMethod is PrivateKeyJwt;
        client.JwksUri = client.RequiresPrivateKeyJwt ? JwksUri : null;
        client.Jwks = client.RequiresPrivateKeyJwt && JwksUri is null ? KeySet : null;
        return null;
    }

    private Failure? Refuse()
    {
        if (RedirectUris is not { Count: > 0 and <= MaxRedirectUris })
            return InvalidRedirectUri.About("redirect_uris", $"must have 1 to {MaxRedirectUris} entries");
        if (RedirectUris.All(uri => ProblemOf(uri) is not null))
            return InvalidRedirectUri.About("redirect_uris", $"entry 1 {ProblemOf(RedirectUris[0])}");
        if (!Methods.Contains(AuthMethod))
        {
            return InvalidClientMetadata.About(
                "token_endpoint_auth_method",
                $"must be one of {string.Join(", ", Methods)}"
            );
        }
        if (GrantTypes?.Contains(AuthorizationCode) is false)
            return InvalidClientMetadata.About("grant_types", $"must include {AuthorizationCode}");
        return AuthMethod is PrivateKeyJwt ? RefuseKeys() : null;
    }

    private Failure? RefuseKeys()
    {
        if (JwksUri is null)
        {
            var problem = KeySet is { Length: <= MaxKeysLength } keys
                ? PublicKeySet.Problem(StoredJson.ReadObject(keys))
                : $"must be a key set of at most {MaxKeysLength} characters, unless there is a jwks_uri";
            return problem is null ? null : InvalidClientMetadata.About("jwks", problem);
        }

        return JwksUri.Length <= MaxUrlLength && WebUrl.Parse(JwksUri) is { Scheme: "https" }
            ? null
            : InvalidClientMetadata.About("jwks_uri", $"must be an https URL of at most {MaxUrlLength} characters");
    }

    // Desktop apps register with a secret too, so any client may have a native app's scheme. A document may list a null.
    private static string? ProblemOf(string? uri) =>
        RedirectUri.Problem(uri ?? "", ApplicationType.Public, allowsPlainHttp: false);

    // Invisible characters could turn around the text that follows the name on the consent page.
    private static string? Visible(string? name)
    {
        var runes = (name ?? "")
            .EnumerateRunes()
            .Where(rune => Rune.GetUnicodeCategory(rune) is not UnicodeCategory.Format);
        return string.Concat(runes).Sanitized(MaxNameLength).Trim() is { Length: > 0 } visible ? visible : null;
    }
}
