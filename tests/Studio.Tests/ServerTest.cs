namespace Studio.Tests;

/// <summary>Gives each test a new server.</summary>
public abstract class ServerTest : IAsyncLifetime
{
    protected TestServer Server { get; private set; } = null!;

    protected ApiClient Anonymous => Server.Anonymous;

    /// <summary>See <see cref="TestServer.StartAsShippedAsync"/>.</summary>
    protected virtual bool RunsAsShipped => false;

    public virtual async ValueTask InitializeAsync() =>
        Server = RunsAsShipped ? await TestServer.StartAsShippedAsync() : await TestServer.StartAsync();

    public virtual async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await Server.DisposeAsync();
    }
}
