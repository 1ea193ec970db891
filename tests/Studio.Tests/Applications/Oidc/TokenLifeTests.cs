using Studio.Auth.Operations.Retention;

namespace Studio.Tests.Applications.Oidc;

public sealed class TokenLifeTests : OidcTest
{
    [Fact]
    public async Task A_refresh_token_rotates_and_its_reuse_ends_the_session()
    {
        var first = await App.TokensAsync(Browser);
        await (await TestApplication.CreateAsync(Server)).RefreshAsync(first).Expect(400, "invalid_grant");

        var second = Assert.Single(await AtOnceAsync(6, _ => App.RefreshAsync(first, "openid offline_access")), reply =>
            reply.Status == 200
        );
        var third = await App.RefreshAsync(second).Expect(200);

        Assert.Equal(("", UserEmail), (Claim(second, "access_token", "email"), Claim(third, "access_token", "email")));
        Assert.Equal(
            (Claim(first, "id_token", "auth_time"), """["pwd"]"""),
            (Claim(third, "id_token", "auth_time"), Claim(third, "id_token", "amr"))
        );
        Assert.Equal(
            (false, true),
            (await App.IsActiveAsync(first["refresh_token"]), await App.IsActiveAsync(third["refresh_token"]))
        );
        Server.Clock.Advance(TimeSpan.FromSeconds(11));
        await App.RefreshAsync(first).Expect(400, "invalid_grant");
        await AssertEndedAsync(App, third);
    }

    [Fact]
    public async Task Tokens_expire_on_time_and_a_refresh_token_outlasts_the_hosted_cookie()
    {
        var tokens = await App.TokensAsync(Browser);

        Server.Clock.Advance(TimeSpan.FromSeconds(899));
        await App.UserInfoAsync(tokens).Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(2));
        Assert.Equal(
            "Bearer error=\"invalid_token\"",
            (await App.UserInfoAsync(tokens).Expect(401)).Headers["WWW-Authenticate"]
        );

        Server.Clock.Advance(TimeSpan.FromDays(29));
        await Server.Service<Pruning>().RunAsync(default);
        Assert.False(await Browser.IsSignedInAsync());
        tokens = await App.RefreshAsync(tokens).Expect(200);
        Server.Clock.Advance(TimeSpan.FromDays(30));
        await App.RefreshAsync(tokens).Expect(400, "invalid_grant");
    }

    [Fact]
    public async Task Every_way_of_ending_access_ends_the_tokens_at_once()
    {
        var admin = await Server.AdminAsync();
        (string Name, Func<Reply, Task> End)[] ways =
        [
            ("revoking the access token", tokens =>
                App.PostAsync("revoke", ("token", tokens["access_token"])).Expect(200)
            ),
            ("revoking the refresh token", tokens =>
                App.PostAsync("revoke", ("token", tokens["refresh_token"])).Expect(200)
            ),
            ("revoking the session", tokens =>
                User.Api.DeleteAsync($"/api/v1/auth/sessions/{Claim(tokens, "id_token", "sid")}").Expect(200)
            ),
            ("the hosted sign-out", _ => Browser.OpenAsync("/account/sign-out").SubmitAsync("Sign out")),
            ("signing out everywhere", _ => Browser.OpenAsync("/account/sessions").SubmitAsync("End all sessions")),
            ("disabling the user", _ => admin.PatchAsync(User.AdminPath, new { disabled = true }).Expect(200)),
        ];
        foreach (var (name, end) in ways)
        {
            await Browser.SignInAsync();
            var (tokens, pending) = (await App.TokensAsync(Browser), await App.CodeAsync(Browser));
            Assert.True(await App.IsActiveAsync(tokens["access_token"]));

            await end(tokens);

            await AssertEndedAsync(App, tokens, $"after {name}");
            await App.RedeemAsync(pending).Expect(await Browser.IsSignedInAsync() ? 200 : 400);
        }
    }

    [Fact]
    public async Task An_API_can_introspect_tokens_meant_for_it_until_their_application_is_deleted()
    {
        var client = await TestApplication.CreateAsync(
            Server,
            new { audience = App.ClientId, scopes = new[] { "reports:read" } }
        );
        var stranger = await TestApplication.CreateAsync(Server);
        var forUser = await client.TokensAsync(Browser, ("scope", "openid reports:read"));
        var forItself = await client
            .PostAsync("token", ("grant_type", "client_credentials"), ("scope", "reports:read"))
            .Expect(200);

        await client
            .PostAsync("token", ("grant_type", "client_credentials"), ("scope", "reports:write"))
            .Expect(400, "invalid_scope");
        await client.PostAsync("revoke", ("token", forItself["access_token"])).Expect(400, "unsupported_token_type");
        await client.UserInfoAsync(forItself).Expect(403);
        await App.PostAsync("revoke", ("token", forUser["access_token"])).Expect(200);
        await stranger.PostAsync("revoke", ("token", forUser["access_token"])).Expect(200);
        var described = await App.PostAsync("introspect", ("token", forUser["access_token"])).Expect(200);
        Assert.Equal(
            ("true", User.Id, client.ClientId, "openid reports:read"),
            (described["active"], described["sub"], described["client_id"], described["scope"])
        );
        Assert.Equal(
            (client.ClientId, App.ClientId),
            (Claim(forItself, "access_token", "sub"), Claim(forItself, "access_token", "aud"))
        );
        Assert.Equal(
            (true, false),
            (await App.IsActiveAsync(forItself["access_token"]), await stranger.IsActiveAsync(forUser["access_token"]))
        );

        await (await Server.AdminAsync()).DeleteAsync(client.AdminPath).Expect(200);

        Assert.Equal(
            (false, false),
            (await App.IsActiveAsync(forItself["access_token"]), await App.IsActiveAsync(forUser["access_token"]))
        );
        await client.UserInfoAsync(forUser).Expect(401);
        await client.PostAsync("token", ("grant_type", "client_credentials")).Expect(401, "invalid_client");
    }

    [Fact]
    public async Task No_token_crosses_between_the_provider_and_the_other_APIs()
    {
        var tokens = await App.TokensAsync(Browser);

        foreach (
            var path in new[]
            {
                "/api/v1/auth/me",
                $"/api/records/users/{User.Id}",
                "/v1/organizations",
                "/api/admin/applications",
            }
        )
        {
            await Anonymous.WithToken(tokens["access_token"]).GetAsync(path).Expect(401);
            await Anonymous.WithToken(tokens["id_token"]).GetAsync(path).Expect(401);
        }

        await Server.RefreshAsync(tokens["refresh_token"]).Expect(401);
        await App.PostAsync("token", ("grant_type", "refresh_token"), ("refresh_token", User.RefreshToken))
            .Expect(400, "invalid_grant");
        foreach (var token in new[] { User.AccessToken, tokens["id_token"], tokens["refresh_token"] })
            await Anonymous.WithToken(token).GetAsync("/oauth/userinfo").Expect(401);
    }

    [Fact]
    public async Task Logout_needs_a_click_unless_it_brings_an_ID_token_of_this_sign_in()
    {
        var tokens = await App.TokensAsync(Browser);
        string Logout(string name, string value) =>
            "/oauth/logout?"
            + TestApplication.Query(
                (name, value),
                ("post_logout_redirect_uri", TestApplication.Farewell),
                ("state", "s")
            );

        var back = await Browser.OpenAsync(Logout("id_token_hint", tokens["id_token"]));
        Assert.Equal($"{TestApplication.Farewell}?state=s", back.LeavesFor?.AbsoluteUri);
        Assert.False(await Browser.IsSignedInAsync());
        await AssertEndedAsync(App, tokens);

        Server.Clock.Advance(TimeSpan.FromHours(1));
        foreach (
            var request in new[] { Logout("id_token_hint", tokens["id_token"]), Logout("client_id", App.ClientId) }
        )
        {
            await Browser.SignInAsync();
            var question = await Browser.OpenAsync(request).Expect(200, "Sign out?");
            Assert.True(await Browser.IsSignedInAsync());
            Assert.Equal("s", Returned(await question.SubmitAsync("Sign out"), "state"));
            Assert.False(await Browser.IsSignedInAsync());
        }

        Assert.Equal("Sign in", (await Browser.OpenAsync("/oauth/logout")).Heading);
    }
}
