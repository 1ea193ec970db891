using Studio.Auth.Applications.Clients;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Messaging.Webhooks;

namespace Studio.Auth.Applications.BackchannelLogout;

/// <summary>Posts a logout token to an application. Each attempt signs a new one, since a token is good for minutes.</summary>
[Service]
public sealed class LogoutSender(Store store, LogoutNotices notices, LogoutTokens tokens, GuardedHttp http)
    : IOutboxSender
{
    public OutboxChannel Channel => OutboxChannel.Logout;

    public int Parallelism => 64;

    public int ParallelismForOne => 8;

    public Task CollectAsync(CancellationToken stopping) => notices.QueueAsync(stopping);

    public async Task<DeliveryFailure?> SendAsync(string recipient, string body, CancellationToken stopping)
    {
        var ended = StoredJson.Read<EndedSession>(body);

        // Today's URL, so that correcting it saves the messages that are waiting. A deleted application keeps its last.
        var application = await store.FindApplicationAsync(recipient);
        if ((application is null ? ended.LogoutUri : application.BackchannelLogoutUri) is not { } url)
            return new("The application has no back-channel sign-out URL any more.", IsPermanent: true);

        using var request = new HttpRequestMessage(HttpMethod.Post, url)
        {
            Content = new FormUrlEncodedContent([new("logout_token", await tokens.SignAsync(ended))]),
        };
        try
        {
            // An owner's applications often share a private network with this server. A stranger's must not reach it.
            var client = http.Client(allowsPrivateTargets: !ended.IsSelfRegistered);
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stopping);
            return (int)response.StatusCode switch
            {
                >= 200 and < 300 => null,
                >= 300 and < 400 and var status => new(
                    $"The application answered {status}, and redirects are not followed."
                ),
                var status => new($"The application answered {status}."),
            };
        }
        catch (Exception exception)
            when (exception is HttpRequestException or TaskCanceledException && !stopping.IsCancellationRequested)
        {
            return exception switch
            {
                { InnerException: GuardedHttp.PrivateTargetException } => new(
                    "The application registered itself, and its IP address is not public.",
                    IsPermanent: true
                ),
                TaskCanceledException => new("The application did not answer in time."),
                _ => new($"The application could not be reached: {exception.GetBaseException().Message}"),
            };
        }
    }
}
