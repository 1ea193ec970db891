using Studio.Auth.Applications.Clients;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using static OpenIddict.Abstractions.OpenIddictConstants;

namespace Studio.Auth.Applications.RegisteredClients;

/// <summary>
/// Clients whose <c>client_id</c> is the URL of a document that describes them. The application's row is the cache, so
/// all nodes share it, and sessions and consents refer to it as to any other.
/// </summary>
[Service]
public sealed class MetadataDocuments(
    Store store,
    MetadataDocumentFetcher fetcher,
    RegisteredClientRows rows,
    LiveSettings settings,
    TimeProvider clock
)
{
    private const int MaxUrlLength = 300;

    private static readonly Quota Fetches = new("client_metadata_fetch", 30, TimeSpan.FromMinutes(10));
    private static readonly TimeSpan ShortestKept = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan UsuallyKept = TimeSpan.FromHours(1);
    private static readonly TimeSpan LongestKept = TimeSpan.FromDays(1);

    /// <summary>Brings the client's row up to date. A client ID that is no URL needs nothing.</summary>
    internal async Task<Failure?> RefreshAsync(string? clientId, Client sender)
    {
        if (clientId is null || WebUrl.Parse(clientId) is not { } url)
            return null;
        if (!settings.Get(RegisteredClientSettings.Enabled))
            return RegisteredClientFailures.TurnedOff;
        if (RefuseUrl(clientId, url) is { } refused)
            return refused;
        if ((await store.FindApplicationAsync(clientId))?.MetadataExpiresAt > clock.Now())
            return null;
        if (await CountFetchAsync(sender) is { Failure: { } tooMany })
            return tooMany;

        var fetched = await fetcher.FetchAsync(url);
        return fetched.Failed ? fetched.Failure : (await KeepAsync(clientId, fetched.Value, sender)).Failure;
    }

    // In its normal form a URL has no dot segments, and its host is what the consent page shows.
    private Failure? RefuseUrl(string clientId, Uri url) =>
        (url.Scheme == Uri.UriSchemeHttps || (url.IsLoopback && fetcher.AllowsPrivateTargets))
        && url is { AbsolutePath.Length: > 1, Fragment: "" }
        && url.AbsoluteUri == clientId
        && clientId.Length <= MaxUrlLength
            ? null
            : RegisteredClientFailures.InvalidClientMetadata with
            {
                Message =
                    "A client_id that is a URL must be https and in its normal form, with a path, no fragment "
                    + $"and at most {MaxUrlLength} characters.",
            };

    private Task<Result<Done>> CountFetchAsync(Client sender) =>
        store.WriteAsync<Done>(Actor.Anonymous(sender), async transaction =>
            await Fetches.UseAsync(transaction, sender.Network) is { } wait
                ? Failures.TooManyRequests with
                {
                    RetryAfter = wait,
                }
                : Done.Value
        );

    private async Task<Result<Application>> KeepAsync(string clientId, MetadataDocument document, Client sender)
    {
        var metadata = document.Metadata with
        {
            TokenEndpointAuthMethod = document.Metadata.TokenEndpointAuthMethod ?? ClientAuthenticationMethods.None,
        };
        if (metadata.ClientId != clientId)
            return MetadataDocumentFetcher.Unusable("must have its own URL as its client_id");
        if (metadata.WantsSecret)
            return MetadataDocumentFetcher.Unusable("is public, so its token_endpoint_auth_method cannot use a secret");

        var ticks = Math.Clamp((document.MaxAge ?? UsuallyKept).Ticks, ShortestKept.Ticks, LongestKept.Ticks);
        return await store.WriteAsync(Actor.Anonymous(sender), async transaction =>
        {
            var kept = await AddOrUpdateAsync(transaction, clientId, metadata);
            kept.Value?.MetadataExpiresAt = transaction.Now.AddTicks(ticks);
            return kept.Failure is { Fields.Count: > 0 } invalid
                ? MetadataDocumentFetcher.Unusable($"is not valid: {invalid.Message}")
                : kept;
        });
    }

    private async Task<Result<Application>> AddOrUpdateAsync(
        Transaction transaction,
        string clientId,
        ClientMetadata metadata
    )
    {
        var known = await transaction.LockApplicationAsync(clientId);
        if (known?.Type == metadata.Type)
            return RegisteredClientRows.Update(transaction, known, metadata);

        // Tokens that were bound to a key must not become good without it, so such a client starts anew.
        if (known is not null)
        {
            RegisteredClientRows.Remove(transaction, known);
            await transaction.Db.SaveChangesAsync();
        }
        return await rows.AddAsync(transaction, clientId, SelfRegistration.MetadataDocument, metadata);
    }
}
