using Studio.Testing.OAuth;

namespace Studio.Tests.HostedPages;

public sealed class FreshProofPageTests : HostedTest
{
    private const string Asks = "Confirm that it's you";

    private static readonly TimeSpan AWhile = TimeSpan.FromMinutes(16);

    [Fact]
    public async Task An_old_session_gives_its_password_before_it_sees_a_QR_code()
    {
        await SignUpAsync();
        Server.Clock.Advance(AWhile);
        var asking = await Browser.OpenAsync("/account/totp").Expect(200, Asks);
        var wrong = await asking
            .SubmitAsync("Confirm", ("confirm_password", "a wrong guess"))
            .Expect(400, "password is wrong");
        await wrong.SubmitAsync("Confirm", ("confirm_password", Password)).Expect(200, "Set up a second factor");
        Assert.Single(await Server.AuditAsync("session.password_confirmed"));
    }

    [Fact]
    public async Task Passkeys_and_providers_ask_too_and_then_go_on()
    {
        await Server.UseProviderAsync();
        await SignUpAsync();

        Server.Clock.Advance(AWhile);
        await Browser
            .OpenAsync("/account/passkeys")
            .SubmitAsync("Add a passkey")
            .Expect(403, Asks)
            .SubmitAsync("Confirm", ("confirm_password", Password))
            .Expect(200, "Your device will ask");

        Server.Clock.Advance(AWhile);
        var leaving = await Browser
            .OpenAsync("/account/providers")
            .SubmitAsync("Link Google")
            .Expect(403, Asks)
            .SubmitAsync("Confirm", ("confirm_password", Password));
        var linked = await Server.ComeBackAsync(leaving, new());

        Server.Clock.Advance(AWhile);
        await linked
            .SubmitAsync("Unlink Google")
            .Expect(403, Asks)
            .SubmitAsync("Confirm", ("confirm_password", Password))
            .Expect(200, "Google is unlinked");
    }

    [Fact]
    public async Task An_account_with_no_password_signs_in_again_and_comes_back()
    {
        await Server.UseProviderAsync();
        await Server.ComeBackAsync(
            await Browser.OpenAsync("/account/sign-in").SubmitAsync("Continue with Google"),
            new()
        );
        Server.Clock.Advance(AWhile);

        var signIn = await Browser
            .OpenAsync("/account/totp")
            .Expect(200, "Sign in again to go on")
            .FollowAsync("Sign in again");
        Assert.DoesNotContain("Continue as", signIn.Text, StringComparison.Ordinal);
        await Server
            .ComeBackAsync(await signIn.SubmitAsync("Continue with Google"), new())
            .Expect(200, "Set up a second factor");
    }

    [Fact]
    public async Task An_account_link_names_its_account_and_waits_unless_that_account_is_signed_in()
    {
        var stranger = await Server.RegisterAsync("mallory@example.com");
        await SignUpAsync();

        var page = await Browser.OpenAsync(await AccountLinkAsync(stranger)).Expect(200, "mallory@example.com");
        Assert.Null(page.Document.QuerySelector("form[data-auto-submit]"));
        await page.Expect(200, $"signed in as {UserEmail}")
            .FollowAsync("This is not my account")
            .Expect(200, UserEmail);

        var own = await Browser.OpenAsync(await AccountLinkAsync(await Server.LoginAsync()));
        Assert.NotNull(own.Document.QuerySelector("form[data-auto-submit]"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_session_from_a_link_does_not_save_a_squatters_password(bool linksProviderFirst)
    {
        await Server.UseProviderAsync();
        await Browser.OpenAsync(await AccountLinkAsync(await Server.RegisterAsync())).SubmitAsync("Continue");
        if (linksProviderFirst)
        {
            await Server
                .ComeBackAsync(await Browser.OpenAsync("/account/providers").SubmitAsync("Link Google"), new())
                .Expect(200, "Unlink");
        }

        await Browser.OpenAsync(await MagicLinkAsync()).SubmitAsync("Sign in").Expect(200, "Your account is secured");
        await Server.TryLoginAsync().Expect(401);
    }

    private static async Task<string> AccountLinkAsync(TestUser user) =>
        (await user.Api.PostAsync("/api/v1/auth/account-link").Expect(200))["url"];
}
