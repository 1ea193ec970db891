using System.Security.Cryptography;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using static OpenIddict.Abstractions.OpenIddictConstants;

namespace Studio.Auth.Applications.RegisteredClients;

/// <summary>A client registers itself (RFC 7591), and then reads, changes or deletes that registration (RFC 7592).</summary>
[Service]
public sealed class DynamicRegistration(
    Store store,
    RegisteredClientRows rows,
    LiveSettings settings,
    PublicAddress publicAddress
)
{
    // A hosted assistant registers once for each of its users, all from a few IP addresses.
    private static readonly Quota Registrations = new("client_registration", 60, TimeSpan.FromHours(1));

    private Failure? RefuseIfOff() =>
        settings.Get(RegisteredClientSettings.Enabled) ? null : RegisteredClientFailures.TurnedOff;

    public async Task<Result<ClientRegistration>> RegisterAsync(Client sender, ClientMetadata metadata) =>
        RefuseIfOff() ?? await store.WriteAsync<ClientRegistration>(Actor.Anonymous(sender), async transaction =>
        {
            if (await Registrations.UseAsync(transaction, sender.Network) is { } wait)
                return Failures.TooManyRequests with { RetryAfter = wait };

            var clientId = RandomNumberGenerator.GetHexString(32, lowercase: true);
            var added = await rows.AddAsync(transaction, clientId, SelfRegistration.Dynamic, metadata);
            if (added.Failed)
                return added.Failure;

            var token = RandomToken.Create();
            var secret = metadata.WantsSecret ? RandomToken.Create() : null;
            added.Value.RegistrationTokenHash = RandomToken.Hash(token);
            added.Value.SecretHash = secret is null ? null : RandomToken.Hash(secret);
            return Describe(added.Value, token) with { AuthMethod = metadata.AuthMethod, Secret = secret };
        });

    public async Task<Result<ClientRegistration>> ReadAsync(string clientId, string token)
    {
        if (RefuseIfOff() is { } off)
            return off;

        return await store.FindApplicationAsync(clientId) is { } client && IsOpenedBy(client, token)
            ? Describe(client, token)
            : RegisteredClientFailures.WrongRegistrationToken;
    }

    /// <summary>A new redirect URI gains it nothing in secret, since users are asked at each sign-in.</summary>
    public async Task<Result<ClientRegistration>> ReplaceAsync(
        Client sender,
        string clientId,
        string token,
        ClientMetadata metadata
    ) => RefuseIfOff() ?? await ChangeAsync<ClientRegistration>(sender, clientId, token, (transaction, client) =>
        {
            var given = metadata with
            {
                TokenEndpointAuthMethod = metadata.TokenEndpointAuthMethod ?? MethodOf(client),
            };
            if (given.Type != client.Type || given.WantsSecret != client.SecretHash is not null)
            {
                return RegisteredClientFailures.InvalidClientMetadata.About(
                    "token_endpoint_auth_method",
                    "cannot be changed"
                );
            }

            return RegisteredClientRows.Update(transaction, client, given).Map(changed => Describe(changed, token));
        });

    /// <summary>Its sessions and consents go with it. This works even while registration is off.</summary>
    public Task<Result<Done>> DeleteAsync(Client sender, string clientId, string token) =>
        ChangeAsync<Done>(sender, clientId, token, (transaction, client) =>
        {
            RegisteredClientRows.Remove(transaction, client);
            return Done.Value;
        });

    private Task<Result<T>> ChangeAsync<T>(
        Client sender,
        string clientId,
        string token,
        Func<Transaction, Application, Result<T>> change
    )
        where T : notnull =>
        store.WriteAsync<T>(Actor.Anonymous(sender), async transaction =>
            await transaction.LockApplicationAsync(clientId) is { } client && IsOpenedBy(client, token)
                ? change(transaction, client)
                : RegisteredClientFailures.WrongRegistrationToken
        );

    private static bool IsOpenedBy(Application client, string token) =>
        RandomToken.Matches(client.RegistrationTokenHash, RandomToken.Hash(token));

    // Either way of sending a secret works, so which one it named is not kept.
    private static string MethodOf(Application client) =>
        client switch
        {
            { Type: ApplicationType.Public } => ClientAuthenticationMethods.None,
            { RequiresPrivateKeyJwt: true } => ClientAuthenticationMethods.PrivateKeyJwt,
            _ => ClientAuthenticationMethods.ClientSecretBasic,
        };

    private ClientRegistration Describe(Application client, string token) =>
        new(
            RegisteredClientView.Of(client),
            client.GrantTypes ?? [],
            MethodOf(client),
            publicAddress.Link($"{OidcPaths.Register}/{client.Id}"),
            token
        );
}

/// <param name="Url">Where the client manages its registration, with the token.</param>
public sealed record ClientRegistration(
    RegisteredClientView Client,
    IReadOnlyList<string> GrantTypes,
    string AuthMethod,
    string Url,
    string Token
)
{
    /// <summary>Known only when it is made.</summary>
    public string? Secret { get; init; }

    /// <summary>Keeps the secrets out of logs.</summary>
    public override string ToString() => Client.ClientId;
}
