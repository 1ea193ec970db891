using System.Net;
using System.Text.Json;
using Studio.Auth.Messaging.Webhooks;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.RegisteredClients;

/// <param name="MaxAge">How long its server lets it be kept, if it says.</param>
internal sealed record MetadataDocument(ClientMetadata Metadata, TimeSpan? MaxAge);

/// <summary>Fetches from a URL that any visitor can choose, so it takes little, waits briefly and tells them little.</summary>
[Service]
public sealed class MetadataDocumentFetcher(
    GuardedHttp http,
    LiveSettings settings,
    PublicAddress publicAddress,
    TimeProvider clock
)
{
    private const int MaxKilobytes = 10;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(5);

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        AllowDuplicateProperties = false,
    };

    /// <summary>The setting trusts admins with the private network. It extends to visitors only where all are local.</summary>
    internal bool AllowsPrivateTargets => publicAddress.IsLoopback && settings.Get(WebhookSettings.AllowPrivateTargets);

    internal async Task<Result<MetadataDocument>> FetchAsync(Uri url)
    {
        using var deadline = new CancellationTokenSource(TimeLimit, clock);
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.Accept.Add(new("application/json"));
        try
        {
            using var response = await http.Client(AllowsPrivateTargets)
                .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            if (response.StatusCode is not HttpStatusCode.OK)
                return Unusable($"answered {(int)response.StatusCode}, and only 200 will do");

            await response.Content.LoadIntoBufferAsync(MaxKilobytes * 1024, deadline.Token);
            var body = await response.Content.ReadAsStreamAsync(deadline.Token);
            var metadata = await JsonSerializer.DeserializeAsync<ClientMetadata>(body, Json, deadline.Token);
            return new MetadataDocument(
                metadata ?? new(),
                response.Headers.CacheControl switch
                {
                    { NoStore: true } or { NoCache: true } => TimeSpan.Zero,
                    var caching => caching?.MaxAge,
                }
            );
        }
        catch (JsonException exception)
        {
            return Unusable(
                FieldAt(exception.Path) is { } field
                    ? $"cannot be read at {field}, which must have the JSON type that RFC 7591 gives it"
                    : "is not a JSON object with the fields of RFC 7591"
            );
        }
        catch (HttpRequestException exception)
            when (exception.HttpRequestError is HttpRequestError.ConfigurationLimitExceeded)
        {
            return Unusable($"is larger than {MaxKilobytes} KB");
        }
        catch (Exception exception)
            when (exception is HttpRequestException or IOException or OperationCanceledException)
        {
            // One answer for all, or it would tell which names exist on the private network.
            return Unusable($"could not be fetched from a public IP address within {TimeLimit.Seconds} seconds");
        }
    }

    // Only a name of ours, since the rest of a path is a stranger's text and the message is shown on our page.
    private static string? FieldAt(string? path) =>
        path?.Split('.', '[') is [_, var name, ..]
        && Json.GetTypeInfo(typeof(ClientMetadata)).Properties.Any(field => field.Name == name)
            ? name
            : null;

    internal static Failure Unusable(string problem) =>
        RegisteredClientFailures.InvalidClientMetadata with
        {
            Message = $"The document at the client_id {problem}.",
        };
}
