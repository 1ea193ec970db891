using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Applications.RegisteredClients;

/// <summary>Few clients delete their registration, so those that nobody uses are removed.</summary>
[Service]
public sealed class RegisteredClientExpiry(Store store, TimeProvider clock) : IPeriodicJob
{
    // Small, so that sign-ins get their turn at SQLite's one writer in between.
    private const int BatchSize = 500;

    private static readonly TimeSpan TimeToFirstUse = TimeSpan.FromDays(1);
    private static readonly TimeSpan LongestRest = TimeSpan.FromDays(90);
    private static readonly TimeSpan Precision = TimeSpan.FromHours(1);

    public TimeSpan Interval => TimeSpan.FromHours(1);

    public async Task RunAsync(CancellationToken stopping)
    {
        var removed = BatchSize;
        while (removed == BatchSize && !stopping.IsCancellationRequested)
            await store.WriteAsync(async transaction => removed = await RemoveSomeAsync(transaction, stopping));
    }

    internal async Task NoteUseAsync(Application client)
    {
        var now = clock.Now();
        if (now - client.LastUsedAt < Precision)
            return;

        await store.WriteAsync(transaction =>
            transaction
                .Db.Applications.Where(row => row.Id == client.Id)
                .ExecuteUpdateAsync(set => set.SetProperty(row => row.LastUsedAt, now))
        );
    }

    private static async Task<int> RemoveSomeAsync(Transaction transaction, CancellationToken stopping)
    {
        var db = transaction.Db;
        var registeredBy = transaction.Now - TimeToFirstUse;
        var usedBy = transaction.Now - LongestRest;
        var removed = await db
            .Applications.Where(client => client.SelfRegistration != null)
            .Where(client => client.LastUsedAt == null ? client.CreatedAt <= registeredBy : client.LastUsedAt <= usedBy)
            .Where(client =>
                !db.Sessions.Any(session => session.ApplicationId == client.Id && session.ExpiresAt > transaction.Now)
            )
            .OrderBy(client => client.CreatedAt)
            .Take(BatchSize)
            .ExecuteDeleteAsync(stopping);
        if (removed > 0)
            transaction.Audit(RegisteredClientAuditActions.Expired, details: new { Applications = removed });
        return removed;
    }
}
