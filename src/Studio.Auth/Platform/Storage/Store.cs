using System.Data.Common;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Data;

namespace Studio.Auth.Platform.Storage;

/// <summary>The way into the database: untracked reads, and writes that are one transaction each.</summary>
[Service]
public sealed class Store(
    DatabaseLocation database,
    KeyRing keys,
    IAuditSubscriber subscriber,
    IDeletionSubscriber deletions,
    TimeProvider clock
) : IDisposable
{
    // While another process holds the file, every write in line would otherwise wait out its own time limit in turn.
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(15);

    // A database that hangs must not make the probe hang too.
    private static readonly TimeSpan ReadinessLimit = TimeSpan.FromSeconds(3);

    // SQLite has one writer. Waiting here is fair and holds no thread; waiting inside SQLite is neither.
    private readonly SemaphoreSlim? writerTurn = database.HasSingleWriter ? new(1) : null;

    /// <summary>Whether the exception means "the database cannot serve us now", as opposed to a bug.</summary>
    public static bool IsOutage(Exception exception) =>
        exception is MasterKeyReplacedException || DatabaseOutage.Is(exception);

    internal async Task<T> ReadAsync<T>(Func<StudioDb, Task<T>> read)
    {
        await using var db = database.Open();
        db.ChangeTracker.QueryTrackingBehavior = QueryTrackingBehavior.NoTracking;
        return await read(db);
    }

    /// <summary>A session with its account, untracked, by one prepared statement.</summary>
    internal ValueTask<Session?> FindSessionAsync(Guid id) => database.Hot.FindSessionAsync(id);

    /// <summary>
    /// Commits when the work succeeds and rolls back when it fails, unless it called
    /// <see cref="Transaction.CommitDespite"/>. The work must not start another write or wait for anything slow, such
    /// as a hash or the network.
    /// </summary>
    internal async Task<Result<T>> WriteAsync<T>(Actor actor, Func<Transaction, Task<Result<T>>> work)
        where T : notnull
    {
        if (writerTurn is not null && !await writerTurn.WaitAsync(LongestWait))
            throw new DatabaseBusyException();
        try
        {
            await using var db = database.Open();
            await using var databaseTransaction = await db.Database.BeginTransactionAsync();
            if (await keys.IsOutdatedAsync(db))
                throw new MasterKeyReplacedException();

            db.HasDeleted = false;
            var transaction = new Transaction(db, actor, clock.Now());
            var result = await work(transaction);
            if (transaction.IsRehearsal || (result.Failed && !transaction.CommitsOnFailure))
            {
                await databaseTransaction.RollbackAsync();
                db.ChangeTracker.Clear();
                db.AddRange(transaction.RefusalEvents);
                await subscriber.OnEventsAsync(transaction, transaction.RefusalEvents);
                await db.SaveChangesAsync();
                return result;
            }

            await transaction.ApplyAccountCapsAsync();
            await subscriber.OnEventsAsync(transaction, transaction.Events);
            await db.SaveChangesAsync();
            await databaseTransaction.CommitAsync();
            transaction.Committed();
            if (db.HasDeleted)
                deletions.OnRowsDeleted();
            return result;
        }
        finally
        {
            writerTurn?.Release();
        }
    }

    /// <summary>A write that the server makes on its own behalf and that has no way to fail.</summary>
    internal Task WriteAsync(Func<Transaction, Task> work) => WriteAsync<Done>(Actor.System, async transaction =>
        {
            await work(transaction);
            return Done.Value;
        });

    public async Task<bool> IsReadyAsync()
    {
        try
        {
            return await ReadAsync(IsUsableAsync).WaitAsync(ReadinessLimit, clock);
        }
        catch (Exception exception) when (exception is DbException or TimeoutException || IsOutage(exception))
        {
            return false;
        }
    }

    public void Dispose() => writerTurn?.Dispose();

    private async Task<bool> IsUsableAsync(StudioDb db) =>
        !(await db.Database.GetPendingMigrationsAsync()).Any()
        && await db.Collections.AnyAsync()
        && !await keys.IsOutdatedAsync(db);
}
