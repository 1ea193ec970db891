using Studio.Data;

namespace Studio.Auth.Operations.Installation;

/// <summary>
/// Shows commands that a server is running, by a shared lock that ends with its process. It is a courtesy: the lock is
/// lost when PostgreSQL restarts, and some file systems have none. What keeps data safe is the key check in every
/// write.
/// </summary>
[Service]
public sealed class ServerPresence(Deployment deployment, DatabaseLocation database) : IDisposable
{
    private const string LockName = "serving";

    private IDisposable? held;

    public void Dispose() => held?.Dispose();

    internal static async Task<bool> IsAnyRunningAsync(Deployment deployment, Transaction transaction)
    {
        if (transaction.Db is PostgresDb postgres)
            return !await postgres.TryLockAsync(LockName);

        try
        {
            await new FileStream(PathOf(deployment), FileMode.Open, FileAccess.Read, FileShare.None).DisposeAsync();
            return false;
        }
        catch (FileNotFoundException)
        {
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }

    internal async Task AnnounceAsync() =>
        held = database.HasSingleWriter ? HoldFile() : await database.HoldSharedLockAsync(LockName);

    private static string PathOf(Deployment deployment) => $"{deployment.SqlitePath}-lock";

    private FileStream? HoldFile()
    {
        try
        {
            PrivateFiles.OpenToWrite(PathOf(deployment), FileMode.OpenOrCreate).Dispose();
            const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;
            return new(
                PathOf(deployment),
                FileMode.Open,
                FileAccess.Read,
                Shared,
                bufferSize: 0,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // No reason not to serve.
            return null;
        }
    }
}
