using System.CommandLine;
using Studio.Auth.Administration.Admins;
using Studio.Auth.Organizations.Tenants;
using Studio.Data;
using Studio.Web.Hosting;

namespace Studio.Web.Cli;

internal static partial class ServeCommand
{
    public static void AddTo(Command command)
    {
        var urls = new Option<string?>("--urls")
        {
            Description = $"URLs to listen on, separated by semicolons. Default: {ServerOptions.DefaultUrls}",
        };
        var environment = new Option<string?>("--environment")
        {
            Description = "The ASP.NET Core environment. Default: Production",
        };
        command.Options.Add(urls);
        command.Options.Add(environment);

        command.SetAction(
            async (arguments, _) =>
            {
                var options = ServerOptions.Read(
                    ServerOptions.ProcessVariables(),
                    arguments.GetValue(urls),
                    arguments.GetValue(environment)
                );
                await using var server = await StudioServer.StartAsync(options);
                await AnnounceAsync(server, options);
                await server.WaitForShutdownAsync(CancellationToken.None);
            }
        );
    }

    private static async Task AnnounceAsync(WebApplication server, ServerOptions options)
    {
        var address = server.Services.GetRequiredService<PublicAddress>();
        var setupKey = await server.Services.GetRequiredService<FirstAdminSetup>().KeyAsync();

        if (options.LogsAsJson)
        {
            // Such a log is sent elsewhere, so it gets no set-up key and no development token.
            var logger = server
                .Services.GetRequiredService<ILoggerFactory>()
                .CreateLogger(StudioServer.AnnouncementCategory);
            var addresses = string.Join(';', server.Urls);
            var database = server.Services.GetRequiredService<DatabaseLocation>().Description;
            LogListening(logger, addresses, options.Deployment.DataDirectory, database);
            if (setupKey is not null)
                LogNoAdmin(logger);
            return;
        }

        Console.WriteLine($"Auth Studio is listening on {string.Join(" and ", server.Urls)}");
        Console.WriteLine($"  Data folder  {options.Deployment.DataDirectory}");
        if (options.Deployment.DatabaseUrl is not null)
            Console.WriteLine($"  Database     {server.Services.GetRequiredService<DatabaseLocation>().Description}");
        Console.WriteLine(
            setupKey is null
                ? $"  Studio       {address.Link("/studio")}"
                : $"  Set it up    {address.Link($"/studio/setup?key={setupKey}")}"
        );
        var development = server.Services.GetRequiredService<DevelopmentTokens>();
        if ((development.Token ?? development.BlockedBecause) is not null)
        {
            Console.WriteLine(
                development.Token is { } token
                    ? $"Dev token: {token}"
                    : $"Development tokens are blocked, because {development.BlockedBecause}."
            );
        }
        if (options.PublicUrl is null && !address.IsLoopback)
            Console.WriteLine("Other machines can reach this server. Set STUDIO_PUBLIC_URL to the URL they use.");
    }

    [LoggerMessage(
        LogLevel.Information,
        "Auth Studio is listening on {Addresses} with the data folder {DataFolder} and the database {Database}"
    )]
    private static partial void LogListening(ILogger logger, string addresses, string dataFolder, string database);

    [LoggerMessage(LogLevel.Warning, "There is no admin yet. Add one with: auth-studio admin create")]
    private static partial void LogNoAdmin(ILogger logger);
}
