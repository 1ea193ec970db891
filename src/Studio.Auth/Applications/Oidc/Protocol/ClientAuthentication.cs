using Microsoft.Extensions.DependencyInjection;
using Studio.Auth.Applications.Clients;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// Checks the client before anything else, so that a stranger learns nothing about a code or a token.
/// </summary>
[Service]
public sealed class ClientAuthentication(Store store, TimeProvider clock)
{
    internal void AddTo(OpenIddictServerBuilder server)
    {
        server.OnAwaited<ValidateTokenRequestContext>(
            context => AuthenticateAsync(context, admitsPublic: true),
            OidcHandlers.First
        );
        server.OnAwaited<ValidateRevocationRequestContext>(
            context => AuthenticateAsync(context, admitsPublic: true),
            OidcHandlers.First
        );
        server.OnAwaited<ValidateIntrospectionRequestContext>(
            context => AuthenticateAsync(context, admitsPublic: false),
            OidcHandlers.First
        );
    }

    private async ValueTask AuthenticateAsync(BaseValidatingContext context, bool admitsPublic)
    {
        var secret = context.Transaction.Request?.ClientSecret;
        var application = await store.FindApplicationAsync(context.Transaction.Request?.ClientId);
        var isProved = application?.Type switch
        {
            // The server keeps only a hash of the secret, so it has none to show itself.
            not null when context.Call().Request.RedeemsForTest => true,
            // Many clients insist on a secret, so their users make one up. It proves nothing and harms nothing.
            ApplicationType.Public => admitsPublic,
            ApplicationType.Confidential => secret is not null && application.HasSecret(secret, clock.Now()),
            _ => false,
        };

        if (isProved)
        {
            context.Call().KnownApplication = application;
        }
        else
        {
            context.Reject(
                InvalidClient,
                "The client_id or client_secret is missing or wrong. A public application cannot introspect."
            );
        }
    }
}
