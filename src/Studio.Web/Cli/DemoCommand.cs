using System.CommandLine;
using Studio.Auth.Operations.Demo;
using Studio.Web.Hosting;

namespace Studio.Web.Cli;

internal static class DemoCommand
{
    private const string FolderVariable = "STUDIO_DATA_DIR";

    // Not the server's own default, so that a later real start does not find the demo's users.
    private const string DefaultFolder = "demo-data";

    public static Command Create()
    {
        var urls = new Option<string?>("--urls")
        {
            Description = $"URLs to listen on. Default: {ServerOptions.DefaultUrls}",
        };
        var command = new Command(
            "demo",
            $"Fill an empty data folder (./{DefaultFolder}, or {FolderVariable}) with made-up users and activity, "
                + "and serve it."
        )
        {
            urls,
        };
        command.SetAction(
            async (arguments, _) =>
            {
                var variables = ServerOptions
                    .ProcessVariables()
                    .Where(variable => !string.IsNullOrWhiteSpace(variable.Value))
                    .ToDictionary();
                variables.TryAdd(FolderVariable, DefaultFolder);
                var demo = await FillAsync(variables, arguments.GetValue(urls));

                // Before listening: if the port is taken, the password is not lost.
                Console.WriteLine($"Made {demo.Users} demo users in {Path.GetFullPath(variables[FolderVariable])}");
                Console.WriteLine($"  Email     {demo.OwnerEmail}");
                Console.WriteLine($"  Password  {demo.Password}   (the demo users have it too)");
                await using var server = await StudioServer.StartAsync(
                    ServerOptions.Read(variables, arguments.GetValue(urls))
                );
                Console.WriteLine($"  Sign in   {server.Services.GetRequiredService<PublicAddress>().Link("/studio")}");
                await server.WaitForShutdownAsync(CancellationToken.None);
            }
        );
        return command;
    }

    /// <exception cref="StartupException">The demo would mix with data that is there.</exception>
    internal static async Task<DemoCredentials> FillAsync(
        IReadOnlyDictionary<string, string> variables,
        string? urls = null
    )
    {
        var folder = Path.GetFullPath(variables[FolderVariable]);
        if (variables.ContainsKey("STUDIO_DATABASE_URL"))
            throw new StartupException("The demo keeps to a database of its own. Unset STUDIO_DATABASE_URL.");
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        {
            throw new StartupException(
                $"{folder} is not empty. Set {FolderVariable} to an empty folder, "
                    + "or to this one and run auth-studio to serve what is there."
            );
        }

        using var core = await CommandHost.OpenOrCreateAsync(
            variables,
            LocalUrl(urls ?? variables.GetValueOrDefault("ASPNETCORE_URLS"))
        );
        var demo = await core.Get<DemoData>().FillAsync();
        return demo.Failed
            ? throw new StartupException($"The demo could not be made: {demo.Failure.Message}")
            : demo.Value;
    }

    // The links in the inbox must open on the port that the demo is about to listen on.
    private static Uri? LocalUrl(string? urls) =>
        WebUrl.Parse(urls?.Split(';')[0] ?? "") switch
        {
            null or { Port: 0 } => null,
            { IsLoopback: true } url => url,
            var url => new UriBuilder(url) { Host = "localhost" }.Uri,
        };
}
