using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Credentials.Addresses;

public sealed class VerificationAndResetTests : MailTest
{
    [Fact]
    public async Task The_verification_mail_goes_to_the_stored_address_and_its_link_works_once_and_drops_nothing()
    {
        var user = await Server.RegisterAsync("Alice@Example.com");
        var token = (await Server.LastMailAsync("Verify")).Token;

        await Anonymous
            .PostAsync("/api/v1/auth/reset-password", new { token, password = Password })
            .Expect(400, "invalid_ticket");
        Assert.Equal(
            "true",
            (await Anonymous.PostAsync("/api/auth/users/verify-email", new { token }).Expect(200))["data.verified"]
        );

        await Anonymous.PostAsync("/api/v1/auth/verify-email", new { token }).Expect(400, "invalid_ticket");
        Assert.Equal("true", (await user.Api.MeAsync().Expect(200))["is_verified"]);
        await Server.LoginAsync();
        Assert.Equal(
            """{"sent":false,"alreadyVerified":true}""",
            (await user.Api.PostAsync("/api/auth/users/request-verify").Expect(200))["data"]
        );
    }

    [Fact]
    public async Task A_user_who_cannot_sign_in_yet_asks_for_the_mail_again_by_address()
    {
        await Server.SetAsync(("require_email_verification", true));
        await Anonymous.PostAsync("/api/v1/auth/register", new { email = UserEmail, password = Password }).Expect(201);
        var first = await Server.LastMailAsync("Verify");
        Server.Clock.Advance(TimeSpan.FromHours(24));
        await Anonymous.PostAsync("/api/v1/auth/verify-email", new { token = first.Token }).Expect(400);

        await Anonymous.PostAsync("/api/v1/auth/resend-verification", new { email = UserEmail }).Expect(200);

        await Anonymous
            .PostAsync("/api/v1/auth/verify-email", new { token = (await Server.LastMailAsync("Verify")).Token })
            .Expect(200);
        await Server.LoginAsync();
    }

    [Fact]
    public async Task Links_open_the_hosted_pages_until_the_app_has_an_address_and_never_follow_the_Host_header()
    {
        await Server.RegisterAsync();
        async Task<string> LinkAsync(string route, string subject)
        {
            Server.Clock.Advance(TimeSpan.FromHours(1));
            await Anonymous
                .With("Host", "evil.example")
                .With("X-Forwarded-Host", "evil.example")
                .PostAsync(route, new { email = UserEmail })
                .Expect(200);
            var mail = await Server.LastMailAsync(subject);
            Assert.Contains(
                $"href=\"{mail.Link.Replace("&", "&amp;", StringComparison.Ordinal)}\"",
                mail.Html,
                StringComparison.Ordinal
            );
            return mail.Link.Replace(mail.Token, "T", StringComparison.Ordinal);
        }

        Assert.Equal($"{Server.Url}/account/reset?token=T", await LinkAsync("/api/v1/auth/forgot-password", "Reset"));

        await Server.SetAsync(("app.url", "https://app.example.com/"), ("links.sessions.reset", "/pw?from=mail"));
        Assert.Equal(
            "https://app.example.com/auth/reset?token=T&collection=users",
            await LinkAsync("/api/auth/users/request-password-reset", "Reset")
        );
        Assert.Equal(
            "https://app.example.com/auth/otp?token=T&collection=users",
            await LinkAsync("/api/auth/users/otp/request", "code")
        );
        Assert.Equal(
            "https://app.example.com/auth/verify?token=T&collection=users",
            await LinkAsync("/api/auth/users/request-verify", "Verify")
        );
        Assert.Equal(
            "https://app.example.com/forgot-password?token=T",
            await LinkAsync("/api/v1/auth/magic-link", "Sign in")
        );
        Assert.Equal(
            "https://app.example.com/pw?from=mail&token=T",
            await LinkAsync("/api/v1/auth/forgot-password", "Reset")
        );
    }

    [Fact]
    public async Task A_reset_ends_sessions_keys_and_every_other_link_and_tells_the_owner()
    {
        var user = await Server.RegisterVerifiedAsync();
        var key = (await user.Api.PostAsync("/api/v1/auth/api-keys", new { name = "CI" }).Expect(201))["key"];
        var (first, second, magic) = (
            await Server.ResetTokenAsync(),
            await Server.ResetTokenAsync(),
            await Server.MagicLinkTokenAsync()
        );

        await ResetAsync(first, "short").Expect(400, "invalid_password");
        await Anonymous
            .PostAsync("/api/auth/users/confirm-password-reset", new { token = first, password = "a new password" })
            .Expect(200);

        await ResetAsync(first).Expect(400, "invalid_ticket");
        await ResetAsync(second).Expect(400, "invalid_ticket");
        await FollowMagicLinkAsync(magic).Expect(400);
        await user.Api.MeAsync().Expect(401);
        await Anonymous.With("X-API-Key", key).MeAsync().Expect(401);
        await Server.TryLoginAsync().Expect(401);
        await Server.LoginAsync(password: "a new password");
        Assert.Single(await Server.MailsAsync("password was changed"));
    }

    [Fact]
    public async Task Each_link_expires_on_time()
    {
        await Server.RegisterVerifiedAsync();
        (int Minutes, Func<Task<string>> Request, Func<string, Task<Reply>> Use)[] links =
        [
            (30, () => Server.MagicLinkTokenAsync(), token => FollowMagicLinkAsync(token)),
            (10, async () => (await Server.SignInCodeMailAsync()).Code, code => EnterCodeAsync(code)),
            (60, () => Server.ResetTokenAsync(), token => ResetAsync(token)),
        ];

        foreach (var (minutes, request, use) in links)
        {
            var late = await request();
            Server.Clock.Advance(TimeSpan.FromMinutes(minutes));
            Assert.InRange((await use(late)).Status, 400, 401);

            var inTime = await request();
            Server.Clock.Advance(TimeSpan.FromMinutes(minutes) - TimeSpan.FromSeconds(1));
            await use(inTime).Expect(200);
        }
    }

    [Fact]
    public async Task A_link_is_good_only_in_its_own_collection()
    {
        await Server.CreateCollectionAsync("staff");
        await Anonymous
            .PostAsync("/api/auth/staff/register", new { email = UserEmail, password = Password })
            .Expect(200);
        await Anonymous.PostAsync("/api/auth/staff/request-password-reset", new { email = UserEmail }).Expect(200);
        var token = (await Server.LastMailAsync("Reset")).Token;

        await ResetAsync(token).Expect(400, "invalid_ticket");

        await Anonymous
            .PostAsync("/api/auth/staff/confirm-password-reset", new { token, password = Password })
            .Expect(200);
    }

    [Fact]
    public async Task Known_and_unknown_addresses_get_the_same_replies_and_five_mails_an_hour()
    {
        await Server.RegisterAsync();
        string[] routes =
        [
            "forgot-password",
            "magic-link",
            "resend-verification",
            "forgot-password",
            "forgot-password",
            "magic-link",
        ];

        foreach (var (route, index) in routes.Select((route, index) => (route, index)))
        {
            var known = await Anonymous
                .PostAsync($"/api/v1/auth/{route}", new { email = "ALICE@example.com" })
                .Expect(index < 5 ? 200 : 429);
            var unknown = await Anonymous
                .PostAsync($"/api/v1/auth/{route}", new { email = "nobody@example.com" })
                .Expect(known.Status);
            Assert.Equal(
                (known.Body, index < 5 ? null : "3600"),
                (unknown.Body, unknown.Headers.GetValueOrDefault("Retry-After"))
            );
        }
        Assert.Equal(
            """{"sent":true}""",
            (
                await Anonymous
                    .PostAsync("/api/auth/users/request-password-reset", new { email = UserEmail })
                    .Expect(200)
            )["data"]
        );

        // The sign-up's own mail is the sixth.
        Assert.Equal(
            (6, 0),
            ((await Server.MailsAsync()).Count, (await Server.MailsAsync(to: "nobody@example.com")).Count)
        );
        Server.Clock.Advance(TimeSpan.FromHours(1));
        await Anonymous.PostAsync("/api/v1/auth/magic-link", new { email = UserEmail }).Expect(200);
    }

    [Fact]
    public async Task An_invited_user_chooses_a_password_within_a_week()
    {
        var admin = await Server.AdminAsync();
        var id = (await admin.PostAsync("/api/admin/users/users", new { email = UserEmail }).Expect(200))["data.id"];

        await admin.PostAsync($"/api/admin/users/users/{id}/send-invite").Expect(200);

        var mail = await Server.LastMailAsync("invited");
        Server.Clock.Advance(TimeSpan.FromDays(6));
        await ResetAsync(mail.Token, Password).Expect(200);
        Assert.Equal("true", (await (await Server.LoginAsync()).Api.MeAsync())["is_verified"]);
        Assert.Empty(await Server.MailsAsync("password was changed"));
    }
}
