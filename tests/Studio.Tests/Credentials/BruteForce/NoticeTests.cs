using Studio.Testing.OAuth;
using Studio.Tests.Messaging.Mail;
using static System.TimeSpan;

namespace Studio.Tests.Credentials.BruteForce;

public sealed class NoticeTests : MailTest
{
    private const string Locked = "locked after wrong codes";

    [Fact]
    public async Task Wrong_codes_after_the_right_password_tell_the_owner_and_lock_for_longer_each_time()
    {
        await Server.SetAsync(("lockout_max_attempts", 2), ("lockout_duration_ms", 8 * 3_600_000));
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterVerifiedAsync());

        foreach (var hours in new[] { 8, 16, 24, 24 })
        {
            // Ending on a wrong password must not make it the lesser kind of lock.
            await AnswerAsync(app.WrongCode()).Expect(401);
            await Server.TryLoginAsync(password: "a wrong guess").Expect(401);
            Assert.Equal($"{hours * 3600}", (await Server.TryLoginAsync().Expect(429)).Headers["Retry-After"]);
            await Server.DeliverMailAsync();
            Server.Clock.Advance(FromHours(hours));
        }

        Assert.Equal(4, (await Server.MailsAsync(Locked)).Count);
        await AnswerAsync(app.NextCode()).Expect(200);
        await AnswerAsync(app.WrongCode()).Expect(401);
        await AnswerAsync(app.WrongCode()).Expect(401);
        Assert.Equal($"{8 * 3600}", (await Server.TryLoginAsync().Expect(429)).Headers["Retry-After"]);
    }

    [Theory]
    [InlineData(UserEmail)]
    [InlineData("nobody@example.com")]
    public async Task What_a_stranger_can_guess_sends_no_mail_and_only_codes_lengthen_the_lock(string email)
    {
        await Server.SetAsync(("lockout_max_attempts", 1));
        await Server.RegisterVerifiedAsync();

        foreach (var (isCode, seconds) in new[] { (false, 900), (false, 900), (true, 900), (true, 1800), (false, 900) })
        {
            await (isCode ? EnterCodeAsync("000000", email) : Server.TryLoginAsync(email, "a wrong guess")).Expect(401);
            Assert.Equal($"{seconds}", (await Server.TryLoginAsync(email).Expect(429)).Headers["Retry-After"]);
            Server.Clock.Advance(FromSeconds(seconds));
        }

        Assert.Empty(await Server.MailsAsync(Locked, email));
    }

    [Fact]
    public async Task A_provider_that_is_linked_to_an_existing_account_is_reported_once()
    {
        var user = await Server.RegisterVerifiedAsync();
        await Server.RedirectSignInAsync(new());
        await Server.RedirectSignInAsync(new());
        await Server.ExchangeSignInAsync(new("other@example.com", Id: 2), "github", user.Api).Expect(200);
        await Server.RedirectSignInAsync(new("bob@example.com", Id: 3));

        Assert.Collection(
            await Server.MailsAsync("was linked"),
            mail => Assert.Contains("at Google", mail.Text, StringComparison.Ordinal),
            mail => Assert.Contains("at GitHub", mail.Text, StringComparison.Ordinal)
        );
        Assert.Empty(await Server.MailsAsync("was linked", "bob@example.com"));
    }

    [Fact]
    public async Task A_new_browser_or_network_is_reported_if_the_setting_is_on()
    {
        await Server.RestartAsync(("STUDIO_TRUSTED_PROXIES", "127.0.0.1"));
        await Server.RegisterVerifiedAsync();
        Assert.Equal(0, await NoticesAfterAsync("Safari/17.0", "192.0.2.1"));

        await Server.SetAsync(("notices.new_device", true));
        Assert.Equal(0, await NoticesAfterAsync("Firefox/140.0", "198.51.100.7"));
        Assert.Equal(0, await NoticesAfterAsync("Firefox/141.0", "198.51.100.8"));
        Assert.Equal(1, await NoticesAfterAsync("Chrome/150.0", "198.51.100.7"));
        Assert.Equal(2, await NoticesAfterAsync("Firefox/141.0", "203.0.113.9"));
        Assert.Contains("203.0.113.9", (await Server.LastMailAsync("New sign-in")).Text, StringComparison.Ordinal);
    }

    private async Task<int> NoticesAfterAsync(string browser, string ip)
    {
        await Anonymous
            .With("User-Agent", browser)
            .With("X-Forwarded-For", ip)
            .PostAsync("/api/v1/auth/login", new { email = UserEmail, password = Password })
            .Expect(200);
        return (await Server.MailsAsync("New sign-in")).Count;
    }

    private async Task<Reply> AnswerAsync(string code) =>
        await Anonymous.PostAsync(
            "/api/v1/auth/2fa/verify",
            new { totp_token = (await Server.TryLoginAsync().Expect(200))["totp_token"], code }
        );
}
