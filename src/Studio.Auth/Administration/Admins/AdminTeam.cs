using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Administration.Users;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Administration.Admins;

/// <summary>Owners managing the admins.</summary>
[Service]
public sealed class AdminTeam(Store store, PasswordHasher passwords, FreshProof freshProof, TimeProvider clock)
{
    /// <summary>Held for every change, so that two owners cannot each remove the other.</summary>
    internal const string LockName = "admins";

    public async Task<Result<List<UserSummary>>> ListAsync(Caller admin)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        return await store.ReadAsync(db =>
            UserSummary.ListAsync(
                db,
                db.Accounts.Where(account => account.Collection == BuiltInCollections.Admins)
                    .OrderBy(account => account.CreatedAt)
                    .ThenBy(account => account.Id),
                clock.Now()
            )
        );
    }

    public async Task<Result<AccountView>> CreateAsync(
        Caller admin,
        string email,
        string password,
        AdminRole role,
        OfferedProof proof
    )
    {
        if (await RefuseUnprovedAsync(admin, proof) is { } denied)
            return denied;
        var hash = await passwords.HashNewAsync(password, email, admin.Client);
        if (hash.Failed)
            return hash.Failure;

        return await store.WriteAsync<AccountView>(admin.Actor, async transaction =>
        {
            var created = await AddAsync(transaction, email, hash.Value, role);
            if (!created.Failed)
                transaction.Audit(AccountAuditActions.AccountCreated, created.Value, new { Role = role });
            return created.Map(AccountView.Of);
        });
    }

    public async Task<Result<AccountView>> UpdateAsync(
        Caller admin,
        string id,
        AdminRole? role,
        bool? disabled,
        OfferedProof proof
    ) =>
        await RefuseUnprovedAsync(admin, proof)
        ?? await ChangeAsync<AccountView>(
            admin,
            id,
            stopsBeingOwner: disabled is true || role is not (null or AdminRole.Owner),
            async (transaction, account) =>
            {
                if (await transaction.ChangeAccountAsync(account, new() { Disabled = disabled }) is { } refused)
                    return refused;

                if (role is { } newRole && newRole != account.AdminRole)
                {
                    var changes = new ChangeList();
                    changes.Add("role", account.AdminRole?.Slug(), newRole.Slug());
                    transaction.Audit(AccountAuditActions.AccountUpdated, account, changes: changes);
                    account.AdminRole = newRole;
                    if (!newRole.Grants(Permission.ManageUsers))
                        await transaction.EndImpersonationsByAsync(account);
                }
                return AccountView.Of(account);
            }
        );

    public async Task<Result<Done>> DeleteAsync(Caller admin, string id, OfferedProof proof) =>
        await RefuseUnprovedAsync(admin, proof)
        ?? await ChangeAsync<Done>(admin, id, stopsBeingOwner: true, AccountDeletion.DeleteAccountAsync);

    internal static async Task<Result<Account>> AddAsync(
        Transaction transaction,
        string email,
        string passwordHash,
        AdminRole role
    )
    {
        var created = await transaction.CreateAccountAsync(
            BuiltInCollections.Admins,
            new() { Email = email, Verified = true },
            passwordHash
        );
        if (!created.Failed)
            created.Value.AdminRole = role;
        return created;
    }

    /// <summary>Shutting the other owners out is as good as adding one, so every change to the team counts.</summary>
    private async Task<Failure?> RefuseUnprovedAsync(Caller admin, OfferedProof proof) =>
        admin.Lacks(Permission.Configure)
        ?? admin.LacksOwnSession()
        ?? await freshProof.RefuseWhereRequiredAsync(admin, proof);

    private Task<Result<T>> ChangeAsync<T>(
        Caller admin,
        string id,
        bool stopsBeingOwner,
        Func<Transaction, Account, Task<Result<T>>> change
    )
        where T : notnull => store.WriteAsync<T>(admin.Actor, async transaction =>
        {
            await transaction.Db.LockAsync(LockName);
            var account = await transaction.LockAccountAsync(BuiltInCollections.Admins, id);
            if (account.Failed)
                return account.Failure;

            var anotherOwner = await transaction.Db.Accounts.AnyAsync(other =>
                other.Collection == BuiltInCollections.Admins
                && other.Id != id
                && other.AdminRole == AdminRole.Owner
                && !other.Disabled
            );
            return stopsBeingOwner && !anotherOwner
                ? AdminFailures.LastOwner
                : await change(transaction, account.Value);
        });
}
