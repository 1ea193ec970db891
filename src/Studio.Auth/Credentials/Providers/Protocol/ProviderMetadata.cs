using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.IdentityModel.Tokens;
using static Duende.IdentityModel.OidcConstants;

namespace Studio.Auth.Credentials.Providers.Protocol;

/// <param name="KeysUrl">Null when ID tokens cannot be checked, and so are not read.</param>
internal sealed record ProviderEndpoints(
    string AuthorizationUrl,
    string TokenUrl,
    string? UserinfoUrl,
    string? KeysUrl,
    IReadOnlyList<string> Issuers,
    bool UsesBasicAuth
);

/// <summary>
/// What a provider publishes about itself: its endpoints and its keys. Only good answers are remembered.
/// </summary>
[Service]
public sealed class ProviderMetadata(ProviderHttp http, TimeProvider clock)
{
    private const string DiscoveryDocument = "discovery document";

    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(1);

    private readonly ConcurrentDictionary<string, (JsonElement Document, DateTime ReadAt)> documents = new();

    internal async Task<Result<ProviderEndpoints>> EndpointsAsync(ProviderSetup setup, CancellationToken deadline)
    {
        var definition = setup.Definition;
        var mustDiscover =
            definition.IsGeneric
            && setup
                is { Issuer: not null }
                    and not { AuthorizationUrl: not null, TokenUrl: not null, KeysUrl: not null };
        if (!mustDiscover && setup is { AuthorizationUrl: { } authorize, TokenUrl: { } token })
        {
            IReadOnlyList<string> issuers = setup.Issuer is { } only ? [only] : definition.IdTokens?.Issuers ?? [];
            return new ProviderEndpoints(
                authorize,
                token,
                setup.UserinfoUrl,
                setup.KeysUrl,
                issuers,
                UsesBasicAuth(setup) ?? definition.UsesBasicAuth
            );
        }

        var url = $"{setup.Issuer?.TrimEnd('/')}/{Discovery.DiscoveryEndpoint}";
        return await ReadAsync(
            DiscoveryDocument,
            url,
            afresh: false,
            document => Discovered(setup, document),
            deadline
        );
    }

    internal Task<Result<SecurityKey[]>> KeysAsync(string url, bool afresh, CancellationToken deadline) =>
        ReadAsync("keys endpoint", url, afresh, SigningKeys, deadline);

    private static bool? UsesBasicAuth(ProviderSetup setup) =>
        setup.Get(setup.Keys.ClientAuth) is not "auto" and var method ? method is "basic" : null;

    private static Result<ProviderEndpoints> Discovered(ProviderSetup setup, JsonElement document)
    {
        if (document.TextAt(Discovery.Issuer) is not { } issuer || issuer.TrimEnd('/') != setup.Issuer?.TrimEnd('/'))
        {
            return ProviderFailures.InvalidProviderReply.Because(
                DiscoveryDocument,
                "names another issuer",
                document.TextAt(Discovery.Issuer)
            );
        }

        // An issuer elsewhere must not be able to aim us at services on this machine.
        string? Endpoint(string name) =>
            document.TextAt(name) is { } url
            && ProviderSettings.UrlProblem(url) is null
            && (WebUrl.Parse(url) is { IsLoopback: false } || WebUrl.Parse(issuer) is { IsLoopback: true })
                ? url
                : null;

        if (
            (setup.AuthorizationUrl ?? Endpoint(Discovery.AuthorizationEndpoint)) is not { } authorize
            || (setup.TokenUrl ?? Endpoint(Discovery.TokenEndpoint)) is not { } token
            || (setup.KeysUrl ?? Endpoint(Discovery.JwksUri)) is not { } keys
        )
        {
            return ProviderFailures.InvalidProviderReply.Because(
                DiscoveryDocument,
                "lacks an https authorization_endpoint, token_endpoint or jwks_uri"
            );
        }

        var methods = document
            .ItemsAt(Discovery.TokenEndpointAuthenticationMethodsSupported)
            .Select(method => method.Text())
            .ToList();
        var basic =
            methods.Contains(EndpointAuthenticationMethods.BasicAuthentication)
            || !methods.Contains(EndpointAuthenticationMethods.PostBody);
        return new ProviderEndpoints(
            authorize,
            token,
            setup.UserinfoUrl ?? Endpoint(Discovery.UserInfoEndpoint),
            keys,
            [issuer],
            UsesBasicAuth(setup) ?? basic
        );
    }

    private static Result<SecurityKey[]> SigningKeys(JsonElement document)
    {
        try
        {
            if (new JsonWebKeySet(document.GetRawText()).GetSigningKeys() is { Count: > 0 } keys)
                return keys.ToArray();
        }
        catch (ArgumentException)
        {
            // Not a key set at all, which is reported like an empty one.
        }
        return ProviderFailures.InvalidProviderReply.Because("keys endpoint", "lists no signing key");
    }

    private async Task<Result<T>> ReadAsync<T>(
        string what,
        string url,
        bool afresh,
        Func<JsonElement, Result<T>> read,
        CancellationToken deadline
    )
        where T : notnull
    {
        if (!afresh && documents.TryGetValue(url, out var known) && clock.Now() - known.ReadAt < Lifetime)
            return read(known.Document);

        var fetched = await http.GetAsync(what, url, deadline);
        if (fetched.Failed)
        {
            return fetched.Failure.Kind is FailureKind.Upstream
                ? fetched.Failure
                : ProviderFailures.InvalidProviderReply with
                {
                    Message = fetched.Failure.Message,
                };
        }
        var value = read(fetched.Value);
        if (!value.Failed)
            documents[url] = (fetched.Value, clock.Now());
        return value;
    }
}
