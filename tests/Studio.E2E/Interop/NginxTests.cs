using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Studio.E2E.Interop;

public sealed class NginxTests : InteropTest
{
    [Fact]
    public async Task The_configuration_in_the_manual_guards_a_page_and_passes_the_identity_on()
    {
        await using var app = await RecordingEndpoint.StartAsync();
        var (editor, other) = (await Server.RegisterAsync(), await Server.RegisterAsync("bob@example.com"));
        await (await Server.AdminAsync()).PatchAsync(editor.AdminPath, new { roles = new[] { "editor" } }).Expect(200);
        var (nginx, url) = await StartNginxAsync(app.Url);
        try
        {
            var visitor = new ApiClient(url).With("X-Auth-Email", "forged@example.com");
            await visitor.GetAsync("/page").Expect(401);
            await visitor.WithToken(other.AccessToken).GetAsync("/page?role=").Expect(403);
            await visitor.WithToken(editor.AccessToken).PostAsync("/page?any=query", new { a = 1 }).Expect(200);

            var passed = Assert.Single(app.Received);
            Assert.Equal(
                (editor.Id, UserEmail, "editor"),
                (passed.Headers["X-Auth-User-Id"], passed.Headers["X-Auth-Email"], passed.Headers["X-Auth-Roles"])
            );
            await editor.Api.PostAsync("/api/v1/auth/logout").Expect(200);
            await visitor.WithToken(editor.AccessToken).GetAsync("/page").Expect(401);
        }
        finally
        {
            nginx.Kill();
            nginx.Dispose();
        }
    }

    private async Task<(Process Nginx, string Url)> StartNginxAsync(string appUrl)
    {
        var locations = File.ReadAllText(Repository.PathOf("docs/forward-auth.md"))
            .Split("```nginx\n")[1]
            .Split("```")[0]
            .Replace("http://127.0.0.1:5080", Server.Url, StringComparison.Ordinal)
            .Replace("http://127.0.0.1:3000", appUrl, StringComparison.Ordinal);
        var (folder, address) = (
            Directory.CreateDirectory(Path.Combine(Server.DataDirectory, "nginx")).FullName,
            FreeAddress()
        );
        var temporary = string.Concat(
            new[] { "client_body", "proxy", "fastcgi", "uwsgi", "scgi" }.Select(kind => $"{kind}_temp_path {folder};")
        );
        await File.WriteAllTextAsync(
            Path.Combine(folder, "nginx.conf"),
            $$"""
            daemon off; master_process off; pid {{folder}}/pid; error_log stderr debug;
            events {}
            http { access_log off; error_log {{folder}}/errors; {{temporary}} server { listen {{address}}; {{locations}} } }
            """
        );

        var nginx = Assert.IsType<Process>(
            Process.Start(
                new ProcessStartInfo("/usr/sbin/nginx", ["-e", "stderr", "-c", Path.Combine(folder, "nginx.conf")])
                {
                    RedirectStandardError = true,
                }
            )
        );
        // It logs its version once its sockets are listening.
        var log = new List<string>();
        while (await nginx.StandardError.ReadLineAsync() is { } line)
        {
            log.Add(line);
            if (line.Contains("nginx/", StringComparison.Ordinal))
            {
                _ = nginx.StandardError.ReadToEndAsync();
                return (nginx, $"http://{address}");
            }
        }
        throw new InvalidOperationException($"nginx did not start:\n{string.Join('\n', log)}");
    }

    private static EndPoint FreeAddress()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return listener.LocalEndpoint;
    }
}
