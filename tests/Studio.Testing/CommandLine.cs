using Studio.Web.Cli;

namespace Studio.Testing;

public sealed record CommandRun(int ExitCode, string Output, string Errors);

/// <summary>Runs a command of the tool in this process, which is far cheaper than starting one.</summary>
public static class CommandLine
{
    public static async Task<CommandRun> RunAsync(
        IReadOnlyDictionary<string, string> variables,
        string[] arguments,
        string input = ""
    )
    {
        var (output, errors) = (new StringWriter(), new StringWriter());
        var exitCode = await Commands.RunAsync(
            arguments,
            new Terminal(variables, new StringReader(input), output, errors)
        );
        return new(exitCode, output.ToString(), errors.ToString());
    }

    /// <summary>In the environment of the server, as from a shell beside it.</summary>
    public static Task<CommandRun> RunAsync(this TestServer server, params string[] arguments) =>
        RunAsync(server.Variables, arguments);

    public static async Task<CommandRun> Succeeds(this Task<CommandRun> pending, string saying = "")
    {
        var run = await pending;
        Xunit.Assert.True(
            run.ExitCode == 0 && run.Output.Contains(saying, StringComparison.Ordinal),
            $"Expected \"{saying}\", but got {run}"
        );
        return run;
    }

    public static async Task<CommandRun> Fails(this Task<CommandRun> pending, string saying, int exitCode = 1)
    {
        var run = await pending;
        Xunit.Assert.True(
            run.ExitCode == exitCode && run.Errors.Contains(saying, StringComparison.Ordinal),
            $"Expected {exitCode} and \"{saying}\", but got {run}"
        );
        return run;
    }
}
