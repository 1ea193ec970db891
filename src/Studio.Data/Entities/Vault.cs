namespace Studio.Data.Entities;

/// <summary>The wrapped key of one vault. What it encrypts is stored by the app.</summary>
public sealed class Vault
{
    public required Guid Id { get; init; }
    public required string AccountId { get; init; }
    public Account Account { get; init; } = null!;
    public required string Name { get; init; }
    public required VaultType Type { get; init; }
    public required string EncryptedKey { get; set; }
    public required string WrapSignature { get; set; }
    public required DateTime CreatedAt { get; init; }
}

public enum VaultType
{
    /// <summary>Wrapped with a key derived from the master password, so it is wrapped anew when that changes.</summary>
    Personal,

    /// <summary>Wrapped with the account's public key.</summary>
    Shared,
}
