using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Studio.Data.Entities;

/// <summary>A one-time proof: a challenge, a mailed link or code, an OAuth state, an invitation.</summary>
[PrimaryKey(nameof(TokenHash))]
[Index(nameof(ExpiresAt))]
public sealed class Ticket
{
    public required string TokenHash { get; init; }
    public required string Purpose { get; init; }
    public string? AccountId { get; init; }
    public Account? Account { get; init; }

    /// <summary>A keyed hash of the short code that may stand in for the token.</summary>
    public string? CodeHash { get; set; }

    /// <summary>JSON that the purpose defines.</summary>
    public required string Payload { get; set; }

    /// <summary>The session that started it. Revoking that session ends it.</summary>
    public Guid? SessionId { get; set; }

    /// <summary>Whoever started it had fresh proof then.</summary>
    public bool HadFreshProof { get; init; }

    public int FailedAttempts { get; set; }
    public required DateTime CreatedAt { get; init; }
    public required DateTime ExpiresAt { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<Ticket>
    {
        public void Configure(EntityTypeBuilder<Ticket> builder) =>
            builder.HasOne(ticket => ticket.Account).WithMany().OnDelete(DeleteBehavior.Cascade);
    }
}
