using System.Threading.Channels;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Administration.Logs;

public sealed record RequestLogQuery(
    PageRequest Page,
    string? Method,
    int? Status,
    string? Search,
    int? MinDurationMs,
    bool IncludeAdmin
)
{
    public bool? Failed { get; init; }

    public bool? Impersonated { get; init; }
}

/// <summary>
/// API requests. They are written in batches, and dropped when they arrive faster than that; the audit log is the
/// record that is never dropped.
/// </summary>
[Service]
public sealed class RequestLog(Store store, DatabaseLocation database, LiveSettings settings, TimeProvider clock)
    : IPeriodicJob
{
    private const int BufferSize = 10_000;

    private readonly Channel<RequestLogEntry> buffer = Channel.CreateBounded<RequestLogEntry>(
        new BoundedChannelOptions(BufferSize) { FullMode = BoundedChannelFullMode.DropWrite }
    );

    public TimeSpan Interval => TimeSpan.FromSeconds(1);
    public bool RunsAtShutdown => true;

    public Task RecordAsync(Actor actor, string method, string path, int status, TimeSpan duration)
    {
        var impersonated = actor.ImpersonatedBy is not null;
        if (!impersonated && method is "GET" && status < 400 && !settings.Get(LogSettings.SuccessfulReads))
            return Task.CompletedTask;

        var entry = new RequestLogEntry
        {
            At = clock.Now(),
            Method = method.Sanitized(10),
            Path = path.Sanitized(300),
            Status = status,
            DurationMs = (int)duration.TotalMilliseconds,
            Ip = actor.Client.Ip,
            ActorType = actor.Type,
            ActorId = actor.Id,
            ActorEmail = actor.Email,
            ImpersonatedBy = actor.ImpersonatedBy,
        };

        // What an admin does as a user must be on record, whatever the load.
        if (impersonated)
            return store.WriteAsync(transaction => transaction.Db.AddRangeAsync(entry));
        buffer.Writer.TryWrite(entry);
        return Task.CompletedTask;
    }

    public async Task RunAsync(CancellationToken stopping)
    {
        if (buffer.Reader.Count > 0)
            await FlushAsync();
    }

    /// <summary>Newest first.</summary>
    public async Task<Result<Page<RequestLogEntry>>> ListAsync(Caller admin, RequestLogQuery query)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        await FlushAsync();
        return await store.ReadAsync(db =>
            Filter(db.RequestLog, query)
                .OrderByDescending(entry => entry.At)
                .ThenByDescending(entry => entry.Id)
                .ToPageAsync(query.Page)
        );
    }

    private Task FlushAsync() =>
        store.WriteAsync(async transaction =>
        {
            // A reader that flushes must wait for the batch that the background job has already taken.
            await transaction.Db.LockAsync("request-log");
            var entries = new List<RequestLogEntry>();
            while (entries.Count < BufferSize && buffer.Reader.TryRead(out var entry))
                entries.Add(entry);
            await database.Hot.AppendAsync(transaction.Db, entries);
        });

    internal static IQueryable<RequestLogEntry> Filter(IQueryable<RequestLogEntry> entries, RequestLogQuery query)
    {
        if (query.Method?.ToUpperInvariant() is { Length: > 0 } method)
            entries = entries.Where(entry => entry.Method == method);
        if (query.Status is { } status)
            entries = entries.Where(entry => entry.Status == status);
        if (query.MinDurationMs is { } duration)
            entries = entries.Where(entry => entry.DurationMs >= duration);
        if (query.Failed is { } failed)
            entries = entries.Where(entry => (entry.Status >= 400) == failed);
        if (query.Impersonated is { } impersonated)
            entries = entries.Where(entry => (entry.ImpersonatedBy != null) == impersonated);
        if (!query.IncludeAdmin)
            entries = entries.Where(entry => entry.ActorType != ActorType.Admin);
        if (query.Search?.Trim().ToLowerInvariant() is { Length: > 0 } text)
        {
            entries = entries.Where(entry =>
                entry.Path.Contains(text)
                || entry.ActorEmail!.Contains(text)
                || entry.Ip == text
                || entry.ActorId == text
                || entry.ImpersonatedBy == text
            );
        }
        return entries;
    }
}
