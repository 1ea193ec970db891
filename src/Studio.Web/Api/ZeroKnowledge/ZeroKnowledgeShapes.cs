using System.Text.Json.Serialization;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.SignIn.ByAuthHash;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.SignUp;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.ZeroKnowledge;

/// <summary>`masterPasswordPreflight` may be sent and is never read. Leave it out.</summary>
internal sealed record VaultRegisterRequest(
    string Email,
    string Name,
    string AuthHash,
    string Salt,
    string EncryptedPrivateKey,
    string EncryptedIdentityPrivateKey,
    string PublicKey,
    string PublicKeySignature,
    string IdentityPublicKey,
    int? KdfIterations = null,
    int? KdfMemoryKB = null,
    int? KdfParallelism = null,
    string? InviteToken = null
) : ICamelCase
{
    public VaultRegistrationForm ToForm() =>
        new(
            Email,
            Name,
            AuthHash,
            new(Salt, KdfIterations, KdfMemoryKB, KdfParallelism),
            new(EncryptedPrivateKey, EncryptedIdentityPrivateKey),
            new(PublicKey, PublicKeySignature, IdentityPublicKey),
            InviteToken
        );
}

internal sealed record MasterPasswordRequest(
    string OldAuthHash,
    string NewAuthHash,
    string EncryptedPrivateKey,
    string EncryptedIdentityPrivateKey,
    IReadOnlyList<VaultKeyRequest>? VaultKeys = null,
    string? Salt = null,
    int? KdfIterations = null,
    int? KdfMemoryKB = null,
    int? KdfParallelism = null
) : ICamelCase
{
    public NewMasterPassword ToChange() =>
        new(
            OldAuthHash,
            NewAuthHash,
            new(Salt, KdfIterations, KdfMemoryKB, KdfParallelism),
            new(EncryptedPrivateKey, EncryptedIdentityPrivateKey),
            VaultKeys?.Select(key => (key.VaultId, new WrappedKey(key.EncryptedVaultKey, key.WrapSignature))).ToList()
        );
}

internal sealed record VaultKeyRequest(string VaultId, string EncryptedVaultKey, string WrapSignature) : ICamelCase;

internal sealed record VaultTokensReply(string AccessToken, string? RefreshToken, string? RefreshExpiresAt)
    : IReply,
        ICamelCase
{
    public static VaultTokensReply Of(SignedIn session) =>
        new(session.AccessToken.Value, session.RefreshToken?.Value, session.RefreshToken?.ExpiresAt.ToWire());
}

[JsonDerivedType(typeof(KeysReply))]
[JsonDerivedType(typeof(VaultChallengeReply))]
[JsonDerivedType(typeof(VaultSetupRequiredReply))]
internal abstract record VaultLoginReply : IReply
{
    public static VaultLoginReply Of(SignInOutcome outcome) =>
        outcome switch
        {
            SecondFactorRequired owed => new VaultChallengeReply(true, owed.Challenge, owed.Methods),
            EnrolmentRequired owed => new VaultSetupRequiredReply(true, owed.Token, owed.Methods),
            _ => KeysReply.Of((KeysReleased)outcome),
        };
}

/// <summary>Spelled as in the Sessions API, whose routes answer it.</summary>
internal sealed record VaultChallengeReply(bool TotpRequired, string TotpToken, IReadOnlyList<string> Methods)
    : VaultLoginReply;

/// <param name="SetupToken">A bearer token that opens only enrolment. Afterwards the user signs in again.</param>
internal sealed record VaultSetupRequiredReply(
    bool TwoFactorSetupRequired,
    string SetupToken,
    IReadOnlyList<FactorKind> AllowedMethods
) : VaultLoginReply;

internal sealed record KeysReply(
    string UserId,
    VaultRole Role,
    string AccessToken,
    string? RefreshToken,
    Guid SessionId,
    string? RefreshExpiresAt,
    string EncryptedPrivateKey,
    string EncryptedIdentityPrivateKey,
    string PublicKey,
    string PublicKeySignature,
    string IdentityPublicKey,
    IReadOnlyList<VaultEntryReply> Vaults
) : VaultLoginReply, ICamelCase
{
    public static KeysReply Of(KeysReleased released) =>
        new(
            released.Session.Account.Id,
            released.Role,
            released.Session.AccessToken.Value,
            released.Session.RefreshToken?.Value,
            released.Session.SessionId,
            released.Session.RefreshToken?.ExpiresAt.ToWire(),
            released.PrivateKeys.Encryption,
            released.PrivateKeys.Identity,
            released.PublicKeys.Encryption,
            released.PublicKeys.Signature,
            released.PublicKeys.Identity,
            [.. released.Vaults.Select(VaultEntryReply.Of)]
        );
}

internal sealed record VaultEntryReply(
    Guid VaultId,
    string VaultName,
    VaultType VaultType,
    string EncryptedVaultKey,
    string SenderId,
    string WrapSignature,
    VaultRole Role
) : ICamelCase
{
    public static VaultEntryReply Of(VaultView vault) =>
        new(vault.Id, vault.Name, vault.Type, vault.Key.Encrypted, vault.OwnerId, vault.Key.Signature, VaultRole.Owner);
}
