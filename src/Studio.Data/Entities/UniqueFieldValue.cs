using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>An account's claim on one value of a custom field that is marked unique.</summary>
[PrimaryKey(nameof(Collection), nameof(Field), nameof(ValueHash))]
public sealed class UniqueFieldValue
{
    public required string Collection { get; init; }
    public required string Field { get; init; }

    /// <summary>Hashed only to keep the index entry short.</summary>
    public required string ValueHash { get; init; }

    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
}
