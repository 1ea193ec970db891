using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Studio.Tests.Structure;

/// <summary>
/// Runs each page's <c>sh</c> examples that call the server, top to bottom, against a new one. Any error status fails
/// them.
/// </summary>
public sealed partial class DocExampleTests : ServerTest
{
    private const string DefaultAddress = "http://localhost:5080";

    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("docs"), "*.md")
                .Select(path => $"docs/{Path.GetFileName(path)}")
                .Append("README.md")
                .Where(page => ExamplesIn(page).Length > 0),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task The_examples_run(string page)
    {
        Programs.SkipWithout("bash", "curl", "jq");

        // A failure inside $(...) or a pipe could pass unseen, so each one leaves a line on standard error.
        var script = $$"""
            set -euo pipefail
            curl() { command curl --silent --show-error --fail-with-body --noproxy '*' "$@"; }
            {{ExamplesIn(page).Replace(DefaultAddress, Server.Url, StringComparison.Ordinal)}}
            """;
        var start = new ProcessStartInfo("bash", ["-c", script])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Server.DataDirectory,
        };

        using var shell = Assert.IsType<Process>(Process.Start(start));
        var (output, errors) = (shell.StandardOutput.ReadToEndAsync(), shell.StandardError.ReadToEndAsync());
        await shell.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));

        Assert.True(shell.ExitCode == 0 && await errors == "", $"{await errors}\n{await output}");
    }

    private static string ExamplesIn(string page) =>
        string.Concat(
            ShellBlock()
                .Matches(File.ReadAllText(Repository.PathOf(page)))
                .Select(block => block.Groups[1].Value)
                .Where(block => block.Contains("curl ", StringComparison.Ordinal))
        );

    [GeneratedRegex(@"^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock();
}
