using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.ByAuthHash;

/// <param name="VaultKeys">Null leaves the vaults' keys as they are.</param>
public sealed record NewMasterPassword(
    string OldAuthHash,
    string NewAuthHash,
    KdfChoice Kdf,
    PrivateKeys PrivateKeys,
    IReadOnlyList<(string VaultId, WrappedKey Key)>? VaultKeys
);

/// <summary>
/// Replaces all that derives from the master password in one transaction. Half of such a change would leave keys that
/// nobody can decrypt.
/// </summary>
[Service]
public sealed class MasterPasswordChange(
    Store store,
    PasswordHasher passwords,
    PasswordProof proof,
    Mailer mailer,
    SignInGate gate
)
{
    /// <returns>
    /// A new session. Every other one ends, the caller's too, so no device goes on writing with the old key.
    /// </returns>
    public async Task<Result<SignedIn>> ChangeAsync(Caller caller, NewMasterPassword change)
    {
        var old = caller.LacksVault()
            ?? caller.LacksStepUp()
            ?? Problem(change)
            ?? await proof.CheckAsync(caller, change.OldAuthHash, "oldAuthHash");
        if (old.Failed)
            return old.Failure;
        var hash = await passwords.HashSecretAsync(change.NewAuthHash);
        if (hash.Failed)
            return hash.Failure;

        return await store.WriteAsync<SignedIn>(caller, async (transaction, account) =>
        {
            if (await proof.RefuseAsync(transaction, account, old.Value) is { } unproved)
                return unproved;
            if (await transaction.LiveSessionAsync(caller.Session?.Id) is not { } current)
                return SessionFailures.SessionEnded;

            account.PasswordHash = hash.Value;
            account.UpdatedAt = transaction.Now;
            var kdf = Replace(
                await transaction.Db.KeyBundles.SingleAsync(keys => keys.AccountId == account.Id),
                change
            );
            await transaction.DropTicketsAsync(account, except: EmailVerification.Link);
            var ended = await transaction.EndSessionsAsync(account);
            if (change.VaultKeys is not null && await RewrapAsync(transaction, account, change.VaultKeys) is { } unfit)
                return unfit;

            transaction.Audit(
                PasswordAuditActions.PasswordChanged,
                account,
                new
                {
                    SessionsEnded = ended,
                    VaultKeys = change.VaultKeys?.Count,
                    kdf.Iterations,
                    kdf.MemoryKB,
                    kdf.Parallelism,
                }
            );
            await mailer.NotifyAsync(transaction, MasterPasswordMails.Changed, account);
            return gate.Continue(
                transaction,
                account,
                current,
                new(Audience.ZeroKnowledge) { DeviceName = current.DeviceName },
                endsWithIt: false
            );
        });
    }

    private static Failure? Problem(NewMasterPassword change) =>
        Blobs.Problem("newAuthHash", change.NewAuthHash, Blobs.MaxSecretBytes)
        ?? change.Kdf.Problem()
        ?? change.PrivateKeys.Problem()
        ?? change
            .VaultKeys?.Select((entry, index) => entry.Key.Problem($"vaultKeys[{index}]."))
            .FirstOrDefault(problem => problem is not null);

    private static Kdf Replace(KeyBundle keys, NewMasterPassword change)
    {
        var kdf = change.Kdf.Over(Kdf.Of(keys));
        (keys.Salt, keys.KdfIterations, keys.KdfMemoryKB, keys.KdfParallelism) = kdf;
        (keys.EncryptedPrivateKey, keys.EncryptedIdentityPrivateKey) = change.PrivateKeys;
        return kdf;
    }

    private static async Task<Failure?> RewrapAsync(
        Transaction transaction,
        Account account,
        IReadOnlyList<(string VaultId, WrappedKey Key)> keys
    )
    {
        var remaining = await transaction
            .Db.Vaults.Where(vault => vault.AccountId == account.Id)
            .ToDictionaryAsync(vault => vault.Id);
        foreach (var (index, (vaultId, key)) in keys.Index())
        {
            if (!Guid.TryParse(vaultId, out var id) || !remaining.Remove(id, out var vault))
                return Failures.Invalid($"vaultKeys[{index}].vaultId", "must name one of your vaults, once");
            (vault.EncryptedKey, vault.WrapSignature) = key;
        }

        // Another device may have created it after this one read the list. Its key would be lost.
        return remaining.Values.FirstOrDefault(vault => vault.Type is VaultType.Personal) is { } missed
            ? Failures.Invalid("vaultKeys", $"must hold every personal vault, and lacks {missed.Id}")
            : null;
    }
}
