using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>A pool of accounts. Tokens carry its name, so the name is the key and never changes.</summary>
[PrimaryKey(nameof(Name))]
[Index(nameof(Id), IsUnique = true)]
public sealed class Collection
{
    public required string Name { get; init; }
    public required string Id { get; init; }
    public required CollectionType Type { get; init; }

    public RegistrationMode RegistrationMode { get; set; }

    /// <summary>A JSON array of field definitions.</summary>
    public string Fields { get; set; } = "[]";

    /// <summary>A JSON array of the custom keys that imports have written. Null before the first.</summary>
    public string? ImportedKeys { get; set; }

    public required DateTime CreatedAt { get; init; }
    public required DateTime UpdatedAt { get; set; }
}

public enum RegistrationMode
{
    Open,
    Invite,
    Disabled,
}

public enum CollectionType
{
    Auth,
    ZeroKnowledge,
    Admins,
}
