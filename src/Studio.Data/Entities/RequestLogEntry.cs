using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

[Index(nameof(At))]
public sealed class RequestLogEntry
{
    public long Id { get; init; }
    public required DateTime At { get; init; }
    public required string Method { get; init; }

    /// <summary>Without the query, which may hold tokens.</summary>
    public required string Path { get; init; }

    public required int Status { get; init; }
    public required int DurationMs { get; init; }
    public string? Ip { get; init; }
    public required ActorType ActorType { get; init; }
    public string? ActorId { get; init; }
    public string? ActorEmail { get; init; }
    public string? ImpersonatedBy { get; init; }
}
