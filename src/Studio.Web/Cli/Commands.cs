using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Studio.Web.Cli;

internal static class Commands
{
    private const string Name = "auth-studio";

    public static Command Describe(Terminal terminal)
    {
        // A RootCommand would go by the assembly's name.
        var root = new Command(Name, "Auth Studio, a self-hosted auth server. With no command, it serves.")
        {
            new HelpOption(),
            new VersionOption(),
        };
        ServeCommand.AddTo(root);
        root.Add(
            new Command("users", "Move users in and out.")
            {
                new UsersImportCommand(),
                new UsersExportCommand(terminal),
            }
        );
        new AdminCommands(terminal).AddTo(root);
        new BackupCommands(terminal).AddTo(root);
        new ConfigCommands(terminal).AddTo(root);
        new DatabaseCommands(terminal).AddTo(root);
        new MasterKeyCommands(terminal).AddTo(root);
        root.Add(DemoCommand.Create());
        return root;
    }

    public static async Task<int> RunAsync(string[] args, Terminal terminal)
    {
        // An address or a file name may start with @, which would otherwise name a file of arguments.
        var parsed = Describe(terminal).Parse(args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            foreach (var error in parsed.Errors)
                terminal.Error.WriteLine(error.Message);
            terminal.Error.WriteLine($"See: {PathOf(parsed.CommandResult.Command)} --help");
            return ExitCodes.Usage;
        }

        try
        {
            // The host handles Ctrl+C and SIGTERM itself, and takes the time it needs to drain requests.
            return await parsed.InvokeAsync(
                new()
                {
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                    Output = terminal.Out,
                    Error = terminal.Error,
                }
            );
        }
        catch (StartupException exception)
        {
            terminal.Error.WriteLine(exception.Message);
            return ExitCodes.Failed;
        }
        catch (Exception exception) when (Store.IsOutage(exception))
        {
            terminal.Error.WriteLine($"Cannot use the database: {exception.GetBaseException().Message}");
            return ExitCodes.Failed;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Interrupted.");
            return ExitCodes.Interrupted;
        }
    }

    private static string PathOf(Symbol command) =>
        command.Parents.FirstOrDefault() is { } parent ? $"{PathOf(parent)} {command.Name}" : command.Name;
}
