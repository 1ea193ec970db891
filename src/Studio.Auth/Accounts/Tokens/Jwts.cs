using System.Text.Json.Nodes;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>Signs and verifies the JWTs that go with the server's signing keys.</summary>
[Service]
public sealed class Jwts(SigningKeys keys, PublicAddress publicAddress)
{
    private const int MaxLength = 32 * 1024;

    private readonly JsonWebTokenHandler handler = new() { MaximumTokenSizeInBytes = MaxLength };

    internal IssuedToken Sign(string audience, JsonObject claims, DateTime now, TimeSpan lifetime)
    {
        var issuedAt = now.ToUnixSeconds();
        var expiresAt = issuedAt + (long)lifetime.TotalSeconds;
        claims["iss"] = publicAddress.Issuer;
        claims["aud"] = audience;
        claims["iat"] = issuedAt;
        claims["exp"] = expiresAt;
        claims["jti"] ??= Guid.NewGuid().ToString();
        return new(
            handler.CreateToken(StoredJson.Write(claims), keys.Current),
            Clock.FromUnixMilliseconds(expiresAt * 1000),
            lifetime
        );
    }

    internal async Task<JsonWebToken?> VerifySignatureAsync(string token)
    {
        var accepted = keys.Accepted;
        return await handler.VerifySignatureAsync(token, accepted)
            ?? (
                handler.CanReadToken(token) && await keys.CatchUpAsync(accepted)
                    ? await handler.VerifySignatureAsync(token, keys.Accepted)
                    : null
            );
    }
}

internal static class JwtSignatures
{
    /// <summary>
    /// Checks the signature only. The caller checks expiry on our clock, and audience against the session. The issuer
    /// adds nothing to a signature of our own, and checking it would sign everyone out when the server's address
    /// changes.
    /// </summary>
    public static async Task<JsonWebToken?> VerifySignatureAsync(
        this JsonWebTokenHandler handler,
        string token,
        IReadOnlyList<SigningCredentials> accepted
    )
    {
#pragma warning disable CA5404 // See the summary.
        var result = await handler.ValidateTokenAsync(
            token,
            new TokenValidationParameters
            {
                IssuerSigningKeys = accepted.Select(credentials => credentials.Key),
                ValidAlgorithms = accepted.Select(credentials => credentials.Algorithm),
                ValidateIssuer = false,
                ValidateAudience = false,
                ValidateLifetime = false,
            }
        );
#pragma warning restore CA5404
        return result.IsValid ? result.SecurityToken as JsonWebToken : null;
    }
}
