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

    private static readonly string[] Names =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        "google-chrome-stable",
        "chrome.exe",
    ];

    public static async Task<Chromium> FindAsync(IBrowserType playwright)
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen)
        {
            return File.Exists(chosen)
                ? new(chosen)
                : throw new FileNotFoundException($"{Variable} names {chosen}, which does not exist.");
        }
        if (SearchPath.Find(Names) is { } installed)
            return new(installed);
        if (await FromNpmAsync() is { } unpacked)
            return unpacked;
        if (
            File.Exists(playwright.ExecutablePath)
            || Microsoft.Playwright.Program.Main(["install", "--no-shell", "chromium"]) == 0
        )
        {
            return new(playwright.ExecutablePath);
        }
        throw new InvalidOperationException(
            $"No Chromium is on PATH, and neither npm nor Playwright could fetch one. Install it, or set {Variable}."
        );
    }

    private static async Task<Chromium?> FromNpmAsync() =>
        OperatingSystem.IsLinux()
        && RuntimeInformation.OSArchitecture is Architecture.X64
        && await Npm.FetchAsync("@sparticuz/chromium", NpmVersion, UnpackAsync) is { } folder
            ? new(Path.Combine(folder, "chromium"), Path.Combine(folder, "lib"))
            : null;

    private static async Task UnpackAsync(string folder)
    {
        BrotliStream Open(string name) =>
            new(File.OpenRead(Path.Combine(folder, "package", "bin", name)), CompressionMode.Decompress);

        foreach (var archive in new[] { "swiftshader.tar.br", "al2023.tar.br" })
        {
            await using var libraries = Open(archive);
            await TarFile.ExtractToDirectoryAsync(libraries, folder, overwriteFiles: true);
        }

        await using var packed = Open("chromium.br");
        await using var executable = File.Create(Path.Combine(folder, "chromium"));
        await packed.CopyToAsync(executable);
        if (OperatingSystem.IsLinux())
        {
            File.SetUnixFileMode(
                executable.Name,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );
        }
    }
}
