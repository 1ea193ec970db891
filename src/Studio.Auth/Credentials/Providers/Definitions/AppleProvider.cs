using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Platform.Settings;
using static Studio.Auth.Credentials.Providers.Definitions.Declarations;

namespace Studio.Auth.Credentials.Providers.Definitions;

/// <summary>
/// The client secret is a JWT that we sign, the browser returns by POST, and the name comes once, outside the token.
/// </summary>
internal static class AppleProvider
{
    private const string Issuer = "https://appleid.apple.com";

    private static readonly TextSetting TeamId = new(
        "oauth2.apple.team_id",
        "",
        "Team ID",
        "From your Apple Developer membership."
    );
    private static readonly TextSetting KeyId = new(
        "oauth2.apple.key_id",
        "",
        "Key ID",
        "The ID of a key that has Sign in with Apple turned on."
    );

    private static readonly TextSetting PrivateKey = new(
        "oauth2.apple.private_key",
        "",
        "Private key",
        "The text of that key's .p8 file. "
            + "A client secret is signed with it for each sign-in, so none needs to be entered."
    )
    {
        IsSecret = true,
        IsMultiline = true,
        Check = text => IsSigningKey(text) ? null : "must be a P-256 private key in PEM",
    };

    public static readonly ProviderDefinition Definition = new(
        "apple",
        "Apple",
        Endpoints(Issuer + "/auth/authorize", Issuer + "/auth/token", profile: "")
            .Scopes("name", "email")
            .ReadingStandardClaims()
    )
    {
        OwnSettings = [TeamId, KeyId, PrivateKey],
        IdTokens = new(Issuer + "/auth/keys", Issuer, "https://account.apple.com") { IsWholeProfile = true },
        ReturnsByPost = true,
        SignSecret = SignSecret,
        ConsoleUrl = "https://developer.apple.com/account/resources/identifiers/list/serviceId",
        Guide =
        [
            "Create a Services ID with Sign in with Apple. Its identifier is the client ID.",
            "Add the callback URL as a return URL. Apple takes only https, and not localhost.",
            "Create a key with Sign in with Apple, and download its .p8 file.",
        ],
    };

    /// <summary>
    /// The name in the <c>user</c> field that Apple posts. Nobody signs it, so nothing else is taken from there.
    /// </summary>
    public static string? NameIn(string? user)
    {
        try
        {
            var posted = JsonElement.Parse(user ?? "{}");
            return $"{posted.TextAt("name.firstName")} {posted.TextAt("name.lastName")}";
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    private static string? SignSecret(ProviderSetup setup, DateTime now)
    {
        if (Definition.OwnSettings.Any(setting => setup.Get(setting).Length == 0))
            return null;

        using var key = ReadKey(setup.Get(PrivateKey));
        // A cached signer would outlive the key.
        var signer = new ECDsaSecurityKey(key)
        {
            KeyId = setup.Get(KeyId),
            CryptoProviderFactory = new() { CacheSignatureProviders = false },
        };
        return new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = setup.Get(TeamId),
                Audience = Issuer,
                Claims = new Dictionary<string, object> { [JwtRegisteredClaimNames.Sub] = setup.ClientId },
                IssuedAt = now,
                Expires = now.AddMinutes(5),
                SigningCredentials = new(signer, SecurityAlgorithms.EcdsaSha256),
            }
        );
    }

    private static bool IsSigningKey(string pem)
    {
        try
        {
            using var key = ReadKey(pem);
            return key.ExportParameters(includePrivateParameters: true).Curve.Oid.Value
                == ECCurve.NamedCurves.nistP256.Oid.Value;
        }
        catch (Exception exception) when (exception is CryptographicException or ArgumentException)
        {
            return false;
        }
    }

    // An environment variable often spells its line breaks as \n.
    private static ECDsa ReadKey(string pem)
    {
        var key = ECDsa.Create();
        key.ImportFromPem(pem.Replace("\\n", "\n", StringComparison.Ordinal));
        return key;
    }
}
