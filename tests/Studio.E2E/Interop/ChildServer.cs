using System.Diagnostics;

namespace Studio.E2E.Interop;

/// <summary>A program that a test has started, and that listens on a loopback port of its own choosing.</summary>
internal sealed class ChildServer(Process process, string url) : IAsyncDisposable
{
    public string Url => url;

    /// <summary>One of the projects in samples, as scripts/test-interop has built it.</summary>
    public static Task<ChildServer> StartSampleAsync(string name, params string[] arguments) =>
        StartAsync(
            new("dotnet", [$"bin/Debug/net10.0/{name}.dll", "--Urls", "http://127.0.0.1:0", .. arguments])
            {
                WorkingDirectory = Repository.PathOf($"samples/{name}"),
            },
            "Now listening on: "
        );

    /// <param name="announcement">What it prints before its address, once it listens.</param>
    public static async Task<ChildServer> StartAsync(ProcessStartInfo start, string announcement)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        var process = new Process { StartInfo = start };
        process.Start();
        var errors = process.StandardError.ReadToEndAsync();
        using var patience = new CancellationTokenSource(BrowserTest.PatienceMs);
        await using var giveUp = patience.Token.Register(process.Kill);
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Trim().Split(announcement) is ["", var address])
                return new(process, address);
        }

        throw new InvalidOperationException($"{start.ArgumentList[0]} did not start:\n{await errors}");
    }

    /// <summary>What it prints from its announcement until it ends.</summary>
    public Task<string> OutputAsync() =>
        process.StandardOutput.ReadToEndAsync().WaitAsync(TimeSpan.FromMilliseconds(BrowserTest.PatienceMs));

    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
    }
}
