using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

[PrimaryKey(nameof(OrganizationId), nameof(Slug))]
public sealed class OrganizationEnvironment
{
    public required long OrganizationId { get; init; }
    public Organization Organization { get; init; } = null!;
    public required string Slug { get; init; }
    public required string Name { get; init; }
    public required DateTime CreatedAt { get; init; }
}
