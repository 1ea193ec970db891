namespace Studio.Auth.Credentials.ZeroKnowledge;

/// <summary>Encrypted with a key that only the master password gives.</summary>
public sealed record PrivateKeys(string Encryption, string Identity)
{
    internal Failure? Problem() =>
        Blobs.Problem("encryptedPrivateKey", Encryption) ?? Blobs.Problem("encryptedIdentityPrivateKey", Identity);
}

/// <param name="Signature">Of the encryption key, by the identity key. Clients verify it.</param>
public sealed record PublicKeys(string Encryption, string Signature, string Identity)
{
    internal Failure? Problem() =>
        Blobs.Problem("publicKey", Encryption)
        ?? Blobs.Problem("publicKeySignature", Signature)
        ?? Blobs.Problem("identityPublicKey", Identity);
}

public enum VaultRole
{
    Owner,
    Member,
}

internal static class KeyBundles
{
    public static VaultRole Role(this KeyBundle keys) => keys.IsOwner ? VaultRole.Owner : VaultRole.Member;
}
