using System.Collections.Concurrent;

namespace Studio.Auth.Accounts.Sessions;

/// <summary>
/// Keeps each session's "last active" to within a minute, without a write on the path of a token check.
/// </summary>
[Service]
public sealed class SessionActivity(Store store, TimeProvider clock) : IPeriodicJob
{
    internal static readonly TimeSpan Precision = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<Guid, DateTime> active = new();

    public TimeSpan Interval => TimeSpan.FromSeconds(5);
    public bool RunsAtShutdown => true;

    public async Task RunAsync(CancellationToken stopping)
    {
        // By the second in which each was seen: a late write must not make a session look fresher than it is.
        foreach (var second in active.ToArray().GroupBy(entry => entry.Value.ToUnixSeconds()))
        {
            foreach (var batch in second.Chunk(200))
                await StoreAsync(batch, stopping);
        }
    }

    internal void Note(Guid sessionId, DateTime lastActiveAt)
    {
        if (clock.Now() - lastActiveAt >= Precision)
            active[sessionId] = clock.Now();
    }

    private async Task StoreAsync(KeyValuePair<Guid, DateTime>[] batch, CancellationToken stopping)
    {
        var ids = batch.Select(entry => entry.Key).ToList();
        var seenAt = batch.Max(entry => entry.Value);
        await store.WriteAsync(transaction =>
            transaction
                .Db.Sessions.Where(session => ids.Contains(session.Id) && session.LastActiveAt < seenAt)
                .ExecuteUpdateAsync(set => set.SetProperty(session => session.LastActiveAt, seenAt), stopping)
        );
        foreach (var entry in batch)
            active.TryRemove(entry);
    }
}
