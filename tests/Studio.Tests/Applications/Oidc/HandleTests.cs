namespace Studio.Tests.Applications.Oidc;

public sealed class HandleTests : OidcTest
{
    [Fact]
    public async Task Codes_and_refresh_tokens_are_short_however_many_roles_the_user_has()
    {
        var roles = Enumerable.Range(0, 40).Select(number => $"department-{number}-editors");
        await (await Server.AdminAsync()).PatchAsync(User.AdminPath, new { roles }).Expect(200);

        var code = await App.CodeAsync(
            Browser,
            ("scope", "openid roles offline_access"),
            ("nonce", new string('n', 500))
        );
        var tokens = await App.RedeemAsync(code).Expect(200);
        var renewed = await App.RefreshAsync(tokens).Expect(200);

        Assert.Matches("^[\\w-]{64}$", code);
        Assert.Matches("^[\\w-]{70}$", tokens["refresh_token"]);
        Assert.Matches("^[\\w-]{70}$", renewed["refresh_token"]);
        Assert.Equal(new string('n', 500), Claim(tokens, "id_token", "nonce"));
        Assert.Contains("department-39-editors", Claim(renewed, "access_token", "roles"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_handle_opens_only_its_own_step_for_its_own_application()
    {
        var other = await TestApplication.CreateAsync(Server);
        var tokens = await App.TokensAsync(Browser);
        var (code, refreshToken) = (await App.CodeAsync(Browser), tokens["refresh_token"]);

        await other.RefreshAsync(tokens).Expect(400, "invalid_grant");
        await App.RedeemAsync(refreshToken).Expect(400, "invalid_grant");
        await App.PostAsync("token", ("grant_type", "refresh_token"), ("refresh_token", code))
            .Expect(400, "invalid_grant");
        await App.PostAsync("token", ("grant_type", "refresh_token"), ("refresh_token", User.RefreshToken))
            .Expect(400, "invalid_grant");
        await Server.Anonymous.PostAsync("/api/v1/auth/refresh", new { refresh_token = refreshToken }).Expect(401);
        await Server.Anonymous.WithToken(refreshToken).GetAsync("/oauth/userinfo").Expect(401);
        Assert.False(await other.IsActiveAsync(refreshToken));
        Assert.False(await App.IsActiveAsync(code));

        await App.RefreshAsync(tokens).Expect(200);
        await App.RedeemAsync(code).Expect(200);
    }

    [Fact]
    public async Task A_spent_code_without_its_verifier_cannot_end_the_session_that_it_gave()
    {
        var code = await App.CodeAsync(Browser);
        var tokens = await App.RedeemAsync(code).Expect(200);

        await App.RedeemAsync(code, ("code_verifier", new string('x', 43))).Expect(400, "invalid_grant");
        await App.UserInfoAsync(tokens).Expect(200);

        await App.RedeemAsync(code).Expect(400, "invalid_grant");
        await AssertEndedAsync(App, tokens);
    }
}
