namespace Studio.Data.Entities;

/// <summary>A confirmed second factor. An enrolment in progress is a ticket, not a row here.</summary>
public sealed class SecondFactor
{
    public required Guid Id { get; init; }
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
    public required FactorKind Kind { get; init; }

    /// <summary>Encrypted. Its format depends on the kind.</summary>
    public required string ProtectedSecret { get; set; }

    /// <summary>The last accepted counter value, so that nothing is accepted twice.</summary>
    public long Counter { get; set; }

    public required DateTime CreatedAt { get; init; }
    public DateTime? LastUsedAt { get; set; }
}

public enum FactorKind
{
    Totp,
}
