using Studio.Tests.Oidc;

namespace Studio.Tests.Hardening;

public sealed class HardenedApplicationTests : OidcTest
{
    private static readonly (string, string?)[] WithoutPkce = [("code_challenge", null), ("code_challenge_method", null)];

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
        const string HandOff = $"/account/continue?return_to={TestApplication.Callback}&code_challenge=E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";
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
        await Server.HardenAsync();
        var first = await App.RedeemAsync(await AllowAsync()).Expect(200);
        var second = await App.RefreshAsync(first).Expect(200);

        await App.RefreshAsync(first).Expect(400, "invalid_grant");

        await AssertEndedAsync(App, second);
    }

    [Fact]
    public async Task An_ID_token_of_this_sign_in_no_longer_spares_the_question_before_sign_out()
    {
        Task<WebPage> LogOutAsync(Reply tokens) => Browser.OpenAsync(
            $"/oauth/logout?{TestApplication.Query(("id_token_hint", tokens["id_token"]), ("post_logout_redirect_uri", TestApplication.Farewell))}");
        Assert.Equal(TestApplication.Farewell, $"{(await LogOutAsync(await App.TokensAsync(Browser))).LeavesFor}");
        await Browser.SignInAsync();
        await Server.HardenAsync();
        var tokens = await App.RedeemAsync(await AllowAsync()).Expect(200);

        var question = await LogOutAsync(tokens);

        Assert.Equal("Sign out?", question.Heading);
        await App.UserInfoAsync(tokens).Expect(200);
        Assert.Equal(TestApplication.Farewell, $"{(await question.SubmitAsync("Sign out")).LeavesFor}");
        await AssertEndedAsync(App, tokens);
    }

    private async Task<string?> AllowAsync() => Returned(await Browser.OpenAsync(App.AuthorizePath()).SubmitAsync("Allow"), "code");
}
