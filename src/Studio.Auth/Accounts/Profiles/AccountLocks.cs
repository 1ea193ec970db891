namespace Studio.Auth.Accounts.Profiles;

internal static class AccountLocks
{
    public static async Task<Result<Account>> LockAccountAsync(
        this Transaction transaction,
        string collection,
        string id
    ) =>
        await transaction.LockAccountAsync(id) is { } account && account.Collection == collection
            ? account
            : AccountFailures.AccountNotFound;

    /// <summary>Finds the account that has the address, and locks it.</summary>
    public static async Task<Account?> LockByAddressAsync(
        this Transaction transaction,
        string collection,
        EmailAddress address
    ) =>
        await transaction.Db.AccountByAddressAsync(collection, address.Normalized) is { } found
        && await transaction.LockAccountAsync(found.Id) is { } account
        && account.NormalizedEmail == address.Normalized
            ? account
            : null;
}
