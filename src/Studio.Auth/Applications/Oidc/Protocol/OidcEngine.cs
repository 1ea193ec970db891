using Microsoft.Extensions.DependencyInjection;
using Studio.Auth.Applications.BackchannelLogout;
using Studio.Auth.Applications.ClientKeys;
using Studio.Auth.Applications.Oidc.DeviceFlow;
using Studio.Auth.Applications.Oidc.Pushed;
using Studio.Auth.Applications.Oidc.Refusals;
using Studio.Auth.Applications.RegisteredClients;
using Studio.Auth.Applications.Resources;
using Studio.Auth.Platform.Settings;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// OpenIddict with our handlers. It runs in its degraded mode, where applications, codes and sessions are ours, and in a
/// container of its own that is built on first use, so start-up and other requests pay nothing for it.
/// </summary>
[Service]
public sealed class OidcEngine(
    TokenKeys keys,
    TokenHandles handles,
    PublicAddress publicAddress,
    LiveSettings settings,
    TimeProvider clock,
    ClientAuthentication clients,
    DpopBinding dpop,
    AuthorizationEndpoint authorization,
    DeviceEndpoint devices,
    TokenEndpoint tokens,
    TokenInspection inspection,
    RegisteredClientRules registeredClients,
    LogoutEndpoint logout
) : IDisposable
{
    private ServiceProvider? container;
    private object? building;

    public void Dispose() => container?.Dispose();

    internal AsyncServiceScope CreateScope() =>
        LazyInitializer.EnsureInitialized(ref container, ref building, Build).CreateAsyncScope();

    private ServiceProvider Build()
    {
        var services = new ServiceCollection();
        var server = services
            .AddOpenIddict()
            .AddServer()
            .EnableDegradedMode()
            .SetConfigurationEndpointUris(OidcPaths.Discovery[1..])
            .SetJsonWebKeySetEndpointUris(OidcPaths.Keys[1..])
            .SetAuthorizationEndpointUris(OidcPaths.Authorize[1..])
            .SetTokenEndpointUris(OidcPaths.Token[1..])
            .SetUserInfoEndpointUris(OidcPaths.UserInfo[1..])
            .SetIntrospectionEndpointUris(OidcPaths.Introspect[1..])
            .SetRevocationEndpointUris(OidcPaths.Revoke[1..])
            .SetEndSessionEndpointUris(OidcPaths.Logout[1..])
            .AllowAuthorizationCodeFlow()
            .AllowRefreshTokenFlow()
            .AllowClientCredentialsFlow()
            .SetAuthorizationCodeLifetime(AuthorizationCodes.Lifetime)
            .RegisterScopes([.. OidcScopes.Standard, OidcScopes.Groups])
            .RegisterClaims([
                .. OidcScopes.ClaimNames,
                Claims.AuthenticationTime,
                Claims.AuthenticationMethodReference,
                Principals.SessionClaim,
            ])
            .DisableScopeValidation()
            .DisableAccessTokenEncryption()
            .Configure(options =>
            {
                options.TimeProvider = clock;
                options.CodeChallengeMethods.Remove(CodeChallengeMethods.Plain);
                options.ClientAuthenticationMethods.Clear();
                options.ClientAuthenticationMethods.UnionWith([
                    ClientAuthenticationMethods.ClientSecretBasic,
                    ClientAuthenticationMethods.ClientSecretPost,
                    ClientAuthenticationMethods.PrivateKeyJwt,
                ]);
            });

        server.On<HandleConfigurationRequestContext>(context =>
        {
            context.TokenEndpointAuthenticationMethods.Add("none");
            context.RevocationEndpointAuthenticationMethods.Add("none");
        });

        // A host writes the reply at this step. Ours reads it from the transaction afterwards.
        server.On<ApplyConfigurationResponseContext>(context => context.HandleRequest());
        server.On<ApplyTokenResponseContext>(context => context.HandleRequest());
        server.On<ApplyUserInfoResponseContext>(context => context.HandleRequest());
        server.On<ApplyIntrospectionResponseContext>(context => context.HandleRequest());
        server.On<ApplyRevocationResponseContext>(context => context.HandleRequest());

        IssuerName.AddTo(server, publicAddress);
        Leniency.AddTo(server);
        TokenScopes.AddTo(server, settings);
        EmptyClaims.AddTo(server);
        RefusalDetails.AddTo(server);
        keys.AddTo(server);
        handles.AddTo(server);
        clients.AddTo(server);
        dpop.AddTo(server);
        authorization.AddTo(server);
        PushedEndpoint.AddTo(server);
        devices.AddTo(server);
        tokens.AddTo(server);
        inspection.AddTo(server);
        registeredClients.AddTo(server);
        ResourceRules.AddTo(server);
        logout.AddTo(server);
        LogoutTokens.AddTo(server);
        return services.BuildServiceProvider();
    }
}
