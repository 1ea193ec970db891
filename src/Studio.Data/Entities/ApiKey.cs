using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

[Index(nameof(KeyHash), IsUnique = true)]
public sealed class ApiKey
{
    public required Guid Id { get; init; }
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
    public required string Name { get; init; }
    public required string KeyHash { get; init; }

    /// <summary>The first few characters, by which the owner tells keys apart.</summary>
    public required string Prefix { get; init; }

    public required DateTime CreatedAt { get; init; }
    public DateTime? ExpiresAt { get; init; }
    public DateTime? LastUsedAt { get; set; }

    /// <summary>Set if it was added without fresh proof. Until then it may be a thief's.</summary>
    public DateTime? ProbationEndsAt { get; set; }
}
