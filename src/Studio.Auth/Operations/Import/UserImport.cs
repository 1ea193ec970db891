using System.Diagnostics;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Operations.Export;
using Studio.Auth.Operations.Import.Files;
using Studio.Auth.Platform.Audit;
using Studio.Data;

namespace Studio.Auth.Operations.Import;

/// <summary>
/// Adds the users in another product's export. It changes no account that exists, so it can be stopped and run again.
/// </summary>
[Service]
public sealed class UserImport(
    Store store,
    DatabaseLocation database,
    CollectionCatalogue collections,
    ProviderDirectory providers,
    PortableFactors factors,
    TimeProvider clock
)
{
    internal const int BatchSize = 1000;

    /// <summary>The admin's session and role are checked again before each batch is written.</summary>
    public async Task<Result<ImportReport>> RunAsync(
        Caller admin,
        ImportRequest request,
        CancellationToken stopping = default
    ) =>
        admin.Lacks(Permission.ManageUsers)
        ?? await Task.Run(() => ImportAsync(admin, request, stopping), CancellationToken.None);

    /// <summary>For the command line, whose operator holds the database and its key.</summary>
    public Task<Result<ImportReport>> RunAsOperatorAsync(ImportRequest request) =>
        ImportAsync(admin: null, request, CancellationToken.None);

    private async Task<Result<ImportReport>> ImportAsync(
        Caller? admin,
        ImportRequest request,
        CancellationToken stopping
    )
    {
        var schema = await collections.FindAuthAsync(request.Collection);
        if (schema.Failed)
            return schema.Failure;

        var run = new Run(admin, request, schema.Value);
        try
        {
            var plan = ImportPlan.For(request, note => run.Report = run.Report.WithNote(note));
            run.Report = run.Report with { Source = plan.Source.Title };
            return await ImportAsync(run, plan, stopping) is { } failure
                ? run.Stop(failure)
                : run.Report with
                {
                    Progress = 1,
                };
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            return run.Report with { StoppedBecause = "The import was stopped." };
        }
        catch (Exception exception) when (Store.IsOutage(exception))
        {
            return run.Stop(Failures.StoreUnavailable);
        }
        catch (Exception exception)
            when (exception is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return run.Stop(Failures.InvalidInput with { Message = exception.Message });
        }
    }

    private async Task<Failure?> ImportAsync(Run run, ImportPlan plan, CancellationToken stopping)
    {
        using var workspace = new ImportWorkspace();
        var now = clock.Now();
        var reader = new ImportReader(
            plan,
            new(run.Request, workspace, now),
            new(run.Request, plan.Source, run.Schema, new(providers), factors, now)
        );
        foreach (var refused in reader.LoadRelatedTables(stopping))
            run.Refuse(refused);

        foreach (var (index, table) in plan.Users.Index())
        {
            foreach (var rows in reader.Read(table).Chunk(BatchSize))
            {
                stopping.ThrowIfCancellationRequested();
                if (run.Request.DryRun)
                    await CompareAsync(new([.. rows]), run.Schema.Name);
                else if (await WriteAsync(run, plan.Source, table, [.. rows]) is { } failure)
                    return failure;
                run.Count(table, rows, progress: (index + reader.Progress) / plan.Users.Count);
            }
        }
        return run.Report.Rows > 0
            ? null
            : Failures.InvalidInput with
            {
                Message = $"No row is a user as {plan.Source.Title} writes them.",
            };
    }

    private Task<Done> CompareAsync(ImportBatch batch, string collection) =>
        store.ReadAsync(async db =>
        {
            await batch.CompareAsync(db, collection);
            return Done.Value;
        });

    private async Task<Failure?> WriteAsync(Run run, ImportSource source, Table table, List<PendingRow> rows)
    {
        // Another process finds SQLite's lock only by trying now and then, so it must be free half of the time.
        if (
            database.HasSingleWriter
            && run.LastWrite - Stopwatch.GetElapsedTime(run.LastWriteEnded) is { Ticks: > 0 } owed
        )
        {
            await Task.Delay(owed);
        }

        var batch = new ImportBatch(rows);
        var collection = run.Schema.Name;
        var started = 0L;
        var written = await store.WriteAsync<Done>(run.Admin?.Actor ?? Actor.System, async transaction =>
        {
            started = Stopwatch.GetTimestamp();
            if (await RefuseAdminAsync(transaction, run.Admin) is { } refused)
                return refused;
            await batch.LockAsync(transaction, collection);
            if ((await transaction.ReadSchemaAsync(collection))?.UpdatedAt != run.Schema.UpdatedAt)
                return Failures.InvalidInput with { Message = "The collection was changed during the import." };

            await batch.CompareAsync(transaction.Db, collection);
            var newAccounts = batch.New.Select(user => user.Account);
            if (await new ImportedKeys(run.Schema).ProtectAsync(transaction, newAccounts) is { } unprotected)
                return unprotected;
            await batch.AddToAsync(transaction.Db, transaction.Now);
            if (batch.New.Count is > 0 and var added)
            {
                transaction.Audit(
                    ImportAuditActions.UsersImported,
                    new(collection),
                    new
                    {
                        Added = added,
                        Source = source.Id,
                        File = table.Label.Sanitized(255),
                        FirstLine = rows[0].Line,
                        LastLine = rows[^1].Line,
                    }
                );
            }
            return Done.Value;
        });
        run.LastWrite = Stopwatch.GetElapsedTime(started);
        run.LastWriteEnded = Stopwatch.GetTimestamp();
        return written.Failure;
    }

    private static async Task<Failure?> RefuseAdminAsync(Transaction transaction, Caller? admin)
    {
        if (admin is null)
            return null;
        var account = await transaction.LockCallerAsync(admin);
        return account.Failure
            ?? (account.Value?.AdminRole?.Grants(Permission.ManageUsers) is true ? null : CallerFailures.RoleForbids);
    }

    private sealed record Run(Caller? Admin, ImportRequest Request, CollectionView Schema)
    {
        public ImportReport Report { get; set; } = new("");
        public TimeSpan LastWrite { get; set; }
        public long LastWriteEnded { get; set; }

        public void Refuse(RefusedRow row)
        {
            Report = Report.With(row);
            Request.OnRefused?.Invoke(row);
        }

        public void Count(Table table, PendingRow[] rows, double progress)
        {
            foreach (var row in rows)
            {
                if (row.Problem is not null)
                {
                    Refuse(new(table.Label, row.Line, row.Problem));
                }
                else
                {
                    Report = row is { Exists: false, User: { } user }
                        ? Report.With(user)
                        : Report with
                        {
                            Existing = Report.Existing + 1,
                        };
                }
            }
            Report = Report with { Progress = progress };
            Request.OnProgress?.Invoke(Report);
        }

        /// <summary>Once rows have gone in, the operator needs the counts as well as the reason.</summary>
        public Result<ImportReport> Stop(Failure failure) =>
            Report.Progress > 0 ? Report with { StoppedBecause = failure.Message } : failure;
    }
}
