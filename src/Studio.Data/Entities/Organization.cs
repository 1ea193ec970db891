using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace Studio.Data.Entities;

public sealed class Organization
{
    /// <summary>
    /// Handed out by us, not by the database, because a development token names its organization's id in advance.
    /// </summary>
    [DatabaseGenerated(DatabaseGeneratedOption.None)]
    public required long Id { get; init; }

    public required string Name { get; set; }

    /// <summary>The name in lower case.</summary>
    public required string SearchText { get; set; }

    public required DateTime CreatedAt { get; init; }

    /// <summary>
    /// When members were first asked for what the policy asks now. Null while it asks for no second factor.
    /// </summary>
    public DateTime? FactorRequiredSince { get; set; }

    public required List<FactorKind> AllowedFactors { get; set; }
    public bool RequiresRecoveryCodes { get; set; }
    public required int GracePeriodDays { get; set; }
    public required int RememberDeviceDays { get; set; }
    public required DateTime PolicyUpdatedAt { get; set; }
    public string? PolicyUpdatedBy { get; set; }

    internal sealed class Mapping : IEntityTypeConfiguration<Organization>
    {
        public void Configure(EntityTypeBuilder<Organization> builder) =>
            builder
                .PrimitiveCollection(organization => organization.AllowedFactors)
                .ElementType()
                .HasConversion<string>();
    }
}
