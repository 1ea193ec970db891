using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using OpenIddict.Server;
using Studio.Auth.Applications.BackchannelLogout;
using Studio.Auth.Applications.ClientKeys;
using Studio.Auth.Applications.Oidc.DeviceFlow;
using Studio.Auth.Applications.Oidc.Pushed;
using Studio.Auth.Applications.Oidc.Refusals;
using Studio.Auth.Applications.RegisteredClients;
using Studio.Auth.Applications.Resources;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// OpenIddict checks requests, writes and reads tokens, and words replies. It runs in its degraded mode, where
/// applications, codes and sessions are ours, and in a container of its own that is built on first use. The route table
/// is its host, so start-up and other requests pay nothing for it.
/// </summary>
[Service]
public sealed class OidcProvider(
    TokenKeys keys,
    TokenHandles handles,
    PublicAddress publicAddress,
    TimeProvider clock,
    Leniency leniency,
    RefusalLog refusals,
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
    private ServiceProvider? engine;
    private object? building;

    /// <returns>A failure here has an OAuth error as its code.</returns>
    public async Task<Result<OidcOutcome>> HandleAsync(OidcRequest request)
    {
        request = await leniency.ApplyAsync(request);
        await keys.PrepareForAsync(request);
        await using var scope = LazyInitializer.EnsureInitialized(ref engine, ref building, Build).CreateAsyncScope();
        var dispatcher = scope.ServiceProvider.GetRequiredService<IOpenIddictServerDispatcher>();
        var transaction = await scope
            .ServiceProvider.GetRequiredService<IOpenIddictServerFactory>()
            .CreateTransactionAsync();
        transaction.BaseUri = new(publicAddress.Link("/"));
        transaction.RequestUri = new(publicAddress.Link(request.Path));
        transaction.Request = new(
            request.Parameters.Select(entry => KeyValuePair.Create(entry.Key, new OpenIddictParameter(entry.Value)))
        );
        var call = OidcCall.Begin(transaction, request);

        var processing = new ProcessRequestContext(transaction);
        await dispatcher.DispatchAsync(processing);
        if (processing.IsRejected)
        {
            await dispatcher.DispatchAsync(
                new ProcessErrorContext(transaction)
                {
                    Error = processing.Error ?? OpenIddictConstants.Errors.InvalidRequest,
                    ErrorDescription = processing.ErrorDescription,
                    Response = new(),
                }
            );
        }

        if (transaction.Response is { Error: not null } refused)
            await refusals.RecordAsync(call, refused);
        if (call.Outcome is TryLater later)
            return later.Failure;
        if (call.Outcome is { } outcome)
            return outcome;
        if (transaction.Response is { Error: { } error } refusal)
            return new Failure(KindOf(error), error, refusal.ErrorDescription ?? error);
        return new OidcDocument(JsonSerializer.SerializeToElement(transaction.Response));
    }

    public void Dispose() => engine?.Dispose();

    private static FailureKind KindOf(string error) =>
        error switch
        {
            OpenIddictConstants.Errors.InvalidClient
            or OpenIddictConstants.Errors.InvalidToken
            or OpenIddictConstants.Errors.MissingToken => FailureKind.Unauthenticated,
            OpenIddictConstants.Errors.InsufficientScope => FailureKind.Forbidden,
            _ => FailureKind.BadRequest,
        };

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
        EmptyLists.AddTo(server);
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
