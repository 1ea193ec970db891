using System.Security.Claims;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.Oidc.Protocol;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;
using static OpenIddict.Server.OpenIddictServerHandlers.Protection;

namespace Studio.Auth.Applications.ClientKeys;

/// <summary>DPoP (RFC 9449): tokens that are worthless without the key of the client that asked for them.</summary>
[Service]
public sealed class DpopBinding(DpopProofs proofs, RefreshGrants refreshGrants)
{
    /// <summary>With it, an authorization request binds its code to a key.</summary>
    internal const string KeyParameter = "dpop_jkt";

    private const string TokenType = "DPoP";
    private const string ThumbprintMember = "jkt";

    internal void AddTo(OpenIddictServerBuilder server)
    {
        // It knows only tokens that are bound to a certificate, and throws at any other.
        server.RemoveEventHandler(ValidateProofOfPossession.Descriptor);

        server.On<HandleConfigurationRequestContext>(context =>
            context.Metadata["dpop_signing_alg_values_supported"] = JsonSerializer.SerializeToElement(
                ClientJwt.Algorithms
            )
        );
        server.OnAwaited<ValidatePushedAuthorizationRequestContext>(CheckPushAsync, OidcHandlers.First + 1);
        server.OnAwaited<ValidateTokenRequestContext>(CheckTokenRequestAsync);
        server.On<GenerateTokenContext>(BindAccessToken, AttachTokenMetadata.Descriptor.Order + 1);
        server.OnAwaited<GenerateTokenContext>(BindRefreshTokenAsync);
        server.On<ApplyTokenResponseContext>(
            context =>
            {
                if (context is { Response.AccessToken: not null } && context.Call().ProvedKey is not null)
                    context.Response.TokenType = TokenType;
            },
            OidcHandlers.First
        );
        server.OnAwaited<ValidateUserInfoRequestContext>(CheckUserInfoRequestAsync);
        server.On<HandleIntrospectionRequestContext>(context =>
        {
            if (context.Confirmation is not null)
                context.TokenType = TokenType;
        });
    }

    // Section 10.1: a proof that comes with a pushed request binds its code, as dpop_jkt does.
    private async ValueTask CheckPushAsync(ValidatePushedAuthorizationRequestContext context)
    {
        var call = context.Call();
        if (call.Request.Dpop is null)
            return;

        var key = await proofs.AcceptAsync(call.Request);
        if (key.Failed)
            context.Reject(key.Failure.Code, key.Failure.Message);
        else if (call.Request.Parameters.GetValueOrDefault(KeyParameter, key.Value) != key.Value)
            context.Reject(InvalidRequest, "The dpop_jkt must be the thumbprint of the key in the DPoP header.");
        else
            call.ProvedKey = key.Value;
    }

    // It runs before the code or refresh token is spent, so a thief without the key does the owner no harm.
    private async ValueTask CheckTokenRequestAsync(ValidateTokenRequestContext context)
    {
        var call = context.Call();
        if (call.Request.Dpop is not null || (call.Application.RequiresDpop && !call.Request.RedeemsForTest))
        {
            var key = await proofs.AcceptAsync(call.Request);
            if (key.Failed)
            {
                context.Reject(key.Failure.Code, key.Failure.Message);
                return;
            }

            call.ProvedKey = key.Value;
        }

        // A confidential application's refresh token is bound to its credentials, so it may change its DPoP key.
        var isExempt =
            context.Request.IsRefreshTokenGrantType() && call.Application.Type is ApplicationType.Confidential;
        if (!isExempt && call.PresentedAccess?.KeyThumbprint is { } bound && bound != call.ProvedKey)
            context.Reject(InvalidGrant, "The DPoP header must be signed with the key that this grant is bound to.");
    }

    private static void BindAccessToken(GenerateTokenContext context)
    {
        if (context.TokenType is TokenTypeIdentifiers.AccessToken && context.Call().ProvedKey is { } key)
        {
            context.SecurityTokenDescriptor.Claims[Claims.Confirmation] = new Dictionary<string, object>
            {
                [ThumbprintMember] = key,
            };
        }
    }

    private async ValueTask BindRefreshTokenAsync(GenerateTokenContext context)
    {
        var call = context.Call();
        if (
            context.TokenType is TokenTypeIdentifiers.RefreshToken
            && call is { ProvedKey: { } key, Application.Type: ApplicationType.Public }
            && await refreshGrants.FindAsync(context.Principal.Secret())
                is { Access: { KeyThumbprint: null } access } grant
        )
        {
            await refreshGrants.ReplaceAsync(grant.SessionId, access with { KeyThumbprint = key }, call.Request.Client);
        }
    }

    private async ValueTask CheckUserInfoRequestAsync(ValidateUserInfoRequestContext context)
    {
        if (KeyOf(context.AccessTokenPrincipal) is not { } bound)
            return;

        var key = await proofs.AcceptAsync(context.Call().Request, context.Request.AccessToken);
        if (key.Failed)
            context.Reject(key.Failure.Code, key.Failure.Message);
        else if (key.Value != bound)
            context.Reject(InvalidToken, "The DPoP header must be signed with the key that this token is bound to.");
    }

    private static string? KeyOf(ClaimsPrincipal? token) =>
        token?.GetClaim(Claims.Confirmation) is { } confirmation
            ? (string?)StoredJson.ReadObject(confirmation)[ThumbprintMember]
            : null;
}
