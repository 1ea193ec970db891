using System.Data.Common;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Operations.Installation;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Data;
using Studio.Data.Transfer;

namespace Studio.Auth.Operations.MasterKeys;

/// <param name="OldKeyKeptUntil">Null if it was dropped.</param>
public sealed record RotatedMasterKey(int Secrets, int Unreadable, DateTime? OldKeyKeptUntil, int SessionsEnded);

/// <summary>
/// Replaces the master key and encrypts every secret anew. The new key is on disk before the database changes, the
/// database changes in one transaction, and the old key goes last. So whenever it is killed, one of the keys fits.
/// </summary>
[Service]
public sealed class MasterKeyRotation(
    Deployment deployment,
    DatabaseLocation database,
    Store store,
    KeyRing ring,
    SecretBox secrets,
    SigningKeys signingKeys
)
{
    // For what has no row to say when it expires, such as a form that is open in a browser.
    private static readonly TimeSpan ShortestKeep = TimeSpan.FromDays(1);

    private readonly MasterKeyFile? file = deployment.KeyFiles.Contains(Deployment.MasterKeyFileName)
        ? new(deployment)
        : null;

    /// <param name="leaked">Keeps nothing that the old key could forge, and so signs everyone out.</param>
    /// <returns>Null if an earlier run had changed the database, and this one only tidied up.</returns>
    /// <exception cref="StartupException">Something that the operator can fix is in the way.</exception>
    public async Task<RotatedMasterKey?> RunAsync(
        bool leaked,
        IProgress<WorkDone> progress,
        CancellationToken cancellation
    )
    {
        // A leaked file may hold the key of an unfinished rotation too, so that one will not do.
        var needsAnotherKey = leaked && file is not null && deployment.NewMasterKey is null;
        var unfinished = needsAnotherKey ? null : KeyOfEarlierRun();
        var next = unfinished ?? ChooseNewKey();
        try
        {
            var rotated =
                unfinished is null || leaked ? await BringInAsync(next, leaked, progress, cancellation) : null;
            await RemoveOldKeyAsync(next, progress);
            return rotated;
        }
        catch (Exception exception) when (exception is DbException || Store.IsOutage(exception))
        {
            // Even a commit that reports a failure may have gone through.
            throw new StartupException(
                $"The rotation is unfinished: {exception.GetBaseException().Message.TrimEnd('.')}. "
                    + "The database may need either key, so keep both as they are and run this again.",
                exception
            );
        }
    }

    private async Task<RotatedMasterKey?> BringInAsync(
        RootKey next,
        bool leaked,
        IProgress<WorkDone> progress,
        CancellationToken cancellation
    )
    {
        RotatedMasterKey? rotated = null;
        await store.WriteAsync(async transaction =>
        {
            await ExcludeOthersAsync(transaction);
            // Under the lock, so that two rotations cannot mix up the file.
            progress.Report(new("Saving the new key"));
            file?.Add(next);
            rotated = await ChangeDatabaseAsync(transaction, next, leaked, progress, cancellation);
            progress.Report(new("Committing"));
            cancellation.ThrowIfCancellationRequested();
        });
        return rotated;
    }

    private async Task RemoveOldKeyAsync(RootKey next, IProgress<WorkDone> progress)
    {
        progress.Report(new("Erasing what the old key opened"));
        await using (var db = database.Open())
            await db.EraseReplacedKeysAsync();

        progress.Report(new("Removing the old key"));
        await store.WriteAsync(async transaction =>
        {
            await transaction.Db.ExcludeOtherWritersAsync();
            file?.KeepOnly(next);
        });
    }

    /// <summary>The key in force, if it is the one that a rotation was bringing in.</summary>
    private RootKey? KeyOfEarlierRun()
    {
        var inForce = ring.Keys.Root;
        return deployment.KeysToTry is [_, .., var newest] && newest.IsSameAs(inForce) && !IsOnlyKeyGiven(inForce)
            ? inForce
            : null;
    }

    private bool IsOnlyKeyGiven(RootKey key) => deployment.MasterKeys is [var only] && only.IsSameAs(key);

    private RootKey ChooseNewKey()
    {
        // A key that we made up and printed would be lost with the terminal, and the database with it.
        if (deployment.NewMasterKey is null && file is null)
        {
            throw new StartupException(
                "The master key comes from STUDIO_MASTER_KEY, so the new one must come from you. "
                    + "Make one with: openssl rand -base64 32. "
                    + "Store it, set STUDIO_NEW_MASTER_KEY to it, and run this again."
            );
        }

        var next = deployment.NewMasterKey ?? RootKey.Generate();
        if (next.IsSameAs(ring.Keys.Root))
        {
            throw new StartupException(
                "STUDIO_NEW_MASTER_KEY is the master key already. To rotate again, set it to another."
            );
        }
        if (ring.Keys.Retired.Any(retired => retired.Root.IsSameAs(next)))
        {
            throw new StartupException(
                "STUDIO_NEW_MASTER_KEY is a key that was retired earlier. Make one with: openssl rand -base64 32"
            );
        }
        return next;
    }

    private async Task ExcludeOthersAsync(Transaction transaction)
    {
        await transaction.Db.ExcludeOtherWritersAsync();
        if (await ServerPresence.IsAnyRunningAsync(deployment, transaction))
        {
            throw new StartupException(
                $"A server is running on {database.Description}. Stop it, or every node, and run this again."
            );
        }
    }

    private async Task<RotatedMasterKey> ChangeDatabaseAsync(
        Transaction transaction,
        RootKey root,
        bool leaked,
        IProgress<WorkDone> progress,
        CancellationToken cancellation
    )
    {
        var next = InstallationKeys.First(root, DataProtectionKeys.Create(replacing: ring.Keys.DataProtectionKey));
        var sessionsEnded = 0;
        if (leaked)
            sessionsEnded = await RevokeWhatTheOldKeyForgesAsync(transaction);
        else
            next = await KeepOldKeyAsync(transaction, next);

        await using var protection = DataProtectionKeys.ServicesFor(next.DataProtectionKey);
        var newSecrets = new SecretBox(protection.GetRequiredService<IDataProtectionProvider>());
        var reencryption = new Reencryption(transaction.Db, secrets, newSecrets, progress, cancellation);
        await reencryption.RunAsync();
        await ring.ReplaceAsync(transaction, next);

        var keptUntil = next.Retired is [var old, ..] ? old.KeptUntil : (DateTime?)null;
        var rotated = new RotatedMasterKey(reencryption.Resealed, reencryption.Unreadable, keptUntil, sessionsEnded);
        transaction.Audit(
            MasterKeyAuditActions.MasterKeyRotated,
            details: new
            {
                Leaked = leaked,
                rotated.Secrets,
                rotated.SessionsEnded,
            }
        );
        return rotated;
    }

    private async Task<InstallationKeys> KeepOldKeyAsync(Transaction transaction, InstallationKeys next)
    {
        var db = transaction.Db;
        // A server's clock may have been ahead of this machine's.
        var lastActive = await db.Sessions.MaxAsync(session => (DateTime?)session.LastActiveAt);
        var retiredAt = lastActive > transaction.Now ? lastActive.Value : transaction.Now;
        DateTime?[] expiries =
        [
            retiredAt + ShortestKeep,
            await db.Sessions.MaxAsync(session => (DateTime?)session.ExpiresAt),
            await db.Tickets.MaxAsync(ticket => (DateTime?)ticket.ExpiresAt),
        ];
        return ring.Keys.HandOverTo(next, retiredAt, keptUntil: expiries.OfType<DateTime>().Max());
    }

    // The old key and an old backup give the signing keys, the sessions' ids and salts, and the links in queued mail.
    private async Task<int> RevokeWhatTheOldKeyForgesAsync(Transaction transaction)
    {
        var db = transaction.Db;
        var sessions = await db.Sessions.CountAsync(session => session.ExpiresAt > transaction.Now);
        await db.Sessions.ExecuteDeleteAsync();
        await db.Tickets.ExecuteDeleteAsync();
        await db.SigningKeys.ExecuteDeleteAsync();
        await signingKeys.CreateFirstAsync(transaction);

        // The two fingerprints could no longer be compared. The next start takes them anew.
        List<string> facts = [RevokedOidcKeys.Fact, Installer.JwtSecretFact, PinnedSettingsHistory.Fact];
        await db.InstallationFacts.Where(fact => facts.Contains(fact.Name)).ExecuteDeleteAsync();
        await db.SaveChangesAsync();
        return sessions;
    }
}
