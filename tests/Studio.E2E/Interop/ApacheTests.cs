using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Studio.E2E.HostedPages;

namespace Studio.E2E.Interop;

/// <summary>Apache with mod_auth_openidc, set up as the manual says.</summary>
public sealed class ApacheTests : InteropTest
{
    private static readonly string[] Modules = ["mpm_event", "authn_core", "authz_core", "authz_user", "auth_openidc"];

    [Fact]
    public async Task A_user_signs_in_through_Apache_and_a_sign_out_here_ends_the_session_there()
    {
        var url = $"http://{FreeAddress()}";
        AllowOrigin(url);
        await Server.RegisterAsync();
        var application = await TestApplication.CreateAsync(
            Server,
            new
            {
                redirect_uris = new[] { $"{url}/oidc/callback" },
                backchannel_logout_uri = $"{url}/oidc/callback?logout=backchannel",
            }
        );
        var folder = Directory.CreateTempSubdirectory("studio_apache_");
        using var apache = await StartApacheAsync(folder.FullName, url, application);
        try
        {
            await Page.GotoAsync($"{url}/page.txt");
            await Page.EnterCredentialsAsync("Sign in");
            await Page.ShowsAsync("For members only");
            Assert.Equal(200, await StatusOfAsync($"{url}/page.txt"));

            await Page.GotoAsync("/account/sign-out");
            await Page.Button("Sign out").ClickAsync();

            // The browser has not been near Apache, and still has its cookie.
            await Eventually.HoldsAsync("Apache signs the user out", async () =>
                await StatusOfAsync($"{url}/page.txt") != 200
            );
            await Page.GotoAsync($"{url}/page.txt");
            await Expect(Page.Heading()).ToHaveTextAsync("Sign in");
        }
        finally
        {
            apache.Kill();
            await apache.WaitForExitAsync();
            folder.Delete(recursive: true);
        }
    }

    private async Task<int> StatusOfAsync(string url) =>
        (await Context.APIRequest.GetAsync(url, new() { MaxRedirects = 0 })).Status;

    private async Task<Process> StartApacheAsync(string folder, string url, TestApplication application)
    {
        var recipe = (await File.ReadAllTextAsync(Repository.PathOf("docs/back-channel-logout.md")))
            .Split("```apache\n")[1]
            .Split("```")[0]
            .Replace("https://auth.example.com", Server.Url, StringComparison.Ordinal)
            .Replace("https://app.example.com", url, StringComparison.Ordinal)
            .Replace("CLIENT_ID", application.ClientId, StringComparison.Ordinal)
            .Replace("CLIENT_SECRET", application.Secret, StringComparison.Ordinal);
        var loads = Modules.Select(name => $"LoadModule {name}_module /usr/lib/apache2/modules/mod_{name}.so");
        await File.WriteAllTextAsync(Path.Combine(folder, "page.txt"), "For members only");
        await File.WriteAllTextAsync(
            Path.Combine(folder, "apache.conf"),
            $"""
            {string.Join('\n', loads)}
            ServerName 127.0.0.1
            Listen {new Uri(url).Authority}
            PidFile {folder}/pid
            DefaultRuntimeDir {folder}
            DocumentRoot {folder}
            ErrorLog {folder}/errors
            {recipe}
            """
        );

        // With -X it is one process, which leaves no child behind.
        var start = new ProcessStartInfo("/usr/sbin/apache2", ["-X", "-d", folder, "-f", "apache.conf"])
        {
            RedirectStandardError = true,
        };
        var apache = Assert.IsType<Process>(Process.Start(start));
        var errors = apache.StandardError.ReadToEndAsync();
        await Eventually.HoldsAsync("Apache starts", () =>
            Task.FromResult(apache.HasExited || File.Exists($"{folder}/pid"))
        );
        if (apache.HasExited)
            Assert.Fail($"Apache did not start:\n{await errors}");
        return apache;
    }

    private static EndPoint FreeAddress()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return listener.LocalEndpoint;
    }
}
