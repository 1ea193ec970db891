using Studio.Testing.OAuth;

namespace Studio.Tests.SignIn.ByProvider;

[Trait("Suite", "Quick")]
public sealed class RedirectFlowTests : ProviderTest
{
    [Fact]
    public async Task Tokens_arrive_in_the_query_of_the_app_and_are_neither_cached_nor_logged()
    {
        await Server.SetAsync(("app.url", ProviderScenarios.AppUrl));

        var landed = await Server.RedirectSignInAsync(Alice, "github", "state=a%26b");

        Assert.StartsWith(
            $"{ProviderScenarios.AppUrl}/auth/callback?access_token=",
            landed.Headers["Location"],
            StringComparison.Ordinal
        );
        Assert.Equal(("900", "a&b"), (landed["expires_in"], landed["state"]));
        Assert.Equal(("no-store", "no-referrer"), (landed.Headers["Cache-Control"], landed.Headers["Referrer-Policy"]));
        await Server.RefreshAsync(landed["refresh_token"]).Expect(200);
        Assert.Equal(
            ProviderDialects.Picture,
            (await SignedIn(landed).GetAsync("/api/v1/auth/oauth/accounts"))["accounts.0.avatar_url"]
        );
        Assert.DoesNotContain(Server.Log, line => line.Contains(landed["refresh_token"], StringComparison.Ordinal));
        Assert.Equal("github", $"{(await Server.AuditAsync("sign_in.succeeded"))[0]["details"]?["provider"]}");
    }

    [Theory]
    [InlineData("google")]
    [InlineData("apple")]
    public async Task State_works_once_and_only_in_the_browser_that_started(string provider)
    {
        var browser = await Server.StartRedirectAsync(Alice, provider);
        var other = await Server.StartRedirectAsync(Alice, provider);
        var elsewhere = browser.Approval with
        {
            Target = browser.Approval.Target.Replace(provider, "github", StringComparison.Ordinal),
        };

        foreach (
            var wrong in new[]
            {
                browser with
                {
                    Cookie = "none=none",
                },
                browser with
                {
                    Cookie = other.Cookie,
                },
                browser with
                {
                    Approval = elsewhere,
                },
            }
        )
        {
            Assert.Equal("invalid_state", (await wrong.ReturnAsync())["error"]);
        }
        var replies = await AtOnceAsync(10, _ => browser.ReturnAsync());

        Assert.Equal(provider is "apple", browser.Approval.ByPost);
        Assert.Single(replies, reply => reply.Find("access_token") is not null);
        Assert.Equal(9, replies.Count(reply => $"{reply.Find("error")}" == "invalid_state"));
    }

    [Fact]
    public async Task State_lasts_ten_minutes()
    {
        var (inTime, late) = (await Server.StartRedirectAsync(Alice), await Server.StartRedirectAsync(Alice));

        Server.Clock.Advance(TimeSpan.FromSeconds(599));
        await SignedIn(await inTime.ReturnAsync()).MeAsync().Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal("invalid_state", (await late.ReturnAsync())["error"]);
    }

    [Fact]
    public async Task A_one_time_code_can_stand_in_for_the_tokens()
    {
        Task<Reply> RedeemAsync(Reply landed, string? verifier = null) =>
            Anonymous.PostAsync("/api/v1/auth/oauth/exchange", new { code = landed["code"], code_verifier = verifier });

        var plain = await Server.RedirectSignInAsync(Alice, query: "response=code");
        Assert.Null(plain.Find("access_token"));
        await Server.RefreshAsync((await RedeemAsync(plain).Expect(200))["refresh_token"]).Expect(200);
        await RedeemAsync(plain).Expect(400, "invalid_ticket");

        var bound = $"response=code&code_challenge={Challenge}";
        await RedeemAsync(await Server.RedirectSignInAsync(Alice, query: bound), Verifier).Expect(200);
        await RedeemAsync(await Server.RedirectSignInAsync(Alice, query: bound)).Expect(400, "pkce_mismatch");
        await RedeemAsync(await Server.RedirectSignInAsync(Alice, query: "response=code"), Verifier)
            .Expect(400, "pkce_mismatch");

        var late = await Server.RedirectSignInAsync(Alice, query: "response=code");
        Server.Clock.Advance(TimeSpan.FromMinutes(1));
        await RedeemAsync(late).Expect(400, "invalid_ticket");
    }

    [Fact]
    public async Task Refusals_reach_the_app_by_name()
    {
        await Server.RedirectSignInAsync(Alice);
        var cancelled = await Server.StartRedirectAsync(Alice);
        cancelled.Approval.Fields["error"] = "access_denied";
        Assert.Equal("access_denied", (await cancelled.ReturnAsync())["error"]);

        await Server.SetAsync(("registration_open", false));
        Assert.Equal("registration_closed", (await Server.RedirectSignInAsync(new("bob@example.com", Id: 2)))["error"]);
        await SignedIn(await Server.RedirectSignInAsync(Alice)).MeAsync().Expect(200);

        await Server.SetAsync(("oauth2.google.enabled", false));
        await Anonymous.GetAsync("/api/v1/auth/oauth/google").Expect(403, "provider_disabled");
        await Server.SetAsync(("oauth2.google.enabled", true), ("auth_oauth_enabled", false));
        await Anonymous.GetAsync("/api/v1/auth/oauth/google").Expect(403, "method_disabled");
        Assert.Empty((await Anonymous.GetAsync("/api/v1/auth/oauth/providers")).Each("providers", "id"));
    }

    [Fact]
    public async Task A_form_that_is_too_large_is_refused()
    {
        using var form = new FormUrlEncodedContent([new("code", new string('x', 5000))]);
        await Anonymous.PostAsync("/api/v1/auth/oauth/apple/callback", form).Expect(400, "malformed_request");
    }

    [Theory]
    [InlineData("error", "server_error")]
    [InlineData("code", " ")]
    public async Task A_return_with_an_error_or_no_code_signs_nobody_in(string field, string value)
    {
        var browser = await Server.StartRedirectAsync(Alice);
        browser.Approval.Fields[field] = value;

        Assert.Equal("provider_refused", (await browser.ReturnAsync())["error"]);
        Assert.Empty(await UsersAsync());
    }

    [Fact]
    public async Task A_code_challenge_must_be_a_hash()
    {
        await Server.UseProviderAsync();

        var refused = await Anonymous
            .GetAsync("/api/v1/auth/oauth/google?response=code&code_challenge=plain")
            .Expect(400);

        Assert.Contains("code_challenge", refused.Body, StringComparison.Ordinal);
    }
}
