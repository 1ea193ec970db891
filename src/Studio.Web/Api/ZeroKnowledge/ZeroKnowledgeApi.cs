using System.Globalization;
using System.Text.Json;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.ZeroKnowledge;

/// <summary>
/// This API lives on the Sessions API's paths. Its own fields are in camel case, and its times are UTC in whole
/// seconds.
/// </summary>
internal static class ZeroKnowledgeApi
{
    // With some that only vaultctl serves, so that its web app can print why they fail here.
    private static readonly PathString[] OwnPaths =
    [
        "/api/v1/vaults",
        "/api/v1/users",
        "/api/v1/config",
        "/api/v1/auth/recovery",
        "/api/v1/auth/password/hint",
    ];

    private static readonly string[] OwnSignInFields = ["salt", "encryptedPrivateKey", "publicKey", "deviceName"];

    private static readonly RouteMatcher Matcher = new(
        "the body has `authHash` or `refreshToken`, or the token is a zero-knowledge account's",
        call => IsCalledBy(call.Http) || VaultCredentials.LooksLikeTicket(call.BearerToken),
        body =>
            body.TryGetProperty("authHash"u8, out _)
            || body.TryGetProperty("refreshToken"u8, out _)
            || HasTicket(body, "totp_token"u8)
            || HasTicket(body, "token"u8)
    );

    // A form that lacks its authHash is told so, and not that it lacks a password.
    private static readonly RouteMatcher SignInMatcher = Matcher with
    {
        ByBody = body =>
            Matcher.ByBody(body)
            || (
                !body.TryGetProperty("password"u8, out _)
                && OwnSignInFields.Any(field => body.TryGetProperty(field, out _))
            ),
    };

    public static bool Owns(PathString path) => OwnPaths.Any(path.StartsWithSegments);

    /// <summary>The request carries what looks like a zero-knowledge account's access token.</summary>
    public static bool IsCalledBy(HttpContext http) =>
        VaultCredentials.LooksLikeAccessToken(http.Request.Headers.Authorization.ToString());

    public static RouteGroup ZeroKnowledgeSignInGroup(this RouteTable table) =>
        table.Group(ApiFamily.ZeroKnowledge, "/api/v1/auth", SignInMatcher);

    public static RouteGroup ZeroKnowledgeGroup(this RouteTable table, string prefix = "/api/v1/auth") =>
        table.Group(ApiFamily.ZeroKnowledge, prefix, Matcher);

    /// <summary>
    /// A Sessions API route that serves zero-knowledge accounts as it is, under this API's switch and envelope.
    /// </summary>
    public static ApiRouteBuilder AlsoForVaultUsers(this ApiRouteBuilder draft) =>
        draft.AlsoAs(route =>
            route with
            {
                Api = ApiFamily.ZeroKnowledge,
                Access = route.Access.Enrols is null
                    ? Access.VaultUser.Waiving(route.Access.Waiver)
                    : Access.VaultUser.OrEnrolling(Audience.ZeroKnowledge),
                Matcher = Matcher,
            }
        );

    public static string ToWire(this DateTime time) =>
        time.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    private static bool HasTicket(JsonElement body, ReadOnlySpan<byte> key) =>
        body.TryGetProperty(key, out var value)
        && value.ValueKind is JsonValueKind.String
        && VaultCredentials.LooksLikeTicket(value.GetString());
}
