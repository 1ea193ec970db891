using System.Security.Claims;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using OpenIddict.Server;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.SignOut;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// RP-initiated logout. It ends the hosted session, and with it that of every application signed in to from there.
/// </summary>
[Service]
public sealed class LogoutEndpoint(
    Store store,
    OwnSessions hostedSessions,
    ApplicationSessions sessions,
    ExpiredSignIns expiredSignIns,
    LiveSettings settings
)
{
    // What clients that were written for Auth0, an older Keycloak and Cognito call post_logout_redirect_uri.
    private static readonly string[] OtherNames = ["returnTo", "redirect_uri", "logout_uri"];

    internal void AddTo(OpenIddictServerBuilder server)
    {
        // CheckRedirectAsync does the same, and names the parameters.
        server.RemoveEventHandler(OpenIddictServerHandlers.Session.ValidateAuthorizedParty.Descriptor);
        server.OnAwaited<ValidateEndSessionRequestContext>(CheckRedirectAsync);
        server.OnAwaited<HandleEndSessionRequestContext>(SignOutAsync);
        server.On<ApplyEndSessionResponseContext>(context =>
            context.Finish(
                context switch
                {
                    { Error: not null } => null,
                    { PostLogoutRedirectUri: { } address } => new BackToApplication(
                        address,
                        context.Response.ToParameters(),
                        Mode: null
                    ),
                    _ => new SignedOutForGood(context.Call().KnownApplication?.Collection ?? BuiltInCollections.Users),
                }
            )
        );
    }

    private async ValueTask CheckRedirectAsync(ValidateEndSessionRequestContext context)
    {
        var hinted = context.IdentityTokenHintPrincipal?.GetAudiences().FirstOrDefault();
        var application = await store.FindApplicationAsync(context.ClientId ?? hinted);
        var registered = application?.PostLogoutRedirectUris ?? [];
        context.Call().KnownApplication = application;
        if (hinted is not null && context.ClientId is not null && hinted != context.ClientId)
        {
            context.Reject(InvalidRequest, "The id_token_hint was issued to another application than the client_id.");
        }
        else if (context.PostLogoutRedirectUri is null)
        {
            var others = OtherNames.Select(name => (string?)context.Request[name]);
            if (others.FirstOrDefault(address => RedirectUri.IsAmong(address, registered)) is { } other)
                context.SetPostLogoutRedirectUri(other);
        }
        else if (application is null)
        {
            context.Reject(
                InvalidRequest,
                "A post_logout_redirect_uri needs a valid id_token_hint or client_id with it."
            );
        }
        else if (!RedirectUri.IsAmong(context.PostLogoutRedirectUri, registered))
        {
            context.Reject(InvalidRequest, "The post_logout_redirect_uri is not registered for this application.");
        }
    }

    private async ValueTask SignOutAsync(HandleEndSessionRequestContext context)
    {
        var request = context.Call().Request;
        var hint = context.IdentityTokenHintPrincipal;
        if (request.Caller is { } caller)
        {
            // Any site can send a browser here. Only an ID token from this very sign-in spares the user a click.
            var isOfThisSignIn =
                hint?.Subject() == caller.Account.Id
                && hint.AuthenticatedAt() == caller.Session?.AuthenticatedAt.ToUnixSeconds();
            if (!isOfThisSignIn || settings.Get(AuthorizationSettings.ConfirmLogout))
            {
                context.Finish(new SignOutUnconfirmed());
                return;
            }

            await hostedSessions.SignOutAsync(caller);
        }

        if (hint?.SessionId() is { } sessionId)
            await EndOutlivingAsync(context.Call(), hint, sessionId);
        context.SignOut();
    }

    // The hint's own session may have outlived the hosted one, and so may those of other applications.
    private async Task EndOutlivingAsync(OidcCall call, ClaimsPrincipal hint, Guid sessionId)
    {
        if (call.KnownApplication is { } application && hint.AuthenticatedAt() is { } authenticatedAt)
        {
            await expiredSignIns.EndAsync(
                application,
                new(hint.Subject(), sessionId, authenticatedAt),
                call.Request.Client
            );
        }
        await sessions.EndAsync(hint.Subject(), sessionId, call.Request.Client);
    }
}
