using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using OpenIddict.Server;
using Studio.Auth.Applications.ClientKeys;
using Studio.Auth.Applications.Clients;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// Checks the client before anything else, so that a stranger learns nothing about a code or a token.
/// </summary>
[Service]
public sealed class ClientAuthentication(Store store, ClientAssertions assertions, TimeProvider clock)
{
    private static readonly string[] EndpointsInDiscovery = ["token", "introspection", "revocation"];

    internal void AddTo(OpenIddictServerBuilder server)
    {
        server.RemoveEventHandler(OpenIddictServerHandlers.ValidateClientAssertion.Descriptor);
        server.On<HandleConfigurationRequestContext>(context =>
        {
            foreach (var endpoint in EndpointsInDiscovery)
            {
                context.Metadata[$"{endpoint}_endpoint_auth_signing_alg_values_supported"] =
                    JsonSerializer.SerializeToElement(ClientJwt.Algorithms);
            }
        });
        server.OnAwaited<ValidateTokenRequestContext>(
            context => AuthenticateAsync(context, admitsPublic: true),
            OidcHandlers.First
        );
        server.OnAwaited<ValidatePushedAuthorizationRequestContext>(
            context => AuthenticateAsync(context, admitsPublic: true),
            OidcHandlers.First
        );
        server.OnAwaited<ValidateDeviceAuthorizationRequestContext>(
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
        if (context.Transaction.Request is { ClientAssertion: { } assertion } request)
        {
            await AuthenticateByKeyAsync(context, request, assertion);
            return;
        }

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

        if (application is { RequiresPrivateKeyJwt: true } && !context.Call().Request.RedeemsForTest)
        {
            context.Reject(
                InvalidClient,
                "The client_assertion is missing. This application must use private_key_jwt."
            );
        }
        else if (isProved)
        {
            context.Call().KnownApplication = application;
        }
        else
        {
            context.Reject(InvalidClient, WhyNot(application, secret));
        }
    }

    // A client_id is no secret: it is in the URL of every sign-in.
    private static string WhyNot(Application? application, string? secret) =>
        application?.Type switch
        {
            null => "The client_id is missing, or names no application.",
            ApplicationType.Public => "The client_id is that of a public application, which cannot introspect.",
            _ when secret is null => "The client_secret is missing. Only a public application can do without one.",
            _ => "The client_secret is wrong, or has been replaced.",
        };

    private async Task AuthenticateByKeyAsync(
        BaseValidatingContext context,
        OpenIddictRequest request,
        string assertion
    )
    {
        if (request.ClientId is null)
        {
            context.Reject(
                InvalidClient,
                "The client_assertion must be a well-formed JWT with the client_id as its sub."
            );
        }
        else if (await store.FindApplicationAsync(request.ClientId) is not { } application)
        {
            context.Reject(InvalidClient, "The client_id, or the sub of the client_assertion, names no application.");
        }
        else if (await assertions.RefuseAsync(application, assertion, context.Call().Request) is { } refused)
        {
            context.Reject(refused.Code, refused.Message);
        }
        else
        {
            context.Call().KnownApplication = application;
        }
    }
}
