using System.Security.Claims;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Accounts.ExtraClaims;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Clients;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// Userinfo, introspection and revocation. OpenIddict has checked the token itself; these ask whether its session still
/// stands.
/// </summary>
[Service]
public sealed class TokenInspection(Store store, ApplicationSessions sessions)
{
    internal void AddTo(OpenIddictServerBuilder server)
    {
        server.OnAwaited<HandleUserInfoRequestContext>(DescribeUserAsync);
        server.OnAwaited<HandleIntrospectionRequestContext>(IntrospectAsync);
        server.OnAwaited<HandleRevocationRequestContext>(RevokeAsync);
    }

    private async ValueTask DescribeUserAsync(HandleUserInfoRequestContext context)
    {
        var token = context.AccessTokenPrincipal;
        if (!token.HasScope(OidcScopes.OpenId))
            context.Reject(InsufficientScope, "The token lacks the scope openid.");
        else if (await sessions.FindAsync(token.SessionId()) is { } session)
            AddClaims(context.Claims, session, token);
        else
            context.Reject(InvalidToken, SessionFailures.SessionEnded.Message);
    }

    // OpenIddict turns invalid_token into {"active": false}.
    private async ValueTask IntrospectAsync(HandleIntrospectionRequestContext context)
    {
        var token = context.GenericTokenPrincipal;
        context.Scopes.UnionWith(token.GetScopes());
        if (token.SessionId() is null)
        {
            if (await store.FindApplicationAsync(token.Subject()) is null)
                context.Reject(InvalidToken);
        }
        else if (await sessions.FindAsync(token.SessionId()) is { } session && !IsSpent(token, session))
        {
            AddClaims(context.Claims, session, token);
        }
        else
        {
            context.Reject(InvalidToken);
        }
    }

    private async ValueTask RevokeAsync(HandleRevocationRequestContext context)
    {
        var token = context.GenericTokenPrincipal;
        var call = context.Call();

        // OpenIddict lets a token's audience through too, but an API has no business signing a user out of an
        // application.
        if (!token.HasPresenter(call.Application.Id))
        {
            context.Reject(InvalidToken);
        }
        else if (token.SessionId() is { } sessionId)
        {
            await sessions.EndAsync(token.Subject(), sessionId, call.Request.Client);
        }
        else
        {
            context.Reject(
                UnsupportedTokenType,
                "A token from client credentials lasts until it expires or its application is deleted."
            );
        }
    }

    private static bool IsSpent(ClaimsPrincipal token, ApplicationSession session) =>
        token.HasTokenType(TokenTypeIdentifiers.RefreshToken)
        && RefreshTokens.Parse(token.Secret())?.Generation != session.RefreshGeneration;

    private static void AddClaims(
        Dictionary<string, OpenIddictParameter> reply,
        ApplicationSession session,
        ClaimsPrincipal token
    )
    {
        var standard = OidcScopes.ClaimsOf(session.Account, session.Organization, token.GetScopes());
        foreach (var (name, value) in session.Application.ExtraClaimsOf(session.Account).Concat(standard))
            reply[name] = JsonSerializer.SerializeToElement(value);
    }
}
