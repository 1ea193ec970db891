using Studio.Testing.OAuth;
using Studio.Tests.SignIn.ByProvider;

namespace Studio.Tests.Credentials.Providers;

public sealed class ProviderFaultTests : ProviderTest
{
    private const string Discovery = "/.well-known/openid-configuration";

    [Fact]
    public async Task Nonsense_from_any_endpoint_is_a_named_error_and_makes_no_account()
    {
        (int Status, string Body, string Error)[] answers =
        [
            (503, "<h1>Down</h1>", "provider_unavailable"),
            (429, "{}", "provider_unavailable"),
            (302, "", "invalid_provider_reply"),
            (200, "<html>", "invalid_provider_reply"),
            (200, "", "invalid_provider_reply"),
            (200, "null", "invalid_provider_reply"),
            (200, "[1]", "invalid_provider_reply"),
            (200, """{"access_token":{},"id":{},"sub":[],"keys":7}""", "invalid_provider_reply"),
            (200, """{"access_token":"\ud800","id":"\ud800","sub":"\ud800"}""", "invalid_provider_reply"),
            (200, """{"access_token":"a\r\nb","id":"a\u0000","sub":"a\u0000"}""", "invalid_provider_reply"),
            (200, $"\"{new string('x', 1024 * 1024)}\"", "invalid_provider_reply"),
        ];
        foreach (
            var (provider, path) in new[]
            {
                ("oidc", "/keys"),
                ("oidc", "/token"),
                ("oidc", "/user"),
                ("github", "/user"),
                ("discord", "/user"),
            }
        )
        {
            var host = await Server.UseProviderAsync(provider);
            foreach (var (status, body, error) in answers)
            {
                host.Faults[path] = ProviderDouble.Answer(status, body);
                await Server.ExchangeSignInAsync(Alice, provider).Expect(502, error);
            }
            host.Faults.Clear();
        }

        Assert.Empty(await UsersAsync());
        await Server.ExchangeSignInAsync(Alice, "oidc").Expect(200);
    }

    [Fact]
    public async Task A_provider_that_hangs_is_given_up_on_and_holds_up_nothing_else()
    {
        var (google, reached) = (await Server.UseProviderAsync(), new TaskCompletionSource());
        google.Faults["/token"] = http =>
        {
            reached.SetResult();
            return Task.Delay(Timeout.Infinite, http.RequestAborted);
        };
        var waiting = Server.ExchangeSignInAsync(Alice);
        await reached.Task;

        Server.Clock.Advance(TimeSpan.FromSeconds(9));
        await Server.ExchangeSignInAsync(Alice, "github").Expect(200);
        Assert.False(waiting.IsCompleted);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));

        await waiting.Expect(502, "provider_unavailable");
    }

    [Fact]
    public async Task Discovery_that_fails_is_reported_and_not_remembered()
    {
        var issuer = await Server.UseProviderAsync("oidc");
        async Task<string> StartErrorAsync() =>
            ProviderScenarios.QueryOf(
                (await Anonymous.GetAsync("/api/v1/auth/oauth/oidc").Expect(302)).Headers["Location"]
            )["error"];

        foreach (
            var document in new[] { """{"issuer":"https://issuer.example.com"}""", $$"""{"issuer":"{{issuer.Url}}"}""" }
        )
        {
            issuer.Faults[Discovery] = ProviderDouble.Answer(200, document);
            Assert.Equal("invalid_provider_reply", await StartErrorAsync());
        }

        issuer.Faults.Clear();
        var browser = await Server.StartRedirectAsync(Alice, "oidc");
        await issuer.StopAsync();
        Assert.Equal("provider_unavailable", (await browser.ReturnAsync())["error"]);
    }

    [Fact]
    public async Task A_profile_or_a_missing_ID_token_cannot_stand_in_for_the_signed_user()
    {
        var issuer = await Server.UseProviderAsync("oidc");

        issuer.Faults["/user"] = ProviderDouble.Answer(
            200,
            """{"sub":"other","email":"other@example.com","email_verified":true}"""
        );
        await Server.ExchangeSignInAsync(Alice, "oidc").Expect(502, "invalid_provider_reply");
        issuer.Faults["/token"] = ProviderDouble.Answer(200, """{"access_token":"token"}""");
        await Server.ExchangeSignInAsync(Alice, "oidc").Expect(502, "invalid_provider_reply");
    }

    [Fact]
    public async Task An_outage_of_the_list_of_addresses_is_not_taken_for_having_none()
    {
        var github = await Server.UseProviderAsync("github");

        github.Faults["/user/emails"] = ProviderDouble.Answer(502, "");
        await Server.ExchangeSignInAsync(Alice, "github").Expect(502, "provider_unavailable");
        github.Faults["/user/emails"] = ProviderDouble.Answer(404, "{}");
        Assert.Equal("no_email", (await Server.RedirectSignInAsync(Alice, "github"))["error"]);
    }

    [Fact]
    public async Task The_words_of_a_refusal_go_to_the_audit_log_without_the_secret()
    {
        var google = await Server.UseProviderAsync();
        google.Faults["/token"] = ProviderDouble.Answer(
            401,
            $$"""{"error":"invalid_client","error_description":"{{ProviderDouble.ClientSecret}} is wrong"}"""
        );

        var refused = await Server.ExchangeSignInAsync(Alice).Expect(400, "provider_refused");

        Assert.Equal("The provider's token endpoint answered with invalid_client.", refused["error"]);
        Assert.Equal(
            "******** is wrong",
            $"{Assert.Single(await Server.AuditAsync("sign_in.failed"))["details"]?["cause"]}"
        );
    }
}
