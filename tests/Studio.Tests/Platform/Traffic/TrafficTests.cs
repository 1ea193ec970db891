namespace Studio.Tests.Platform.Traffic;

public sealed class TrafficTests : ServerTest
{
    // The framework's limiter keeps its own time, so the window is one that no test outlasts.
    private static readonly (string, string) TwoAnHour = (
        "STUDIO_SETTING_RATE_LIMIT_RULES",
        """[{"label": "*:auth", "max": 2, "windowMs": 3600000}]"""
    );

    [Fact]
    public async Task The_limit_covers_credential_routes_across_APIs_and_can_be_turned_off()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        await Server.RestartAsync(TwoAnHour);

        await Server.LoginAsync();
        await Server.CollectionTokenAsync();

        Assert.Equal("3600", (await Server.TryLoginAsync().Expect(429, "rate_limited")).Headers["Retry-After"]);
        await user.Api.MeAsync().Expect(200);
        await admin.PatchAsync("/api/admin/settings", """{"rate_limit.enabled": false}""").Expect(200);
        await Server.LoginAsync();
    }

    [Fact]
    public async Task A_rule_for_a_path_cannot_be_dodged_by_respelling_it()
    {
        await Server.RestartAsync(
            ("STUDIO_SETTING_RATE_LIMIT_RULES", """[{"label": "/api/v1/auth/me", "max": 1, "windowMs": 3600000}]""")
        );

        await Anonymous.MeAsync().Expect(401);

        await Anonymous.GetAsync("/API/v1/auth/ME/").Expect(429);
        await Anonymous.GetAsync("/api/auth/me").Expect(401);
    }

    [Theory]
    [InlineData("")]
    [InlineData("10.0.0.0/8")]
    public async Task A_forwarded_address_counts_for_nothing_unless_the_proxy_is_trusted(string proxies)
    {
        await Server.RestartAsync(TwoAnHour, ("STUDIO_TRUSTED_PROXIES", proxies));

        Assert.Equal([400, 400, 429], await StatusesAsync("203.0.113.1", "203.0.113.2", "nonsense"));
    }

    [Fact]
    public async Task Behind_a_trusted_proxy_each_real_client_has_its_own_limit()
    {
        await Server.RestartAsync(TwoAnHour, ("STUDIO_TRUSTED_PROXIES", "127.0.0.1, 10.0.0.0/8"));

        // What a client writes itself stands to the left of what the proxies append.
        Assert.Equal(
            [400, 400, 429, 400],
            await StatusesAsync(
                "203.0.113.1",
                "198.51.100.1, 203.0.113.1, 10.1.1.1",
                "nonsense, 203.0.113.1",
                "203.0.113.2"
            )
        );
        Assert.Equal([400, 400, 429], await StatusesAsync("nonsense", "203.0.113.3, other nonsense", ""));
        Assert.Equal([400, 400, 429], await StatusesAsync("2001:db8::1", "2001:db8::2", "2001:db8::3"));

        var user = TestUser.From(
            Server,
            await Anonymous
                .With("X-Forwarded-For", "198.51.100.1, 203.0.113.7")
                .PostAsync("/api/v1/auth/register", new { email = UserEmail, password = Password })
        );
        Assert.Equal("203.0.113.7", (await user.Api.GetAsync("/api/v1/auth/sessions"))["sessions.0.ip"]);
    }

    [Fact]
    public async Task Browsers_may_call_from_the_apps_origin_or_the_listed_ones()
    {
        Assert.True(await AllowsAsync("http://localhost:3000"));
        Assert.False(await AllowsAsync("https://app.example.com"));

        await Server.SetAsync(("app.url", "https://app.example.com/shop"));
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "https://auth.example.com"));
        Assert.True(await AllowsAsync("https://app.example.com"));
        foreach (
            var origin in new[]
            {
                "http://localhost:3000",
                "http://app.example.com",
                "https://app.example.com:8443",
                "https://app.example.com.evil.example",
                "null",
            }
        )
        {
            Assert.False(await AllowsAsync(origin), origin);
        }

        await Server.SetAsync(("cors.allowed_origins", "https://other.example"));
        Assert.Equal(
            (true, false),
            (await AllowsAsync("https://other.example"), await AllowsAsync("https://app.example.com"))
        );
    }

    private async Task<bool> AllowsAsync(string origin)
    {
        var browser = Anonymous.With("Origin", origin);
        var preflight = await browser
            .With("Access-Control-Request-Method", "PATCH")
            .With("Access-Control-Request-Headers", "authorization")
            .SendAsync("OPTIONS", "/api/v1/auth/me");
        var failure = await browser.MeAsync().Expect(401);

        var allowed = preflight.Headers.GetValueOrDefault("Access-Control-Allow-Origin");
        Assert.Equal(allowed, failure.Headers.GetValueOrDefault("Access-Control-Allow-Origin"));
        return allowed == origin;
    }

    private async Task<List<int>> StatusesAsync(params string[] forwardedFor)
    {
        var statuses = new List<int>();
        foreach (var header in forwardedFor)
            statuses.Add((await Anonymous.With("X-Forwarded-For", header).PostAsync("/api/v1/auth/login")).Status);
        return statuses;
    }
}
