using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Messaging.Webhooks;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.ClientKeys;

/// <summary>An application's public keys: those that it is registered with, or those at its <c>jwks_uri</c>.</summary>
[Service]
public sealed class ApplicationKeys(GuardedHttp http, LiveSettings settings, TimeProvider clock)
{
    private const int MaxBytes = 64 * 1024;
    private const int MaxRemembered = 1000;
    private const string UnknownSigner = "is not signed with one of the application's keys";

    private static readonly TimeSpan KeptFor = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<(string ClientId, string Url), PublishedKeys> remembered = new();

    internal async Task<string?> SignatureProblemAsync(Application application, ClientJwt jwt)
    {
        if (application.JwksUri is not { } url)
        {
            var registered = SigningKeys(StoredJson.ReadObject(application.Jwks ?? "{}"));
            return await jwt.IsSignedByAsync(registered) ? null : UnknownSigner;
        }

        var published = PublishedBy(application, url);
        var now = clock.Now();
        if (published.Good is { } kept && now - kept.At < KeptFor && await jwt.IsSignedByAsync(kept.Keys))
            return null;

        // The setting trusts admins with the private network, and no client that registered itself.
        var allowsPrivate = application.SelfRegistration is null && settings.Get(WebhookSettings.AllowPrivateTargets);
        if (await published.RenewAsync(now, () => FetchAsync(url, allowsPrivate)) is not { } newest)
            return "cannot be checked: no key set came from the application's jwks_uri";
        return await jwt.IsSignedByAsync(newest.Keys) ? null : UnknownSigner;
    }

    private PublishedKeys PublishedBy(Application application, string url)
    {
        if (remembered.Count >= MaxRemembered)
            remembered.Clear();
        return remembered.GetOrAdd((application.Id, url), _ => new());
    }

    private async Task<List<SecurityKey>?> FetchAsync(string url, bool allowsPrivate)
    {
        using var deadline = new CancellationTokenSource(TimeLimit, clock);
        try
        {
            using var response = await http.Client(allowsPrivate)
                .GetAsync(new Uri(url), HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            await response.EnsureSuccessStatusCode().Content.LoadIntoBufferAsync(MaxBytes, deadline.Token);
            var body = await response.Content.ReadAsStreamAsync(deadline.Token);
            return await JsonNode.ParseAsync(body, cancellationToken: deadline.Token) is JsonObject set
                ? SigningKeys(set)
                : null;
        }
        catch (Exception exception)
            when (exception
                    is HttpRequestException
                        or IOException
                        or OperationCanceledException
                        or JsonException
                        or ArgumentException
            )
        {
            return null;
        }
    }

    // A published set may have keys for other uses too.
    private static List<SecurityKey> SigningKeys(JsonObject set) =>
        [.. (set["keys"] as JsonArray ?? []).Select(PublicKeySet.SigningKey).OfType<SecurityKey>()];
}
