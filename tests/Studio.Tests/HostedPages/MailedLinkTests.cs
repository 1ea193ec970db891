namespace Studio.Tests.HostedPages;

public sealed class MailedLinkTests : HostedTest
{
    private const string NewEmail = "alice@example.org";

    [Theory]
    [InlineData("magic", "Sign in", "Your account")]
    [InlineData("code", "Sign in", "Your account")]
    [InlineData("reset", "Set password", "Your password is set")]
    [InlineData("invite", "Set password", "Your password is set")]
    [InlineData("verify", "Verify email address", "Your email address is verified")]
    [InlineData("email", "Confirm email address", NewEmail)]
    [InlineData("account", "Continue", "Your account")]
    public async Task A_link_survives_a_scanner_and_then_works_in_one_of_two_browsers(
        string kind,
        string button,
        string success
    )
    {
        var link = await LinkOfKindAsync(kind);
        var scanner = new FormBrowser(Server);
        await Anonymous.SendAsync("HEAD", new Uri(link).PathAndQuery);
        await scanner.OpenAsync(link).Expect(200);
        Assert.False(await scanner.IsSignedInAsync());

        var (first, second) = (
            await new FormBrowser(Server).OpenAsync(link),
            await new FormBrowser(Server).OpenAsync(link)
        );
        (string, string)[] typed = button == "Set password" ? [("password", NewPassword)] : [];
        await first.SubmitAsync(button, typed).Expect(200, success);
        await second.SubmitAsync(button, typed).Expect(400, Dead);
        Assert.False(await second.Browser.IsSignedInAsync());
    }

    [Fact]
    public async Task A_short_password_costs_no_link_and_a_reset_spoils_the_other_open_form()
    {
        await Server.RegisterVerifiedAsync();
        var earlier = await Browser.OpenAsync(await ResetLinkAsync());
        await Browser
            .OpenAsync(await ResetLinkAsync())
            .SubmitAsync("Set password", ("password", "short"))
            .Expect(400, "New password must be at least 8 characters.")
            .SubmitAsync("Set password", ("password", NewPassword))
            .Expect(200, "Your password is set");

        await earlier.SubmitAsync("Set password", ("password", Password)).Expect(400, Dead);
        await Browser.SignInAsync(password: NewPassword).Expect(200, "Your account");
    }

    [Fact]
    public async Task A_change_of_address_spoils_the_links_in_the_old_mailbox()
    {
        var confirmation = await LinkOfKindAsync("email");
        var form = await Browser.OpenAsync(await ResetLinkAsync());
        await Browser.OpenAsync(confirmation).SubmitAsync("Confirm email address").Expect(200, NewEmail);
        await form.SubmitAsync("Set password", ("password", NewPassword)).Expect(400, Dead);
    }

    [Fact]
    public async Task A_reset_says_when_a_factor_from_before_verification_will_go()
    {
        await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        var day = Server
            .Clock.GetUtcNow()
            .AddDays(7)
            .ToString("d MMMM yyyy", System.Globalization.CultureInfo.InvariantCulture);
        await Browser
            .OpenAsync(await ResetLinkAsync())
            .SubmitAsync("Set password", ("password", NewPassword))
            .Expect(200, $"removed on {day}");
    }

    [Fact]
    public async Task The_first_proof_of_a_mailbox_drops_the_password_and_offers_a_new_one()
    {
        await Server.RegisterAsync();
        var notice = await Browser.OpenAsync(await MagicLinkAsync()).SubmitAsync("Sign in").Expect(200, "were removed");
        await Server.TryLoginAsync().Expect(401);
        await notice
            .FollowAsync("Choose a new password")
            .SubmitAsync("Save password", ("new_password", NewPassword))
            .Expect(200, "is saved");
        await Server.LoginAsync(password: NewPassword);
    }

    [Fact]
    public async Task A_magic_link_drops_nothing_in_the_browser_that_signed_up()
    {
        await SignUpAsync();
        await Browser.OpenAsync(await MagicLinkAsync()).SubmitAsync("Sign in").Expect(200, "Verified");
        await Server.LoginAsync();
    }

    private async Task<string> LinkOfKindAsync(string kind)
    {
        var user = await Server.RegisterVerifiedAsync();
        switch (kind)
        {
            case "magic":
                return await MagicLinkAsync();
            case "code":
                await Server.SetAsync(("auth.otp.enabled", true));
                return (await Server.SignInCodeMailAsync()).Link;
            case "reset":
                return await ResetLinkAsync();
            case "invite":
                await (await Server.AdminAsync()).PostAsync($"{user.AdminPath}/send-invite").Expect(200);
                return await LinkAsync("");
            case "verify":
                return await LinkAsync("Verify", (await Server.RegisterAsync("bob@example.com")).Email);
            case "email":
                await Browser
                    .SignInAsync()
                    .FollowAsync("Change email address")
                    .SubmitAsync("Send confirmation link", ("email", NewEmail))
                    .Expect(200);
                return await LinkAsync("", NewEmail);
            default:
                return (await user.Api.PostAsync("/api/v1/auth/account-link").Expect(200))["url"];
        }
    }
}
