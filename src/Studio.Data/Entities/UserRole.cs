using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>An entry in the list of roles. Who has the role is in <see cref="Account.Roles"/>, by name.</summary>
[PrimaryKey(nameof(Name))]
public sealed class UserRole
{
    public required string Name { get; init; }
    public string Description { get; set; } = "";
}
