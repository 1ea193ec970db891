using System.Linq.Expressions;
using Microsoft.Extensions.Logging;
using Studio.Auth.Applications.ClientKeys;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Operations.Retention;

/// <summary>
/// Bounds, in rows and bytes, what strangers and users can add faster than it expires. The oldest goes, and that is
/// audited.
/// </summary>
[Service]
public sealed partial class TableCaps(Store store, LiveSettings settings, ILogger<TableCaps> logger) : IPeriodicJob
{
    // Small, so that sign-ins get their turn at SQLite's one writer in between.
    private const int BatchSize = 500;

    // About what a row and its indexes take beside the columns that vary in length.
    private const int RowBytes = 300;

    // When the audit log is full, no one actor keeps more than this part of it.
    private const int ActorsToFillTheLog = 100;

    // A flood of sign-ins would otherwise cancel the links, and let a proof be used again.
    private static readonly string[] CappedApart = [NotMeLinks.Link.Name, SpentProofs.Purpose];

    // Measuring reads whole tables.
    public TimeSpan Interval => TimeSpan.FromMinutes(15);

    public async Task RunAsync(CancellationToken stopping)
    {
        var cap = new Cap(settings.Get(LogSettings.MaxRows), settings.Get(LogSettings.MaxMegabytes) * 1024L * 1024);
        await TrimAsync(UnknownAddresses(), cap, stopping);
        await TrimAsync(
            UnownedTickets("unfinished sign-ins", row => !CappedApart.Contains(row.Purpose)),
            cap,
            stopping
        );
        await TrimAsync(
            UnownedTickets("\"This wasn't me\" links", row => row.Purpose == NotMeLinks.Link.Name),
            cap,
            stopping
        );
        await TrimAsync(
            UnownedTickets("spent proofs of keys", row => row.Purpose == SpentProofs.Purpose),
            cap,
            stopping
        );
        foreach (var channel in Enum.GetValues<OutboxChannel>())
        {
            await TrimAsync(Messages(channel, unsent: true), cap, stopping);
            await TrimAsync(Messages(channel, unsent: false), cap, stopping);
        }
        await TrimAuditLogAsync(cap with { Rows = settings.Get(LogSettings.MaxUserEvents) }, stopping);
    }

    // An account's own count is never deleted: a flood of unknown addresses would otherwise lift its lock.
    private static Table<string> UnknownAddresses() =>
        new(
            "wrong guesses at unknown email addresses",
            db =>
                db.Lockouts.Where(row => row.Subject.StartsWith(LockoutTarget.UnknownPrefix))
                    .OrderByDescending(row => row.LastFailureAt)
                    .Select(row => new Row<string> { Key = row.Subject, Bytes = RowBytes }),
            (db, keys) => db.Lockouts.Where(row => keys.Contains(row.Subject)).ExecuteDeleteAsync()
        );

    private static Table<string> UnownedTickets(string name, Expression<Func<Ticket, bool>> areMeant) =>
        new(
            name,
            db =>
                db.Tickets.Where(row => row.AccountId == null)
                    .Where(areMeant)
                    .OrderByDescending(row => row.CreatedAt)
                    .Select(row => new Row<string> { Key = row.TokenHash, Bytes = RowBytes + row.Payload.Length }),
            (db, keys) => db.Tickets.Where(row => keys.Contains(row.TokenHash)).ExecuteDeleteAsync()
        );

    private static Table<long> Messages(OutboxChannel channel, bool unsent)
    {
        IQueryable<OutboxMessage> Of(StudioDb db) =>
            db.Outbox.Where(row => row.Channel == channel && (row.Status == OutboxStatus.Queued) == unsent);

        return new(
            unsent ? $"{channel.Slug()} queue" : $"{channel.Slug()} log",
            db =>
                Of(db)
                    .OrderByDescending(row => row.Id)
                    .Select(row => new Row<long> { Key = row.Id, Bytes = RowBytes + (row.ProtectedBody ?? "").Length }),
            (db, keys) => Of(db).Where(row => keys.Contains(row.Id)).ExecuteDeleteAsync()
        )
        {
            Action = unsent ? RetentionAuditActions.MessagesDropped : CapAuditActions.RowsCapped,
        };
    }

    // What admins and the server itself did is kept for the whole retention.
    private static IQueryable<AuditEvent> UserEvents(StudioDb db) =>
        db.AuditEvents.Where(row =>
            (row.ActorType == ActorType.User || row.ActorType == ActorType.Anonymous) && row.ImpersonatedBy == null
        );

    private static Table<long> Events(string name, Func<StudioDb, IQueryable<AuditEvent>> events) =>
        new(
            name,
            db =>
                events(db)
                    .OrderByDescending(row => row.Id)
                    .Select(row => new Row<long>
                    {
                        Key = row.Id,
                        Bytes =
                            RowBytes
                            + (row.UserAgent ?? "").Length
                            + (row.Details ?? "").Length
                            + (row.Changes ?? "").Length,
                    }),
            (db, keys) => db.AuditEvents.Where(row => keys.Contains(row.Id)).ExecuteDeleteAsync()
        );

    // Whoever floods the log loses their own events first, so a flood does not erase what happened to others.
    private async Task TrimAuditLogAsync(Cap cap, CancellationToken stopping)
    {
        var all = Events("audit events of users and strangers", UserEvents);
        if (!await IsOverAsync(all, cap, stopping))
            return;

        var share = new Cap(cap.Rows / ActorsToFillTheLog, cap.Bytes / ActorsToFillTheLog);
        var busiest = await store.ReadAsync(db =>
            UserEvents(db)
                .GroupBy(row => row.ActorId)
                .OrderByDescending(events =>
                    events.Sum(row => (long)RowBytes + (row.Details ?? "").Length + (row.Changes ?? "").Length)
                )
                .Select(events => events.Key)
                .Take(ActorsToFillTheLog)
                .ToListAsync(stopping)
        );
        foreach (var actor in busiest)
        {
            await TrimAsync(
                Events($"audit events of {actor ?? "strangers"}", db =>
                    UserEvents(db).Where(row => row.ActorId == actor)
                ),
                share,
                stopping
            );
            if (!await IsOverAsync(all, cap, stopping))
                return;
        }
        await TrimAsync(all, cap, stopping);
    }

    private async Task TrimAsync<TKey>(Table<TKey> table, Cap cap, CancellationToken stopping)
    {
        if (!await IsOverAsync(table, cap, stopping))
            return;

        // By key, so that two nodes that do this at once delete the same rows.
        var surplus = await store.ReadAsync(db => SurplusAsync(table.NewestFirst(db), cap, stopping));
        var deleted = 0;
        foreach (var keys in surplus.Chunk(BatchSize).TakeWhile(_ => !stopping.IsCancellationRequested))
            await store.WriteAsync(async transaction => deleted += await table.DeleteAsync(transaction.Db, keys));
        if (deleted == 0)
            return;

        LogTrimmed(deleted, table.Name);
        await store.RecordAsync(Actor.System, table.Action, new { What = table.Name, Rows = deleted });
    }

    private Task<bool> IsOverAsync<TKey>(Table<TKey> table, Cap cap, CancellationToken stopping) =>
        store.ReadAsync(async db =>
            await table.NewestFirst(db).LongCountAsync(stopping) > cap.Rows
            || await table.NewestFirst(db).SumAsync(row => (long)row.Bytes, stopping) > cap.Bytes
        );

    private static async Task<List<TKey>> SurplusAsync<TKey>(
        IQueryable<Row<TKey>> newestFirst,
        Cap cap,
        CancellationToken stopping
    )
    {
        var surplus = new List<TKey>();
        var room = cap;
        await foreach (var row in newestFirst.AsAsyncEnumerable().WithCancellation(stopping))
        {
            room = new(room.Rows - 1, room.Bytes - row.Bytes);
            if (room.Rows < 0 || room.Bytes < 0)
                surplus.Add(row.Key);
        }
        return surplus;
    }

    [LoggerMessage(LogLevel.Warning, "Deleted the oldest {Rows} entries at the limit of: {What}")]
    private partial void LogTrimmed(int rows, string what);

    private readonly record struct Cap(long Rows, long Bytes);

    private sealed record Table<TKey>(
        string Name,
        Func<StudioDb, IQueryable<Row<TKey>>> NewestFirst,
        Func<StudioDb, TKey[], Task<int>> DeleteAsync
    )
    {
        public AuditAction Action { get; init; } = CapAuditActions.RowsCapped;
    }

    private sealed class Row<TKey>
    {
        public required TKey Key { get; init; }
        public required int Bytes { get; init; }
    }
}
