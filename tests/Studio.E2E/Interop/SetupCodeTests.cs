using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Studio.Auth.Applications.Clients;
using Studio.Data.Entities;
using Studio.E2E.HostedPages;
using Studio.Testing.OAuth;
using Studio.Web.Admin.Applications.Setup;

namespace Studio.E2E.Interop;

/// <summary>Runs the Studio's set-up code as it is given, with the libraries that it names.</summary>
public sealed class SetupCodeTests : InteropTest
{
    [Fact]
    public async Task A_Node_web_app_signs_a_user_in()
    {
        const string App = """
            const { createServer } = await import("node:http");
            const session = {};
            const app = createServer(async (request, response) => {
              if (request.url === "/") response.writeHead(302, { Location: (await startSignIn(session)).href }).end();
              else response.end((await finishSignIn(session, request)).email);
            }).listen(0, "127.0.0.1", () => console.log(`ready http://127.0.0.1:${app.address().port}`));
            """;
        await Server.RegisterAsync();
        // The app's port is known only once it runs, so the browser comes back to a page of the server's, and is sent on.
        var returnUrl = $"{Server.Url}/healthz";
        var (code, application) = await CodeAsync("Node", ApplicationType.Confidential, returnUrl);
        await using var app = await ChildServer.StartAsync(Node($"{code}\n{App}", application), "ready ");
        AllowOrigin(app.Url);

        await Page.GotoAsync(app.Url);
        await Page.EnterCredentialsAsync("Sign in");
        await Page.ArrivesAtAsync($"{returnUrl}?");

        Assert.Equal(UserEmail, (await new ApiClient(app.Url).GetAsync(new Uri(Page.Url).PathAndQuery)).Body);
    }

    [Fact]
    public async Task A_single_page_app_signs_a_user_in()
    {
        await Server.RegisterAsync();
        var returnUrl = $"{Server.Url}/spa/callback";
        var (code, _) = await CodeAsync("Single-page app", ApplicationType.Public, returnUrl);
        await ServeModuleAsync("oidc-client-ts", "dist/esm/oidc-client-ts.js");
        await ServeModuleAsync("jwt-decode", "build/esm/index.js");
        var html = $$"""
            <script type="importmap">
            { "imports": { "oidc-client-ts": "/modules/oidc-client-ts", "jwt-decode": "/modules/jwt-decode" } }
            </script>
            <link rel="icon" href="data:,"><h1></h1>
            <script type="module">
            {{code}}
            if (location.search) document.querySelector("h1").textContent = (await finishSignIn()).profile.email;
            else signIn();
            </script>
            """;
        await Page.RouteAsync($"{Server.Url}/spa/*", route =>
            route.FulfillAsync(new() { Body = html, ContentType = "text/html" })
        );

        await Page.GotoAsync("/spa/start", new() { WaitUntil = WaitUntilState.Commit });
        await Page.EnterCredentialsAsync("Sign in");
        // Playwright does not intercept the target of a redirect, so the server answered that one.
        AllowErrors("404");
        await Page.ArrivesAtAsync($"{returnUrl}?");
        await Page.ReloadAsync();

        await Expect(Page.Heading()).ToHaveTextAsync(UserEmail);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_command_line_app_signs_a_user_in(bool hasFixedPort)
    {
        var returnUrl = hasFixedPort ? $"http://localhost:{FreePort()}/callback" : "http://127.0.0.1/callback";
        await Server.RegisterAsync();
        var (code, application) = await CodeAsync("Command line", ApplicationType.Public, returnUrl);
        await using var app = await ChildServer.StartAsync(Node(code, application), "Open ");
        AllowOrigin(new Uri(ProviderScenarios.QueryOf(app.Url)["redirect_uri"]).GetLeftPart(UriPartial.Authority));

        await Page.GotoAsync(app.Url);
        await Page.EnterCredentialsAsync("Sign in");

        await Page.ShowsAsync("You can close this tab.");
        Assert.Contains(UserEmail, await app.OutputAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_service_gets_a_token_with_Node()
    {
        var (code, application) = await CodeAsync("Node", ApplicationType.Confidential);

        await using var app = await ChildServer.StartAsync(
            Node($"{code}\nconsole.log(headers.Authorization);", application),
            "Bearer "
        );

        Assert.Equal("orders.read", $"{Jwt.Claims(app.Url)["scope"]}");
    }

    [Fact]
    public async Task A_service_gets_a_token_with_curl()
    {
        var (code, application) = await CodeAsync("curl", ApplicationType.Confidential);
        var shell = new ProcessStartInfo("bash", ["-c", $"{code} | jq -r '\"Bearer \" + .access_token'"]);
        shell.Environment["CLIENT_SECRET"] = application.Secret;

        await using var app = await ChildServer.StartAsync(shell, "Bearer ");

        Assert.Equal("orders.read", $"{Jwt.Claims(app.Url)["scope"]}");
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static ProcessStartInfo Node(string code, TestApplication application) =>
        new("node", ["--input-type=module", "--eval", code])
        {
            WorkingDirectory = Repository.PathOf("tests/interop"),
            Environment = { ["CLIENT_SECRET"] = application.Secret },
        };

    private Task<IAsyncDisposable> ServeModuleAsync(string name, string file) =>
        Page.RouteAsync($"{Server.Url}/modules/{name}", route =>
            route.FulfillAsync(new() { Path = Repository.PathOf($"tests/interop/node_modules/{name}/{file}") })
        );

    private async Task<(string Code, TestApplication Application)> CodeAsync(
        string title,
        ApplicationType type,
        params string[] returnUrls
    )
    {
        string[] scopes = ["orders.read"];
        var application = await TestApplication.CreateAsync(
            Server,
            new
            {
                type = $"{type}".ToLowerInvariant(),
                redirect_uris = returnUrls,
                scopes,
            }
        );
        var id = application.ClientId;
        var view = new ApplicationView(
            id,
            "Planner",
            type,
            "users",
            returnUrls,
            [],
            ThirdParty: false,
            id,
            scopes,
            [],
            [],
            default
        );
        return (SetupCode.For(view, $"{Server.Url}/").Single(snippet => snippet.Title == title).Code, application);
    }
}
