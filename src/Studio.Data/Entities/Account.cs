using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Studio.Data.Entities;

public sealed class Account
{
    /// <summary>A UUID for accounts made here; text, so that an imported account can keep its own.</summary>
    public required string Id { get; init; }

    public required string Collection { get; init; }

    /// <summary>The address that is shown and mailed.</summary>
    public required string Email { get; set; }

    /// <summary>The address as it is compared.</summary>
    public required string NormalizedEmail { get; set; }

    public bool Verified { get; set; }

    /// <summary>Some address of this account was verified once, so whoever set it up was no stranger to it.</summary>
    public bool EverVerified { get; set; }

    /// <summary>
    /// When second factors that a stranger may have enrolled are dropped, unless someone passes them first.
    /// </summary>
    public DateTime? FactorsExpireAt { get; set; }

    /// <summary>A PHC string, or null when the account has no password.</summary>
    public string? PasswordHash { get; set; }

    /// <summary>
    /// The password is from a reset, and no sign-in has passed it with a second factor. It proves no more than the
    /// mailbox does.
    /// </summary>
    public bool PasswordCameByMail { get; set; }

    /// <summary>
    /// When the server first asked this account for a second factor. Its grace period runs from then.
    /// </summary>
    public DateTime? FactorRequiredSince { get; set; }

    public bool IsGuest { get; set; }
    public bool Disabled { get; set; }
    public string? Name { get; set; }

    /// <summary>Granted by an admin and put in tokens. They give no power over the Studio.</summary>
    public List<string> Roles { get; set; } = [];

    /// <summary>Set only in the admins' collection.</summary>
    public AdminRole? AdminRole { get; set; }

    /// <summary>A JSON object that the owner may edit.</summary>
    public string Metadata { get; set; } = "{}";

    /// <summary>A JSON object that only admins may edit.</summary>
    public string AppMetadata { get; set; } = "{}";

    /// <summary>A JSON object with the values of the collection's custom fields.</summary>
    public string Fields { get; set; } = "{}";

    /// <summary>Address and name in lower case, because only SQLite's LIKE ignores case.</summary>
    public string SearchText { get; set; } = "";

    public required DateTime CreatedAt { get; init; }
    public required DateTime UpdatedAt { get; set; }
    public DateTime? LastSignInAt { get; set; }

    internal sealed class Mapping : IEntityTypeConfiguration<Account>
    {
        public void Configure(EntityTypeBuilder<Account> builder)
        {
            builder
                .HasOne<Collection>()
                .WithMany()
                .HasForeignKey(account => account.Collection)
                .OnDelete(DeleteBehavior.Restrict);
            builder.HasIndex(account => new { account.Collection, account.NormalizedEmail }).IsUnique();
            // With the text in it, a search for common text reads this index in order and never the table.
            builder.HasIndex(account => new
            {
                account.Collection,
                account.CreatedAt,
                account.Id,
                account.SearchText,
            });
            builder.HasIndex(account => account.IsGuest).HasFilter("is_guest");
        }
    }
}

public enum AdminRole
{
    Viewer,
    Support,
    Owner,
}
