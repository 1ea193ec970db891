using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using static System.TimeSpan;

namespace Studio.Auth.Messaging.Outbox;

/// <summary>
/// Sends what is due, at least once: a node that dies after sending but before noting it leaves the message to be sent
/// again. Each channel has its own loop, so a server that hangs delays only its own kind of message.
/// </summary>
[Service]
public sealed partial class OutboxDelivery(
    Store store,
    OutboxQueue queue,
    IEnumerable<IOutboxSender> senders,
    TimeProvider clock,
    ILogger<OutboxDelivery> logger
) : BackgroundService
{
    /// <summary>How long a claimed message is left to the node that claimed it.</summary>
    public static readonly TimeSpan Lease = FromMinutes(2);

    private static readonly TimeSpan PollInterval = FromSeconds(5);

    // Close together at first, because a link or code is of use for minutes only.
    private static readonly TimeSpan[] Backoff =
    [
        FromSeconds(5),
        FromSeconds(15),
        FromMinutes(1),
        FromMinutes(3),
        FromMinutes(10),
        FromMinutes(30),
        FromHours(2),
        FromHours(6),
    ];

    private readonly Dictionary<OutboxChannel, SemaphoreSlim> turns = senders.ToDictionary(
        sender => sender.Channel,
        _ => new SemaphoreSlim(1)
    );

    /// <summary>
    /// Returns once every message of the channel that is due has had its attempt. A slow attempt holds up no other.
    /// </summary>
    public async Task DeliverDueAsync(OutboxChannel channel, CancellationToken stopping = default)
    {
        var sender = senders.Single(candidate => candidate.Channel == channel);
        var underWay = new List<(string Recipient, Task Attempt)>();
        await turns[channel].WaitAsync(stopping);
        try
        {
            while (!stopping.IsCancellationRequested)
            {
                await sender.CollectAsync(stopping);
                if (await NextDueAsync(sender, underWay.ConvertAll(entry => entry.Recipient)) is { Count: > 0 } due)
                {
                    underWay.AddRange(
                        (await ClaimAsync(channel, due)).Select(message =>
                            (message.Recipient, AttemptAsync(sender, message, stopping))
                        )
                    );
                    continue;
                }
                if (underWay.Count == 0)
                    return;

                using var waiting = CancellationTokenSource.CreateLinkedTokenSource(stopping);
                await Task.WhenAny([
                    WaitForWorkAsync(channel, waiting.Token),
                    .. underWay.Select(entry => entry.Attempt),
                ]);
                await waiting.CancelAsync();
                foreach (var finished in underWay.FindAll(entry => entry.Attempt.IsCompleted))
                {
                    underWay.Remove(finished);
                    await finished.Attempt;
                }
            }
        }
        finally
        {
            await Task.WhenAll(underWay.Select(entry => entry.Attempt))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            turns[channel].Release();
        }
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(turns.Keys.Select(channel => RunAsync(channel, stoppingToken)));

    private async Task RunAsync(OutboxChannel channel, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await WaitForWorkAsync(channel, stopping);
                await DeliverDueAsync(channel, stopping);
            }
            catch (OperationCanceledException) when (stopping.IsCancellationRequested) { }
            catch (Exception exception)
            {
                LogInterrupted(Store.IsOutage(exception) ? LogLevel.Warning : LogLevel.Error, exception, channel);
            }
        }
    }

    // The timer finds retries that have come due, and messages that another node left behind.
    private async Task WaitForWorkAsync(OutboxChannel channel, CancellationToken cancellation)
    {
        await using var poll = clock.CreateTimer(
            _ => queue.Wake(channel),
            null,
            PollInterval,
            Timeout.InfiniteTimeSpan
        );
        await queue.WaitForWakeAsync(channel, cancellation);
    }

    /// <summary>As many as there is room for, so that no recipient gets more than its share.</summary>
    /// <param name="underWay">The recipient of each attempt that has not ended.</param>
    private async Task<List<long>> NextDueAsync(IOutboxSender sender, List<string> underWay)
    {
        if (underWay.Count >= sender.Parallelism)
            return [];

        var busy = underWay.CountBy(recipient => recipient).ToDictionary();
        var full = busy.Keys.Where(recipient => busy[recipient] >= sender.ParallelismForOne).ToList();
        var channel = sender.Channel;
        var now = clock.Now();
        var due = await store.ReadAsync(db =>
            db.Outbox.Where(message =>
                    message.Channel == channel
                    && message.Status == OutboxStatus.Queued
                    && message.NextAttemptAt <= now
                    && !full.Contains(message.Recipient)
                )
                .OrderBy(message => message.NextAttemptAt)
                .Take(sender.Parallelism - underWay.Count)
                .Select(message => new { message.Id, message.Recipient })
                .ToListAsync()
        );
        return
        [
            .. due.GroupBy(message => message.Recipient, message => message.Id)
                .SelectMany(same => same.Take(sender.ParallelismForOne - busy.GetValueOrDefault(same.Key))),
        ];
    }

    /// <returns>Those that no other node has claimed meanwhile.</returns>
    private async Task<List<OutboxMessage>> ClaimAsync(OutboxChannel channel, List<long> ids)
    {
        List<OutboxMessage> claimed = [];
        await store.WriteAsync(async transaction =>
        {
            await transaction.Db.LockAsync($"outbox:{channel}");
            var now = clock.Now();
            var named = await transaction
                .Db.Outbox.Where(message => ids.Contains(message.Id))
                .OrderBy(message => message.Id)
                .ToListAsync();
            claimed = named.FindAll(message => message.Status is OutboxStatus.Queued && message.NextAttemptAt <= now);
            claimed.ForEach(message => message.NextAttemptAt = now + Lease);
        });
        return claimed;
    }

    private async Task AttemptAsync(IOutboxSender sender, OutboxMessage claimed, CancellationToken stopping)
    {
        try
        {
            var failure = await sender.SendAsync(claimed.Recipient, queue.BodyOf(claimed) ?? "", stopping);
            await UpdateAsync(claimed, (message, now) => NoteOutcome(message, failure, sender.KeepsBody, now));
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // Hand the lease back, so that the next start or another node sends it at once.
            await UpdateAsync(claimed, (message, now) => message.NextAttemptAt = now);
        }
        catch (Exception exception) when (!Store.IsOutage(exception))
        {
            // Counted, or a message that can never be sent would be tried for ever.
            LogInterrupted(LogLevel.Error, exception, sender.Channel);
            await UpdateAsync(claimed, (message, now) =>
                NoteOutcome(message, new("An error in the server. Its log has the cause."), sender.KeepsBody, now)
            );
        }
    }

    private Task UpdateAsync(OutboxMessage claimed, Action<OutboxMessage, DateTime> change) =>
        store.WriteAsync(async transaction =>
        {
            if (await transaction.Db.Outbox.FindAsync(claimed.Id) is { Status: OutboxStatus.Queued } message)
                change(message, transaction.Now);
        });

    private static void NoteOutcome(OutboxMessage message, DeliveryFailure? failure, bool keepsBody, DateTime now)
    {
        message.Attempts++;
        message.LastError = failure?.Cause.Sanitized(500);
        if (failure is null)
        {
            message.Status = OutboxStatus.Sent;
            message.SentAt = now;
            message.ProtectedBody = keepsBody ? message.ProtectedBody : null;
        }
        else if (failure.IsPermanent || message.Attempts > Backoff.Length)
        {
            message.Status = OutboxStatus.Failed;
        }
        else
        {
            message.NextAttemptAt = now + Backoff[message.Attempts - 1];
        }
    }

    [LoggerMessage("Delivery of {Channel} was interrupted and will go on")]
    private partial void LogInterrupted(LogLevel level, Exception exception, OutboxChannel channel);
}
