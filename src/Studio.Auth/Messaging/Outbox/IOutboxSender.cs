namespace Studio.Auth.Messaging.Outbox;

/// <summary>Why a message was not delivered, in words that tell an admin what to fix.</summary>
/// <param name="IsPermanent">Trying again cannot help.</param>
public sealed record DeliveryFailure(string Cause, bool IsPermanent = false);

/// <summary>
/// Delivers one channel's messages. An attempt must give up by itself within <see cref="OutboxDelivery.Lease"/>.
/// </summary>
public interface IOutboxSender
{
    OutboxChannel Channel { get; }

    /// <summary>By default a body is erased once sent, since it may hold a link or a code.</summary>
    bool KeepsBody => false;

    /// <summary>How many messages are on their way at once.</summary>
    int Parallelism => 4;

    /// <summary>How many of those may be for one recipient.</summary>
    int ParallelismForOne => Parallelism;

    /// <summary>Before each round, for a channel whose messages wait somewhere else until they are queued.</summary>
    Task CollectAsync(CancellationToken stopping) => Task.CompletedTask;

    /// <returns>Null when the other side has accepted the message.</returns>
    Task<DeliveryFailure?> SendAsync(string recipient, string body, CancellationToken stopping);
}
