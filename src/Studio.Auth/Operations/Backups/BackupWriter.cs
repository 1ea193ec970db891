using System.Data.Common;
using System.IO.Compression;
using System.Text;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Data.Transfer;

namespace Studio.Auth.Operations.Backups;

/// <summary>
/// Writes the database and the key files to one file, which only its owner can read and which appears whole or not at
/// all.
/// </summary>
[Service]
public sealed class BackupWriter(Deployment deployment, Store store, TimeProvider clock)
{
    internal const string PartialSuffix = ".partial";

    /// <returns>The size of the file.</returns>
    public async Task<Result<long>> WriteAsync(
        Actor actor,
        string path,
        IProgress<WorkDone>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var written = await WriteFileAsync(deployment, path, clock.Now(), progress, cancellation);
        if (!written.Failed)
        {
            await store.RecordAsync(
                actor,
                BackupAuditActions.BackupCreated,
                new { File = path, Bytes = written.Value }
            );
        }
        return written;
    }

    /// <summary>
    /// Whether opening the database would migrate it, which must not happen to the backup that is taken before an
    /// upgrade.
    /// </summary>
    public static async Task<bool> IsOfEarlierReleaseAsync(Deployment deployment)
    {
        try
        {
            return await SqliteFile.AwaitsMigrationAsync(deployment.SqlitePath);
        }
        catch (DbException)
        {
            // Opening it will say what is wrong.
            return false;
        }
    }

    /// <summary>Only reads the database, so it works for that of any release.</summary>
    public static async Task<Result<long>> WriteFileAsync(
        Deployment deployment,
        string path,
        DateTime now,
        IProgress<WorkDone>? progress,
        CancellationToken cancellation
    )
    {
        if (deployment.DatabaseUrl is not null)
            return BackupFailures.BackupNeedsSqlite;
        if (Path.Exists(path))
            return BackupFailures.BackupExists with { Message = $"{path} exists already. Choose another name." };

        try
        {
            // Beside the result, because a rename is atomic only within one file system.
            var work = PrivateFiles.CreateFolder($"{path}.{Guid.NewGuid():N}{PartialSuffix}");
            try
            {
                var snapshot = Path.Combine(work.FullName, Deployment.SqliteFileName);
                var archive = Path.Combine(work.FullName, "archive");
                progress?.Report(new("Taking a snapshot"));
                await PrivateFiles.OpenToWrite(snapshot).DisposeAsync();
                await SqliteFile.SnapshotAsync(deployment.SqlitePath, snapshot);
                var keyFiles = deployment.KeyFiles.Select(name => CopyKeyFile(deployment, name, work)).ToList();
                if (
                    keyFiles.Find(file => Path.GetFileName(file) == Deployment.MasterKeyFileName) is { } key
                    && !await OpensAsync(key, snapshot)
                )
                {
                    return BackupFailures.BackupFailed with
                    {
                        Message =
                            $"The master key is not the one that this database needs, so {path} could not be restored.",
                    };
                }

                await PackAsync(archive, [snapshot, .. keyFiles], now, progress, cancellation);
                File.Move(archive, path);
                return new FileInfo(path).Length;
            }
            finally
            {
                work.Delete(recursive: true);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or DbException)
        {
            return BackupFailures.BackupFailed with { Message = $"Cannot write {path}: {exception.Message}" };
        }
    }

    // A copy, so that the key which is checked is the key which is packed.
    private static string CopyKeyFile(Deployment deployment, string name, DirectoryInfo work) =>
        new FileInfo(Path.Combine(deployment.DataDirectory, name)).CopyTo(Path.Combine(work.FullName, name)).FullName;

    // The key may have been rotated since this process started, or since the snapshot.
    private static async Task<bool> OpensAsync(string keyFile, string snapshot) =>
        await SqliteFile.ReadFactAsync(snapshot, InstallationKeys.DataProtectionFact) is not { } stored
        || RootKey
            .ParseAll(await File.ReadAllTextAsync(keyFile))
            .Exists(key => key.Decrypt(InstallationKeys.DataProtectionFact, stored) is not null);

    private static async Task PackAsync(
        string archive,
        string[] paths,
        DateTime now,
        IProgress<WorkDone>? progress,
        CancellationToken cancellation
    )
    {
        await using var file = PrivateFiles.OpenToWrite(archive);
        await using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            var manifest = new BackupManifest(BackupManifest.CurrentFormat, now, []);
            foreach (var path in paths)
            {
                await using var from = File.OpenRead(path);
                await using var to = await AddAsync(zip, Path.GetFileName(path), cancellation);
                var size = from.Length;
                manifest.Files[Path.GetFileName(path)] = await BackupManifest.CopyAsync(
                    from,
                    to,
                    done => progress?.Report(new("Compressing", done, size)),
                    cancellation
                );
            }

            await using var contents = await AddAsync(zip, BackupManifest.FileName, cancellation);
            await contents.WriteAsync(Encoding.UTF8.GetBytes(StoredJson.Write(manifest)), cancellation);
        }
        file.Flush(flushToDisk: true);
    }

    private static Task<Stream> AddAsync(ZipArchive zip, string name, CancellationToken cancellation)
    {
        var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
        // A regular file with mode 600, for whoever unzips it by hand.
        entry.ExternalAttributes = 0b1000_000_110_000_000 << 16;
        return entry.OpenAsync(cancellation);
    }
}
