using System.Security.Claims;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.IdentityModel.JsonWebTokens;
using OpenIddict.Abstractions;
using static OpenIddict.Abstractions.OpenIddictConstants;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// OpenIddict makes each token from a principal. A claim with no destination goes into no token.
/// </summary>
internal static class Principals
{
    public const string SessionClaim = "sid";

    /// <summary>The code or refresh token as the core knows it.</summary>
    public const string SecretClaim = "secret";

    public static ClaimsPrincipal Of(string subject, Application application, IEnumerable<string> scopes) =>
        new ClaimsPrincipal(new ClaimsIdentity([new(Claims.Subject, subject)], "oidc"))
            .SetScopes(scopes)
            .SetResources(application.Audience ?? application.Id);

    /// <summary>Adds claims to the ID token and the access token.</summary>
    public static ClaimsPrincipal Showing(this ClaimsPrincipal principal, JsonObject claims)
    {
        foreach (var (name, value) in claims)
        {
            var claim = value?.GetValueKind() switch
            {
                null => null,
                JsonValueKind.String => new Claim(name, value.GetValue<string>()),
                JsonValueKind.Number when long.TryParse(value.ToJsonString(), out _) => new Claim(
                    name,
                    value.ToJsonString(),
                    ClaimValueTypes.Integer64
                ),
                JsonValueKind.Array => new Claim(name, value.ToJsonString(), JsonClaimValueTypes.JsonArray),
                JsonValueKind.True or JsonValueKind.False => new Claim(
                    name,
                    value.ToJsonString(),
                    ClaimValueTypes.Boolean
                ),
                _ => new Claim(name, value.ToJsonString(), JsonClaimValueTypes.Json),
            };
            if (claim is not null)
            {
                principal
                    .Identities.Single()
                    .AddClaim(claim.SetDestinations(Destinations.IdentityToken, Destinations.AccessToken));
            }
        }

        return principal;
    }

    /// <summary>Null for a token that an application got for itself.</summary>
    public static Guid? SessionId(this ClaimsPrincipal principal) =>
        Guid.TryParse(principal.GetClaim(SessionClaim), out var id) ? id : null;

    public static string Subject(this ClaimsPrincipal principal) => principal.GetClaim(Claims.Subject) ?? "";

    public static string Secret(this ClaimsPrincipal principal) => principal.GetClaim(SecretClaim) ?? "";

    public static long? AuthenticatedAt(this ClaimsPrincipal principal) =>
        long.TryParse(principal.GetClaim(Claims.AuthenticationTime), out var seconds) ? seconds : null;
}
