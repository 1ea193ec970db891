using Studio.Web.Account.Access;

namespace Studio.Tests.Applications.ForwardAuth;

public sealed class CookieDomainTests : ServerTest
{
    private const string Setting = "forward_auth.cookie_domain";
    private const string Verify = "/api/verify";

    private static readonly Uri Auth = new("http://auth.corp.example.com");
    private static readonly Uri Wiki = new("http://wiki.corp.example.com/r/7?tab=a&page=2");

    private FormBrowser browser = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", Auth.AbsoluteUri));
        await Server.RegisterAsync();
        browser = new(Auth.GetLeftPart(UriPartial.Authority)) { ListeningAt = Server.Url };
    }

    [Fact]
    public async Task One_sign_in_passes_every_host_with_a_cookie_that_opens_nothing_else_until_sign_out()
    {
        await Server.SetAsync((Setting, ".Example.com"));

        var signIn = await VisitAsync(Wiki);
        var signedIn = await signIn.SubmitAsync("Sign in", ("email", UserEmail), ("password", Password));

        Assert.Equal(Wiki, signedIn.LeavesFor);
        var cookie = Assert.Single(browser.Cookies.GetCookies(Wiki));
        await ProxyFor(new("http://photos.example.com")).GetAsync(Verify).Expect(200);
        var app = ProxyFor(Wiki);
        ApiClient[] withOwnCredentials =
        [
            app.WithToken("the.apps.own"),
            app.With("Authorization", "Basic YTpi"),
            app.With("X-API-Key", "the app's own"),
            app.With("Cookie", $"state={{\"a\": \"b c\"}}; {cookie}; {cookie.Name}=stale"),
        ];
        foreach (var visitor in withOwnCredentials)
            Assert.Equal(UserEmail, (await visitor.GetAsync(Verify).Expect(200))["email"]);

        var thief = Anonymous.With("Cookie", $"{cookie}; {AccountCookie.Name}={cookie.Value}");
        await thief.GetAsync("/account").Expect(303);
        var handOff =
            $"/account/continue?return_to={Wiki.GetLeftPart(UriPartial.Path)}&code_challenge={new string('a', 43)}";
        Assert.Null((await browser.OpenAsync(handOff).Expect(400)).LeavesFor);
        await browser.OpenAsync("/account/continue?return_to=http://notexample.com/").Expect(400);

        await browser.OpenAsync("/account/sign-out").SubmitAsync("Sign out");
        Assert.Empty(browser.Cookies.GetCookies(Wiki));
        await app.GetAsync(Verify).Expect(401);
    }

    [Fact]
    public async Task A_user_who_signed_in_before_the_domain_was_set_or_changed_does_not_loop()
    {
        await Server.SetAsync(("redirect.allowed_urls", Wiki.GetLeftPart(UriPartial.Authority)));
        await browser.SignInAsync();
        await VisitAsync(Wiki).Expect(403, Setting);

        foreach (var domain in new[] { "example.com", "corp.example.com" })
        {
            await Server.SetAsync((Setting, domain));
            Assert.Equal(Wiki, (await VisitAsync(Wiki).FollowAsync($"Continue as {UserEmail}")).LeavesFor);
            await ProxyFor(Wiki).GetAsync(Verify).Expect(200);
        }

        var leftOut = new Uri("http://photos.example.com");
        Assert.Single(browser.Cookies.GetCookies(leftOut));
        await ProxyFor(leftOut).GetAsync(Verify).Expect(401);
    }

    [Fact]
    public async Task A_site_that_the_cookie_cannot_reach_is_explained_though_unlisted_until_the_setting_is_fixed()
    {
        var signIn = await VisitAsync(Wiki).Expect(200);
        var signedIn = await signIn.SubmitAsync("Sign in", ("email", UserEmail), ("password", Password));
        Assert.Null(signedIn.Expect(403, Setting).LeavesFor);

        var explanation = (await ProxyFor(Wiki).GetAsync(Verify).Expect(401)).Headers["Location"];
        await browser.OpenAsync(explanation).Expect(403, Setting);
        await Server.SetAsync((Setting, "example.com"));
        var reloaded = browser.OpenAsync(explanation).Expect(200);
        Assert.Equal(new Uri(Wiki, "/"), (await reloaded.FollowAsync($"Continue as {UserEmail}")).LeavesFor);

        await VisitAsync(new("http://wiki.example.org")).Expect(403, Setting);
        var withoutHost = await Anonymous.With("X-Forwarded-Uri", "/r").GetAsync(Verify).Expect(401);
        Assert.Equal($"{Auth}account/sign-in", withoutHost.Headers["Location"]);
    }

    [Fact]
    public async Task A_browser_that_lacks_access_is_told_so_and_can_sign_in_as_someone_else()
    {
        await Server.SetAsync((Setting, "example.com"));
        await browser.SignInAsync();

        var plain = await ProxyFor(Wiki).GetAsync($"{Verify}?role=editor").Expect(403, "condition_not_met");
        Assert.False(plain.Headers.ContainsKey("Location"));
        await ProxyFor(Wiki)
            .With("Accept", "application/json")
            .GetAsync($"{Verify}?role=editor&redirect=true")
            .Expect(403);

        await Server.CreateCollectionAsync("staff");
        var forStaff = await ProxyFor(Wiki).GetAsync($"{Verify}?collection=staff&redirect=true").Expect(302);
        var otherKind = await browser.OpenAsync(forStaff.Headers["Location"]).Expect(200, "another kind of account");
        Assert.Contains(
            "collection=staff",
            (await otherKind.FollowAsync("Sign in as someone else")).Url.Query,
            StringComparison.Ordinal
        );

        await Server.RegisterAsync("bob@example.com");
        var refused = await ProxyFor(Wiki).GetAsync($"{Verify}?role=editor&redirect=true").Expect(302);
        var signedIn = await browser
            .OpenAsync(refused.Headers["Location"])
            .Expect(200, $"You are signed in as {UserEmail}")
            .FollowAsync("Sign in as someone else")
            .SubmitAsync("Sign in", ("email", "bob@example.com"), ("password", Password));
        Assert.Equal(Wiki, signedIn.LeavesFor);
        Assert.Equal("bob@example.com", (await ProxyFor(Wiki).GetAsync(Verify).Expect(200))["email"]);
    }

    [Fact]
    public async Task Under_a_sub_path_an_account_cookie_for_the_whole_host_passes_until_a_sign_in_replaces_it()
    {
        var app = new Uri(Auth, "/app");
        await browser.SignInAsync();
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", $"{Auth}auth"));
        await ProxyFor(app).GetAsync($"/auth{Verify}/app").Expect(200);

        await browser
            .OpenAsync("/auth/account/sign-in")
            .SubmitAsync("Sign in", ("email", UserEmail), ("password", Password))
            .Expect(200, "Your account");

        Assert.DoesNotContain(AccountCookie.Name, browser.Cookies.GetCookieHeader(app), StringComparison.Ordinal);
        await ProxyFor(app).GetAsync(Verify).Expect(200);
    }

    [Fact]
    public async Task A_domain_that_browsers_would_refuse_is_refused_or_reported()
    {
        var admin = await Server.AdminAsync();
        foreach (var domain in new[] { "com", "https://example.com", "example.com:443", "*.example.com", "10.0.0.1" })
            await admin.PatchAsync("/api/admin/settings", $$"""{"{{Setting}}": "{{domain}}"}""").Expect(422);

        foreach (var (domain, isReported) in new[] { ("ample.com", true), ("example.com", false) })
        {
            await Server.SetAsync((Setting, domain));
            var health = await admin.GetAsync("/api/admin/overview").Expect(200);
            Assert.Equal(isReported, health.Body.Contains("cookie_domain_unusable", StringComparison.Ordinal));
        }
    }

    private ApiClient ProxyFor(Uri link) =>
        Anonymous
            .With("Cookie", browser.Cookies.GetCookieHeader(link))
            .With("X-Forwarded-Host", link.Host)
            .With("X-Forwarded-Uri", link.PathAndQuery);

    /// <summary>Opens a guarded link that the proxy turns away.</summary>
    private async Task<WebPage> VisitAsync(Uri link)
    {
        var refused = await ProxyFor(link).GetAsync($"{Verify}?redirect=true").Expect(302);
        return await browser.OpenAsync(refused.Headers["Location"]);
    }
}
