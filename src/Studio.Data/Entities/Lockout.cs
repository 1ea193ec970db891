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

    /// <summary>The gravest kind of guess among <see cref="Failures"/>. Null counts as a password.</summary>
    public GuessKind? GravestGuess { get; set; }

    /// <summary>How many locks wrong codes have caused since the last completed sign-in.</summary>
    public int CodeLocks { get; set; }
}

/// <summary>Least grave first.</summary>
public enum GuessKind
{
    /// <summary>Or anything else with too many values to run through.</summary>
    Password,

    /// <summary>A mailed sign-in code, which anyone may try.</summary>
    Code,

    /// <summary>Only someone who has the first factor or a session gets to try one.</summary>
    SecondFactor,
}
