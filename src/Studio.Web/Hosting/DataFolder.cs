using System.Text;
using Studio.Auth.Platform.Secrets;

namespace Studio.Web.Hosting;

/// <summary>The folder with the SQLite database and the master key, which only its owner may read.</summary>
internal sealed class DataFolder
{
    private const UnixFileMode GroupAndOthers = (UnixFileMode)0b000_111_111;

    private DataFolder(string fullPath) => FullPath = fullPath;

    public string FullPath { get; }

    private string DatabasePath => Path.Combine(FullPath, Deployment.SqliteFileName);

    public static DataFolder Open(string path, bool usesSqlite)
    {
        var folder = new DataFolder(Path.GetFullPath(path));
        return folder.Guarded(() =>
        {
            var directory = Directory.CreateDirectory(folder.FullPath);
            // A folder that holds other things may be shared on purpose. Our files in it are private anyway.
            if (
                !OperatingSystem.IsWindows()
                && directory.EnumerateFileSystemInfos().All(entry => entry.Name == Deployment.JwtSecretFileName)
            )
            {
                KeepToOwner(directory);
            }

            // SQLite gives its journal files the mode of this one.
            if (usesSqlite)
                PrivateFiles.OpenToWrite(folder.DatabasePath, FileMode.OpenOrCreate).Dispose();
            return folder;
        });
    }

    public string ReadOrCreateMasterKey() =>
        Guarded(() =>
        {
            var path = Path.Combine(FullPath, Deployment.MasterKeyFileName);
            if (File.Exists(path))
                return File.ReadAllText(path).Trim();
            if (new FileInfo(DatabasePath) is { Exists: true, Length: > 0 })
            {
                throw new StartupException(
                    $"{FullPath} has a database but no {Deployment.MasterKeyFileName}. Put that file back or "
                        + "set STUDIO_MASTER_KEY. If the database is damaged or not yours, move it away."
                );
            }

            var key = MasterKey.GenerateText();
            using var file = PrivateFiles.OpenToWrite(path);
            file.Write(Encoding.ASCII.GetBytes(key + "\n"));
            file.Flush(flushToDisk: true);
            return key;
        });

    public string? ReadJwtSecret() =>
        Guarded(() =>
            Path.Combine(FullPath, Deployment.JwtSecretFileName) is var path && File.Exists(path)
                ? File.ReadAllText(path).Trim()
                : null
        );

    [System.Runtime.Versioning.UnsupportedOSPlatform("windows")]
    private static void KeepToOwner(DirectoryInfo directory)
    {
        try
        {
            directory.UnixFileMode &= ~GroupAndOthers;
        }
        catch (UnauthorizedAccessException)
        {
            // A mounted volume can be writable for us and still belong to someone else.
        }
    }

    private T Guarded<T>(Func<T> access)
    {
        try
        {
            return access();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StartupException(
                $"Cannot write to the data folder {FullPath} ({exception.Message.TrimEnd('.')}). "
                    + "Set STUDIO_DATA_DIR to a folder that you can write to.",
                exception
            );
        }
    }
}
