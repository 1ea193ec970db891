using System.Text.Json.Nodes;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>
/// An example request for each route that takes a caller who is not signed in: its required fields, and the optional
/// ones that a usual call has.
/// </summary>
internal static class SignInExamples
{
    private const string Callback = "https://app.example.com/callback";
    private const string Opaque = "n4bQgYhMfWWaL-qgxVrQFaO_TxsrC4Is0V1sFbDwCgg";
    private const string Blob = "ZW5jcnlwdGVkIGluIHRoZSBhcHA=";

    private static readonly string[] Authorization =
    [
        "response_type",
        "client_id",
        "redirect_uri",
        "scope",
        "state",
        "code_challenge",
        "code_challenge_method",
    ];

    private static readonly (string PathEnd, string[] Fields)[] UsualFields =
    [
        ("/signup", ["organization_name"]),
        ("/switch", ["environment"]),
        ("/auth/logout", ["refresh_token", "refreshToken"]),
        ("/challenge", ["totp_token", "mfa_token", "method"]),
        ("/recovery/verify", ["token"]),
        ("/verify", ["code"]),
        ("/mfa", ["code"]),
        ("/otp/auth", ["email", "code"]),
        ("/request-verify", ["email"]),
        ("/resend-verification", ["email"]),
        ("/exchange", ["code_verifier", "state"]),
        ("/oauth/{provider}", ["return_to", "response", "code_challenge", "state"]),
        ("/callback", ["code", "state"]),
        ("/oauth/authorize", Authorization),
        ("/oauth/par", Authorization),
        ("/oauth/devicecode", ["client_id", "scope"]),
        ("/oauth/register", ["client_name", "redirect_uris", "token_endpoint_auth_method"]),
        ("/oauth/register/{id}", ["client_id", "client_name", "redirect_uris", "token_endpoint_auth_method"]),
        ("/oauth/token", ["grant_type", "client_id", "code", "redirect_uri", "code_verifier"]),
        ("/oauth/introspect", ["token", "client_id", "client_secret"]),
        ("/oauth/revoke", ["token", "client_id"]),
        ("/oauth/userinfo", ["access_token"]),
        ("/oauth/logout", ["client_id", "post_logout_redirect_uri"]),
    ];

    /// <returns>Null for any other route.</returns>
    public static JsonObject? Of(ApiRoute route)
    {
        if (route.Access is { Fits: not null, IsOptional: false })
            return null;

        var usual = UsualFieldsOf(route.Path);
        var fields = route.InputType is { } type ? InputBinder.FieldsOf(type) : [];
        var names = fields
            .Where(field => field.IsRequired || usual.Contains(field.Name))
            .Select(field => field.Name)
            .Concat(route.Parameters.Intersect(usual));
        return new(names.Select(name => KeyValuePair.Create<string, JsonNode?>(name, ValueOf(name, route.Path))));
    }

    private static string[] UsualFieldsOf(string path) =>
        UsualFields.FirstOrDefault(entry => path.EndsWith(entry.PathEnd, StringComparison.Ordinal)).Fields ?? [];

    private static JsonNode ValueOf(string field, string path) =>
        field switch
        {
            "email" => "alice@example.com",
            "password" => "correct horse battery",
            "name" => "Alice",
            "organization_name" => "Acme",
            "environment" => "sandbox",
            "method" => "email",
            "provider" => "google",
            "code"
                when !path.Contains("oauth", StringComparison.Ordinal)
                    && !path.EndsWith("/exchange", StringComparison.Ordinal) => "492817",
            "credential" => new JsonObject
            {
                ["id"] = Opaque,
                ["type"] = "public-key",
                ["response"] = new JsonObject(),
            },
            "redirect_uri" or "redirectUri" or "return_to" => Callback,
            "redirect_uris" => new JsonArray(Callback),
            "client_name" => "Planner",
            "token_endpoint_auth_method" => "none",
            "post_logout_redirect_uri" => "https://app.example.com/",
            "response" or "response_type" => "code",
            "grant_type" => "authorization_code",
            "scope" => "openid email",
            // The pair in RFC 7636, appendix B.
            "code_verifier" => "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk",
            "code_challenge" => "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM",
            "code_challenge_method" => "S256",
            "salt" => "EREREREREREREREREREREQ==",
            "kdfIterations" => 3,
            "kdfMemoryKB" => 65536,
            "kdfParallelism" => 4,
            "authHash" or "encryptedPrivateKey" or "encryptedIdentityPrivateKey" => Blob,
            "publicKey" or "publicKeySignature" or "identityPublicKey" => Blob,
            // Tokens, codes and ids, which an earlier step hands out.
            _ => Opaque,
        };
}
