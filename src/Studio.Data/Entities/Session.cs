using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Studio.Data.Entities;

/// <summary>One sign-in. Every token and cookie names a session; deleting the row revokes them all.</summary>
[Index(nameof(ExpiresAt))]
public sealed class Session
{
    public required Guid Id { get; init; }
    public required string AccountId { get; init; }
    public Account Account { get; set; } = null!;
    public required Audience Audience { get; init; }
    public required SignInMethod Method { get; init; }

    /// <summary>The admin who opened this session as the user. Deleting that admin ends it.</summary>
    public string? ImpersonatorId { get; set; }
    public Account? Impersonator { get; init; }

    /// <summary>The API key with which that admin opened it. Revoking the key ends it.</summary>
    public Guid? ImpersonatorKeyId { get; set; }

    /// <summary>The session that this one was derived from and ends with.</summary>
    public Guid? ParentId { get; set; }

    /// <summary>
    /// When the first factor was proved. Earlier than its creation for a session that continues another.
    /// </summary>
    public required DateTime AuthenticatedAt { get; set; }

    public required DateTime CreatedAt { get; init; }
    public required DateTime LastActiveAt { get; set; }
    public DateTime ExpiresAt { get; set; }

    /// <summary>When a second factor was last passed in this session.</summary>
    public DateTime? SecondFactorAt { get; set; }

    /// <summary>That factor was on probation.</summary>
    public bool SecondFactorOnProbation { get; set; }

    /// <summary>
    /// When a credential that is not on probation was last proved in this session. Null if none ever was.
    /// </summary>
    public DateTime? ProvedAt { get; set; }

    /// <summary>Every kind that this session has passed.</summary>
    public List<FactorKind> PassedFactors { get; set; } = [];

    /// <summary>
    /// The kind that a trusted device stood in for. It counts only in the organization that trusts the device.
    /// </summary>
    public FactorKind? TrustedFactor { get; set; }
    public long? TrustedInOrganization { get; set; }

    public long? OrganizationId { get; set; }
    public string? Environment { get; set; }

    /// <summary>The OpenID Connect client that holds this session's tokens.</summary>
    public string? ApplicationId { get; set; }

    /// <summary>That client was granted a refresh token.</summary>
    public bool IsOffline { get; set; }

    /// <summary>JSON: what that client was granted. Null if only its refresh token says so, as in version 0.1.0.</summary>
    public string? Grant { get; set; }

    public string? Ip { get; init; }
    public string? UserAgent { get; init; }
    public string? DeviceName { get; init; }

    /// <summary>Mixed into this session's refresh tokens. Worthless without the master key.</summary>
    public byte[]? RefreshSalt { get; set; }

    /// <summary>How often the refresh token has been rotated.</summary>
    public int RefreshGeneration { get; set; }

    public DateTime? RefreshExpiresAt { get; set; }

    /// <summary>Unix milliseconds of the latest few rotations, oldest first.</summary>
    public List<long> RecentRotations { get; set; } = [];

    internal sealed class Mapping : IEntityTypeConfiguration<Session>
    {
        public void Configure(EntityTypeBuilder<Session> builder)
        {
            builder.HasOne(session => session.Impersonator).WithMany().OnDelete(DeleteBehavior.Cascade);
            builder.PrimitiveCollection(session => session.PassedFactors).ElementType().HasConversion<string>();
            builder
                .HasOne<Organization>()
                .WithMany()
                .HasForeignKey(session => session.OrganizationId)
                .OnDelete(DeleteBehavior.Cascade);
            builder
                .HasOne<Session>()
                .WithMany()
                .HasForeignKey(session => session.ParentId)
                .OnDelete(DeleteBehavior.Cascade);
        }
    }
}

/// <summary>What a session was opened for.</summary>
public enum Audience
{
    Sessions,
    Collections,
    Organizations,
    ZeroKnowledge,
    Admin,

    /// <summary>The hosted pages' cookie.</summary>
    Account,

    /// <summary>An OpenID Connect client.</summary>
    Application,
}

/// <summary>How the first factor was proved.</summary>
public enum SignInMethod
{
    Password,

    /// <summary>A mail with both a link and a code.</summary>
    EmailCode,
    MagicLink,
    Guest,
    Impersonation,

    /// <summary>An OAuth or OpenID Connect provider.</summary>
    Provider,
    Passkey,

    /// <summary>A value that a zero-knowledge client derives from the master password.</summary>
    AuthHash,
}
