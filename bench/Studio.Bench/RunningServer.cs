using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Studio.Bench;

/// <summary>A server process on a free loopback port.</summary>
internal sealed class RunningServer : IDisposable
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false });

    private readonly Process process;

    private RunningServer(Process process, string url) => (this.process, Url) = (process, url);

    public string Url { get; }

    /// <summary>From starting the process to its first good reply.</summary>
    public TimeSpan TimeToReady { get; private set; }

    public TimeSpan ProcessorTime => Refreshed().TotalProcessorTime;

    public long MemoryMegabytes => Refreshed().WorkingSet64 / 1024 / 1024;

    public static Task<RunningServer> StartPeerAsync(string peer, string database, string readyPath) =>
        StartAsync(
            "dotnet",
            port => [typeof(RunningServer).Assembly.Location, "serve", peer, $"http://127.0.0.1:{port}", database],
            readyPath
        );

    public static async Task<RunningServer> StartAsync(
        string program,
        Func<int, string[]> arguments,
        string readyPath,
        Dictionary<string, string>? variables = null
    )
    {
        var port = FreePort();
        var start = new ProcessStartInfo(program, arguments(port)) { RedirectStandardOutput = true };
        foreach (var (name, value) in variables ?? [])
            start.Environment[name] = value;

        var clock = Stopwatch.StartNew();
        var server = new RunningServer(
            Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start."),
            $"http://127.0.0.1:{port}"
        );
        server.process.BeginOutputReadLine();
        while (!await server.AnswersAsync(readyPath))
        {
            if (server.process.HasExited || clock.Elapsed > TimeSpan.FromMinutes(2))
            {
                throw new InvalidOperationException(
                    $"{program} {string.Join(' ', start.ArgumentList)} never became ready."
                );
            }
            await Task.Delay(20);
        }
        server.TimeToReady = clock.Elapsed;
        return server;
    }

    /// <summary>A GET, or a POST if there is a body. Any error status throws.</summary>
    public async Task<JsonNode?> CallAsync(string path, object? body = null, string? token = null)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, Url + path)
        {
            Content = body is null ? null : JsonContent.Create(body),
        };
        request.Headers.Authorization = token is null ? null : new("Bearer", token);
        using var response = await Http.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        return !response.IsSuccessStatusCode
                ? throw new InvalidOperationException($"{path} gave {(int)response.StatusCode} {text}")
            : text.StartsWith('{') ? JsonNode.Parse(text)
            : null;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private Process Refreshed()
    {
        process.Refresh();
        return process;
    }

    private async Task<bool> AnswersAsync(string path)
    {
        try
        {
            using var response = await Http.GetAsync(Url + path);
            return response.IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
