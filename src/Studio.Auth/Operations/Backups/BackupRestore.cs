using System.IO.Compression;
using System.Text.Json;
using Studio.Auth.Platform.Audit;
using Studio.Data.Transfer;

namespace Studio.Auth.Operations.Backups;

/// <summary>
/// Unpacks a backup beside its place, tries it there, and only then moves it in. A failure leaves nothing behind.
/// </summary>
[Service]
public sealed class BackupRestore(Store store)
{
    // The database comes last: without it the folder is no installation. No other name is ever unpacked.
    private static readonly string[] FileNames =
    [
        Deployment.MasterKeyFileName,
        Deployment.JwtSecretFileName,
        Deployment.SqliteFileName,
    ];

    /// <param name="tryOut">Opens the unpacked folder as a server would, and throws if it cannot.</param>
    /// <exception cref="StartupException">The folder has data, or the file is no whole backup.</exception>
    public static async Task<BackupManifest> UnpackAsync(
        string file,
        string folder,
        Func<string, BackupManifest, Task> tryOut,
        IProgress<WorkDone> progress,
        CancellationToken cancellation
    )
    {
        try
        {
            RequireEmpty(folder, file);
            await using var zip = await ZipFile.OpenReadAsync(file, cancellation);
            var manifest = await ReadManifestAsync(zip, cancellation);

            using var staging = new Staging(folder);
            foreach (var name in FileNames.Where(manifest.Files.ContainsKey))
                await ExtractAsync(zip, name, manifest.Files[name], staging.Folder, progress, cancellation);
            progress.Report(new("Checking the database"));
            await tryOut(staging.Folder, manifest);
            cancellation.ThrowIfCancellationRequested();

            foreach (
                var path in Directory
                    .GetFiles(staging.Folder)
                    .OrderBy(path => Array.IndexOf(FileNames, Path.GetFileName(path)))
            )
            {
                File.Move(path, Path.Combine(folder, Path.GetFileName(path)));
            }
            return manifest;
        }
        catch (Exception exception) when (exception is InvalidDataException or JsonException)
        {
            throw new StartupException(
                $"{file} is damaged or is not an Auth Studio backup ({exception.Message.TrimEnd('.')}).",
                exception
            );
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StartupException($"Cannot restore {file}: {exception.Message}", exception);
        }
    }

    public Task RecordAsync(BackupManifest manifest) =>
        store.RecordAsync(Actor.System, BackupAuditActions.BackupRestored, new { MadeAt = manifest.CreatedAt });

    // With one volume, the backups have nowhere else to be. A freshly formatted one has lost+found.
    private static void RequireEmpty(string folder, string file)
    {
        var entries = Directory.Exists(folder) ? Directory.GetFileSystemEntries(folder) : [];
        var found = entries
            .Order()
            .FirstOrDefault(entry =>
                entry != file && Path.GetFileName(entry) is not (BackupFolder.DefaultName or "lost+found")
            );
        if (found is not null)
        {
            throw new StartupException(
                $"{folder} is not empty: it has {Path.GetFileName(found)}. "
                    + "Move its contents away, or set STUDIO_DATA_DIR to a new folder."
            );
        }
    }

    private static async Task<BackupManifest> ReadManifestAsync(ZipArchive zip, CancellationToken cancellation)
    {
        using var reader = new StreamReader(await EntryOf(zip, BackupManifest.FileName).OpenAsync(cancellation));
        var manifest = StoredJson.Read<BackupManifest>(await reader.ReadToEndAsync(cancellation));
        if (manifest.Format > BackupManifest.CurrentFormat)
            throw new StartupException("This backup is from a newer release. Restore it with that release.");
        return manifest.Files?.ContainsKey(Deployment.SqliteFileName) is true
            ? manifest
            : throw new InvalidDataException("it lists no database");
    }

    private static async Task ExtractAsync(
        ZipArchive zip,
        string name,
        string checksum,
        string folder,
        IProgress<WorkDone> progress,
        CancellationToken cancellation
    )
    {
        var entry = EntryOf(zip, name);
        await using var from = await entry.OpenAsync(cancellation);
        await using var to = PrivateFiles.OpenToWrite(Path.Combine(folder, name));
        if (
            await BackupManifest.CopyAsync(
                from,
                to,
                done => progress.Report(new("Unpacking", done, entry.Length)),
                cancellation
            ) != checksum
        )
        {
            throw new InvalidDataException($"{name} does not match its checksum");
        }
        to.Flush(flushToDisk: true);
    }

    private static ZipArchiveEntry EntryOf(ZipArchive zip, string name) =>
        zip.GetEntry(name) ?? throw new InvalidDataException($"it has no {name}");

    /// <summary>
    /// Inside the data folder, which may be a mount point. The folders that were made for it go too, if they stay
    /// empty.
    /// </summary>
    private sealed class Staging : IDisposable
    {
        private readonly List<string> made = [];

        public Staging(string dataFolder)
        {
            for (var path = dataFolder; path is not null && !Path.Exists(path); path = Path.GetDirectoryName(path))
                made.Add(path);
            Folder = PrivateFiles
                .CreateFolder(
                    Path.Combine(PrivateFiles.CreateFolder(dataFolder).FullName, $"restore{BackupWriter.PartialSuffix}")
                )
                .FullName;
        }

        public string Folder { get; }

        public void Dispose()
        {
            Directory.Delete(Folder, recursive: true);
            foreach (var path in made.TakeWhile(path => !Directory.EnumerateFileSystemEntries(path).Any()))
                Directory.Delete(path);
        }
    }
}
