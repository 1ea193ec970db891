using System.Diagnostics;
using System.Text.RegularExpressions;
using Xunit;

namespace Studio.Testing;

/// <summary>The code in the manual's pages, read from them so that no test has a copy.</summary>
public static partial class ManualExamples
{
    private const string DefaultUrl = "http://localhost:5080";

    public static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Append("README.md");

    public static IEnumerable<string> PagesWithCalls => Pages.Where(page => CallsIn(page).Length > 0);

    /// <param name="url">Stands in for the URL of a server with the default settings.</param>
    public static IEnumerable<string> BlocksIn(string page, string language, string url = DefaultUrl) =>
        Block()
            .Matches(File.ReadAllText(Repository.PathOf(page)))
            .Where(block => block.Groups[1].Value == language)
            .Select(block => block.Groups[2].Value.Replace(DefaultUrl, url, StringComparison.Ordinal));

    /// <summary>Runs the page's <c>sh</c> examples that call the server, top to bottom. Any error status fails them.</summary>
    public static async Task RunCallsAsync(string page, string url, string folder)
    {
        Programs.SkipWithout("bash", "curl", "jq");

        // A failure inside $(...) or a pipe could pass unseen, so each one leaves a line on standard error.
        var script = $$"""
            set -euo pipefail
            curl() { command curl --silent --show-error --fail-with-body --noproxy '*' "$@"; }
            {{CallsIn(page, url)}}
            """;
        await RunAsync(folder, "bash", "-c", script);
    }

    /// <summary>The program must succeed, with nothing on standard error.</summary>
    /// <returns>What it printed.</returns>
    public static async Task<string> RunAsync(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };

        using var process = Assert.IsType<Process>(Process.Start(start));
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(5));

        Assert.True(process.ExitCode == 0 && await errors == "", $"{await errors}\n{await output}");
        return await output;
    }

    private static string CallsIn(string page, string url = DefaultUrl) =>
        string.Concat(BlocksIn(page, "sh", url).Where(block => block.Contains("curl ", StringComparison.Ordinal)));

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
