using Microsoft.EntityFrameworkCore;

namespace Studio.Tests.HostedPages;

public sealed class HostedFactorTests : HostedTest
{
    private static readonly TimeSpan PastRecent = TimeSpan.FromMinutes(16);

    [Fact]
    public async Task An_account_with_only_sms_signs_in_and_changes_its_address()
    {
        await Server.EnrolPhoneAsync((await Server.RegisterAsync()).Api);
        var enrolmentCode = await Server.LastSmsCodeAsync();
        var step = await Browser.SignInAsync().Expect(200, "We will send a code");
        Assert.Equal(enrolmentCode, await Server.LastSmsCodeAsync());

        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        var asking = await step.SubmitAsync("Text me a code")
            .Expect(200, "4567")
            .SubmitAsync("Verify", ("code", "0"))
            .Expect(400, "The code is wrong");
        await asking.SubmitAsync("Verify", ("code", await Server.LastSmsCodeAsync())).Expect(200, "Your account");

        Server.Clock.Advance(PastRecent);
        var confirm = await Browser
            .OpenAsync("/account/email")
            .SubmitAsync("Send confirmation link", ("email", "new@example.com"))
            .Expect(403, "Confirm that it's you")
            .SubmitAsync("Text me a code")
            .Expect(200);
        Assert.Empty(await Server.MailsAsync(to: "new@example.com"));
        await confirm.SubmitAsync("Verify", ("code", await Server.LastSmsCodeAsync())).Expect(200, "Check your email");
        Assert.Single(await Server.MailsAsync(to: "new@example.com"));
    }

    [Fact]
    public async Task An_account_with_only_email_codes_signs_in_and_adds_an_app()
    {
        async Task<string> CodeAsync() => (await Server.MailsAsync("code")).Last().Code;
        var user = await Server.RegisterVerifiedAsync();
        var setup = await user.Api.PostAsync("/v1/auth/2fa/email/setup").Expect(200);
        await user
            .Api.PostAsync(
                "/v1/auth/2fa/email/verify",
                new { verification_id = setup["verification_id"], code = await CodeAsync() }
            )
            .Expect(200);

        var asking = await Browser
            .SignInAsync()
            .SubmitAsync("Email me a code")
            .SubmitAsync("Send a new code")
            .Expect(200);
        await asking.SubmitAsync("Verify", ("code", await CodeAsync())).Expect(200, "Your account");

        Server.Clock.Advance(PastRecent);
        var page = await Browser.OpenAsync("/account/totp").Expect(200, "10 of 10 left");
        Assert.Equal(["Code by email", "Recovery codes"], page.Texts(".rows h2"));
        var confirm = await page.SubmitAsync("Set up an authenticator app").Expect(403).SubmitAsync("Email me a code");
        await confirm.SubmitAsync("Verify", ("code", await CodeAsync())).Expect(200, "Set up a second factor");
    }

    [Fact]
    public async Task A_passkey_is_added_answers_the_second_step_and_confirms_its_own_removal()
    {
        using var passkey = new SoftwarePasskey(Server.Url);
        await SignUpAsync();
        var added = await Browser
            .OpenAsync("/account")
            .FollowAsync("Manage passkeys")
            .SubmitAsync("Add a passkey", ("name", "Laptop"))
            .AnswerAsync(passkey)
            .Expect(200);
        Assert.Equal(10, added.Texts(".recovery-codes li").Count);

        await added.SubmitAsync("Sign out");
        await Browser
            .SignInAsync()
            .SubmitAsync("Continue with a passkey")
            .SubmitAsync("Use passkey", ("credential", "{"))
            .Expect(400, "could not be verified")
            .SubmitAsync("Continue with a passkey")
            .AnswerAsync(passkey)
            .Expect(200, "Your account");

        Server.Clock.Advance(PastRecent);
        await Browser
            .OpenAsync("/account/passkeys")
            .SubmitAsync("Remove Laptop")
            .Expect(403)
            .SubmitAsync("Continue with a passkey")
            .AnswerAsync(passkey)
            .Expect(200, "You have no passkeys");
    }

    [Fact]
    public async Task Passkey_sign_in_stores_nothing_until_it_is_asked_for_and_follows_its_switch()
    {
        using var passkey = await SoftwarePasskey.EnrolAsync(Server, (await Server.RegisterAsync()).Api);
        Task<int> TicketsAsync() => Server.InDatabaseAsync(db => db.Tickets.CountAsync());
        var before = await TicketsAsync();
        var signIn = await Browser.OpenAsync("/account/sign-in?next=/account/sessions");
        await Browser.OpenAsync("/account/passkey").Expect(200);
        Assert.Equal(before, await TicketsAsync());

        var arrived = await signIn.SubmitAsync("Sign in with a passkey").AnswerAsync(passkey).Expect(200);
        Assert.Equal("/account/sessions", arrived.Url.AbsolutePath);

        await Server.SetAsync(("auth.passkeys.enabled", false));
        Assert.DoesNotContain("passkey", (await Browser.OpenAsync("/account/sign-in")).Text, StringComparison.Ordinal);
    }
}
