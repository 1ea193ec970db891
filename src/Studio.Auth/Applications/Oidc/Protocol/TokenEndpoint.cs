using System.Security.Claims;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Accounts.ExtraClaims;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc.DeviceFlow;
using Studio.Auth.Applications.Resources;
using Studio.Auth.Applications.TestSignIn;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.SignIn.Refresh;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// By now OpenIddict has checked the code's or refresh token's client, expiry, redirect URI and PKCE verifier. What is
/// left is to spend it, which the core does once.
/// </summary>
[Service]
public sealed class TokenEndpoint(
    AuthorizationCodes codes,
    TestCodes testCodes,
    DeviceCodes deviceCodes,
    SessionRefresh refresh,
    RefreshGrants refreshGrants,
    LiveSettings settings
)
{
    internal const string WrongCode = "The code is wrong, used or expired.";

    private const int MaxScopeShown = 100;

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
                GrantForUser(context, outcome);
            }
            else if (context.DeviceCodePrincipal is { } deviceCode)
            {
                var outcome = await deviceCodes.PollAsync(deviceCode.Secret(), client);
                if (outcome.Failed)
                    context.Reject(outcome.Failure.Code, outcome.Failure.Message);
                else
                    GrantForUser(context, outcome);
            }
            else if (context.RefreshTokenPrincipal is { } token)
            {
                GrantForUser(context, await RefreshAsync(context.Call(), token));
            }
            else
            {
                GrantForClient(context);
            }
        });

    private async Task<Result<Grant>> RefreshAsync(OidcCall call, ClaimsPrincipal token)
    {
        var access = call.PresentedAccess ?? await AdoptAsync(call, token);
        return await refresh
            .RotateAsync(token.Secret(), Audience.Application, call.Request.Client)
            .Map(session => new Grant(session, access));
    }

    // A refresh token of version 0.1.0 carries what was granted. Its successor will not, so the session takes that over.
    private async Task<ApplicationAccess> AdoptAsync(OidcCall call, ClaimsPrincipal token)
    {
        var found = await refreshGrants.FindAsync(token.Secret());
        if (found is { Access: { } adopted })
            return adopted;

        var access = new ApplicationAccess(call.Application.Id, token.GetScopes(), OrganizationId: null)
        {
            AuthenticatedAt = token.AuthenticatedAt(),
            Methods = token.GetClaims(Claims.AuthenticationMethodReference),
        };
        if (found is not null)
            await refreshGrants.ReplaceAsync(found.SessionId, access, call.Request.Client);
        return access;
    }

    private void GrantForUser(HandleTokenRequestContext context, Result<Grant> outcome)
    {
        if (outcome.Failed)
        {
            context.Reject(
                InvalidGrant,
                outcome.Failure == TicketFailures.InvalidTicket ? WrongCode : outcome.Failure.Message
            );
            return;
        }

        var application = context.Call().Application;
        var (session, access) = outcome.Value;
        var granted = OidcScopes.Grantable(application, string.Join(' ', access.Scopes), settings);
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
        claims[Claims.AuthenticationTime] = access.AuthenticatedAt;
        if (access.Methods.Count > 0)
            claims[Claims.AuthenticationMethodReference] = OidcScopes.ListOf(access.Methods);

        SignIn(
            context,
            access.Resources,
            Principals
                .Of(session.Account.Id, application, granted)
                .Showing(claims)
                .Showing(application.ExtraClaimsOf(session.Account))
                .SetClaim(Principals.SecretClaim, session.RefreshToken?.Value)
                .SetAccessTokenLifetime(session.AccessToken.Lifetime)
                .SetIdentityTokenLifetime(session.AccessToken.Lifetime)
                .SetRefreshTokenLifetime(session.RefreshToken?.Lifetime)
        );
    }

    private static void SignIn(
        HandleTokenRequestContext context,
        IReadOnlyList<string> granted,
        ClaimsPrincipal principal
    )
    {
        var audiences = context.Call().Application.AudiencesFor(granted, context.Resource());
        if (audiences.Failed)
            context.RejectIfFailed(audiences.Failure);
        else
            context.SignIn(principal.SetResources(audiences.Value));
    }

    // A third party gets only what a user has consented to, and here there is no user.
    private void GrantForClient(HandleTokenRequestContext context)
    {
        var application = context.Call().Application;

        // Like the standard scopes, groups is about a user. An application may have one of its own by that name, though.
        var scopes = context
            .Request.GetScopes()
            .RemoveAll(scope => scope is OidcScopes.Groups && !application.Scopes.Contains(scope));
        if (application is not { Type: ApplicationType.Confidential, IsThirdParty: false })
        {
            context.Reject(UnauthorizedClient, "Only your own confidential applications can use client credentials.");
        }
        else if (scopes.Except(application.Scopes).FirstOrDefault() is { } unlisted)
        {
            context.Reject(
                InvalidScope,
                $"The scope {unlisted.Sanitized(MaxScopeShown)} is not listed for this application."
            );
        }
        else
        {
            SignIn(
                context,
                granted: [],
                Principals
                    .Of(application.Id, application, scopes)
                    .SetAccessTokenLifetime(settings.AccessLifetimeOf(application))
            );
        }
    }
}
