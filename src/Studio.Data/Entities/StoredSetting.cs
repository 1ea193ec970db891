using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

[PrimaryKey(nameof(Key))]
public sealed class StoredSetting
{
    public required string Key { get; init; }

    /// <summary>Encrypted when the setting is a secret.</summary>
    public required string Value { get; set; }
}
