using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>A confirmed second factor. An enrolment in progress is a ticket, not a row here.</summary>
[Index(nameof(CredentialHash), IsUnique = true)]
public sealed class SecondFactor
{
    public required Guid Id { get; init; }
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
    public required FactorKind Kind { get; init; }

    /// <summary>What its owner knows it by: a passkey's name, or a phone number with most digits hidden.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Encrypted: the TOTP secret, the phone number, or the passkey's id, relying party and public key.
    /// </summary>
    public required string ProtectedSecret { get; set; }

    /// <summary>A hash of a passkey's credential id, by which it is found.</summary>
    public string? CredentialHash { get; init; }

    /// <summary>The last accepted counter value, so that nothing is accepted twice.</summary>
    public long Counter { get; set; }

    public required DateTime CreatedAt { get; init; }
    public DateTime? LastUsedAt { get; set; }

    /// <summary>Set if it was added without fresh proof. Until then it may be a thief's.</summary>
    public DateTime? ProbationEndsAt { get; set; }
}

/// <summary>In the order in which they are offered.</summary>
public enum FactorKind
{
    Totp,
    Webauthn,
    Sms,
    Email,

    /// <summary>It can answer a challenge, but is stored apart and is no factor by itself.</summary>
    RecoveryCode,
}
