using Studio.Auth.Messaging.Outbox;

namespace Studio.Auth.Applications.BackchannelLogout;

/// <summary>Moves the sessions that the database has noted as ended into the outbox.</summary>
[Service]
public sealed class LogoutNotices(Store store, OutboxQueue outbox)
{
    private const string Topic = "backchannel_logout";

    // Signing everyone out leaves very many, and sign-ins must get their turn at SQLite's one writer in between.
    private const int BatchSize = 500;

    internal async Task QueueAsync(CancellationToken stopping)
    {
        while (await store.ReadAsync(db => db.EndedSessions.AnyAsync(stopping)))
            await store.WriteAsync(QueueBatchAsync);
    }

    private async Task QueueBatchAsync(Transaction transaction)
    {
        await transaction.Db.LockAsync(Topic);
        var batch = await transaction.Db.EndedSessions.OrderBy(ended => ended.Id).Take(BatchSize).ToListAsync();
        transaction.Db.RemoveRange(batch);

        // One that had expired was only pruned, and nobody has signed out.
        foreach (var ended in batch.Where(ended => ended.ExpiresAt > transaction.Now))
        {
            var body = StoredJson.Write(ended);
            outbox.Add(transaction, OutboxChannel.Logout, Topic, ended.ApplicationId, ended.AccountId, body);
        }
    }
}
