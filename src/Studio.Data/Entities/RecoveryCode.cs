using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

[PrimaryKey(nameof(AccountId), nameof(Hash))]
public sealed class RecoveryCode
{
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;

    /// <summary>bcrypt. An account's codes share one salt, so that checking a code takes one hash.</summary>
    public required string Hash { get; init; }

    public DateTime? UsedAt { get; set; }
}
