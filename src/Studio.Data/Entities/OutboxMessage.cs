using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>
/// A message written in the transaction that causes it and delivered afterwards. It stays as its own log entry.
/// </summary>
[Index(nameof(Channel), nameof(Status), nameof(NextAttemptAt))]
[Index(nameof(CreatedAt))]
[Index(nameof(AccountId))]
public sealed class OutboxMessage
{
    public long Id { get; init; }
    public required OutboxChannel Channel { get; init; }

    /// <summary>What it is about, such as the id of a mail template.</summary>
    public required string Topic { get; init; }

    public required string Recipient { get; init; }

    /// <summary>No foreign key: a notice still goes out if its account is deleted meanwhile.</summary>
    public string? AccountId { get; init; }

    /// <summary>Encrypted, and erased once the message is sent unless it can be replayed.</summary>
    public string? ProtectedBody { get; set; }

    public required OutboxStatus Status { get; set; }
    public int Attempts { get; set; }

    /// <summary>Also the lease: the node that claims a message moves this past the time its attempt can take.</summary>
    public required DateTime NextAttemptAt { get; set; }

    public string? LastError { get; set; }
    public required DateTime CreatedAt { get; init; }
    public DateTime? SentAt { get; set; }
}

public enum OutboxChannel
{
    Mail,
    Sms,
    Webhook,

    /// <summary>Back-channel logout. The recipient is an application's id.</summary>
    Logout,
}

public enum OutboxStatus
{
    Queued,
    Sent,
    Failed,

    /// <summary>Kept for the Studio to show, because there is nowhere to send it.</summary>
    Inbox,
}
