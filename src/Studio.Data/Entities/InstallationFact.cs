using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>Something the server notes about itself, such as which master key it was started with.</summary>
[PrimaryKey(nameof(Name))]
public sealed class InstallationFact
{
    public required string Name { get; init; }
    public required string Value { get; set; }
}
