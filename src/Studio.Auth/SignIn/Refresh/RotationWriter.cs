using Studio.Data;

namespace Studio.Auth.SignIn.Refresh;

/// <summary>
/// Stores refresh rotations. Those that arrive while SQLite is committing share the next commit, so each is durable
/// before its reply and the disk is waited for once. PostgreSQL groups commits by itself.
/// </summary>
[Service]
public sealed class RotationWriter(Store store, DatabaseLocation database)
{
    private readonly Lock joining = new();
    private Batch? filling;

    /// <returns>False if the session has ended or another request rotated it first.</returns>
    internal async Task<bool> StoreAsync(Session rotated)
    {
        if (!database.HasSingleWriter)
            return (await CommitAsync(() => [rotated]))[0];

        Batch batch;
        int place;
        lock (joining)
        {
            batch = filling ??= NewBatch();
            place = batch.Sessions.Count;
            batch.Sessions.Add(rotated);
        }
        return (await batch.Stored)[place];
    }

    private Batch NewBatch()
    {
        var sessions = new List<Session>();
        return new(
            sessions,
            Task.Run(async () =>
            {
                try
                {
                    // It closes only when its turn to write has come.
                    return await CommitAsync(() => Close(sessions));
                }
                finally
                {
                    Close(sessions);
                }
            })
        );
    }

    private List<Session> Close(List<Session> sessions)
    {
        lock (joining)
        {
            if (filling?.Sessions == sessions)
                filling = null;
            return sessions;
        }
    }

    private async Task<bool[]> CommitAsync(Func<List<Session>> take)
    {
        bool[] stored = [];
        await store.WriteAsync(async transaction => stored = await database.Hot.RotateAsync(transaction.Db, take()));
        return stored;
    }

    private sealed record Batch(List<Session> Sessions, Task<bool[]> Stored);
}
