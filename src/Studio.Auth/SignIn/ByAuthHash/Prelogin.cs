using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.SignIn.ByAuthHash;

/// <summary>Tells anyone how to derive an address's keys, without telling whether it has an account.</summary>
[Service]
public sealed class Prelogin(Store store, MasterKey masterKey)
{
    private const int SaltBytes = 16;

    public async Task<Result<Kdf>> ReadAsync(string email)
    {
        var address = EmailAddress.Parse(email);
        if (address.Failed)
            return address.Failure;

        // Both are worked out for every address, so that neither answer is the quicker one.
        var normalized = address.Value.Normalized;
        var madeUp = new Kdf(
            Convert.ToBase64String(
                Convert.FromHexString(masterKey.Fingerprint("prelogin_salt", normalized)),
                0,
                SaltBytes
            )
        );
        var real = await store.ReadAsync(db =>
            db.KeyBundles.Where(keys =>
                    keys.Account.Collection == BuiltInCollections.VaultUsers
                    && keys.Account.NormalizedEmail == normalized
                )
                .Select(keys => new Kdf(keys.Salt, keys.KdfIterations, keys.KdfMemoryKB, keys.KdfParallelism))
                .SingleOrDefaultAsync()
        );
        return real ?? madeUp;
    }
}
