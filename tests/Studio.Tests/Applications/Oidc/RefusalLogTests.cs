using System.Text.Json.Nodes;

namespace Studio.Tests.Applications.Oidc;

public sealed class RefusalLogTests : OidcTest
{
    private const string Refused = "application.refused";

    [Fact]
    public async Task A_refusal_names_its_parameter_and_is_logged_for_the_application_without_secrets()
    {
        var tokens = await App.TokensAsync(Browser, ("scope", "email offline_access"));
        var code = await App.CodeAsync(Browser);

        await Browser
            .OpenAsync(App.AuthorizePath(("redirect_uri", "https://app.example.com/wrong?key=hidden")))
            .Expect(400);
        Assert.Equal("invalid_request", await ErrorOfAsync(App, ("code_challenge_method", "plain")));
        await Browser.OpenAsync($"{App.AuthorizePath()}&state=hidden").Expect(400);
        await App.RedeemAsync(code, ("client_secret", "hidden")).Expect(401);
        await App.RedeemAsync(code, ("code_verifier", "hidden")).Expect(400);
        var wrongToken = await App.PostAsync("token", ("grant_type", "refresh_token"), ("refresh_token", "hidden"))
            .Expect(400);
        await App.UserInfoAsync(tokens).Expect(403);
        await App.PostAsync("revoke").Expect(400);
        await Browser
            .OpenAsync($"/oauth/logout?client_id={App.ClientId}&post_logout_redirect_uri=https://a:hidden@example.org")
            .Expect(400);
        await App.RedeemAsync(code, ("client_id", App.Secret)).Expect(401);
        // Clients that work get these two all day.
        await new FormBrowser(Server).OpenAsync(App.AuthorizePath(("prompt", "none")));
        await Anonymous.WithToken("expired").GetAsync("/oauth/userinfo").Expect(401);

        var events = Enumerable.Reverse(await Server.AuditAsync(Refused)).ToList();
        (string Endpoint, string Named)[] expected =
        [
            ("authorize", "redirect_uri"),
            ("authorize", "code_challenge_method"),
            ("authorize", "state"),
            ("token", "client_secret is wrong"),
            ("token", "code_verifier"),
            ("token", "refresh_token"),
            ("userinfo", "openid"),
            ("revoke", "'token'"),
            ("logout", "post_logout_redirect_uri"),
            ("token", "client_id"),
        ];
        Assert.Equal(
            expected.Select(entry => $"/oauth/{entry.Endpoint}"),
            events.Select(entry => Detail(entry, "endpoint"))
        );
        Assert.All(expected.Zip(events), pair =>
            Assert.Contains(pair.First.Named, Detail(pair.Second, "reason"), StringComparison.Ordinal)
        );
        Assert.Equal(wrongToken["error_description"], Detail(events[5], "reason"));
        Assert.Equal("https://app.example.com/wrong?…", Detail(events[0], "redirect_uri"));
        Assert.Equal([.. Enumerable.Repeat(App.ClientId, 9), ""], events.Select(entry => Detail(entry, "client_id")));
        Assert.All(["hidden", code, $"{App.Secret}", tokens["access_token"]], secret =>
            Assert.DoesNotContain(secret, string.Concat(events), StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Strangers_cannot_fill_the_log_or_crowd_out_another_application()
    {
        async Task<int> LoggedAsync() => (await Server.AuditAsync(Refused)).Count;
        Task VaryAsync(TestApplication application) =>
            AtOnceAsync(25, index =>
                application.PostAsync("token", ("grant_type", "client_credentials"), ("scope", $"unlisted{index}"))
            );

        await AtOnceAsync(8, _ => App.RedeemAsync("wrong"));
        Assert.Equal(3, await LoggedAsync());
        await VaryAsync(App);
        Assert.Equal(20, await LoggedAsync());
        for (var others = 0; others < 5; others++)
            await VaryAsync(await TestApplication.CreateAsync(Server));
        Assert.Equal(100, await LoggedAsync());

        Server.Clock.Advance(TimeSpan.FromMinutes(10));
        await App.RedeemAsync("wrong");
        Assert.Equal(101, await LoggedAsync());
    }

    private static string Detail(JsonNode entry, string name) => $"{entry["details"]?[name]}";
}
