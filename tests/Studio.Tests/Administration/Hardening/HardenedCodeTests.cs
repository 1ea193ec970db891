using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Administration.Hardening;

public sealed class HardenedCodeTests : MailTest
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    [Theory]
    [InlineData(599, true)]
    [InlineData(600, false)]
    public async Task A_magic_link_and_a_reset_link_last_ten_minutes(int seconds, bool works)
    {
        await Server.RegisterVerifiedAsync();
        await Server.HardenAsync();
        var (magic, reset) = (await Server.MagicLinkTokenAsync(), await Server.ResetTokenAsync());
        Assert.Contains("10 minutes", (await Server.LastMailAsync("Reset your")).Text, StringComparison.Ordinal);

        Server.Clock.Advance(seconds * Second);

        Assert.Equal(works, (await FollowMagicLinkAsync(magic)).Status == 200);
        Assert.Equal(works, (await ResetAsync(reset, "seven quiet lanterns")).Status == 200);
    }

    [Fact]
    public async Task A_new_link_ends_the_one_before()
    {
        await Server.RegisterVerifiedAsync();
        await Server.HardenAsync();
        var (oldMagic, oldReset) = (await Server.MagicLinkTokenAsync(), await Server.ResetTokenAsync());

        var (magic, reset) = (await Server.MagicLinkTokenAsync(), await Server.ResetTokenAsync());

        await FollowMagicLinkAsync(oldMagic).Expect(400, "invalid_ticket");
        await ResetAsync(oldReset, "seven quiet lanterns").Expect(400, "invalid_ticket");
        await FollowMagicLinkAsync(magic).Expect(200);
        await ResetAsync(reset, "seven quiet lanterns").Expect(200);
    }

    [Theory]
    [InlineData(86_399, 200)]
    [InlineData(86_400, 400)]
    public async Task An_invited_user_has_a_day_to_choose_a_password(int seconds, int status)
    {
        var user = await Server.RegisterAsync();
        await Server.HardenAsync();
        await (await Server.AdminAsync()).PostAsync($"{user.AdminPath}/send-invite").Expect(200);
        var token = (await Server.LastMailAsync("invited")).Token;

        Server.Clock.Advance(seconds * Second);

        await ResetAsync(token, "seven quiet lanterns").Expect(status);
    }

    [Fact]
    public async Task An_authenticator_code_is_good_only_in_its_own_thirty_seconds()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        await Server.HardenAsync();
        Server.Clock.Advance(TimeSpan.FromMinutes(2));
        var challenge = (await Server.TryLoginAsync())["totp_token"];
        Task<Reply> AnswerAsync(string code) =>
            Anonymous.PostAsync("/api/v1/auth/2fa/verify", new { totp_token = challenge, code });

        await AnswerAsync(app.Code(-1)).Expect(401);
        await AnswerAsync(app.Code(1)).Expect(401);
        await AnswerAsync(app.Code()).Expect(200);
    }

    [Fact]
    public async Task No_phone_or_mailbox_becomes_a_factor_and_an_enrolled_phone_keeps_working()
    {
        var alice = await Server.SignUpAsync();
        await Server.EnrolPhoneAsync(alice.Api);
        Assert.Contains(
            "takes over the number",
            (await Server.LastMailAsync("Second factors")).Text,
            StringComparison.Ordinal
        );

        await Server.HardenAsync();

        Assert.Equal(
            "method_disabled",
            (await alice.Api.PostAsync("/v1/auth/2fa/sms/setup", new { phone_number = "+15557654321" })).ErrorCode
        );
        Assert.Equal("method_disabled", (await alice.Api.PostAsync("/v1/auth/2fa/email/setup")).ErrorCode);
        var challenge = await Server.StartChallengeAsync(await Server.TryOrganizationLoginAsync(), "sms").Expect(200);
        await Server.AnswerAsync(challenge, new { code = await Server.LastSmsCodeAsync() }).Expect(200);
    }

    [Fact]
    public async Task Each_change_of_a_second_factor_ends_the_other_sessions()
    {
        var alice = await Server.RegisterAsync();
        var other = await Server.LoginAsync();
        await Server.HardenAsync();
        // Or the last factor could not be removed.
        await Server.SetAsync(("second_factor.required_collections", ""));

        var app = await AuthenticatorApp.EnrolAsync(Server, alice);
        await other.Api.MeAsync().Expect(401);

        foreach (var (method, change) in new[] { ("POST", "recovery-codes"), ("DELETE", "disable") })
        {
            var answer = new { totp_token = (await Server.TryLoginAsync())["totp_token"], code = app.NextCode() };
            other = TestUser.From(Server, await Anonymous.PostAsync("/api/v1/auth/2fa/verify", answer).Expect(200));
            await alice.Api.SendAsync(method, $"/api/v1/auth/2fa/{change}", new { code = app.NextCode() }).Expect(200);
            await other.Api.MeAsync().Expect(401);
        }

        await alice.Api.MeAsync().Expect(200);
        Assert.Equal(3, (await Server.AuditAsync("session.ended_by_factor_change")).Count);
    }

    [Fact]
    public async Task A_reset_leaves_the_second_factor_even_of_an_account_that_was_never_verified()
    {
        await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        await Server.HardenAsync();

        await ResetAsync(await Server.ResetTokenAsync(), Password).Expect(200);
        Server.Clock.Advance(TimeSpan.FromDays(8));

        Assert.Equal("true", (await Server.TryLoginAsync().Expect(200))["totp_required"]);
    }

    [Theory]
    [InlineData("email")]
    [InlineData("sms")]
    [InlineData("security_questions")]
    public async Task No_mailbox_phone_or_question_recovers_a_lost_factor(string method)
    {
        Task<Reply> StartAsync() =>
            Anonymous.PostAsync(
                "/v1/auth/recovery/initiate",
                new
                {
                    org_id = 1,
                    email = UserEmail,
                    method,
                }
            );
        await Server.SetAsync(("recovery.security_questions.enabled", true));
        await StartAsync().Expect(200);

        await Server.HardenAsync();

        Assert.Equal("method_disabled", (await StartAsync()).ErrorCode);
    }
}
