using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Studio.Auth.Messaging.Outbox;

namespace Studio.Tests.Platform.Storage;

public sealed class CrashTests : ServerTest
{
    private static readonly string[] AnyPort = ["--urls", "http://127.0.0.1:0"];

    [Fact]
    public async Task Twenty_kills_lose_no_acknowledged_write_and_no_mail()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Only SQLite dies with the process.");
        await Server.UseMailServerAsync();
        // A rotation may be stored and never acknowledged. With a grace period its retry succeeds, while a token from a
        // lost write is still refused.
        await Server.SetAsync(("refresh.grace_seconds", 300));
        string[] tokens = [(await Server.RegisterAsync()).RefreshToken, (await Server.LoginAsync()).RefreshToken];
        await Server.StopAsync();
        ConcurrentQueue<string> registered = [];

        for (var round = 0; round < 20; round++)
            await KillUnderLoadAsync(round, tokens, registered);

        Server.Clock.SetUtcNow(DateTimeOffset.UtcNow);
        await Server.RestartAsync();
        foreach (var token in tokens)
            await Server.RefreshAsync(token).Expect(200);
        Server.Clock.Advance(OutboxDelivery.Lease);
        foreach (var email in registered)
        {
            await Server.LoginAsync(email);
            await Server.LastMailAsync("Verify", email);
        }
    }

    [Fact]
    public async Task SIGTERM_lets_a_request_that_has_begun_finish()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        await Server.StopAsync();
        await using var process = new ServerProcess(Server.Variables, AnyPort);
        var url = new Uri(await process.WaitUntilServingAsync());
        var cancel = TestContext.Current.CancellationToken;
        var body = JsonSerializer.SerializeToUtf8Bytes(new { email = UserEmail, password = Password });
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, url.Port, cancel);
        using var replies = new StreamReader(client.GetStream());
        await client
            .GetStream()
            .WriteAsync(
                Encoding.ASCII.GetBytes(
                    $"POST /api/v1/auth/register HTTP/1.1\r\nHost: {url.Authority}\r\nContent-Type: application/json\r\nContent-Length: {body.Length}\r\nExpect: 100-continue\r\n\r\n"
                ),
                cancel
            );
        Assert.Equal("HTTP/1.1 100 Continue", await replies.ReadLineAsync(cancel));
        await client.GetStream().WriteAsync(body.AsMemory(..10), cancel);

        using var signal = Process.Start("/bin/sh", ["-c", $"kill -TERM {process.Id}"]);
        await Eventually.HoldsAsync("the port closes", async () =>
            await Record.ExceptionAsync(() => new ApiClient($"http://{url.Authority}").GetAsync("/healthz"))
            is HttpRequestException
        );
        await client.GetStream().WriteAsync(body.AsMemory(10..), cancel);

        Assert.Contains("HTTP/1.1 201 Created", await replies.ReadToEndAsync(cancel), StringComparison.Ordinal);
        Assert.Equal(0, await process.WaitForExitAsync());
        await Server.RestartAsync();
        await Server.LoginAsync();
    }

    private static async Task UntilTheServerDiesAsync(Func<int, Task> work)
    {
        try
        {
            for (var count = 0; ; count++)
                await work(count);
        }
        catch (Exception exception) when (exception is HttpRequestException or SocketException) { }
    }

    private async Task KillUnderLoadAsync(int round, string[] tokens, ConcurrentQueue<string> registered)
    {
        var enough = registered.Count + 1 + (round % 3);
        var due = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        List<Task> load;
        await using (var process = new ServerProcess(Server.Variables, AnyPort))
        {
            var api = new ApiClient(await process.WaitUntilServingAsync());
            var signUps = Enumerable
                .Range(0, 2)
                .Select(worker =>
                    UntilTheServerDiesAsync(async count =>
                    {
                        var email = $"user-{round}-{worker}-{count}@example.com";
                        await api.PostAsync("/api/v1/auth/register", new { email, password = Password }).Expect(201);
                        registered.Enqueue(email);
                        if (registered.Count >= enough)
                            due.TrySetResult();
                    })
                );
            var refreshes = Enumerable
                .Range(0, tokens.Length)
                .Select(worker =>
                    UntilTheServerDiesAsync(async _ =>
                        tokens[worker] = (
                            await api.PostAsync("/api/v1/auth/refresh", new { refresh_token = tokens[worker] })
                                .Expect(200)
                        )["refresh_token"]
                    )
                );
            load = [.. signUps, .. refreshes];
            await Task.WhenAny([due.Task, .. load]);
        }
        await Task.WhenAll(load);
        Assert.True(due.Task.IsCompleted, "The server died before it was killed.");
    }
}
