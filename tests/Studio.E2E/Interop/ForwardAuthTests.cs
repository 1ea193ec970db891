namespace Studio.E2E.Interop;

public sealed class ForwardAuthTests : InteropTest
{
    private const string Link = "/r/7?tab=a&page=2&q=a%26b";
    private const string Forged = "203.0.113.9";

    [Theory]
    [InlineData("nginx")]
    [InlineData("caddy")]
    public async Task The_recipe_in_the_manual_guards_two_hosts_with_one_sign_in(string program)
    {
        var auth = $"http://auth.{ReverseProxy.Domain}:{new Uri(Server.Url).Port}";
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", auth), ("STUDIO_TRUSTED_PROXIES", "127.0.0.1"));
        await Server.SetAsync(("forward_auth.cookie_domain", ReverseProxy.Domain));
        var editor = await RegisterEditorAsync();
        await using var app = await RecordingEndpoint.StartAsync();
        app.Answer = (200, "The guarded app");
        await using var proxy = await ReverseProxy.StartAsync(program, Server, app.Url);
        var (wiki, photos) = (proxy.UrlOf("wiki"), proxy.UrlOf("photos"));
        Array.ForEach([auth, wiki, photos], AllowOrigin);

        var other = await Server.RegisterAsync("bob@example.com");

        await Page.GotoAsync(wiki + Link);
        await SignInAsAsync("bob@example.com");
        await Page.ShowsAsync("You are signed in as bob@example.com");
        await Page.InspectAsync($"no-access-{program}");
        await Page.GetByText("Sign in as someone else").ClickAsync();
        await SignInAsAsync(UserEmail);
        await Page.ShowsAsync("The guarded app");
        Assert.Equal(wiki + Link, Page.Url);

        await Page.GotoAsync(photos);
        var status = await Page.EvaluateAsync<int>(
            """
            async () => {
                document.cookie = 'theme=dark';
                const reply = await fetch('/upload', { method: 'PUT', body: 'photo', headers: { Authorization: 'Bearer own' } });
                return reply.status;
            }
            """
        );
        Assert.Equal(200, status);
        var upload = Assert.Single(app.Received, request => request.Path == "/upload");
        Assert.Equal((editor.Id, "photo"), (upload.Headers["X-Auth-User-Id"], upload.Body));
        Assert.Equal(("Bearer own", "theme=dark"), (upload.Headers["Authorization"], upload.Headers["Cookie"]));

        await Page.GotoAsync($"{auth}/account/sign-out");
        await Page.Button("Sign out").ClickAsync();
        await Page.ShowsAsync("Welcome back");
        await Page.GotoAsync(photos);
        await Page.ShowsAsync("Welcome back");

        await ExpectNoForgeryIsBelievedAsync(proxy.ClientOf("wiki"), editor, other, app);
        await ExpectOnlyTheAppsCookiesPassAsync(proxy.ClientOf("wiki").WithToken(editor.AccessToken), app);
        await ExpectAnUpgradePassesAsync(proxy.ClientOf("wiki").WithToken(editor.AccessToken), app);
    }

    /// <summary>A browser holds one of ours for each cookie domain that has been set.</summary>
    private static async Task ExpectOnlyTheAppsCookiesPassAsync(ApiClient client, RecordingEndpoint app)
    {
        string[] jars = ["#; #; a=1; b=2", "#; a=1; #; b=2", "a=1; #; b=2; #", "#; a=1; #; #; #; b=2"];
        foreach (var jar in jars)
        {
            var cookies = jar.Replace("#", "studio_forward_auth=secret", StringComparison.Ordinal);
            await client.With("Cookie", cookies).GetAsync("/cookies").Expect(200);
            Assert.Equal("a=1; b=2", app.Received[^1].Headers["Cookie"].TrimEnd(';', ' '));
        }
    }

    private static async Task ExpectAnUpgradePassesAsync(ApiClient client, RecordingEndpoint app)
    {
        await client.With("Connection", "Upgrade").With("Upgrade", "websocket").GetAsync("/socket").Expect(200);

        var handshake = app.Received[^1].Headers;
        Assert.Equal("websocket", handshake.GetValueOrDefault("Upgrade"));
        Assert.Equal("upgrade", handshake["Connection"], ignoreCase: true);
    }

    private async Task SignInAsAsync(string email)
    {
        await Page.Field("Email address").FillAsync(email);
        await Page.Field("Password").FillAsync(Password);
        await Page.Button("Sign in").ClickAsync();
    }

    /// <summary>With more roles than nginx's buffer holds.</summary>
    private async Task<TestUser> RegisterEditorAsync()
    {
        var editor = await Server.RegisterAsync();
        var roles = Enumerable.Range(0, 49).Select(number => $"{new string('я', 60)}{number}").Append("editor");
        await (await Server.AdminAsync()).PatchAsync(editor.AdminPath, new { roles }).Expect(200);
        return editor;
    }

    private async Task ExpectNoForgeryIsBelievedAsync(
        ApiClient client,
        TestUser editor,
        TestUser other,
        RecordingEndpoint app
    )
    {
        string[] headers =
        [
            "X-Auth-User-Id",
            "X-Auth-Email",
            "X-Auth-Roles",
            "X-Auth-Roles-Omitted",
            "X_Auth_Email",
            "X-Forwarded-For",
        ];
        var forger = headers.Aggregate(client.With("Accept", "application/json"), (sender, name) =>
            sender.With(name, Forged)
        );

        await forger.GetAsync("/page").Expect(401);
        await forger.WithToken(other.AccessToken).GetAsync("/page?role=").Expect(403);
        await forger.WithToken(editor.AccessToken).PostAsync("/page?any=query", new { a = 1 }).Expect(200);

        var passed = Assert.Single(app.Received, request => request.Path == "/page");
        Assert.Equal(UserEmail, passed.Headers["X-Auth-Email"]);
        Assert.Contains("editor", passed.Headers["X-Auth-Roles"].Split(','));
        Assert.DoesNotContain(passed.Headers, header => header.Value.Contains(Forged, StringComparison.Ordinal));
        var log = await (await Server.AdminAsync()).GetAsync("/api/admin/logs?search=/api/verify").Expect(200);
        Assert.Equal(["127.0.0.1"], log.Each("data", "ip").Distinct());
    }
}
