using System.Web;

namespace Studio.Tests.HostedPages;

public sealed class ReturnTests : HostedTest
{
    private const string Callback = "https://app.example.com/callback";
    private const string State = "a b&c=\"é\"";

    // The example in RFC 7636, appendix B.
    private const string Verifier = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    private const string Challenge = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

    private static readonly string HandOff =
        $"?return_to={Callback}&code_challenge={Challenge}&state={Uri.EscapeDataString(State)}";

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Server.SetAsync(("redirect.allowed_urls", Callback));
    }

    [Fact]
    public async Task The_hand_off_survives_sign_up_and_needs_the_verifier()
    {
        var last = await Browser
            .OpenAsync($"/account/sign-in{HandOff}")
            .FollowAsync("Sign up")
            .SubmitAsync("Create account", ("email", UserEmail), ("password", Password));
        await ExchangeAsync(last, new string('x', 43)).Expect(400, "invalid_ticket");

        var again = await Browser.OpenAsync($"/account/sign-in{HandOff}").FollowAsync($"Continue as {UserEmail}");
        await TestUser.From(Server, await ExchangeAsync(again).Expect(200)).Api.MeAsync().Expect(200);
        await ExchangeAsync(again).Expect(400, "invalid_ticket");
    }

    [Fact]
    public async Task The_hand_off_survives_a_magic_link_and_the_second_step()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterVerifiedAsync());
        var last = await Browser
            .OpenAsync(await MagicLinkAsync(HandOff))
            .SubmitAsync("Sign in")
            .FollowAsync("Use a recovery code")
            .SubmitAsync("Verify", ("recovery_code", app.RecoveryCodes[0]));
        Assert.Equal(UserEmail, (await ExchangeAsync(last).Expect(200))["user.email"]);
    }

    [Fact]
    public async Task The_hand_off_survives_required_verification()
    {
        await Server.SetAsync(("require_email_verification", true));
        await SignUpAsync(HandOff);
        var last = await Browser
            .OpenAsync(await LinkAsync("Verify"))
            .SubmitAsync("Verify email address")
            .FollowAsync("Sign in")
            .SubmitAsync("Sign in", ("email", UserEmail), ("password", Password));
        await ExchangeAsync(last).Expect(200);
    }

    [Fact]
    public async Task Without_a_challenge_the_user_is_only_sent_back()
    {
        await Server.RegisterAsync();
        Assert.Equal(
            new($"{Callback}?tab=2"),
            (await Browser.SignInAsync(query: $"?return_to={Callback}?tab=2")).LeavesFor
        );
        Assert.Equal("/healthz", (await Browser.SignInAsync(query: "?next=/healthz")).Url.PathAndQuery);
    }

    [Fact]
    public async Task A_foreign_destination_is_refused_before_any_form()
    {
        await SignUpAsync();
        string[] queries =
        [
            "return_to=https://other.example.com/callback",
            "return_to=https://app.example.com/elsewhere",
            "return_to=https://app.example.com@other.example.com/callback",
            "return_to=javascript:void(0)",
            $"return_to=https://other.example.com/&code_challenge={Challenge}",
            $"code_challenge={Challenge}",
            $"return_to={Callback}&code_challenge=plain",
            $"return_to={Callback}&code_challenge={Challenge}&state={new string('s', 1025)}",
            "next=https://other.example.com",
            "next=//other.example.com",
            "next=/%5Cother.example.com",
            "next=/%09/other.example.com",
        ];
        foreach (var (path, query) in queries.SelectMany(query => new[] { ("sign-in", query), ("continue", query) }))
        {
            var page = await Browser.OpenAsync($"/account/{path}?{query}").Expect(400, "This link is not valid");
            Assert.Null(page.LeavesFor);
            Assert.Empty(page.Document.Forms);
        }
    }

    [Fact]
    public async Task An_account_link_opens_enrolment_leads_back_and_ends_with_the_session_of_the_app()
    {
        var user = await Server.RegisterAsync();
        var link = await user
            .Api.PostAsync("/api/v1/auth/account-link", new { page = "totp", return_to = Callback })
            .Expect(200);
        var page = await Browser.OpenAsync(link["url"]).SubmitAsync("Continue").Expect(200, "Scan this code");
        Assert.Equal(new(Callback), (await page.FollowAsync("Back to Auth Studio")).LeavesFor);

        await user.Api.PostAsync("/api/v1/auth/logout", new { refresh_token = user.RefreshToken });
        await page.SubmitAsync("Turn on", ("code", "123456")).Expect(200, "Welcome back");
    }

    [Fact]
    public async Task An_account_link_returns_only_to_a_listed_address()
    {
        var user = await Server.RegisterAsync("bob@example.com");

        var refused = await user
            .Api.PostAsync("/api/v1/auth/account-link", new { return_to = "https://other.example.com/callback" })
            .Expect(400);

        Assert.Contains("return_to", refused.Body, StringComparison.Ordinal);
    }

    private Task<Reply> ExchangeAsync(WebPage last, string verifier = Verifier)
    {
        Assert.True(last.LeavesFor?.GetLeftPart(UriPartial.Path) == Callback, last.ToString());
        var query = HttpUtility.ParseQueryString(last.LeavesFor.Query);
        Assert.Equal(State, query["state"]);
        return Anonymous.PostAsync("/api/v1/auth/exchange", new { code = query["code"], code_verifier = verifier });
    }
}
