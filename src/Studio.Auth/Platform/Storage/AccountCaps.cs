using Studio.Auth.Platform.Audit;
using Studio.Data;

namespace Studio.Auth.Platform.Storage;

/// <summary>
/// Bounds the rows that one account gains just by being used. The oldest make room, since refusing would lock its owner
/// out. It looks at what a write has added, so no use case has to remember it.
/// </summary>
internal static class AccountCaps
{
    // As many as the list of sessions shows, so that none is out of sight.
    private const int MaxSessions = PageRequest.MaxSize;
    private const int MaxTicketsOfOnePurpose = 200;
    private const int MaxTrustedDevices = 100;

    public static async Task ApplyAccountCapsAsync(this Transaction transaction)
    {
        foreach (var added in AddedTo(transaction.Db))
        {
            if (added is Session session)
                await CapSessionsAsync(transaction, session);
            else if (added is Ticket { AccountId: { } owner } ticket)
                await CapTicketsAsync(transaction, owner, ticket);
            else if (added is TrustedDevice device)
                await CapDevicesAsync(transaction, device);
        }
    }

    private static List<object> AddedTo(StudioDb db)
    {
        // Added rows are known without a search for changes, which saving makes anyway.
        db.ChangeTracker.AutoDetectChangesEnabled = false;
        var added = db
            .ChangeTracker.Entries()
            .Where(entry => entry.State is EntityState.Added)
            .Select(entry => entry.Entity)
            .ToList();
        db.ChangeTracker.AutoDetectChangesEnabled = true;
        return added;
    }

    private static async Task CapSessionsAsync(Transaction transaction, Session added)
    {
        var sessions = transaction.Db.Sessions;
        var others = sessions.Where(row =>
            row.AccountId == added.AccountId && row.Id != added.Id && row.ExpiresAt > transaction.Now
        );
        var surplus = await SurplusAsync(transaction, others, MaxSessions);
        if (surplus == 0)
            return;

        // A session would take those derived from it along, and they may be in use. An old token can make any number
        // of derived or unproved ones, so those go first and never push out a real sign-in.
        var ended = await others
            .Where(row => !sessions.Any(child => child.ParentId == row.Id && child.ExpiresAt > transaction.Now))
            .OrderBy(row => row.ParentId == null && row.ProvedAt != null)
            .ThenBy(row => row.LastActiveAt)
            .Take(surplus)
            .ExecuteDeleteAsync();
        await AuditAsync(transaction, CapAuditActions.SessionsCapped, added.AccountId, new { Sessions = ended });
    }

    private static async Task CapTicketsAsync(Transaction transaction, string accountId, Ticket added)
    {
        var others = transaction.Db.Tickets.Where(row =>
            row.AccountId == accountId
            && row.Purpose == added.Purpose
            && row.TokenHash != added.TokenHash
            && row.ExpiresAt > transaction.Now
        );
        var surplus = await SurplusAsync(transaction, others, MaxTicketsOfOnePurpose);
        if (surplus == 0)
            return;

        var deleted = await others.OrderBy(row => row.CreatedAt).Take(surplus).ExecuteDeleteAsync();
        await AuditAsync(
            transaction,
            CapAuditActions.RowsCapped,
            accountId,
            new { What = $"tickets for {added.Purpose}", Rows = deleted }
        );
    }

    private static async Task CapDevicesAsync(Transaction transaction, TrustedDevice added)
    {
        var others = transaction.Db.TrustedDevices.Where(row => row.AccountId == added.AccountId && row.Id != added.Id);
        var surplus = await SurplusAsync(transaction, others, MaxTrustedDevices);
        if (surplus == 0)
            return;

        var deleted = await others.OrderBy(row => row.LastSeenAt).Take(surplus).ExecuteDeleteAsync();
        await AuditAsync(
            transaction,
            CapAuditActions.RowsCapped,
            added.AccountId,
            new { What = "trusted devices", Rows = deleted }
        );
    }

    /// <summary>How many of the others must go to make room for one more.</summary>
    private static async Task<int> SurplusAsync<T>(Transaction transaction, IQueryable<T> others, int max)
    {
        if (await others.CountAsync() < max)
            return 0;

        // The write may have removed some itself, or changed one that is about to be deleted.
        await transaction.Db.SaveChangesAsync();
        return Math.Max(0, await others.CountAsync() + 1 - max);
    }

    private static async Task AuditAsync(Transaction transaction, AuditAction action, string accountId, object details)
    {
        if (await transaction.Db.FindAccountAsync(accountId) is { } account)
            transaction.Audit(action, account, details);
    }
}
