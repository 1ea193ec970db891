using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Studio.E2E.Interop;

/// <summary>nginx or Caddy, running its recipe from the manual on a loopback port.</summary>
internal sealed class ReverseProxy(Process process, int port) : IAsyncDisposable
{
    /// <summary>Chromium resolves every name under localhost to loopback.</summary>
    public const string Domain = "example.localhost";

    private static readonly string[] NginxTemporaryFiles = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];

    public static Task<ReverseProxy> StartAsync(string program, TestServer server, string appUrl)
    {
        var folder = Directory.CreateDirectory(Path.Combine(server.DataDirectory, program)).FullName;
        var recipe = File.ReadAllText(Repository.PathOf("docs/forward-auth.md"))
            .Split($"```{program}")[1]
            .Split('\n', 2)[1]
            .Split("```")[0]
            .Replace("127.0.0.1:5080", new Uri(server.Url).Authority, StringComparison.Ordinal)
            .Replace("127.0.0.1:3000", new Uri(appUrl).Authority, StringComparison.Ordinal)
            .Replace("example.com", Domain, StringComparison.Ordinal);
        return program == "nginx" ? StartNginxAsync(recipe, folder) : StartCaddyAsync(recipe, folder);
    }

    public string UrlOf(string app) => $"http://{app}.{Domain}:{port}";

    /// <summary>For a program, whose resolver may not know the name.</summary>
    public ApiClient ClientOf(string app) =>
        new ApiClient($"http://127.0.0.1:{port}").With("Host", new Uri(UrlOf(app)).Authority);

    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
    }

    private static async Task<ReverseProxy> StartNginxAsync(string recipe, string folder)
    {
        var port = FreePort();
        var file = Path.Combine(folder, "nginx.conf");
        await File.WriteAllTextAsync(
            file,
            $$"""
            daemon off; master_process off; pid {{folder}}/pid; error_log stderr debug;
            events {}
            http {
                access_log off; error_log {{folder}}/errors;
                {{string.Concat(NginxTemporaryFiles.Select(kind => $"{kind}_temp_path {folder};"))}}
                {{recipe.Replace("443 ssl", $"127.0.0.1:{port}", StringComparison.Ordinal)}}
            }
            """
        );

        // It logs its version once its sockets are listening.
        return new(await LaunchAsync(new("/usr/sbin/nginx", ["-e", "stderr", "-c", file]), "nginx/"), port);
    }

    private static async Task<ReverseProxy> StartCaddyAsync(string recipe, string folder)
    {
        var port = FreePort();
        var file = Path.Combine(folder, "Caddyfile");
        await File.WriteAllTextAsync(
            file,
            $$"""
            {
                admin off
                auto_https off
                http_port {{port}}
                default_bind 127.0.0.1
            }
            {{recipe.Replace(Domain, $"{Domain}:{port}", StringComparison.Ordinal)}}
            """
        );

        var start = new ProcessStartInfo("caddy", ["run", "--config", file])
        {
            Environment = { ["XDG_CONFIG_HOME"] = folder, ["XDG_DATA_HOME"] = folder },
        };
        return new(await LaunchAsync(start, "serving initial configuration"), port);
    }

    private static async Task<Process> LaunchAsync(ProcessStartInfo start, string announcement)
    {
        start.RedirectStandardError = true;
        var process = new Process { StartInfo = start };
        process.Start();
        using var patience = new CancellationTokenSource(BrowserTest.PatienceMs);
        await using var giveUp = patience.Token.Register(process.Kill);

        var log = new List<string>();
        while (await process.StandardError.ReadLineAsync() is { } line)
        {
            log.Add(line);
            if (
                line.Contains(announcement, StringComparison.Ordinal)
                && !line.Contains("[emerg]", StringComparison.Ordinal)
            )
            {
                _ = process.StandardError.ReadToEndAsync();
                return process;
            }
        }
        throw new InvalidOperationException($"{start.FileName} did not start:\n{string.Join('\n', log)}");
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
