using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Entities;

/// <summary>
/// What a zero-knowledge client needs to rebuild its keys from the master password. Salt and keys are base64, kept as
/// sent.
/// </summary>
[PrimaryKey(nameof(AccountId))]
public sealed class KeyBundle
{
    public required string AccountId { get; init; }

    [ForeignKey(nameof(AccountId))]
    public Account Account { get; init; } = null!;

    /// <summary>It was the collection's first account. That gives no power here; an app may give it some.</summary>
    public required bool IsOwner { get; init; }

    public required string Salt { get; set; }
    public required int KdfIterations { get; set; }
    public required int KdfMemoryKB { get; set; }
    public required int KdfParallelism { get; set; }
    public required string EncryptedPrivateKey { get; set; }
    public required string EncryptedIdentityPrivateKey { get; set; }
    public required string PublicKey { get; init; }
    public required string PublicKeySignature { get; init; }
    public required string IdentityPublicKey { get; init; }
}
