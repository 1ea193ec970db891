namespace Studio.E2E.Operations;

public sealed class HostingTests : BrowserTest
{
    private const string Negotiate = "/_blazor/negotiate?negotiateVersion=1";

    [Fact]
    public async Task Under_a_sub_path_every_link_works_and_every_asset_has_a_body()
    {
        var root = $"{Server.Url}/auth";
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", root));
        await Server.RegisterAsync();
        var requested = new System.Collections.Concurrent.ConcurrentBag<string>();
        Page.Request += (_, request) => requested.Add(request.Url);

        await OpenAsync("/auth/");
        await Page.Link("Users").ClickAsync();
        await Page.Link(UserEmail).ClickAsync();
        await Expect(Page.Tab("Sessions")).ToBeVisibleAsync();
        Assert.StartsWith($"{root}/studio/users?user=", Page.Url, StringComparison.Ordinal);

        var assets = await Page.EvaluateAsync<string[]>(
            "[...document.querySelectorAll('script[src], link[href], img')].map(tag => tag.src || tag.href)"
        );
        Assert.True(assets.Length >= 10);
        foreach (var asset in assets)
            Assert.True((await new ApiClient(asset).GetAsync("").Expect(200)).Body.Length > 100, $"{asset} is empty");

        await Page.Keyboard.PressAsync("Escape");
        await Page.Button("Sign out").ClickAsync();
        await Expect(Page).ToHaveURLAsync($"{root}/studio/sign-in");
        Assert.All(requested, url => Assert.StartsWith($"{root}/", url, StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_API_reference_renders_with_no_other_origin()
    {
        // Scalar is seconds of script, and many times that on a busy machine. This limit is only for a page that hangs.
        const int HangMs = 5 * PatienceMs;

        await Page.GotoAsync("/docs", new() { Timeout = HangMs });
        await Page.GetByText("Request bodies are JSON objects").First.WaitForAsync(new() { Timeout = HangMs });
        await Expect(Page.GetByText("Developer Tools")).ToHaveCountAsync(0, new() { Timeout = HangMs });
    }

    [Fact]
    public async Task Every_stylesheet_and_script_is_compressed_and_kept_for_a_year()
    {
        var responses = new System.Collections.Concurrent.ConcurrentBag<IResponse>();
        Page.Response += (_, response) => responses.Add(response);
        await OpenAsync("/studio/users");

        var assets = responses.Where(response => response.Request.ResourceType is "stylesheet" or "script").ToList();
        Assert.Contains(assets, asset => asset.Url.Contains("MudBlazor", StringComparison.Ordinal));
        Assert.All(assets, asset =>
        {
            var (encoding, caching) = (
                asset.Headers.GetValueOrDefault("content-encoding"),
                asset.Headers["cache-control"]
            );
            Assert.True(encoding is "gzip" or "br", $"{asset.Url} is not compressed");
            Assert.True(caching.Contains("max-age=31536000", StringComparison.Ordinal), $"{asset.Url}: {caching}");
        });
    }

    [Fact]
    public async Task Only_a_signed_in_admin_on_our_own_origin_gets_a_circuit()
    {
        await OpenAsync("/studio");
        var cookie = (await Context.CookiesAsync()).Single(cookie => cookie.Name == "studio_admin");
        Assert.True(cookie is { HttpOnly: true, SameSite: SameSiteAttribute.Lax, Secure: false });
        var admin = Server.Anonymous.With("Cookie", $"{cookie.Name}={cookie.Value}");

        await admin.With("Origin", Server.Url).PostAsync(Negotiate).Expect(200);
        await admin.With("Origin", "https://elsewhere.example.com").PostAsync(Negotiate).Expect(403);
        await Server.Anonymous.PostAsync(Negotiate).Expect(401);
        await Server.Anonymous.With("Cookie", $"{cookie.Name}=damaged!").PostAsync(Negotiate).Expect(401);

        var signIn = await Server.Anonymous.GetAsync("/studio/sign-in").Expect(200);
        Assert.DoesNotContain("blazor.web", signIn.Body, StringComparison.Ordinal);
        foreach (var page in new[] { signIn, await admin.GetAsync("/studio/users").Expect(200) })
        {
            Assert.Contains("script-src 'self';", page.Headers["Content-Security-Policy"], StringComparison.Ordinal);
            Assert.Equal(
                ("DENY", "nosniff", "same-origin"),
                (
                    page.Headers["X-Frame-Options"],
                    page.Headers["X-Content-Type-Options"],
                    page.Headers["Referrer-Policy"]
                )
            );
        }

        using var withoutToken = new FormUrlEncodedContent([new("_handler", "sign-out")]);
        await admin.PostAsync("/studio/sign-out", withoutToken).Expect(400);
        await admin.PostAsync(Negotiate).Expect(200);
    }

    [Fact]
    public async Task Sign_in_is_rate_limited_stays_on_this_server_and_is_secure_behind_https()
    {
        await Server.AdminAsync();
        await Server.RestartAsync(
            ("STUDIO_PUBLIC_URL", "https://auth.example.com"),
            ("STUDIO_SETTING_RATE_LIMIT_RULES", """[{"label":"*:auth","max":2,"windowMs":3600000}]""")
        );
        await Page.GotoAsync("/studio/sign-in?return=//elsewhere.example.com");
        await Page.SubmitCredentialsAsync("Sign in", password: "not the password");
        await Page.ShowsAsync("Wrong email address or password");
        await Page.SignInAsync();
        await Expect(Page).ToHaveURLAsync("/studio/overview");
        Assert.True((await Context.CookiesAsync()).Single(cookie => cookie.Name == "studio_admin").Secure);

        await Page.GotoAsync("/studio/sign-in");
        await Page.SubmitCredentialsAsync("Sign in");
        await Page.ShowsAsync("Too many requests");
    }
}
