using Studio.Auth.Accounts.Sessions;
using Studio.Data;

namespace Studio.Auth.Accounts.Callers;

internal static class CallerWrites
{
    /// <summary>A write to the caller's own account, which is locked and handed to the work.</summary>
    public static Task<Result<T>> WriteAsync<T>(
        this Store store,
        Caller caller,
        Func<Transaction, Account, Task<Result<T>>> work
    )
        where T : notnull => store.WriteAsync<T>(caller.Actor, async transaction =>
        {
            var account = await transaction.LockCallerAsync(caller);
            return account.Failed ? account.Failure : await work(transaction, account.Value);
        });

    /// <summary>Locks the caller's account and checks again that their access did not end while they waited.</summary>
    public static async Task<Result<Account>> LockCallerAsync(this Transaction transaction, Caller caller)
    {
        var account = await transaction.LockAccountAsync(caller.Account.Id);
        var stillValid = await HasCredentialAsync(transaction.Db, caller);
        return account is not null && stillValid ? account : SessionFailures.SessionEnded;
    }

    private static Task<bool> HasCredentialAsync(StudioDb db, Caller caller)
    {
        if (caller.Session is { } session)
            return db.Sessions.AnyAsync(row => row.Id == session.Id);
        if (caller.EnrolmentTicketHash is { } hash)
            return db.Tickets.AnyAsync(row => row.TokenHash == hash);
        return db.ApiKeys.AnyAsync(row => row.Id == caller.ApiKeyId);
    }
}
