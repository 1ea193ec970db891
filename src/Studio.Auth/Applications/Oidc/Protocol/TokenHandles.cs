using System.Security.Claims;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Applications.TestSignIn;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;
using static OpenIddict.Server.OpenIddictServerHandlers.Protection;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// OpenIddict would make codes and refresh tokens as encrypted JWTs, which outgrow query strings and cookies. Ours are
/// the core's own short secrets, and these handlers tell OpenIddict what each one stands for. It still reads the JWTs
/// that version 0.1.0 handed out, which have such a secret inside.
/// </summary>
[Service]
public sealed class TokenHandles(AuthorizationCodes codes, TestCodes testCodes, RefreshGrants refreshGrants)
{
    internal void AddTo(OpenIddictServerBuilder server)
    {
        server.On<GenerateTokenContext>(
            context =>
            {
                if (
                    context.TokenType
                    is TokenTypeIdentifiers.Private.AuthorizationCode
                        or TokenTypeIdentifiers.RefreshToken
                )
                {
                    context.Token = context.Principal.Secret();
                }
            },
            GenerateIdentityModelToken.Descriptor.Order - 1
        );
        server.OnAwaited<ValidateTokenContext>(LookUpAsync, ValidateIdentityModelToken.Descriptor.Order - 1);
    }

    private async ValueTask LookUpAsync(ValidateTokenContext context)
    {
        if (context.Token.Contains('.'))
            return;

        var wanted = context.ValidTokenTypes;
        if (wanted.Count == 0 || wanted.Contains(TokenTypeIdentifiers.RefreshToken))
        {
            context.Principal = await OfRefreshTokenAsync(context.Call(), context.Token);
            if (context.Principal is null)
                context.Reject(InvalidToken, "The refresh_token is wrong or expired, or its session has ended.");
        }
        else if (wanted.Contains(TokenTypeIdentifiers.Private.AuthorizationCode))
        {
            context.Principal = await OfCodeAsync(context.Call(), context.Token);
            if (context.Principal is null)
                context.Reject(InvalidToken, TokenEndpoint.WrongCode);
        }
    }

    private async Task<ClaimsPrincipal?> OfCodeAsync(OidcCall call, string code)
    {
        var ticket = call.Request.RedeemsForTest ? await testCodes.FindAsync(code) : await codes.FindAsync(code);
        if (
            ticket is not { AccountId: { } accountId }
            || StoredJson.Read<IssuedCode>(ticket.Payload) is not { Terms: { } terms, Access: var access }
        )
        {
            return null;
        }

        call.PresentedAccess = access;
        return Standing(code, accountId, access)
            .SetTokenType(TokenTypeIdentifiers.Private.AuthorizationCode)
            .SetClaim(Claims.Private.RedirectUri, terms.RedirectUri)
            .SetClaim(Claims.Private.CodeChallenge, terms.CodeChallenge)
            .SetClaim(
                Claims.Private.CodeChallengeMethod,
                terms.CodeChallenge is null ? null : CodeChallengeMethods.Sha256
            )
            .SetClaim(Claims.Private.Nonce, terms.Nonce);
    }

    private async Task<ClaimsPrincipal?> OfRefreshTokenAsync(OidcCall call, string token)
    {
        if (await refreshGrants.FindAsync(token) is not { Access: { } access } found)
            return null;

        call.PresentedAccess = access;
        return Standing(token, found.AccountId, access)
            .SetTokenType(TokenTypeIdentifiers.RefreshToken)
            .SetClaim(Principals.SessionClaim, found.SessionId.ToString())
            .SetCreationDate(found.IssuedAt)
            .SetExpirationDate(found.ExpiresAt);
    }

    private static ClaimsPrincipal Standing(string secret, string accountId, ApplicationAccess access) =>
        new ClaimsPrincipal(new ClaimsIdentity([new(Claims.Subject, accountId)], "oidc"))
            .SetPresenters(access.ClientId)
            .SetScopes(access.Scopes)
            .SetClaim(Principals.SecretClaim, secret);
}
