using Xunit;

namespace Studio.Testing;

/// <summary>The programs on PATH.</summary>
public static class Programs
{
    private const string RequiredVariable = "STUDIO_TEST_REQUIRE_PROGRAMS";

    private static readonly string[] Endings = OperatingSystem.IsWindows() ? [".exe", ".cmd"] : [""];

    /// <returns>The first file on PATH that has one of the names.</returns>
    public static string? Find(params string[] names) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .SelectMany(path => Endings.Select(ending => path + ending))
            .FirstOrDefault(File.Exists);

    /// <summary>
    /// For a test of what users themselves run with these programs. CI has them all, so there it fails instead.
    /// </summary>
    public static void SkipWithout(params string[] names)
    {
        var missing = names.Where(name => Find(name) is null).ToList();
        if (missing.Count == 0)
            return;

        var reason = $"Needs {string.Join(" and ", missing)} on PATH.";
        Assert.True(string.IsNullOrEmpty(Environment.GetEnvironmentVariable(RequiredVariable)), reason);
        Assert.Skip(reason);
    }
}
