using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Accounts.Sessions;

public sealed record EndedAccess(int Sessions, int ApiKeys);

/// <summary>Revocation, for an account that the transaction has locked.</summary>
internal static class Revocation
{
    /// <summary>
    /// Ends sessions, API keys, tickets, trusted devices and a member's open invitations, and impersonations both of
    /// and by the account.
    /// </summary>
    public static async Task<EndedAccess> EndAllAccessAsync(this Transaction transaction, Account account)
    {
        await transaction.DropTicketsAsync(account);
        await transaction.ForgetDevicesAsync(account);
        // Whoever held the account may have invited themselves into its organizations.
        if (account.AdminRole is null)
        {
            await transaction
                .Db.Invitations.Where(invitation => invitation.InvitedBy == account.Id)
                .ExecuteDeleteAsync();
        }
        return new(
            await transaction.EndSessionsAsync(account),
            await transaction.Db.ApiKeys.Where(key => key.AccountId == account.Id).ExecuteDeleteAsync()
        );
    }

    /// <param name="except">Stays, and so does the session that it was derived from and would end with.</param>
    /// <returns>How many of the account's live sessions ended.</returns>
    public static async Task<int> EndSessionsAsync(
        this Transaction transaction,
        Account account,
        SessionView? except = null
    )
    {
        if (account.AdminRole is not null)
            await transaction.EndImpersonationsByAsync(account);

        var kept = except?.Id;
        var keptParent = except?.ParentId;
        return await transaction
            .Db.Sessions.Where(session =>
                session.AccountId == account.Id
                && session.Id != kept
                && session.Id != keptParent
                && session.ExpiresAt > transaction.Now
            )
            .ExecuteDeleteAsync();
    }

    /// <summary>A session that merely expires is not revoked, so what it started runs its own course.</summary>
    public static async Task ReleaseFromExpiredSessionsAsync(this Transaction transaction, DateTime now)
    {
        var expired = transaction
            .Db.Sessions.Where(session => session.ExpiresAt <= now)
            .Select(session => (Guid?)session.Id);
        await transaction
            .Db.Tickets.Where(ticket => expired.Contains(ticket.SessionId))
            .ExecuteUpdateAsync(set => set.SetProperty(ticket => ticket.SessionId, (Guid?)null));
        await transaction
            .Db.Sessions.Where(session => session.ImpersonatorId != null && expired.Contains(session.ParentId))
            .ExecuteUpdateAsync(set => set.SetProperty(session => session.ParentId, (Guid?)null));
    }

    public static Task ForgetDevicesAsync(this Transaction transaction, Account account) =>
        transaction.Db.TrustedDevices.Where(device => device.AccountId == account.Id).ExecuteDeleteAsync();

    public static Task EndImpersonationsByAsync(this Transaction transaction, Account admin) =>
        transaction.Db.Sessions.Where(session => session.ImpersonatorId == admin.Id).ExecuteDeleteAsync();

    public static async Task<bool> EndSessionAsync(this Transaction transaction, Account account, Guid sessionId) =>
        await transaction
            .Db.Sessions.Where(session => session.Id == sessionId && session.AccountId == account.Id)
            .ExecuteDeleteAsync() > 0;

    public static Task<Session?> LiveSessionAsync(this Transaction transaction, Guid? id) =>
        transaction.Db.Sessions.SingleOrDefaultAsync(session =>
            session.Id == id && session.ExpiresAt > transaction.Now
        );

    /// <summary>Most recently active first.</summary>
    public static async Task<List<SessionView>> LiveOfAsync(
        this IQueryable<Session> sessions,
        string accountId,
        SettingsSnapshot settings,
        DateTime now
    )
    {
        var live = await sessions
            .Where(session => session.AccountId == accountId && session.ExpiresAt > now)
            .OrderByDescending(session => session.LastActiveAt)
            .Take(PageRequest.MaxSize)
            .ToListAsync();
        return live.ConvertAll(SessionView.Of).WithinMaxAge(settings, now);
    }
}
