using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Studio.E2E.Harness;

/// <summary>
/// Gives each test a new server and a new browser profile, and fails it on a console error or a request to another
/// origin.
/// </summary>
public abstract class BrowserTest : IAsyncLifetime
{
    // It only ends a test that has failed, so it allows for a machine that is very busy.
    internal const int PatienceMs = 60_000;

    private readonly ConcurrentQueue<string> complaints = new();
    private readonly List<string> expectedErrors = [];
    private readonly ConcurrentQueue<string> otherOrigins = new();

    protected TestServer Server { get; private set; } = null!;

    protected IBrowserContext Context { get; private set; } = null!;

    protected IPage Page { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        var shared = await TestContext.Current.GetFixture<SharedBrowser>();
        Server = await TestServer.StartAsync();
        Context = await shared!.Browser.NewContextAsync(
            new() { BaseURL = Server.Url, ReducedMotion = ReducedMotion.Reduce }
        );
        Context.SetDefaultTimeout(PatienceMs);
        Context.WebError += (_, error) => complaints.Enqueue($"Uncaught: {error.Error}");
        Context.Console += (_, message) =>
        {
            if (message.Type == "error")
                complaints.Enqueue($"Console: {message.Text} ({message.Location})");
        };
        await Context.RouteAsync(new Regex($"^(?!{Regex.Escape(Server.Url)}/)"), route =>
        {
            if (otherOrigins.Any(origin => route.Request.Url.StartsWith($"{origin}/", StringComparison.Ordinal)))
                return route.ContinueAsync();
            complaints.Enqueue($"Request to another origin: {route.Request.Url}");
            return route.AbortAsync();
        });
        Page = await Context.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        var unexpected = complaints.Where(complaint => !expectedErrors.Any(complaint.Contains)).ToList();
        await Context.DisposeAsync();
        await Server.DisposeAsync();
        Assert.True(unexpected.Count == 0, string.Join('\n', unexpected));
    }

    /// <summary>For a second server that the test itself has started.</summary>
    protected void AllowOrigin(string origin)
    {
        var url = new Uri(origin);
        Assert.True(url.IsLoopback || url.Host.EndsWith(".localhost", StringComparison.Ordinal));
        otherOrigins.Enqueue(origin);
        AllowErrors($"{origin}/favicon.ico");
    }

    /// <summary>
    /// Makes <c>localhost</c> the server's public address, since browsers refuse passkeys on an IP address.
    /// </summary>
    protected async Task<string> UseLocalhostAsync()
    {
        var origin = $"http://localhost:{new Uri(Server.Url).Port}";
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", origin));
        AllowOrigin(origin);
        return origin;
    }

    /// <summary>For a test that causes console errors on purpose.</summary>
    protected void AllowErrors(params string[] containing) => expectedErrors.AddRange(containing);

    /// <summary>Opens a Studio page as the first admin, or as another who already exists.</summary>
    protected async Task OpenAsync(string path, string admin = AdminEmail)
    {
        await Server.AdminAsync();
        await Page.GotoAsync(path);
        await Page.SignInAsync(admin);
    }

    /// <summary>Opens a Studio page as the first admin, through a proxy that delays everything.</summary>
    private protected async Task<SlowProxy> OpenSlowlyAsync(string path, TimeSpan roundTrip)
    {
        // Cookies take no notice of the port, so the admin stays signed in.
        await OpenAsync("/studio/users");
        var proxy = new SlowProxy(Server.Url, roundTrip);
        AllowOrigin(proxy.Url);
        // The proxy goes away while the page is still open.
        AllowErrors(
            "Connection disconnected",
            "ERR_CONNECTION",
            "Cannot send data",
            "Failed to complete negotiation",
            "Failed to start the connection"
        );
        await Page.GotoAsync(proxy.Url + path);
        return proxy;
    }
}
