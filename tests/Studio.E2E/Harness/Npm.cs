using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;

namespace Studio.E2E.Harness;

/// <summary>Fetches single npm packages into artifacts/, once each. None of their scripts run.</summary>
internal static class Npm
{
    /// <param name="prepare">More to do in the folder before it counts as finished.</param>
    /// <returns>
    /// A folder with the package in <c>package/</c>, or null if npm is missing or could not fetch it.
    /// </returns>
    public static async Task<string?> FetchAsync(string package, string version, Func<string, Task>? prepare = null)
    {
        var cache = Repository.PathOf($"artifacts/{package.Split('/')[^1]}-{version}");
        if (Directory.Exists(cache))
            return cache;
        if (Programs.Find("npm") is not { } npm)
            return null;

        // The folder gets its name last, so an interrupted run leaves nothing that looks finished.
        var staging = Directory.CreateDirectory($"{cache}-{Guid.NewGuid():N}").FullName;
        using var pack = Process.Start(
            new ProcessStartInfo(npm, ["pack", "--loglevel=error", $"{package}@{version}"])
            {
                WorkingDirectory = staging,
            }
        )!;
        await pack.WaitForExitAsync();
        if (pack.ExitCode != 0)
        {
            Directory.Delete(staging, recursive: true);
            return null;
        }

        await using (
            var archive = new GZipStream(
                File.OpenRead(Directory.GetFiles(staging, "*.tgz").Single()),
                CompressionMode.Decompress
            )
        )
        {
            await TarFile.ExtractToDirectoryAsync(archive, staging, overwriteFiles: true);
        }
        await (prepare?.Invoke(staging) ?? Task.CompletedTask);
        Directory.Move(staging, cache);
        return cache;
    }
}
