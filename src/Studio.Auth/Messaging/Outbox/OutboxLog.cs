using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Messaging.Outbox;

/// <summary>A message's fate, without its body.</summary>
/// <param name="NextAttemptAt">Null unless it is still queued.</param>
public sealed record OutboxEntry(
    long Id,
    string Topic,
    string Recipient,
    string? AccountId,
    OutboxStatus Status,
    int Attempts,
    string? LastError,
    DateTime CreatedAt,
    DateTime? NextAttemptAt,
    DateTime? SentAt
)
{
    public bool CanBeRetried =>
        Status is OutboxStatus.Failed || (Status is OutboxStatus.Queued && LastError is not null);

    internal static OutboxEntry Of(OutboxMessage message) =>
        new(
            message.Id,
            message.Topic,
            message.Recipient,
            message.AccountId,
            message.Status,
            message.Attempts,
            message.LastError,
            message.CreatedAt,
            message.Status is OutboxStatus.Queued ? message.NextAttemptAt : null,
            message.SentAt
        );
}

/// <param name="Search">Part of the recipient.</param>
public sealed record OutboxQuery(
    OutboxChannel Channel,
    PageRequest Page,
    OutboxStatus? Status = null,
    string? Search = null,
    string? AccountId = null,
    string? Recipient = null
);

[Service]
public sealed class OutboxLog(Store store, OutboxQueue queue)
{
    /// <summary>Newest first.</summary>
    public async Task<Result<Page<OutboxEntry>>> ListAsync(Caller admin, OutboxQuery query)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        var page = await store.ReadAsync(db =>
            Filter(db.Outbox, query).OrderByDescending(message => message.Id).ToPageAsync(query.Page)
        );
        return page.Map(OutboxEntry.Of);
    }

    public async Task<Result<OutboxEntry>> RetryAsync(Caller admin, OutboxChannel channel, long id)
    {
        if (admin.Lacks(Permission.ManageUsers) is { } denied)
            return denied;

        return await store.WriteAsync<OutboxEntry>(admin.Actor, async transaction =>
        {
            await transaction.Db.LockAsync($"outbox:{channel}");
            if (await transaction.Db.Outbox.FindAsync(id) is not { } message || message.Channel != channel)
                return OutboxFailures.MessageNotFound;
            if (!OutboxEntry.Of(message).CanBeRetried)
                return OutboxFailures.MessageNotFailed;

            message.Status = OutboxStatus.Queued;
            message.NextAttemptAt = transaction.Now;
            message.LastError = null;
            transaction.Audit(
                OutboxAuditActions.MessageRetried,
                new(null, message.AccountId, message.Recipient),
                new { message.Channel, message.Topic }
            );
            transaction.AfterCommit(() => queue.Wake(channel));
            return OutboxEntry.Of(message);
        });
    }

    /// <summary>
    /// The body of a message in the local inbox. Its link signs a user in, so reading it is audited and not for
    /// viewers.
    /// </summary>
    internal async Task<Result<(OutboxEntry Entry, string Body)>> ReadInboxAsync(
        Caller admin,
        OutboxChannel channel,
        long id
    )
    {
        if (admin.Lacks(Permission.ManageUsers) is { } denied)
            return denied;

        return await store.WriteAsync<(OutboxEntry, string)>(admin.Actor, async transaction =>
        {
            if (
                await transaction.Db.Outbox.FindAsync(id) is not { Status: OutboxStatus.Inbox } message
                || message.Channel != channel
                || queue.BodyOf(message) is not { } body
            )
            {
                return OutboxFailures.MessageNotFound;
            }

            transaction.Audit(
                OutboxAuditActions.InboxRead,
                new(null, message.AccountId, message.Recipient),
                new { message.Channel, message.Topic }
            );
            return (OutboxEntry.Of(message), body);
        });
    }

    private static IQueryable<OutboxMessage> Filter(IQueryable<OutboxMessage> outbox, OutboxQuery query)
    {
        var messages = outbox.Where(message => message.Channel == query.Channel);
        if (query.Status is { } status)
            messages = messages.Where(message => message.Status == status);
        if (query.AccountId is { } accountId)
            messages = messages.Where(message => message.AccountId == accountId);
        if (query.Recipient is { } recipient)
            messages = messages.Where(message => message.Recipient == recipient);
        if (query.Search?.Trim().ToLowerInvariant() is { Length: > 0 } text)
            messages = messages.Where(message => message.Recipient.Contains(text));
        return messages;
    }
}
