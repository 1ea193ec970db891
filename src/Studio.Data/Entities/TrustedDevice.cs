using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>A device whose token stands in for the second factor when signing in to one organization.</summary>
[Index(nameof(TokenHash), IsUnique = true)]
[Index(nameof(TrustedUntil))]
public sealed class TrustedDevice
{
    public required Guid Id { get; init; }
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
    public required long OrganizationId { get; init; }
    public Organization Organization { get; init; } = null!;
    public required string TokenHash { get; init; }

    /// <summary>The factor that was passed on it, by which a policy judges it.</summary>
    public required FactorKind Factor { get; init; }

    public string? Name { get; init; }
    public string? Ip { get; init; }
    public string? UserAgent { get; init; }
    public required DateTime CreatedAt { get; init; }
    public required DateTime LastSeenAt { get; set; }
    public required DateTime TrustedUntil { get; init; }
}
