using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Administration.Users;

internal static class AccountDeletion
{
    /// <summary>Sessions, keys, tickets and factors go with the row, by foreign key.</summary>
    public static async Task<Result<Done>> DeleteAccountAsync(this Transaction transaction, Account account)
    {
        if (await transaction.LeaveOrganizationsAsync(account) is { } needed)
            return needed;

        await transaction.Db.Lockouts.Where(lockout => lockout.Subject == account.Id).ExecuteDeleteAsync();
        transaction.Db.Remove(account);
        transaction.Audit(AccountAuditActions.AccountDeleted, account);
        return Done.Value;
    }
}
