using System.Threading.Channels;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Messaging.Outbox;

/// <summary>
/// Writes messages with the change that causes them, and wakes this node's delivery once that is committed.
/// </summary>
[Service]
public sealed class OutboxQueue(SecretBox secrets)
{
    internal const string Purpose = "outbox";

    private readonly Dictionary<OutboxChannel, Channel<bool>> signals = Enum.GetValues<OutboxChannel>()
        .ToDictionary(
            channel => channel,
            _ =>
                Channel.CreateBounded<bool>(
                    new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
                )
        );

    /// <param name="keepInInbox">There is nowhere to send it, so the Studio shows it.</param>
    internal void Add(
        Transaction transaction,
        OutboxChannel channel,
        string topic,
        string recipient,
        string? accountId,
        string body,
        bool keepInInbox = false
    )
    {
        transaction.Db.Add(
            new OutboxMessage
            {
                Channel = channel,
                Topic = topic,
                Recipient = recipient,
                AccountId = accountId,
                ProtectedBody = secrets.Seal(Purpose, body),
                Status = keepInInbox ? OutboxStatus.Inbox : OutboxStatus.Queued,
                NextAttemptAt = transaction.Now,
                CreatedAt = transaction.Now,
            }
        );
        transaction.AfterCommit(() => Wake(channel));
    }

    internal string? BodyOf(OutboxMessage message) =>
        message.ProtectedBody is { } body ? secrets.Open(Purpose, body) : null;

    internal void Wake(OutboxChannel channel) => signals[channel].Writer.TryWrite(true);

    internal ValueTask<bool> WaitForWakeAsync(OutboxChannel channel, CancellationToken cancellation) =>
        signals[channel].Reader.ReadAsync(cancellation);
}
