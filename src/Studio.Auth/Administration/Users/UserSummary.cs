using Studio.Auth.Accounts.Profiles;
using Studio.Data;

namespace Studio.Auth.Administration.Users;

/// <summary>An account as admins see it.</summary>
/// <param name="LockedUntil">Null unless the account is locked now.</param>
public sealed record UserSummary(AccountView Account, bool HasSecondFactor, DateTime? LockedUntil)
{
    internal static async Task<List<UserSummary>> ListAsync(StudioDb db, IQueryable<Account> accounts, DateTime now)
    {
        var rows = await accounts
            .Select(account => new
            {
                Account = account,
                HasSecondFactor = db.SecondFactors.Any(factor => factor.AccountId == account.Id),
                LockedUntil = db
                    .Lockouts.Where(lockout => lockout.Subject == account.Id && lockout.LockedUntil > now)
                    .Max(lockout => lockout.LockedUntil),
            })
            .ToListAsync();
        return rows.ConvertAll(row => new UserSummary(
            AccountView.Of(row.Account),
            row.HasSecondFactor,
            row.LockedUntil
        ));
    }

    /// <summary>The account as the transaction leaves it.</summary>
    internal static async Task<UserSummary> OfAsync(Transaction transaction, Account account)
    {
        await transaction.Db.SaveChangesAsync();
        return (
            await ListAsync(transaction.Db, transaction.Db.Accounts.Where(row => row.Id == account.Id), transaction.Now)
        ).Single();
    }
}
