using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>
/// When a provider rule first let someone into an organization. It outlasts their account, so it holds only a hash.
/// </summary>
[PrimaryKey(nameof(OrganizationId), nameof(IdentityHash))]
public sealed class AdmittedIdentity
{
    public required long OrganizationId { get; init; }
    public Organization Organization { get; init; } = null!;
    public required string IdentityHash { get; init; }
    public required DateTime FirstJoinedAt { get; init; }
}
