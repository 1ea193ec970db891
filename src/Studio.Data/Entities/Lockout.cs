using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>Wrong guesses against one account, or against an address that has none.</summary>
[PrimaryKey(nameof(Subject))]
[Index(nameof(LastFailureAt))]
public sealed class Lockout
{
    /// <summary>The account's id, or a hash of the unknown address.</summary>
    public required string Subject { get; init; }

    public int Failures { get; set; }
    public DateTime LastFailureAt { get; set; }
    public DateTime? LockedUntil { get; set; }
}
