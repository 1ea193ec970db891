using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

[PrimaryKey(nameof(OrganizationId), nameof(AccountId))]
public sealed class Membership
{
    public required long OrganizationId { get; init; }
    public Organization Organization { get; init; } = null!;
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
    public required OrganizationRole Role { get; set; }
    public List<string> Labels { get; set; } = [];

    /// <summary>The provider whose rules granted this membership, and keep its role in step.</summary>
    public string? SyncedFrom { get; set; }

    /// <summary>The first time, for someone who has left and come back.</summary>
    public required DateTime JoinedAt { get; init; }
    public DateTime? LastUsedAt { get; set; }
    public string? LastEnvironment { get; set; }
}

/// <summary>Weakest first.</summary>
public enum OrganizationRole
{
    Reader,
    Operator,
    Admin,
}
