using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>An identity at an OAuth provider that signs in to an account.</summary>
[PrimaryKey(nameof(Collection), nameof(Provider), nameof(Realm), nameof(Subject))]
public sealed class ProviderLink
{
    /// <summary>The account's. One identity can have an account in each collection.</summary>
    public required string Collection { get; init; }
    public required string Provider { get; init; }

    /// <summary>
    /// Which installation of a self-hosted provider gave out the subject. Empty for a provider's own service.
    /// </summary>
    public required string Realm { get; init; }

    /// <summary>The provider's permanent id for the user.</summary>
    public required string Subject { get; init; }
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
    public string? Email { get; set; }
    public string? Name { get; set; }
    public string? AvatarUrl { get; set; }

    /// <summary>Those of the identity's groups at the provider that some organization's rule names.</summary>
    public List<string> Groups { get; set; } = [];
    public DateTime? GroupsCheckedAt { get; set; }
    public required DateTime CreatedAt { get; init; }
    public DateTime LastUsedAt { get; set; }
}
