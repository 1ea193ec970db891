using System.Diagnostics;
using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Studio.E2E.Harness;

/// <summary>A browser to test with, found or fetched. Having none is a failure, never a reason to skip.</summary>
/// <param name="Libraries">A folder of shared libraries that it needs, if it brings its own.</param>
internal sealed record Chromium(string Executable, string? Libraries = null)
{
    private const string Variable = "STUDIO_TEST_CHROMIUM";
    private const string NpmVersion = "147.0.0";

    private static readonly string[] Names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];

    public static async Task<Chromium> FindAsync(IBrowserType playwright)
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen)
            return File.Exists(chosen) ? new(chosen) : throw new FileNotFoundException($"{Variable} names {chosen}, which does not exist.");
        if (OnPath(Names) is { } installed)
            return new(installed);
        if (await FromNpmAsync() is { } unpacked)
            return unpacked;
        if (File.Exists(playwright.ExecutablePath) || Microsoft.Playwright.Program.Main(["install", "--no-shell", "chromium"]) == 0)
            return new(playwright.ExecutablePath);
        throw new InvalidOperationException($"No Chromium is on PATH, and neither npm nor Playwright could fetch one. Install it, or set {Variable}.");
    }

    private static string? OnPath(params string[] names) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);

    private static async Task<Chromium?> FromNpmAsync()
    {
        if (!OperatingSystem.IsLinux() || RuntimeInformation.OSArchitecture != Architecture.X64)
            return null;

        var cache = Repository.PathOf($"artifacts/chromium-{NpmVersion}");
        var chromium = new Chromium(Path.Combine(cache, "chromium"), Path.Combine(cache, "lib"));
        if (File.Exists(chromium.Executable))
            return chromium;
        if (OnPath("npm") is not { } npm)
            return null;

        // The folder gets its name last, so an interrupted run leaves nothing that looks finished.
        var staging = Directory.CreateDirectory($"{cache}-{Guid.NewGuid():N}").FullName;
        using var pack = Process.Start(new ProcessStartInfo(npm, ["pack", "--loglevel=error", $"@sparticuz/chromium@{NpmVersion}"]) { WorkingDirectory = staging })!;
        await pack.WaitForExitAsync();
        if (pack.ExitCode != 0)
        {
            Directory.Delete(staging, recursive: true);
            return null;
        }

        await UnpackAsync(staging);
        File.SetUnixFileMode(Path.Combine(staging, "chromium"), UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        Directory.Move(staging, cache);
        return chromium;
    }

    private static async Task UnpackAsync(string folder)
    {
        await using (var package = new GZipStream(File.OpenRead(Directory.GetFiles(folder, "*.tgz").Single()), CompressionMode.Decompress))
            await TarFile.ExtractToDirectoryAsync(package, folder, overwriteFiles: true);

        BrotliStream Open(string name) => new(File.OpenRead(Path.Combine(folder, "package", "bin", name)), CompressionMode.Decompress);

        foreach (var archive in new[] { "swiftshader.tar.br", "al2023.tar.br" })
        {
            await using var libraries = Open(archive);
            await TarFile.ExtractToDirectoryAsync(libraries, folder, overwriteFiles: true);
        }

        await using var packed = Open("chromium.br");
        await using var executable = File.Create(Path.Combine(folder, "chromium"));
        await packed.CopyToAsync(executable);
    }
}
