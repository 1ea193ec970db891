using System.Collections.Concurrent;
using Studio.Auth.Installation;

namespace Studio.Auth.Sessions;

/// <summary>Keeps each session's "last active" to within a minute, without a write on the path of a token check.</summary>
[Service]
public sealed class SessionActivity(Store store, TimeProvider clock) : IPeriodicJob
{
    internal static readonly TimeSpan Precision = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<Guid, bool> active = new();

    public TimeSpan Interval => TimeSpan.FromSeconds(5);
    public bool RunsAtShutdown => true;

    public async Task RunAsync(CancellationToken stopping)
    {
        foreach (var batch in active.Keys.Chunk(200))
        {
            await store.WriteAsync(transaction => transaction.Db.Sessions
                .Where(session => batch.Contains(session.Id))
                .ExecuteUpdateAsync(set => set.SetProperty(session => session.LastActiveAt, transaction.Now), stopping));
            foreach (var id in batch)
                active.TryRemove(id, out _);
        }
    }

    internal void Note(Guid sessionId, DateTime lastActiveAt)
    {
        if (clock.Now() - lastActiveAt >= Precision)
            active.TryAdd(sessionId, true);
    }
}
