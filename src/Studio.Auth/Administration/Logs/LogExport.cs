using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Audit;
using Studio.Data;

namespace Studio.Auth.Administration.Logs;

/// <summary>A file that is read from the database while it is written.</summary>
public sealed record FileExport(string FileName, Func<Stream, CancellationToken, Task> WriteAsync)
{
    public string MediaType { get; init; } = "text/csv";
}

/// <summary>
/// Every match, newest first, read in batches: memory stays flat and no read is open while a slow client catches up.
/// </summary>
[Service]
public sealed class LogExport(Store store, RequestLog requests)
{
    private const int BatchSize = 1000;

    // Where the list separator is a semicolon, one in an unquoted cell could start a new cell with a formula.
    private static readonly CsvConfiguration Format = new(CultureInfo.InvariantCulture) { ShouldQuote = _ => true };

    public Task<Result<FileExport>> EventsAsync(Caller admin, AuditQuery query) =>
        ExportAsync<AuditEvent>(
            admin,
            "audit",
            (db, before) =>
                AuditLog
                    .Filter(db.AuditEvents, query)
                    .Where(entry => entry.Id < before)
                    .OrderByDescending(entry => entry.Id),
            entry => entry.Id,
            [
                ("id", entry => entry.Id),
                ("at", entry => entry.At),
                ("action", entry => entry.Action),
                ("label", entry => AuditActions.LabelOf(entry.Action)),
                ("actor_type", entry => entry.ActorType),
                ("actor_id", entry => entry.ActorId),
                ("actor_email", entry => entry.ActorEmail),
                ("impersonated_by", entry => entry.ImpersonatedBy),
                ("collection", entry => entry.Collection),
                ("target_id", entry => entry.TargetId),
                ("target_email", entry => entry.TargetEmail),
                ("ip", entry => entry.Ip),
                ("user_agent", entry => entry.UserAgent),
                ("details", entry => entry.Details),
                ("changes", entry => entry.Changes),
            ]
        );

    public async Task<Result<FileExport>> RequestsAsync(Caller admin, RequestLogQuery query)
    {
        await requests.RunAsync(CancellationToken.None);
        return await ExportAsync<RequestLogEntry>(
            admin,
            "requests",
            (db, before) =>
                RequestLog
                    .Filter(db.RequestLog, query)
                    .Where(entry => entry.Id < before)
                    .OrderByDescending(entry => entry.Id),
            entry => entry.Id,
            [
                ("id", entry => entry.Id),
                ("at", entry => entry.At),
                ("method", entry => entry.Method),
                ("path", entry => entry.Path),
                ("status", entry => entry.Status),
                ("duration_ms", entry => entry.DurationMs),
                ("ip", entry => entry.Ip),
                ("actor_type", entry => entry.ActorType),
                ("actor_id", entry => entry.ActorId),
                ("actor_email", entry => entry.ActorEmail),
                ("impersonated_by", entry => entry.ImpersonatedBy),
            ]
        );
    }

    private static string TextOf(object? value) =>
        value switch
        {
            DateTime time => time.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture),
            Enum choice => choice.Slug(),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static async Task WriteRowAsync(CsvWriter csv, IEnumerable<string> cells)
    {
        foreach (var cell in cells)
            csv.WriteField(CsvText.Write(cell));
        await csv.NextRecordAsync();
    }

    private async Task<Result<FileExport>> ExportAsync<T>(
        Caller admin,
        string log,
        Func<StudioDb, long, IQueryable<T>> rowsBefore,
        Func<T, long> idOf,
        (string Name, Func<T, object?> Read)[] columns
    )
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        return await store.WriteAsync(admin.Actor, transaction =>
        {
            transaction.Audit(LogAuditActions.LogExported, details: new { Log = log });
            var name = string.Create(CultureInfo.InvariantCulture, $"{log}-{transaction.Now:yyyy-MM-dd}.csv");
            return Task.FromResult<Result<FileExport>>(new FileExport(name, WriteAsync));
        });

        async Task WriteAsync(Stream output, CancellationToken cancellation)
        {
            // Excel reads UTF-8 only after a byte order mark.
            await using var csv = new CsvWriter(new StreamWriter(output, Encoding.UTF8, leaveOpen: true), Format);
            await WriteRowAsync(csv, columns.Select(column => column.Name));
            var before = long.MaxValue;
            while (
                !cancellation.IsCancellationRequested
                && await store.ReadAsync(db => rowsBefore(db, before).Take(BatchSize).ToListAsync())
                    is [.., var last] batch
            )
            {
                foreach (var row in batch)
                    await WriteRowAsync(csv, columns.Select(column => TextOf(column.Read(row))));
                before = idOf(last);
            }
        }
    }
}
