using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Applications.Oidc.Pushed;

/// <param name="OpenedAt">When a browser first came with it.</param>
internal sealed record PushedRequest(Dictionary<string, string> Parameters, DateTime? OpenedAt = null);

/// <summary>
/// The ticket behind a <c>request_uri</c>. It is brief until a browser comes with it, and then lasts while the user
/// signs in, since each step on the way leads back to the same request.
/// </summary>
[Service]
public sealed class PushedTickets(Store store)
{
    internal const string Prefix = "urn:ietf:params:oauth:request_uri:";

    internal static readonly TimeSpan TimeToOpen = TimeSpan.FromSeconds(90);

    private static readonly TicketPurpose<PushedRequest> Fresh = new("pushed_request", TimeToOpen);
    private static readonly TicketPurpose<PushedRequest> Opened = new("opened_request", TimeSpan.FromHours(1));
    private static readonly Quota PerIpAddress = new("pushed_requests", 100, TimeToOpen);

    /// <returns>The <c>request_uri</c>.</returns>
    internal Task<Result<string>> AddAsync(
        Application application,
        Dictionary<string, string> parameters,
        Client client
    ) => store.WriteAsync<string>(Actor.Anonymous(client), async transaction =>
        {
            // A web app pushes for every visitor from one IP address, so only what a stranger can do is limited.
            var isOpenToAnyone = application.Type is ApplicationType.Public || application.SelfRegistration is not null;
            if (isOpenToAnyone && await PerIpAddress.UseAsync(transaction, client.Network) is { } wait)
                return Failures.TooManyRequests with { RetryAfter = wait };

            return Prefix + await transaction.IssueUnownedTicketAsync(Fresh, new(parameters));
        });

    internal Task<Result<PushedRequest>> OpenAsync(string requestUri, string? clientId, Client client) =>
        store.WriteAsync<PushedRequest>(Actor.Anonymous(client), async transaction =>
        {
            var request = await OpenAsync(transaction, requestUri);
            return request is not null && request.Parameters["client_id"] == clientId
                ? request
                : TicketFailures.InvalidTicket;
        });

    /// <returns>False if another request was first.</returns>
    internal async Task<bool> SpendAsync(string requestUri, Client client)
    {
        var spent = await store.WriteAsync<PushedRequest>(Actor.Anonymous(client), async transaction =>
            await transaction.SpendUnownedTicketAsync(Opened, requestUri) is { } request
                ? request
                : TicketFailures.InvalidTicket
        );
        return !spent.Failed;
    }

    private static async Task<PushedRequest?> OpenAsync(Transaction transaction, string requestUri)
    {
        if (await transaction.SpendUnownedTicketAsync(Fresh, requestUri[Prefix.Length..]) is { } fresh)
        {
            var opened = fresh with { OpenedAt = transaction.Now };
            await transaction.IssueUnownedTicketAsync(Opened, opened, requestUri);
            return opened;
        }

        var row = await transaction.Db.LiveTickets(transaction.Now).Matching(Opened, requestUri).SingleOrDefaultAsync();
        return row is null ? null : StoredJson.Read<PushedRequest>(row.Payload);
    }
}
