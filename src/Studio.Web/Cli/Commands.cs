using System.CommandLine;
using Studio.Auth.Installation;

namespace Studio.Web.Cli;

internal static class Commands
{
    public static async Task<int> RunAsync(string[] args)
    {
        var root = new RootCommand("Auth Studio, a self-hosted auth server. With no command, it serves.");
        ServeCommand.AddTo(root);
        root.Add(new Command("users", "Move users in and out.") { new UsersImportCommand(), new UsersExportCommand() });

        try
        {
            // The host handles Ctrl+C and SIGTERM itself, and takes the time it needs to drain requests.
            return await root.Parse(args).InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (StartupException exception)
        {
            await Console.Error.WriteLineAsync(exception.Message);
            return 1;
        }
    }
}
