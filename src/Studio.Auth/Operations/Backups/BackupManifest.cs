using System.Security.Cryptography;

namespace Studio.Auth.Operations.Backups;

/// <summary>The table of contents of a backup, which is a zip file.</summary>
/// <param name="Files">The SHA-256 of each file, by name. The runtime does not check a zip's own sums.</param>
public sealed record BackupManifest(int Format, DateTime CreatedAt, Dictionary<string, string> Files)
{
    internal const int CurrentFormat = 1;
    internal const string FileName = "manifest.json";

    /// <summary>Copies a file into or out of a backup, and returns its checksum.</summary>
    internal static async Task<string> CopyAsync(
        Stream from,
        Stream to,
        Action<long> copied,
        CancellationToken cancellation
    )
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        var total = 0L;
        while (await from.ReadAsync(buffer, cancellation) is > 0 and var length)
        {
            hash.AppendData(buffer, 0, length);
            await to.WriteAsync(buffer.AsMemory(0, length), cancellation);
            copied(total += length);
        }
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
