using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.SignIn.SignOut;

/// <summary>What goes besides every user's sessions, trusted devices and unused links.</summary>
/// <param name="Admins">The other admins, and the caller's other sessions.</param>
public sealed record SignOutReach(bool Admins = false, bool ApiKeys = false);

/// <summary>Signs everyone out. The credential that asks for it is spared.</summary>
[Service]
public sealed class GlobalSignOut(Store store)
{
    public async Task<Result<EndedAccess>> RunAsync(Caller admin, SignOutReach reach) =>
        admin.Lacks(Permission.Configure) ?? await store.WriteAsync<EndedAccess>(admin.Actor, async transaction =>
        {
            var db = transaction.Db;
            var ownSession = admin.Session?.Id;
            var ownKey = admin.ApiKeyId;
            var accounts = db
                .Accounts.Where(account => reach.Admins || account.AdminRole == null)
                .Select(account => account.Id);
            await db.Tickets.Where(ticket => accounts.Contains(ticket.AccountId)).ExecuteDeleteAsync();
            await db.TrustedDevices.ExecuteDeleteAsync();
            var ended = new EndedAccess(
                await db
                    .Sessions.Where(row =>
                        accounts.Contains(row.AccountId) && row.Id != ownSession && row.ExpiresAt > transaction.Now
                    )
                    .ExecuteDeleteAsync(),
                reach.ApiKeys
                    ? await db
                        .ApiKeys.Where(key => accounts.Contains(key.AccountId) && key.Id != ownKey)
                        .ExecuteDeleteAsync()
                    : 0
            );
            transaction.Audit(
                SessionAuditActions.EveryoneSignedOut,
                details: new
                {
                    ended.Sessions,
                    ended.ApiKeys,
                    reach.Admins,
                }
            );
            return ended;
        });
}
