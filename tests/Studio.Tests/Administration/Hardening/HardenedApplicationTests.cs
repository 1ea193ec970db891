using Studio.Tests.Applications.Oidc;

namespace Studio.Tests.Administration.Hardening;

public sealed class HardenedApplicationTests : OidcTest
{
    private const string Everything = "openid profile email roles organization offline_access";

    private static readonly string[] Grants = ["authorization_code", "refresh_token"];
    private static readonly (string, string?)[] WithoutPkce =
    [
        ("code_challenge", null),
        ("code_challenge_method", null),
    ];

    [Fact]
    public async Task A_confidential_application_needs_PKCE_too()
    {
        Assert.Null(await ErrorOfAsync(App, WithoutPkce));

        await Server.HardenAsync();

        Assert.Equal("invalid_request", await ErrorOfAsync(App, WithoutPkce));
        Assert.Equal("invalid_request", await ErrorOfAsync(App, ("code_challenge_method", "plain")));
        await App.RedeemAsync(await AllowAsync(), ("code_verifier", null)).Expect(400);
        await App.RedeemAsync(await AllowAsync()).Expect(200);
    }

    [Fact]
    public async Task Each_code_takes_an_answer_of_its_own()
    {
        await Server.HardenAsync();
        Assert.NotNull(await AllowAsync());
        var justBefore = $"{Server.Clock.GetUtcNow().AddSeconds(-1).ToUnixTimeMilliseconds()}";

        var again = await Browser.OpenAsync(App.AuthorizePath(("asked_at", justBefore)));

        Assert.Equal("Allow Planner?", again.Heading);
        Assert.DoesNotContain("not part of", again.Text, StringComparison.Ordinal);
        Assert.Equal("consent_required", await ErrorOfAsync(App, ("prompt", "none")));
        Assert.Equal("access_denied", Returned(await again.SubmitAsync("Decline"), "error"));
    }

    [Fact]
    public async Task The_hand_off_to_an_app_waits_for_a_click()
    {
        const string HandOff =
            $"/account/continue?return_to={TestApplication.Callback}&code_challenge=E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";
        await Server.SetAsync(("redirect.allowed_urls", TestApplication.Callback));
        Assert.NotNull(Returned(await Browser.OpenAsync(HandOff), "code"));
        await Server.HardenAsync();

        var question = await Browser.OpenAsync(HandOff).Expect(200, UserEmail);

        Assert.Null(question.LeavesFor);
        Assert.NotNull(Returned(await question.SubmitAsync("Continue"), "code"));
    }

    [Fact]
    public async Task A_refresh_token_that_comes_twice_ends_the_session_at_once()
    {
        await Server.SetAsync(("refresh.grace_seconds", 60));
        await ListAsync(new { grant_types = Grants });
        await Server.HardenAsync();
        var first = await App.RedeemAsync(await AllowAsync()).Expect(200);
        var second = await App.RefreshAsync(first).Expect(200);

        await App.RefreshAsync(first).Expect(400, "invalid_grant");

        await AssertEndedAsync(App, second);
    }

    [Fact]
    public async Task An_ID_token_of_this_sign_in_no_longer_spares_the_question_before_sign_out()
    {
        Task<WebPage> LogOutAsync(Reply tokens) =>
            Browser.OpenAsync(
                $"/oauth/logout?{TestApplication.Query(("id_token_hint", tokens["id_token"]), ("post_logout_redirect_uri", TestApplication.Farewell))}"
            );
        Assert.Equal(TestApplication.Farewell, $"{(await LogOutAsync(await App.TokensAsync(Browser))).LeavesFor}");
        await Browser.SignInAsync();
        await ListAsync(new { grant_types = Grants });
        await Server.HardenAsync();
        var tokens = await App.RedeemAsync(await AllowAsync()).Expect(200);

        var question = await LogOutAsync(tokens);

        Assert.Equal("Sign out?", question.Heading);
        await App.UserInfoAsync(tokens).Expect(200);
        Assert.Equal(TestApplication.Farewell, $"{(await question.SubmitAsync("Sign out")).LeavesFor}");
        await AssertEndedAsync(App, tokens);
    }

    [Fact]
    public async Task An_application_uses_only_the_grants_that_are_listed_for_it()
    {
        Task<Reply> ForItselfAsync(TestApplication application) =>
            application.PostAsync("token", ("grant_type", "client_credentials"));
        var machine = await TestApplication.CreateAsync(Server, new { redirect_uris = Array.Empty<string>() });
        var tokens = await App.TokensAsync(Browser);
        await ForItselfAsync(App).Expect(200);

        var done = await Server.HardenAsync();

        Assert.Contains("refresh_not_listed", done.Each("data.stranded", "reason"));
        Assert.Contains("applications_without_grants", done.Each("data.left", "code"));
        await ForItselfAsync(App).Expect(400, "unauthorized_client");
        await ForItselfAsync(machine).Expect(200);
        await App.RefreshAsync(tokens).Expect(400, "unauthorized_client");

        await ListAsync(new { grant_types = Grants });
        await App.RefreshAsync(tokens).Expect(200);
        await ListAsync(new { grant_types = new[] { "client_credentials" } });
        await ForItselfAsync(App).Expect(200);
        Assert.Equal("unauthorized_client", await ErrorOfAsync(App));
    }

    [Fact]
    public async Task An_application_gets_only_the_scopes_that_are_listed_for_it()
    {
        async Task<Reply> GrantedAsync() => await App.RedeemAsync(await AllowAsync(("scope", Everything))).Expect(200);
        await Server.HardenAsync();

        var plain = await GrantedAsync();
        await ListAsync(new { standard_scopes = new[] { "roles" }, grant_types = Grants });
        var listed = await GrantedAsync();

        Assert.Equal("openid profile email", Claim(plain, "access_token", "scope"));
        Assert.Null(plain.Find("refresh_token"));
        Assert.Equal("openid roles offline_access", Claim(listed, "access_token", "scope"));
        Assert.Equal("", Claim(listed, "id_token", "email"));
    }

    [Fact]
    public async Task A_list_binds_with_no_hardening_and_a_word_that_is_in_no_list_is_named()
    {
        var admin = await Server.AdminAsync();
        var narrow = await TestApplication.CreateAsync(
            Server,
            new { grant_types = new[] { "authorization_code" }, standard_scopes = new[] { "openid" } }
        );
        Assert.Equal(
            "openid",
            Claim(await narrow.TokensAsync(Browser, ("scope", Everything)), "access_token", "scope")
        );

        var refused = await admin
            .PatchAsync(
                narrow.AdminPath,
                new { grant_types = new[] { "password" }, standard_scopes = new[] { "mail" } }
            )
            .Expect(422);
        Assert.NotNull(refused.Find("details.grant_types"));
        Assert.NotNull(refused.Find("details.standard_scopes"));

        await admin
            .PatchAsync(
                narrow.AdminPath,
                new { grant_types = Array.Empty<string>(), standard_scopes = Array.Empty<string>() }
            )
            .Expect(200);
        Assert.Equal(
            Everything,
            Claim(await narrow.TokensAsync(Browser, ("scope", Everything)), "access_token", "scope")
        );
    }

    [Fact]
    public async Task No_refresh_carries_an_application_past_thirty_days()
    {
        await ListAsync(new { grant_types = Grants });
        await Server.HardenAsync();
        // This user has no second factor, which would stop them sooner.
        await Server.SetAsync(("second_factor.required_collections", ""));
        var tokens = await App.RedeemAsync(await AllowAsync()).Expect(200);

        for (var day = 5; day < 30; day += 5)
        {
            Server.Clock.Advance(TimeSpan.FromDays(5));
            tokens = await App.RefreshAsync(tokens).Expect(200);
        }
        Server.Clock.Advance(TimeSpan.FromDays(5));

        await App.RefreshAsync(tokens).Expect(400, "invalid_grant");
    }

    [Theory]
    [InlineData(null)]
    [InlineData("another secret")]
    public async Task Every_back_channel_call_takes_the_secret(string? secret)
    {
        var (impostor, tokens, code) = (
            App with
            {
                Secret = secret,
            },
            await App.TokensAsync(Browser),
            await App.CodeAsync(Browser)
        );

        await impostor.RedeemAsync(code).Expect(401, "invalid_client");
        await impostor.RefreshAsync(tokens).Expect(401, "invalid_client");
        await impostor.PostAsync("introspect", ("token", tokens["access_token"])).Expect(401, "invalid_client");
        await impostor.PostAsync("revoke", ("token", tokens["access_token"])).Expect(401, "invalid_client");

        await App.UserInfoAsync(tokens).Expect(200);
    }

    private async Task ListAsync(object lists) =>
        await (await Server.AdminAsync()).PatchAsync(App.AdminPath, lists).Expect(200);

    private async Task<string?> AllowAsync(params (string, string?)[] changes) =>
        Returned(await Browser.OpenAsync(App.AuthorizePath(changes)).SubmitAsync("Allow"), "code");
}
