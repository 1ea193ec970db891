using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Credentials.SecondFactors;

public sealed class SentCodeTests : MailTest
{
    private const string TwoFactor = "/v1/auth/2fa";

    [Fact]
    public async Task An_account_with_only_a_phone_signs_in_on_every_API()
    {
        var alice = await Server.SignUpAsync();
        Assert.Equal(10, (await Server.EnrolPhoneAsync(alice.Api, "+1 (555) 123-4567")).Texts("backup_codes").Count);

        var sessions = await Server.TryLoginAsync().Expect(200);
        Assert.Equal(["sms", "recovery_code"], sessions.Texts("methods"));
        Assert.Contains(
            "4567",
            (
                await Anonymous
                    .PostAsync("/api/v1/auth/2fa/challenge", new { totp_token = sessions["totp_token"] })
                    .Expect(200)
            )["message"],
            StringComparison.Ordinal
        );
        var sentForSessions = await Server.LastSmsCodeAsync();

        var mfaToken = (await Server.TryCollectionLoginAsync())["data.mfa_token"];
        await Anonymous
            .PostAsync("/api/auth/users/login/mfa", new { mfa_token = mfaToken, code = sentForSessions })
            .Expect(401);
        await Anonymous
            .PostAsync("/api/auth/users/login/mfa/challenge", new { mfa_token = mfaToken, method = "sms" })
            .Expect(200);
        await Anonymous
            .PostAsync(
                "/api/auth/users/login/mfa",
                new { mfa_token = mfaToken, code = await Server.LastSmsCodeAsync() }
            )
            .Expect(200);
        await Anonymous
            .PostAsync("/api/v1/auth/2fa/verify", new { totp_token = sessions["totp_token"], code = sentForSessions })
            .Expect(200);

        var challenge = await Server.StartChallengeAsync(await Server.TryOrganizationLoginAsync(), "sms").Expect(200);
        var code = await Server.LastSmsCodeAsync();
        Assert.Equal(
            "true",
            Assert.Single(await AtOnceAsync(20, _ => Server.AnswerAsync(challenge, new { code })), reply =>
                reply.Status == 200
            )["success"]
        );
        Assert.DoesNotContain(
            challenge["challenge_id"],
            (await (await Server.AdminAsync()).GetAsync("/api/admin/logs")).Body,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_challenge_takes_three_tries_and_only_its_own_method()
    {
        var alice = await Server.SignUpAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        await Server.EnrolPhoneAsync(alice.Api);
        var challenge = await Server.StartChallengeAsync(await Server.TryOrganizationLoginAsync(), "sms").Expect(200);

        await Server.AnswerAsync(challenge, new { code = app.NextCode() }).Expect(401, "invalid_code");
        var guesses = await AtOnceAsync(6, _ => Server.AnswerAsync(challenge, new { code = "0" }));

        Assert.Equal(2, guesses.Count(reply => reply.Status == 401));
        await Server
            .AnswerAsync(challenge, new { code = await Server.LastSmsCodeAsync() })
            .Expect(400, "invalid_ticket");
    }

    [Fact]
    public async Task A_session_passes_a_challenge_to_make_a_change_and_gets_no_tokens_for_it()
    {
        var alice = await Server.SignUpAsync();
        var fromBefore = TestMember.From(Server, await Server.TryOrganizationLoginAsync());
        await Server.EnrolPhoneAsync(alice.Api);
        await fromBefore.Api.PostAsync($"{TwoFactor}/backup-codes").Expect(403, "second_factor_required");

        var passed = await Server
            .AnswerAsync(
                await fromBefore.Api.GetAsync($"{TwoFactor}/challenge").Expect(200),
                new { code = await Server.LastSmsCodeAsync() }
            )
            .Expect(200);

        Assert.Equal(("true", null), (passed["success"], passed.Find("access_token")));
        await fromBefore.Api.DeleteAsync($"{TwoFactor}/method/sms").Expect(200);
        await Server.LoginAsync();
    }

    [Fact]
    public async Task Mail_is_not_both_factors_where_the_account_has_a_stronger_one()
    {
        var alice = await Server.SignUpAsync();
        var setup = await alice.Api.PostAsync($"{TwoFactor}/email/setup").Expect(200);
        await alice
            .Api.PostAsync(
                $"{TwoFactor}/email/verify",
                new
                {
                    verification_id = setup["verification_id"],
                    code = (await Server.LastMailAsync("verification code")).Code,
                }
            )
            .Expect(200);
        Assert.Equal(
            ["email", "recovery_code"],
            (await FollowMagicLinkAsync(await Server.MagicLinkTokenAsync())).Texts("methods")
        );
        var app = await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());

        var challenge = await Server.StartChallengeAsync(await Server.TryOrganizationLoginAsync(), "email").Expect(200);
        await Server
            .AnswerAsync(challenge, new { code = (await Server.LastMailAsync("verification code")).Code })
            .Expect(200);

        var afterLink = await FollowMagicLinkAsync(await Server.MagicLinkTokenAsync());
        Assert.Equal(["totp", "recovery_code"], afterLink.Texts("methods"));
        await Anonymous
            .PostAsync("/api/v1/auth/2fa/challenge", new { totp_token = afterLink["totp_token"], method = "email" })
            .Expect(400, "no_second_factor");
        await ResetAsync(await Server.ResetTokenAsync(), Password).Expect(200);
        var afterReset = await Server.TryLoginAsync();
        Assert.Equal(["totp", "recovery_code"], afterReset.Texts("methods"));
        await Anonymous
            .PostAsync("/api/v1/auth/2fa/verify", new { totp_token = afterReset["totp_token"], code = app.NextCode() })
            .Expect(200);
        Assert.Contains("email", (await Server.TryLoginAsync()).Texts("methods"));
    }

    [Fact]
    public async Task Texts_are_capped_by_country_by_number_and_by_account()
    {
        await Server.SetAsync(
            ("sms.allowed_calling_codes", "1,+47"),
            ("sms.max_per_number_per_hour", 2),
            ("sms.max_per_account_per_day", 3)
        );
        var (alice, bob) = (await Server.SignUpAsync(), await Server.SignUpAsync("bob@example.com"));
        static Task<Reply> TextAsync(TestMember member, string number) =>
            member.Api.PostAsync($"{TwoFactor}/sms/setup", new { phone_number = number });

        foreach (var number in new[] { "+447911123456", "5551234567", "+1555", "+19005551234", "call me" })
            Assert.Equal("phone_number", (await TextAsync(alice, number).Expect(400))["field"]);

        await TextAsync(alice, "+4741234567").Expect(200);
        await TextAsync(bob, "+47 412 34 567").Expect(200);
        Assert.Equal(
            "3600",
            (await TextAsync(alice, "+4741234567").Expect(429, "too_many_codes")).Headers["Retry-After"]
        );
        await TextAsync(alice, "+4741234568").Expect(200);
        await TextAsync(alice, "+4741234569").Expect(200);
        await TextAsync(alice, "+4741234570").Expect(429, "too_many_codes");
    }
}
