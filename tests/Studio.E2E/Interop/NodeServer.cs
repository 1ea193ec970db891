using System.Diagnostics;

namespace Studio.E2E.Interop;

/// <summary>A script in tests/interop that prints "ready" and its address once it listens.</summary>
internal sealed class NodeServer(Process process, string url) : IAsyncDisposable
{
    public string Url => url;

    public static async Task<NodeServer> StartAsync(string script, params string[] arguments)
    {
        var folder = Repository.PathOf("tests/interop");
        Assert.True(Directory.Exists(Path.Combine(folder, "node_modules")), "Run scripts/test-interop, which installs what this test needs.");

        var process = new Process
        {
            StartInfo = new("node", [script, .. arguments]) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true },
        };
        process.Start();
        var errors = process.StandardError.ReadToEndAsync();
        using var patience = new CancellationTokenSource(BrowserTest.PatienceMs);
        await using var giveUp = patience.Token.Register(process.Kill);

        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Split(' ') is ["ready", var address])
                return new(process, address);
        }
        throw new InvalidOperationException($"{script} did not start:\n{await errors}");
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
    }
}
