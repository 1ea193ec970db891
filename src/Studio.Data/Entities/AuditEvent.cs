using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>Who did what to whom. It has no foreign keys, because it outlives the accounts it names.</summary>
[Index(nameof(At))]
[Index(nameof(Action), nameof(At))]
[Index(nameof(TargetId), nameof(Id))]
public sealed record AuditEvent
{
    public long Id { get; init; }
    public required DateTime At { get; init; }
    public required string Action { get; init; }
    public required ActorType ActorType { get; init; }
    public string? ActorId { get; init; }
    public string? ActorEmail { get; init; }
    public string? ImpersonatedBy { get; init; }
    public string? Collection { get; init; }
    public string? TargetId { get; init; }
    public string? TargetEmail { get; init; }
    public string? Ip { get; init; }
    public string? UserAgent { get; init; }

    /// <summary>A JSON object of facts about the event.</summary>
    public string? Details { get; init; }

    /// <summary>A JSON object of name to <c>{before, after}</c>.</summary>
    public string? Changes { get; init; }
}

public enum ActorType
{
    Anonymous,
    User,
    Admin,
    System,
}
