[assembly: AssemblyFixture(typeof(SharedBrowser))]

namespace Studio.E2E.Harness;

/// <summary>The one browser of a test run. Each test gets a context of its own in it.</summary>
public sealed class SharedBrowser : IAsyncLifetime
{
    private IPlaywright? playwright;

    public IBrowser Browser { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        SetDefaultExpectTimeout(BrowserTest.PatienceMs);
        playwright = await Playwright.CreateAsync();
        var chromium = await Chromium.FindAsync(playwright.Chromium);
        Console.WriteLine($"Testing with {chromium.Executable}");
        Browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = chromium.Executable,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                ],
                Env = chromium.Variables,
            }
        );
    }

    public async ValueTask DisposeAsync()
    {
        if (Browser is not null)
            await Browser.DisposeAsync();
        playwright?.Dispose();
    }
}
