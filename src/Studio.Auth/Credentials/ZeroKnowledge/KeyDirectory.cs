using System.Security.Cryptography;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;

namespace Studio.Auth.Credentials.ZeroKnowledge;

/// <summary>
/// A zero-knowledge account's keys as admins see them: nothing that helps to guess the master password.
/// </summary>
/// <param name="Fingerprint">
/// SHA-256 of the public key's bytes, in hexadecimal. The identity key's is made the same way.
/// </param>
public sealed record KeySummary(VaultRole Role, Kdf Kdf, string Fingerprint, string IdentityFingerprint, int Vaults);

[Service]
public sealed class KeyDirectory(Store store)
{
    public async Task<Result<KeySummary>> GetAsync(Caller admin, string accountId) =>
        admin.Lacks(Permission.View)
        ?? await store.ReadAsync<Result<KeySummary>>(async db =>
        {
            if (await db.KeyBundles.SingleOrDefaultAsync(row => row.AccountId == accountId) is not { } keys)
                return AccountFailures.AccountNotFound;
            var vaults = await db.Vaults.CountAsync(vault => vault.AccountId == accountId);
            return new KeySummary(
                keys.Role(),
                Kdf.Of(keys),
                FingerprintOf(keys.PublicKey),
                FingerprintOf(keys.IdentityPublicKey),
                vaults
            );
        });

    public async Task<VaultRole> OwnRoleAsync(Caller caller)
    {
        var keys = await store.ReadAsync(db =>
            db.KeyBundles.SingleOrDefaultAsync(row => row.AccountId == caller.Account.Id)
        );
        return keys?.Role() ?? VaultRole.Member;
    }

    private static string FingerprintOf(string key) =>
        Convert.ToHexStringLower(SHA256.HashData(Convert.FromBase64String(key)));
}
