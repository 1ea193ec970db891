using System.Data.Common;
using Studio.Auth.Messaging.Webhooks;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Data;
using Studio.Data.Transfer;

namespace Studio.Auth.Operations.Installation;

/// <summary>
/// An operator moving from SQLite to PostgreSQL. Secrets travel encrypted as they are, so the master key stays the
/// same.
/// </summary>
[Service]
public sealed class DatabaseMove(
    DatabaseLocation database,
    Store store,
    KeyRing keys,
    WebhookEvents webhooks,
    IDeletionSubscriber deletions,
    TimeProvider clock
)
{
    /// <exception cref="StartupException">
    /// Something that the operator can fix is in the way. No row was copied.
    /// </exception>
    public async Task<CopiedDatabase> CopyAsync(
        string url,
        IProgress<WorkDone> progress,
        CancellationToken cancellation
    )
    {
        await using var source = database.Open();
        if (source is not SqliteDb sqlite)
        {
            throw new StartupException(
                $"This installation already runs on {database.Description}. "
                    + "To copy the SQLite database in the data folder, unset STUDIO_DATABASE_URL."
            );
        }

        using var destination = Deployment.LocatePostgres(url, givenAs: "--to");
        CopiedDatabase copied;
        try
        {
            await using var target = (PostgresDb)destination.Open();
            copied = await new PostgresImport(sqlite, target, progress, cancellation).RunAsync()
                ?? throw new StartupException(
                    $"{destination.Description} already has data. "
                        + "Copy into a new database, before any server starts on it."
                );
        }
        catch (Exception exception)
            when (exception is DbException or InvalidDataException or NewerSchemaException || Store.IsOutage(exception))
        {
            throw new StartupException(
                $"Nothing was copied to {destination.Description}: "
                    + $"{exception.GetBaseException().Message.TrimEnd('.')}.",
                exception
            );
        }

        using var copy = new Store(destination, keys, webhooks, deletions, clock);
        foreach (var side in new[] { copy, store })
        {
            await side.RecordAsync(
                Actor.System,
                InstallationAuditActions.DatabaseCopied,
                new { To = destination.Description, copied.Rows }
            );
        }
        return copied;
    }
}
