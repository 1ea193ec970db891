using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Operations.Retention;

/// <summary>Deletes what has expired and caps what strangers can grow. Nothing relies on it for correctness.</summary>
[Service]
public sealed class Pruning(Store store, LiveSettings settings, TimeProvider clock) : IPeriodicJob
{
    // Small, so that sign-ins get their turn at SQLite's one writer in between.
    private const int BatchSize = 500;

    public TimeSpan Interval => TimeSpan.FromMinutes(5);

    public async Task RunAsync(CancellationToken stopping)
    {
        var now = clock.Now();
        var oldestFailure = now - Lockouts.Memory;
        var oldestEvent = now - settings.Get(LogSettings.AuditRetention);
        var oldestRequest = now - settings.Get(LogSettings.RequestRetention);
        var lastSurplusRequest = await LastSurplusAsync(db => db.RequestLog.Select(entry => entry.Id));
        var lastSurplusFailure = await LastSurplusAsync(db => FailedSignIns(db).Select(entry => entry.Id));

        await store.WriteAsync(transaction => ApplicationSessions.ReleaseFromExpiredAsync(transaction, now));
        await store.WriteAsync(transaction => transaction.ReleaseFromExpiredSessionsAsync(now));
        await DeleteAsync(
            db => db.Sessions.Where(session => session.ExpiresAt <= now).OrderBy(session => session.ExpiresAt),
            stopping
        );
        await DeleteAsync(
            db => db.Tickets.Where(ticket => ticket.ExpiresAt <= now).OrderBy(ticket => ticket.ExpiresAt),
            stopping
        );
        await DeleteAsync(
            db =>
                db.Invitations.Where(invitation => invitation.ExpiresAt <= now)
                    .OrderBy(invitation => invitation.ExpiresAt),
            stopping
        );
        await DeleteAsync(
            db => db.TrustedDevices.Where(device => device.TrustedUntil <= now).OrderBy(device => device.TrustedUntil),
            stopping
        );
        await DeleteAsync(
            db => db.QuotaUses.Where(use => use.ExpiresAt <= now).OrderBy(use => use.ExpiresAt),
            stopping
        );
        await DeleteAsync(
            db =>
                db.Outbox.Where(message => message.CreatedAt < oldestRequest && message.Status != OutboxStatus.Queued)
                    .OrderBy(message => message.CreatedAt),
            stopping
        );
        await DeleteAsync(
            db => AbandonedGuests(db, now - settings.Get(LifetimeSettings.Guest)).OrderBy(guest => guest.Id),
            stopping
        );
        await DeleteAsync(
            db =>
                db.Lockouts.Where(lockout => lockout.LastFailureAt < oldestFailure)
                    .OrderBy(lockout => lockout.LastFailureAt),
            stopping
        );
        await DeleteAsync(
            db => db.AuditEvents.Where(entry => entry.At < oldestEvent).OrderBy(entry => entry.At),
            stopping
        );
        await DeleteAsync(
            db => FailedSignIns(db).Where(entry => entry.Id <= lastSurplusFailure).OrderBy(entry => entry.Id),
            stopping
        );
        await DeleteAsync(
            db => db.RequestLog.Where(entry => entry.At < oldestRequest).OrderBy(entry => entry.At),
            stopping
        );
        await DeleteAsync(
            db => db.RequestLog.Where(entry => entry.Id <= lastSurplusRequest).OrderBy(entry => entry.Id),
            stopping
        );
    }

    // A guest's session is the only way into the account. A disabled one is kept, since an admin wanted it seen.
    private static IQueryable<Account> AbandonedGuests(StudioDb db, DateTime createdBefore) =>
        db.Accounts.Where(account =>
            account.IsGuest
            && !account.Disabled
            && account.CreatedAt <= createdBefore
            && !db.Sessions.Any(session => session.AccountId == account.Id)
        );

    private static IQueryable<AuditEvent> FailedSignIns(StudioDb db) =>
        db.AuditEvents.Where(entry => entry.Action == SessionAuditActions.SignInFailed.Code);

    private Task<long> LastSurplusAsync(Func<StudioDb, IQueryable<long>> ids) =>
        store.ReadAsync(db =>
            ids(db).OrderByDescending(id => id).Skip(settings.Get(LogSettings.MaxRows)).FirstOrDefaultAsync()
        );

    private async Task DeleteAsync<T>(Func<StudioDb, IOrderedQueryable<T>> rows, CancellationToken stopping)
    {
        var deleted = BatchSize;
        while (deleted == BatchSize && !stopping.IsCancellationRequested)
        {
            await store.WriteAsync(async transaction =>
                deleted = await rows(transaction.Db).Take(BatchSize).ExecuteDeleteAsync(stopping)
            );
        }
    }
}
