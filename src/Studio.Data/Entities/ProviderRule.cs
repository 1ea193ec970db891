using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>
/// Ties an organization to a group at a provider: a Google domain, a GitHub organization or team, or a Discord server.
/// </summary>
[Index(nameof(Provider), nameof(Group))]
public sealed class ProviderRule
{
    public required Guid Id { get; init; }
    public required long OrganizationId { get; init; }
    public Organization Organization { get; init; } = null!;
    public required string Provider { get; init; }

    /// <summary>In lower case: a domain, <c>org</c> or <c>org/team</c>, or a server's id.</summary>
    public required string Group { get; init; }

    /// <summary>The role that the group's people get. Null grants no membership.</summary>
    public OrganizationRole? Role { get; init; }

    /// <summary>Every member, however they joined, must meet one of the organization's required rules.</summary>
    public bool IsRequired { get; init; }

    public required DateTime CreatedAt { get; init; }
}
