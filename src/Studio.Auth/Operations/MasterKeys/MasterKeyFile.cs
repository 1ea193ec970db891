using System.Text;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Operations.MasterKeys;

/// <summary>
/// Changes master.key so that at every moment one of its lines is the database's key. It writes in place and never
/// renames: that keeps the file's owner, links and mounts, and .NET cannot make a rename durable.
/// </summary>
internal sealed class MasterKeyFile(Deployment deployment)
{
    public string FullPath { get; } = Path.Combine(deployment.DataDirectory, Deployment.MasterKeyFileName);

    public void Add(RootKey key) =>
        Change(file =>
        {
            file.Seek(0, SeekOrigin.End);
            file.Write(Encoding.ASCII.GetBytes($"\n{key.Text}\n"));
        });

    /// <summary>The key is on a later line too, which stays until the first one is on disk.</summary>
    public void KeepOnly(RootKey key) =>
        Change(file =>
        {
            var line = Encoding.ASCII.GetBytes($"{key.Text}\n");
            file.Write(line);
            file.Flush(flushToDisk: true);
            file.SetLength(line.Length);
        });

    private void Change(Action<FileStream> change)
    {
        try
        {
            using var file = new FileStream(FullPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            change(file);
            file.Flush(flushToDisk: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new StartupException(
                $"Cannot write to {FullPath} ({exception.Message.TrimEnd('.')}). Nothing is lost. "
                    + "Fix that and run the command again.",
                exception
            );
        }
    }
}
