using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Studio.Data.Entities;

/// <summary>
/// Lets one address join an organization or, with no organization, register in a collection. Spending it deletes it.
/// </summary>
[Index(nameof(TokenHash), IsUnique = true)]
[Index(nameof(ExpiresAt))]
[Index(nameof(InvitedBy))]
public sealed class Invitation
{
    public required Guid Id { get; init; }
    public required string TokenHash { get; init; }
    public required string Collection { get; init; }
    public required string Email { get; init; }
    public required string NormalizedEmail { get; init; }
    public long? OrganizationId { get; init; }
    public Organization? Organization { get; init; }
    public OrganizationRole? Role { get; init; }
    public List<string> Labels { get; init; } = [];
    public string? InvitedBy { get; init; }
    public required DateTime CreatedAt { get; init; }
    public required DateTime ExpiresAt { get; init; }

    internal sealed class Mapping : IEntityTypeConfiguration<Invitation>
    {
        public void Configure(EntityTypeBuilder<Invitation> builder)
        {
            builder.HasOne(invitation => invitation.Organization).WithMany().OnDelete(DeleteBehavior.Cascade);
            builder.HasOne<Collection>().WithMany().HasForeignKey(invitation => invitation.Collection);
        }
    }
}
