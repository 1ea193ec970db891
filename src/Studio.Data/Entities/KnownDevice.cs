using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>
/// A browser and network that an account has signed in from. It grants nothing: it only spares the owner a notice.
/// </summary>
[PrimaryKey(nameof(AccountId), nameof(Fingerprint))]
public sealed class KnownDevice
{
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
    public required string Fingerprint { get; init; }
    public required DateTime LastSeenAt { get; set; }
}
