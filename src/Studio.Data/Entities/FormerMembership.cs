using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>
/// When someone who has left an organization first joined it, so that coming back starts no new grace period.
/// </summary>
[PrimaryKey(nameof(OrganizationId), nameof(AccountId))]
public sealed class FormerMembership
{
    public required long OrganizationId { get; init; }
    public Organization Organization { get; init; } = null!;
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
    public required DateTime FirstJoinedAt { get; init; }
}
