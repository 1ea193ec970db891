using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Platform.Settings;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;
using static OpenIddict.Server.OpenIddictServerHandlers;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>A token may get fewer scopes than its request names, so the client is always told which.</summary>
internal static class TokenScopes
{
    public static void AddTo(OpenIddictServerBuilder server, LiveSettings settings)
    {
        // Clients repeat at a refresh what they first asked for, granted or not. The token gets only what was granted.
        server.RemoveEventHandler(Exchange.ValidateGrantedScopes.Descriptor);
        server.On<ValidateTokenRequestContext>(context =>
        {
            if (
                context is { RefreshTokenPrincipal: { } token, Request.Scope: not null }
                && !OidcScopes
                    .Grantable(context.Call().Application, context.Request.Scope, settings)
                    .Any(token.HasScope)
            )
            {
                context.Reject(InvalidScope, "The scope names nothing that was granted and is still allowed.");
            }
        });
        server.On<ProcessSignInContext>(
            context =>
            {
                if (context is { IncludeAccessToken: true, AccessTokenPrincipal: { } token })
                    context.Response.Scope = string.Join(' ', token.GetScopes());
            },
            AttachSignInParameters.Descriptor.Order + 1
        );
    }
}
