using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Administration.Hardening;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Administration.Admins;

/// <summary>Why a request may claim a new server.</summary>
/// <param name="IsFromThisMachine">
/// It came straight from loopback, to a loopback name, and not from another site's page.
/// </param>
public sealed record SetupClaim(string? Key, bool IsFromThisMachine);

/// <summary>Creates the first admin, once. It never reopens, because the last owner cannot be removed.</summary>
[Service]
public sealed class FirstAdminSetup(
    ServerHardening hardening,
    LiveSettings settings,
    Store store,
    MasterKey masterKey,
    PublicAddress publicAddress,
    PasswordHasher passwords,
    TimeProvider clock
)
{
    private static readonly TimeSpan KeylessWindow = TimeSpan.FromMinutes(30);

    private readonly DateTime startedAt = clock.Now();

    public Task<bool> IsDoneAsync() =>
        store.ReadAsync(db => db.Accounts.AnyAsync(account => account.Collection == BuiltInCollections.Admins));

    /// <summary>
    /// The key for the set-up link, or null once set-up is done. Derived, so every node prints the same one.
    /// </summary>
    public async Task<string?> KeyAsync()
    {
        if (await IsDoneAsync())
            return null;

        var installation = await store.ReadAsync(db =>
            db.Collections.Where(collection => collection.Name == BuiltInCollections.Admins)
                .Select(collection => collection.Id)
                .SingleAsync()
        );
        return masterKey.Fingerprint("setup_key", installation)[..32];
    }

    public async Task<Failure?> RefuseAsync(SetupClaim claim)
    {
        if (await KeyAsync() is not { } key)
            return AdminFailures.SetupDone;

        var needsNoKey = claim.IsFromThisMachine && publicAddress.IsLoopback && clock.Now() - startedAt < KeylessWindow;
        return needsNoKey || RandomToken.Matches(key, claim.Key?.Trim()) ? null : AdminFailures.SetupKeyRequired;
    }

    /// <param name="harden">Applies the strict values too, in the same transaction.</param>
    public async Task<Result<AccountView>> CreateAsync(
        SetupClaim claim,
        string email,
        string password,
        Client client,
        bool harden = false
    )
    {
        if ((await RefuseAsync(claim) ?? EmailAddress.Parse(email).Failure) is { } refused)
            return refused;
        var hash = await passwords.HashNewAsync(password, email, client);
        if (hash.Failed)
            return hash.Failure;

        var created = await store.WriteAsync<AccountView>(Actor.Anonymous(client), async transaction =>
        {
            await transaction.Db.LockAsync(AdminTeam.LockName);
            if (await transaction.Db.Accounts.AnyAsync(account => account.Collection == BuiltInCollections.Admins))
                return AdminFailures.SetupDone;

            var admin = await AdminTeam.AddAsync(transaction, email, hash.Value, AdminRole.Owner);
            if (admin.Failed)
                return admin.Failure;

            transaction.Actor = transaction.Actor.As(admin.Value);
            transaction.Audit(AdminAuditActions.SetupCompleted, admin.Value);
            if (harden && (await hardening.HardenNewServerAsync(transaction)).Failure is { } notHardened)
                return notHardened;
            return AccountView.Of(admin.Value);
        });
        await settings.RefreshAsync();
        return created;
    }
}
