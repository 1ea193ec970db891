namespace Studio.Tests.HostedPages;

public sealed class OwnAccountTests : HostedTest
{
    private static readonly TimeSpan NoLongerRecent = TimeSpan.FromMinutes(16);

    [Fact]
    public async Task A_password_change_needs_the_current_one_and_ends_the_other_sessions()
    {
        var user = await Server.RegisterAsync();
        var form = await Browser.SignInAsync().FollowAsync("Change password");
        await form.SubmitAsync("Save password", ("current_password", "not the password"), ("new_password", NewPassword))
            .Expect(400, "wrong");
        await form.SubmitAsync("Save password", ("current_password", Password), ("new_password", NewPassword))
            .Expect(200, "is saved");

        await user.Api.MeAsync().Expect(401);
        await Server.LoginAsync(password: NewPassword);
        Assert.True(await Browser.IsSignedInAsync());
    }

    [Fact]
    public async Task Sessions_end_one_by_one_or_all_at_once()
    {
        var first = await Server.RegisterAsync();
        var list = await Browser.SignInAsync().FollowAsync("Review sessions").SubmitAsync("End session");
        await first.Api.MeAsync().Expect(401);
        Assert.Single(list.Texts(".rows li"));

        var second = await Server.LoginAsync();
        await list.SubmitAsync("End all sessions").Expect(200, "Welcome back");
        await second.Api.MeAsync().Expect(401);
    }

    [Fact]
    public async Task A_change_of_address_asks_for_the_password_once_the_sign_in_is_old()
    {
        var form = await SignUpAsync().FollowAsync("Change email address");
        Server.Clock.Advance(NoLongerRecent);
        await form.SubmitAsync("Send confirmation link", ("email", "alice@example.org"))
            .Expect(403, "Sign in again")
            .SubmitAsync("Send confirmation link", ("password", Password))
            .Expect(200, "Check your email");
    }

    [Fact]
    public async Task Enrolment_keeps_its_QR_code_and_later_changes_ask_for_a_code()
    {
        var setup = await SignUpAsync().FollowAsync("Set up a second factor");
        var app = new AuthenticatorApp(
            setup.Document.QuerySelector("a[href^=otpauth]")?.GetAttribute("href") ?? "",
            Server.Clock
        );
        Assert.Equal(app.Secret, setup.Texts(".key").Single().Replace(" ", ""));
        var wrong = await setup.SubmitAsync("Turn on", ("code", app.WrongCode())).Expect(400, "The code is wrong");
        Assert.All([wrong, await Browser.OpenAsync("/account/totp")], page =>
            Assert.Equal(setup.Document.Images.Single().Source, page.Document.Images.Single().Source)
        );
        var codes = (await wrong.SubmitAsync("Turn on", ("code", app.Code()))).Texts(".recovery-codes li");

        Server.Clock.Advance(NoLongerRecent);
        var manage = await Browser.OpenAsync("/account/totp").Expect(200, "10 of 10 left");
        var renewed = await manage
            .SubmitAsync("Replace recovery codes")
            .Expect(403, "Confirm that it's you")
            .SubmitAsync("Verify", ("code", app.NextCode()))
            .Expect(200, "Save your recovery codes");

        Server.Clock.Advance(NoLongerRecent);
        await manage
            .SubmitAsync("Remove authenticator app")
            .Expect(403)
            .SubmitAsync("Use a recovery code")
            .SubmitAsync("Verify", ("recovery_code", codes[0]))
            .Expect(400, "The code is wrong")
            .SubmitAsync("Verify", ("recovery_code", renewed.Texts(".recovery-codes li")[0]))
            .Expect(200, "is removed");
        await Server.LoginAsync();
    }
}
