using Studio.Auth;
using Studio.Auth.Operations.Installation;
using Studio.Auth.Platform.Settings;
using Studio.Web.Hosting;

namespace Studio.Web.Cli;

/// <summary>
/// The use cases without the server, for commands. Nothing listens and no background job runs, so a server may share
/// the database.
/// </summary>
internal sealed class CommandHost(IHost host, ServerOptions options) : IDisposable
{
    // SQLite keeps no queue, so beside a busy server a command can miss its turn many times over.
    private const int BusyTimeoutSeconds = 60;

    public ServerOptions Options => options;

    /// <summary>
    /// Opens an installation that exists. A command that is run in the wrong folder then says so, and leaves nothing
    /// behind.
    /// </summary>
    /// <exception cref="StartupException">
    /// There is none, or something that the operator can fix is in the way.
    /// </exception>
    public static Task<CommandHost> OpenAsync(IReadOnlyDictionary<string, string>? variables = null)
    {
        variables ??= ServerOptions.ProcessVariables();
        ServerOptions.RequireInstallation(variables);
        return OpenOrCreateAsync(variables);
    }

    /// <param name="localUrl">Where links lead if no public URL is set.</param>
    /// <exception cref="StartupException">Something that the operator can fix is in the way.</exception>
    public static async Task<CommandHost> OpenOrCreateAsync(
        IReadOnlyDictionary<string, string>? variables = null,
        Uri? localUrl = null
    )
    {
        var options = ServerOptions.Read(variables ?? ServerOptions.ProcessVariables());
        var address = options.PublicUrl ?? localUrl ?? new Uri(ServerOptions.DefaultUrls);

        // The host is built and never started.
        var builder = Host.CreateEmptyApplicationBuilder(
            new() { EnvironmentName = options.EnvironmentName, ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .Logging.SetMinimumLevel(LogLevel.Warning)
            .AddSimpleConsole(console => console.SingleLine = true)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.Services.AddSingleton(services => new PublicAddress(
            () => (address, address.IsLoopback),
            services.GetRequiredService<LiveSettings>()
        ));
        builder.Services.AddAuthCore(options.Deployment, BusyTimeoutSeconds);

        var core = new CommandHost(builder.Build(), options);
        try
        {
            await core.Get<Installer>().PrepareAsync(toServe: false);
            return core;
        }
        catch
        {
            core.Dispose();
            throw;
        }
    }

    public T Get<T>()
        where T : notnull => host.Services.GetRequiredService<T>();

    public void Dispose() => host.Dispose();
}
