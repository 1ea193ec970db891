using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>One use of a quota that all nodes share, such as mails to one address.</summary>
[Index(nameof(Subject), nameof(ExpiresAt))]
[Index(nameof(ExpiresAt))]
public sealed class QuotaUse
{
    public long Id { get; init; }

    /// <summary>A hash of the quota's name and what it counts.</summary>
    public required string Subject { get; init; }

    public required DateTime ExpiresAt { get; init; }
}
