using Studio.Auth.Accounts.Callers;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Messaging.Webhooks;

/// <summary>Admins looking at what was sent to an endpoint, sending it again, and trying the endpoint out.</summary>
[Service]
public sealed class WebhookDeliveries(
    Store store,
    OutboxLog log,
    OutboxQueue outbox,
    WebhookEvents events,
    WebhookSender sender,
    TimeProvider clock
)
{
    public async Task<Result<Page<OutboxEntry>>> ListAsync(
        Caller admin,
        Guid endpointId,
        PageRequest page,
        OutboxStatus? status = null
    )
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;
        return await store.ReadAsync(db => db.WebhookEndpoints.AnyAsync(row => row.Id == endpointId))
            ? await log.ListAsync(admin, new(OutboxChannel.Webhook, page, status, Search: endpointId.ToString()))
            : WebhookFailures.WebhookNotFound;
    }

    /// <summary>Queues the same event again, as a new delivery with the same <c>webhook-id</c>.</summary>
    public async Task<Result<Done>> ReplayAsync(Caller admin, Guid endpointId, long deliveryId) =>
        admin.Lacks(Permission.Configure) ?? await store.WriteAsync<Done>(admin.Actor, async transaction =>
        {
            if (await transaction.Db.WebhookEndpoints.FindAsync(endpointId) is not { } endpoint)
                return WebhookFailures.WebhookNotFound;
            if (
                await transaction.Db.Outbox.FindAsync(deliveryId) is not { Channel: OutboxChannel.Webhook } delivery
                || delivery.Recipient != endpointId.ToString()
                || outbox.BodyOf(delivery) is not { } body
            )
            {
                return OutboxFailures.MessageNotFound;
            }

            events.Queue(transaction, endpointId, delivery.Topic, delivery.AccountId, body);
            transaction.Audit(
                WebhookAuditActions.WebhookReplayed,
                WebhookEndpoints.TargetOf(endpoint),
                new { Delivery = deliveryId, Type = delivery.Topic }
            );
            return Done.Value;
        });

    /// <summary>Sends an event of the type <c>test</c>, and waits for the answer.</summary>
    public async Task<Result<Done>> TestAsync(Caller admin, Guid endpointId)
    {
        if (admin.Lacks(Permission.Configure) is { } denied)
            return denied;
        if (
            await store.ReadAsync(db => db.WebhookEndpoints.SingleOrDefaultAsync(row => row.Id == endpointId))
            is not { } endpoint
        )
        {
            return WebhookFailures.WebhookNotFound;
        }

        var failure = await sender.SendAsync(
            endpoint,
            WebhookMessage.Of("test", clock.Now(), new { Endpoint = endpointId }),
            CancellationToken.None
        );
        return await store.WriteAsync<Done>(admin.Actor, transaction =>
        {
            transaction.Audit(
                WebhookAuditActions.WebhookTested,
                WebhookEndpoints.TargetOf(endpoint),
                new { Error = failure?.Cause.Sanitized(500) }
            );
            return Task.FromResult<Result<Done>>(
                failure is null
                    ? Done.Value
                    : transaction.CommitDespite(WebhookFailures.WebhookNotDelivered with { Message = failure.Cause })
            );
        });
    }
}
