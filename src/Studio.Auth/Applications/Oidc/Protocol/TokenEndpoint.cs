using System.Security.Claims;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.TestSignIn;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.Refresh;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// By now OpenIddict has opened the code or refresh token and checked its client, expiry, redirect URI and PKCE
/// verifier. What is left is to spend the secret inside it, which the core does once.
/// </summary>
[Service]
public sealed class TokenEndpoint(
    AuthorizationCodes codes,
    TestCodes testCodes,
    SessionRefresh refresh,
    LiveSettings settings
)
{
    internal void AddTo(OpenIddictServerBuilder server) =>
        server.OnAwaited<HandleTokenRequestContext>(async context =>
        {
            var client = context.Call().Request.Client;
            if (!context.Call().Application.MayUseGrant(context.Request.GrantType, settings))
            {
                context.Reject(
                    UnauthorizedClient,
                    $"The grant {context.Request.GrantType} is not listed for this application."
                );
            }
            else if (context.AuthorizationCodePrincipal is { } code)
            {
                var outcome = context.Call().Request.RedeemsForTest
                    ? await testCodes.RehearseAsync(code.Secret(), client)
                    : await codes.RedeemAsync(code.Secret(), client);
                GrantForUser(context, code, outcome);
            }
            else if (context.RefreshTokenPrincipal is { } token)
            {
                GrantForUser(context, token, await refresh.RotateAsync(token.Secret(), Audience.Application, client));
            }
            else
            {
                GrantForClient(context);
            }
        });

    private void GrantForUser(HandleTokenRequestContext context, ClaimsPrincipal presented, Result<SignedIn> outcome)
    {
        if (outcome.Failed)
        {
            context.Reject(
                InvalidGrant,
                outcome.Failure == TicketFailures.InvalidTicket
                    ? "The code is wrong, used or expired."
                    : outcome.Failure.Message
            );
            return;
        }

        var application = context.Call().Application;
        var session = outcome.Value;
        var granted = OidcScopes.Grantable(application, string.Join(' ', presented.GetScopes()), settings);
        var organization = session.Organization is { } scope
            ? new OrganizationClaims(scope.OrganizationId, scope.Environment.Slug, scope.Role, scope.Labels)
            : null;

        // A refresh may ask for less, and the next one for everything again.
        var claims = OidcScopes.ClaimsOf(
            session.Account,
            organization,
            context.Request.Scope is null ? granted : granted.FindAll(context.Request.HasScope)
        );
        claims[Principals.SessionClaim] = session.SessionId.ToString();
        claims[Claims.AuthenticationTime] = presented.AuthenticatedAt();
        if (presented.GetClaims(Claims.AuthenticationMethodReference) is { IsEmpty: false } methods)
            claims[Claims.AuthenticationMethodReference] = OidcScopes.ListOf(methods);

        context.SignIn(
            Principals
                .Of(session.Account.Id, application, granted)
                .Showing(claims)
                .SetClaim(Principals.SecretClaim, session.RefreshToken?.Value)
                .SetAccessTokenLifetime(session.AccessToken.Lifetime)
                .SetIdentityTokenLifetime(session.AccessToken.Lifetime)
                .SetRefreshTokenLifetime(session.RefreshToken?.Lifetime)
        );
    }

    // A third party gets only what a user has consented to, and here there is no user.
    private void GrantForClient(HandleTokenRequestContext context)
    {
        var application = context.Call().Application;
        var scopes = context.Request.GetScopes();
        if (application is not { Type: ApplicationType.Confidential, IsThirdParty: false })
        {
            context.Reject(UnauthorizedClient, "Only your own confidential applications can use client credentials.");
        }
        else if (scopes.Except(application.Scopes).Any())
        {
            context.Reject(
                InvalidScope,
                "With client credentials, each scope must be one that is listed for the application."
            );
        }
        else
        {
            context.SignIn(
                Principals
                    .Of(application.Id, application, scopes)
                    .SetAccessTokenLifetime(settings.Get(LifetimeSettings.Access))
            );
        }
    }
}
