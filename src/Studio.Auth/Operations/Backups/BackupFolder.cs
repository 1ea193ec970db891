using System.Globalization;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Operations.Backups;

public enum BackupKind
{
    Scheduled,
    Manual,
}

public sealed record StoredBackup(string Name, BackupKind Kind, DateTime CreatedAt, long Bytes);

/// <summary>
/// The backups that the server makes itself. Their names say all about them, and a file with any other name is never
/// touched.
/// </summary>
[Service]
public sealed class BackupFolder(Deployment deployment, BackupWriter writer, Store store, TimeProvider clock)
    : IDisposable
{
    internal const string DefaultName = "backups";

    private readonly SemaphoreSlim turn = new(1);

    /// <summary>A variable and not a setting: where the keys are written is not for a browser to choose.</summary>
    public string FullPath { get; } =
        Path.GetFullPath(
            deployment.Variables.GetValueOrDefault("STUDIO_BACKUP_DIR")
                ?? Path.Combine(deployment.DataDirectory, DefaultName)
        );

    public void Dispose() => turn.Dispose();

    /// <summary>
    /// Runs one piece of work on the folder at a time, and turns the file system's refusals into a failure.
    /// </summary>
    internal async Task<Result<T>> InTurnAsync<T>(Func<Task<Result<T>>> work, CancellationToken cancellation = default)
        where T : notnull
    {
        await turn.WaitAsync(cancellation);
        try
        {
            return await work();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return Unusable(exception);
        }
        finally
        {
            turn.Release();
        }
    }

    internal Failure Unusable(Exception cause) =>
        BackupFailures.BackupFailed with
        {
            Message = $"Cannot use the backup folder {FullPath}: {cause.Message}",
        };

    /// <summary>Newest first.</summary>
    internal List<StoredBackup> List() =>
        Directory.Exists(FullPath)
            ?
            [
                .. new DirectoryInfo(FullPath)
                    .EnumerateFiles()
                    .SelectMany(Recognise)
                    .OrderByDescending(backup => backup.CreatedAt),
            ]
            : [];

    internal async Task<Result<StoredBackup>> AddAsync(
        Actor actor,
        BackupKind kind,
        CancellationToken cancellation = default
    )
    {
        // Left by a server that was killed in the middle of a backup.
        foreach (
            var leftover in PrivateFiles
                .CreateFolder(FullPath)
                .GetDirectories($"auth-studio-*Z-*.zip.*{BackupWriter.PartialSuffix}")
        )
        {
            leftover.Delete(recursive: true);
        }

        var now = clock.Now();
        var name = now.ToString(NameFormat(kind), CultureInfo.InvariantCulture);
        return await writer
            .WriteAsync(actor, Path.Combine(FullPath, name), cancellation: cancellation)
            .Map(bytes => new StoredBackup(name, kind, now, bytes));
    }

    internal Task DeleteAsync(Actor actor, StoredBackup backup)
    {
        var path = Path.Combine(FullPath, backup.Name);
        File.Delete(path);
        return store.RecordAsync(actor, BackupAuditActions.BackupDeleted, new { File = path });
    }

    private static string NameFormat(BackupKind kind) => $"'auth-studio-'yyyyMMdd'T'HHmmss'Z-{kind.Slug()}.zip'";

    private static IEnumerable<StoredBackup> Recognise(FileInfo file)
    {
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        foreach (var kind in Enum.GetValues<BackupKind>())
        {
            if (
                DateTime.TryParseExact(
                    file.Name,
                    NameFormat(kind),
                    CultureInfo.InvariantCulture,
                    Utc,
                    out var createdAt
                )
            )
            {
                yield return new(file.Name, kind, createdAt, file.Length);
            }
        }
    }
}
