using System.Text;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Webhooks;

[Service]
public sealed class WebhookSender(
    Store store,
    LiveSettings settings,
    SecretBox secrets,
    GuardedHttp http,
    TimeProvider clock
) : IOutboxSender
{
    public OutboxChannel Channel => OutboxChannel.Webhook;

    /// <summary>An event holds no secret, and a replay needs it.</summary>
    public bool KeepsBody => true;

    public int Parallelism => 128;

    public int ParallelismForOne => 16;

    public async Task<DeliveryFailure?> SendAsync(string recipient, string body, CancellationToken stopping)
    {
        var id = Guid.Parse(recipient);
        return
            await store.ReadAsync(db => db.WebhookEndpoints.SingleOrDefaultAsync(endpoint => endpoint.Id == id))
                is { Enabled: true } endpoint
            ? await SendAsync(endpoint, StoredJson.Read<WebhookMessage>(body), stopping)
            : new("The endpoint was removed or turned off.", IsPermanent: true);
    }

    internal static string SecretPurpose(Guid endpointId) => $"webhook:{endpointId}";

    internal async Task<DeliveryFailure?> SendAsync(
        WebhookEndpoint endpoint,
        WebhookMessage message,
        CancellationToken stopping
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, endpoint.Url)
        {
            Content = new StringContent(message.Payload, Encoding.UTF8, "application/json"),
        };
        StandardWebhook.Sign(
            request,
            message.Id,
            clock.Now(),
            message.Payload,
            secrets.Open(SecretPurpose(endpoint.Id), endpoint.ProtectedSecret)
        );
        try
        {
            var client = http.Client(allowsPrivateTargets: settings.Get(WebhookSettings.AllowPrivateTargets));
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stopping);
            return (int)response.StatusCode switch
            {
                >= 200 and < 300 => null,
                >= 300 and < 400 and var status => new(
                    $"The endpoint answered {status}, and redirects are not followed."
                ),
                var status => new($"The endpoint answered {status}.", IsPermanent: status == 410),
            };
        }
        catch (Exception exception)
            when (exception is HttpRequestException or TaskCanceledException && !stopping.IsCancellationRequested)
        {
            return exception switch
            {
                { InnerException: GuardedHttp.PrivateTargetException } => new(
                    "The endpoint's IP address is not public. "
                        + $"To allow that, turn on {WebhookSettings.AllowPrivateTargets.Key}.",
                    IsPermanent: true
                ),
                TaskCanceledException => new("The endpoint did not answer in time."),
                _ => new($"The endpoint could not be reached: {exception.GetBaseException().Message}"),
            };
        }
    }
}
