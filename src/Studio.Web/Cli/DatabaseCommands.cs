using System.CommandLine;
using Studio.Auth.Operations.Installation;

namespace Studio.Web.Cli;

internal sealed class DatabaseCommands(Terminal terminal)
{
    public void AddTo(Command root)
    {
        var to = new Option<string>("--to")
        {
            Description =
                "An empty PostgreSQL database: postgres://user@host/database. The password may come from PGPASSWORD.",
            HelpName = "url",
            Required = true,
        };
        var copy = new Command(
            "copy",
            "Copy everything from SQLite to PostgreSQL, sessions and secrets included. Stop the server first."
        )
        {
            to,
        };
        copy.SetAction((arguments, _) => CopyAsync(arguments.GetRequiredValue(to)));
        root.Add(new Command("database", "Move to another database.") { copy });
    }

    private async Task<int> CopyAsync(string url)
    {
        using var core = await CommandHost.OpenAsync(terminal.Variables);
        var copied = await CommandProgress.RunAsync(terminal, (progress, cancellation) =>
            core.Get<DatabaseMove>().CopyAsync(url.Trim(), progress, cancellation)
        );

        terminal.Out.WriteLine($"Copied {copied.Rows} rows in {copied.Tables} tables, and checked the counts.");
        terminal.Out.WriteLine(
            "Set STUDIO_DATABASE_URL to the new database and start the server, with the same master key."
        );
        if (copied.SourceChanged)
        {
            terminal.Error.WriteLine(
                "The SQLite database changed meanwhile, and the copy lacks those changes. "
                    + "To move for good, stop the server and copy again."
            );
        }
        return ExitCodes.Done;
    }
}
