using System.Buffers.Text;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Platform.Secrets;
using static Microsoft.IdentityModel.Tokens.SecurityAlgorithms;

namespace Studio.Auth.Credentials.Providers.Protocol;

/// <summary>ID token validation, as in OpenID Connect Core 3.1.3.7.</summary>
[Service]
public sealed class IdTokens(ProviderMetadata metadata, TimeProvider clock)
{
    private static readonly TimeSpan Skew = TimeSpan.FromMinutes(2);

    private static readonly string[] Algorithms =
    [
        RsaSha256,
        RsaSha384,
        RsaSha512,
        RsaSsaPssSha256,
        RsaSsaPssSha384,
        RsaSsaPssSha512,
        EcdsaSha256,
        EcdsaSha384,
        EcdsaSha512,
    ];

    /// <param name="nonce">Null when the sign-in is not known to have sent one.</param>
    /// <returns>The token's claims.</returns>
    internal async Task<Result<JsonElement>> ValidateAsync(
        ProviderSetup setup,
        string keysUrl,
        IReadOnlyList<string> issuers,
        string token,
        string? nonce,
        CancellationToken deadline
    )
    {
        var checkedToken = await CheckAsync(setup, keysUrl, afresh: false, token, deadline);

        // The provider may have rotated its keys. The token came from its own endpoint, so no stranger can make us
        // fetch them.
        if (checkedToken.Value?.Exception is SecurityTokenInvalidSignatureException)
            checkedToken = await CheckAsync(setup, keysUrl, afresh: true, token, deadline);
        if (checkedToken.Failed)
            return checkedToken.Failure;
        if (checkedToken.Value is not { IsValid: true, SecurityToken: JsonWebToken jwt })
            return Invalid(Describe(checkedToken.Value.Exception));

        if (ProviderHttp.Parse(Base64Url.DecodeFromChars(jwt.EncodedPayload)) is not { } claims)
            return Invalid("it is malformed");
        return Problem(setup, issuers, claims, jwt, nonce) is { } problem ? Invalid(problem) : claims;
    }

    private static Failure Invalid(string problem) =>
        ProviderFailures.InvalidIdToken with
        {
            Cause = $"The token was refused because {problem}.",
        };

    private static string Describe(Exception? exception) =>
        exception switch
        {
            SecurityTokenInvalidSignatureException or SecurityTokenInvalidAlgorithmException =>
                "none of the provider's keys signed it",
            SecurityTokenInvalidAudienceException => "it is for another client",
            SecurityTokenInvalidLifetimeException => "it has expired or is not yet valid by this server's clock",
            _ => "it is malformed",
        };

    private static string? Problem(
        ProviderSetup setup,
        IReadOnlyList<string> issuers,
        JsonElement claims,
        JsonWebToken jwt,
        string? nonce
    )
    {
        if (
            !issuers.Any(issuer =>
                issuer.Replace("{tid}", claims.TextAt("tid"), StringComparison.Ordinal) == jwt.Issuer
            )
        )
        {
            return $"its issuer is {jwt.Issuer}";
        }
        if (claims.TextAt("sub") is null || claims.TextAt("iat") is null)
            return "it lacks sub or iat";
        if ((claims.TextAt("azp") ?? (jwt.Audiences.Count() > 1 ? null : setup.ClientId)) != setup.ClientId)
            return "it was issued to another client";
        if (nonce is not null && !RandomToken.Matches(nonce, claims.TextAt("nonce")))
            return "its nonce is not the one that this sign-in sent";
        return setup.Definition.IdTokens?.Check(setup, claims);
    }

    private async Task<Result<TokenValidationResult>> CheckAsync(
        ProviderSetup setup,
        string keysUrl,
        bool afresh,
        string token,
        CancellationToken deadline
    )
    {
        var keys = await metadata.KeysAsync(keysUrl, afresh, deadline);
        if (keys.Failed)
            return keys.Failure;

        var now = clock.Now();
        return await new JsonWebTokenHandler().ValidateTokenAsync(
            token,
            new TokenValidationParameters
            {
                IssuerSigningKeys = keys.Value,
                ValidAlgorithms = Algorithms,
                ValidAudience = setup.ClientId,
                IgnoreTrailingSlashWhenValidatingAudience = false,
                LifetimeValidator = (notBefore, expires, _, _) => expires > now - Skew && !(notBefore > now + Skew),

                // Checked with the other claims, since it can depend on them.
                IssuerValidator = (issuer, _, _) => issuer,
            }
        );
    }
}
