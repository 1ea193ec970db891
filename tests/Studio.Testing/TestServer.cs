using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Components.Server;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using Studio.Auth.Credentials.Passwords;
using Studio.Data;
using Studio.Web.Hosting;

namespace Studio.Testing;

/// <summary>
/// The real server on a loopback port, with a database of its own and a clock that only the test moves.
/// </summary>
public sealed class TestServer : IAsyncDisposable
{
    public const string BreachApiVariable = "STUDIO_SETTING_PASSWORD_BREACH_API_URL";

    private static readonly Lazy<Task<RecordingEndpoint>> NoBreaches = new(RecordingEndpoint.StartAsync);

    // The least that the libraries accept.
    private static readonly HashCosts CheapHashes = new()
    {
        Argon2Passes = 1,
        Argon2MemoryBytes = 8 * 1024,
        BcryptWorkFactor = 4,
    };

    private readonly TestStorage storage;
    private readonly bool isAsShipped;
    private readonly ConcurrentQueue<string> log = new();
    private WebApplication? app;

    private TestServer(TestStorage storage, FakeTimeProvider clock, bool isAsShipped)
    {
        this.storage = storage;
        this.isAsShipped = isAsShipped;
        Clock = clock;
    }

    public FakeTimeProvider Clock { get; }

    /// <summary>The environment of the next start.</summary>
    public Dictionary<string, string> Variables => storage.Variables;

    public string DataDirectory => storage.DataDirectory;

    public TestStorage Storage => storage;

    /// <summary>With no trailing slash.</summary>
    public string Url { get; private set; } = "http://127.0.0.1:0";

    /// <summary>Every line that the server logged at information level or above.</summary>
    public IReadOnlyCollection<string> Log => log;

    public ApiClient Anonymous => new(Url);

    /// <summary>Null until the test asks for one.</summary>
    public TestMailServer? MailServer { get; set; }

    /// <summary>The provider doubles that the test has asked for, by id.</summary>
    internal Dictionary<string, OAuth.ProviderDouble> Providers { get; } = [];

    /// <summary>
    /// Set it to null once that session has ended, and the first admin signs in again when next needed.
    /// </summary>
    public string? AdminToken { get; set; }

    // It starts at today's date because a browser drops cookies that have expired by its own clock.
    public static FakeTimeProvider NewClock() =>
        new(DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()));

    /// <summary>With two shortcuts: the empty database is migrated already, and hashes are cheap.</summary>
    public static async Task<TestServer> StartAsync(params (string Name, string Value)[] variables) =>
        await StartAsync(new(await TestStorage.CreateFromTemplateAsync(), NewClock(), isAsShipped: false), variables);

    /// <summary>With no shortcut, for tests of the first start, of hashing, and of what happens while a hash runs.</summary>
    public static async Task<TestServer> StartAsShippedAsync(params (string Name, string Value)[] variables) =>
        await StartAsync(await TestStorage.CreateAsync(), NewClock(), variables);

    /// <summary>With no shortcut.</summary>
    /// <param name="storage">May hold data already. It ends with the server.</param>
    public static Task<TestServer> StartAsync(
        TestStorage storage,
        FakeTimeProvider clock,
        params (string Name, string Value)[] variables
    ) => StartAsync(new(storage, clock, isAsShipped: true), variables);

    private static async Task<TestServer> StartAsync(TestServer server, (string Name, string Value)[] variables)
    {
        // Only the tests about rate limits want them.
        server.Variables["STUDIO_SETTING_RATE_LIMIT_RULES"] = "[]";
        server.Variables["STUDIO_SETTING_RATE_LIMIT_USER_WRITES"] = "0";
        // Hardening turns the breach check on, and no test may reach the real service.
        server.Variables[BreachApiVariable] = (await NoBreaches.Value).Url;
        try
        {
            await server.RestartAsync(variables);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>
    /// Stops the server and starts it again on the same port and data. An empty value unsets a variable.
    /// </summary>
    public async Task RestartAsync(params (string Name, string Value)[] variables)
    {
        await StopAsync();
        foreach (var (name, value) in variables)
            Variables[name] = value;

        var options = ServerOptions.Read(Variables, Url);
        if (!isAsShipped)
            await MigratedSchema.FillNewSqliteFileAsync(options.Deployment);

        app = await StudioServer.StartAsync(options, builder =>
        {
            if (!isAsShipped)
                builder.Services.AddSingleton(CheapHashes);
            builder.Services.AddSingleton<TimeProvider>(Clock);
            // A browser test that fails on an error in the circuit then shows the exception.
            builder.Services.PostConfigure<CircuitOptions>(circuit => circuit.DetailedErrors = true);
            builder
                .Logging.ClearProviders()
                .SetMinimumLevel(LogLevel.Information)
                .AddProvider(new RecordingLogger(log));
        });
        Url = app.Urls.Single();
    }

    public async Task StopAsync()
    {
        if (app is null)
            return;
        await app.StopAsync();
        await app.DisposeAsync();
        app = null;
    }

    public T Service<T>()
        where T : notnull =>
        (app ?? throw new InvalidOperationException("The server is stopped.")).Services.GetRequiredService<T>();

    /// <summary>
    /// For what no API shows: what is stored, and states that only an older release or an import could leave.
    /// </summary>
    public async Task<T> InDatabaseAsync<T>(Func<StudioDb, Task<T>> use)
    {
        await using var db = Service<DatabaseLocation>().Open();
        return await use(db);
    }

    /// <summary>Fails the test if the server logged an error: whatever the test was about, that is a bug.</summary>
    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await (MailServer?.DisposeAsync() ?? ValueTask.CompletedTask);
        foreach (var provider in Providers.Values)
            await provider.DisposeAsync();
        await storage.DisposeAsync();
        if (log.Where(RecordingLogger.IsError).ToList() is { Count: > 0 } errors)
            Xunit.Assert.Fail($"The server logged:\n{string.Join('\n', errors)}");
    }
}
