using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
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
    LiveSettings settings
)
{
    internal void AddTo(OpenIddictServerBuilder server)
    {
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
        var application = await store.FindApplicationAsync(
            context.ClientId ?? context.IdentityTokenHintPrincipal?.GetAudiences().FirstOrDefault()
        );
        if (
            context.PostLogoutRedirectUri is not { } address
            || (
                application is not null
                && RedirectUri.IsAmong(address, application.PostLogoutRedirectUris, application.Type)
            )
        )
        {
            context.Call().KnownApplication = application;
        }
        else
        {
            context.Reject(
                InvalidRequest,
                "The post_logout_redirect_uri is not registered for the application that the id_token_hint "
                    + "or client_id names."
            );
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

        // It may have outlived the hosted session.
        if (hint?.SessionId() is { } sessionId)
            await sessions.EndAsync(hint.Subject(), sessionId, request.Client);
        context.SignOut();
    }
}
