using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Administration.Users;

/// <summary>What an admin sets on a user.</summary>
public sealed record UserEdit(AccountChanges Account)
{
    /// <summary>A new password. On an existing account it ends all access, as a reset does.</summary>
    public string? Password { get; init; }

    /// <summary>Only false is allowed: a factor takes its owner to enrol.</summary>
    public bool? SecondFactorEnabled { get; init; }
}

/// <summary>Admins changing users.</summary>
[Service]
public sealed class UserManagement(
    Store store,
    CollectionCatalogue collections,
    PasswordHasher passwords,
    FactorChanges factors,
    FreshProof freshProof,
    Mailer mailer
)
{
    public async Task<Result<UserSummary>> CreateAsync(Caller admin, string collection, UserEdit user)
    {
        var refused = admin.Lacks(Permission.ManageUsers)
            ?? await collections.RefuseUnlessAuthAsync(collection)
            ?? RefuseEnrolment(user);
        if (refused is not null)
            return refused;
        var hash = user.Password is null
            ? null
            : await passwords.HashNewAsync(user.Password, user.Account.Email, admin.Client);
        if (hash is { Failed: true })
            return hash.Failure;

        return await store.WriteAsync<UserSummary>(admin.Actor, async transaction =>
        {
            var created = await transaction.CreateAccountAsync(collection, user.Account, hash?.Value);
            if (created.Failed)
                return created.Failure;

            transaction.Audit(
                AccountAuditActions.AccountCreated,
                created.Value,
                new { created.Value.Verified, created.Value.Roles }
            );
            return await UserSummary.OfAsync(transaction, created.Value);
        });
    }

    public async Task<Result<UserSummary>> UpdateAsync(Caller admin, string collection, string id, UserEdit edit)
    {
        if ((admin.Lacks(Permission.ManageUsers) ?? RefuseEnrolment(edit)) is { } refused)
            return refused;
        if (edit.Password is not null && await collections.RefuseUnlessAuthAsync(collection) is { } hasNoPasswords)
            return hasNoPasswords;
        var hash = edit.Password is null
            ? null
            : await passwords.HashNewAsync(
                edit.Password,
                edit.Account.Email ?? await AddressOfAsync(collection, id),
                admin.Client
            );
        if (hash is { Failed: true })
            return hash.Failure;

        return await ChangeAsync<UserSummary>(admin, collection, id, async (transaction, account) =>
        {
            var changesAddress =
                edit.Account.Email is { } email
                && EmailAddress.Parse(email).Value?.Normalized != account.NormalizedEmail;
            if (
                (changesAddress || hash is not null || edit.SecondFactorEnabled is false)
                && freshProof.RefuseInStudio(admin) is { } stale
            )
            {
                return stale;
            }

            var old = (account.Email, account.Verified);
            if (await transaction.ChangeAccountAsync(account, edit.Account) is { } invalid)
                return invalid;

            if (account.Email != old.Email)
            {
                await mailer.NotifyAtAsync(
                    transaction,
                    AddressMails.EmailChanged,
                    account,
                    old,
                    (MailVariable.NewEmail, account.Email)
                );
            }
            if (hash?.Value is { } passwordHash)
            {
                account.PasswordHash = passwordHash;
                account.PasswordCameByMail = false;
                transaction.Audit(
                    PasswordAuditActions.PasswordChanged,
                    account,
                    await transaction.EndAllAccessAsync(account)
                );
                await factors.RemoveOnProbationAsync(transaction, account);
                await mailer.NotifyAsync(transaction, PasswordMails.Changed, account);
            }
            if (edit.SecondFactorEnabled is false)
                await factors.RemoveAllAsync(transaction, account, "An admin removed your second factors.");
            return await UserSummary.OfAsync(transaction, account);
        });
    }

    public Task<Result<Done>> DeleteAsync(Caller admin, string collection, string id) =>
        ChangeAsync<Done>(admin, collection, id, AccountDeletion.DeleteAccountAsync);

    public Task<Result<Done>> UnlockAsync(Caller admin, string collection, string id) =>
        ChangeAsync<Done>(admin, collection, id, async (transaction, account) =>
        {
            if (await Lockouts.ClearAsync(transaction, account))
                transaction.Audit(LockoutAuditActions.AccountUnlocked, account);
            return Done.Value;
        });

    public Task<Result<Done>> RevokeSessionAsync(Caller admin, string collection, string id, Guid sessionId) =>
        ChangeAsync<Done>(admin, collection, id, async (transaction, account) =>
        {
            if (!await transaction.EndSessionAsync(account, sessionId))
                return SessionFailures.SessionNotFound;

            transaction.Audit(SessionAuditActions.SessionRevoked, account, new { Session = sessionId });
            return Done.Value;
        });

    /// <summary>Ends the user's sessions, API keys and tickets.</summary>
    public Task<Result<EndedAccess>> SignOutEverywhereAsync(Caller admin, string collection, string id) =>
        ChangeAsync<EndedAccess>(admin, collection, id, async (transaction, account) =>
        {
            var ended = await transaction.EndAllAccessAsync(account);
            transaction.Audit(SessionAuditActions.SignedOutEverywhere, account, ended);
            return ended;
        });

    /// <summary>Checks the admin's role and locks the user. The admins' own collection is out of reach.</summary>
    internal async Task<Result<T>> ChangeAsync<T>(
        Caller admin,
        string collection,
        string id,
        Func<Transaction, Account, Task<Result<T>>> change
    )
        where T : notnull
    {
        if ((admin.Lacks(Permission.ManageUsers) ?? (await collections.FindAsync(collection)).Failure) is { } refused)
            return refused;

        return await store.WriteAsync<T>(admin.Actor, async transaction =>
        {
            var account = await transaction.LockAccountAsync(collection, id);
            return account.Failed ? account.Failure : await change(transaction, account.Value);
        });
    }

    private Task<string?> AddressOfAsync(string collection, string id) =>
        store.ReadAsync(db =>
            db.Accounts.Where(account => account.Collection == collection && account.Id == id)
                .Select(account => account.Email)
                .SingleOrDefaultAsync()
        );

    private static Failure? RefuseEnrolment(UserEdit edit) =>
        edit.SecondFactorEnabled is true
            ? Failures.Invalid("mfa_enabled", "can only be set to false; users set up a second factor themselves")
            : null;
}
