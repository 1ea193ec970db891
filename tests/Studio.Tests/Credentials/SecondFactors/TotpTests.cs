using System.Text;
using Microsoft.EntityFrameworkCore;
using OtpNet;
using Studio.Auth.Credentials.SecondFactors;

namespace Studio.Tests.Credentials.SecondFactors;

[Trait("Suite", "Quick")]
public sealed class TotpTests : ServerTest
{
    private const string TwoFactor = "/api/v1/auth/2fa";

    [Fact]
    public void Codes_match_the_SHA1_vectors_of_RFC_6238()
    {
        // Appendix B gives eight digits; an app shows the last six.
        (long Time, string Code)[] vectors =
        [
            (59, "94287082"),
            (1111111109, "07081804"),
            (1111111111, "14050471"),
            (1234567890, "89005924"),
            (2000000000, "69279037"),
            (20000000000, "65353130"),
        ];
        var secret = Base32Encoding.ToString(Encoding.ASCII.GetBytes("12345678901234567890"));

        foreach (var (time, code) in vectors)
        {
            Assert.Equal(
                time / 30,
                TotpCodes.StepOf(code[2..], secret, DateTimeOffset.FromUnixTimeSeconds(time).UtcDateTime, driftSteps: 0)
            );
        }
    }

    [Fact]
    public async Task The_Sessions_API_gives_the_secret_beside_the_address_that_holds_it()
    {
        var setup = await (await Server.RegisterAsync()).Api.PostAsync("/api/v1/auth/2fa/setup").Expect(200);
        Assert.Equal(new AuthenticatorApp(setup["otpauth_url"], Server.Clock).Secret, setup["secret"]);
    }

    [Fact]
    public async Task Enrolment_counts_once_a_code_is_confirmed_and_the_secret_is_stored_encrypted()
    {
        await Server.UseMailServerAsync();
        var user = await Server.RegisterAsync();
        await user.Api.PostAsync("/api/auth/users/totp/confirm", new { code = "123456" }).Expect(400, "no_enrolment");
        Assert.Equal(
            ["otpauth_url", "secret"],
            (await user.Api.PostAsync($"{TwoFactor}/setup").Expect(200)).Json?.AsObject().Select(field => field.Key)
        );
        var setup = await user.Api.PostAsync("/api/auth/users/totp/setup").Expect(200);
        var app = new AuthenticatorApp(setup["data.otpauth_url"], Server.Clock);
        Assert.StartsWith(
            $"otpauth://totp/Auth%20Studio:alice%40example.com?secret={setup["data.secret"]}&",
            setup["data.otpauth_url"],
            StringComparison.Ordinal
        );

        await user
            .Api.PostAsync("/api/auth/users/totp/confirm", new { code = app.WrongCode() })
            .Expect(401, "invalid_code");
        await Server.LoginAsync();
        var confirmed = await user.Api.PostAsync("/api/auth/users/totp/confirm", new { code = app.Code() }).Expect(200);

        Assert.Equal(10, confirmed.Texts("data.codes").Distinct().Count(code => code.Length == 8));
        Assert.Equal("true", (await user.Api.GetAsync($"{TwoFactor}/status"))["enabled"]);
        Assert.Equal(
            ["totp", "recovery_code"],
            (await Server.TryCollectionLoginAsync().Expect(200)).Texts("data.methods")
        );
        Assert.Contains(
            "authenticator app was added",
            (await Server.LastMailAsync("Second factors")).Text,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(
            app.Secret,
            await Server.InDatabaseAsync(db => db.SecondFactors.Select(factor => factor.ProtectedSecret).SingleAsync()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_code_is_good_one_step_either_way_and_once()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        await SignInAsync(new { code = app.Code() }).Expect(401, "invalid_code");
        Server.Clock.Advance(TimeSpan.FromMinutes(5));

        await SignInAsync(new { code = app.Code(-2) }).Expect(401);
        await SignInAsync(new { code = app.Code(2) }).Expect(401);
        await SignInAsync(new { code = app.Code(-1) }).Expect(200);
        await SignInAsync(new { code = app.Code(1) }).Expect(200);
        await SignInAsync(new { code = app.Code(1) }).Expect(401);
        await SignInAsync(new { code = app.Code() }).Expect(401);

        Server.Clock.Advance(TimeSpan.FromMinutes(5));
        Assert.Single(await AtOnceAsync(6, _ => SignInAsync(new { code = app.Code() })), reply => reply.Status == 200);
    }

    [Fact]
    public async Task A_challenge_is_opaque_opens_only_its_own_step_and_lasts_five_minutes_or_five_tries()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        async Task<string> ChallengeAsync() => (await Server.TryLoginAsync().Expect(200))["totp_token"];
        Task<Reply> AnswerAsync(string challenge, string code) =>
            Anonymous.PostAsync($"{TwoFactor}/verify", new { totp_token = challenge, code });

        var (late, inTime, guessedAt) = (await ChallengeAsync(), await ChallengeAsync(), await ChallengeAsync());
        Assert.Matches("^[0-9a-f]{64}$", late);
        await Anonymous.WithToken(late).MeAsync().Expect(401);
        await Server.RefreshAsync(late).Expect(401);
        await Anonymous
            .PostAsync("/api/admin/auth/login/mfa", new { mfa_token = late, code = app.Code(1) })
            .Expect(400, "invalid_ticket");
        await Anonymous
            .PostAsync(
                $"{TwoFactor}/verify",
                new
                {
                    totp_token = late,
                    code = app.Code(1),
                    recovery_code = app.RecoveryCodes[0],
                }
            )
            .Expect(400, "invalid_input");

        await AtOnceAsync(5, _ => AnswerAsync(guessedAt, app.WrongCode()).Expect(401));
        await AnswerAsync(guessedAt, app.Code(1)).Expect(400, "invalid_ticket");
        Server.Clock.Advance(TimeSpan.FromSeconds(299));
        await AnswerAsync(inTime, app.Code()).Expect(200);
        await AnswerAsync(inTime, app.Code(1)).Expect(400, "invalid_ticket");
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await AnswerAsync(late, app.Code(1)).Expect(400, "invalid_ticket");
    }

    [Fact]
    public async Task Wrong_codes_add_up_across_challenges_although_the_password_is_right_each_time()
    {
        await Server.SetAsync(("lockout_max_attempts", 4));
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        var keptAside = (await Server.TryLoginAsync())["totp_token"];

        for (var round = 0; round < 2; round++)
        {
            await SignInAsync(new { code = app.WrongCode() }).Expect(401);
            await SignInAsync(new { recovery_code = "wrong guess" }).Expect(401);
        }

        await Server.TryLoginAsync().Expect(429, "account_locked");
        await Anonymous
            .PostAsync($"{TwoFactor}/verify", new { totp_token = keptAside, code = app.NextCode() })
            .Expect(429);
    }

    [Fact]
    public async Task A_recovery_code_works_once_in_any_spelling_until_the_batch_is_replaced()
    {
        var user = await Server.RegisterAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, user);
        var code = app.RecoveryCodes[0];

        await SignInAsync(new { recovery_code = $" {code[..4].ToUpperInvariant()}-{code[4..]} " }).Expect(200);
        await SignInAsync(new { recovery_code = code }).Expect(401);
        Assert.Equal(
            """{"total":10,"remaining":9}""",
            (await user.Api.GetAsync("/api/auth/users/totp/recovery/status"))["data"]
        );

        var fresh = await user.Api.PostAsync("/api/auth/users/totp/recovery/regenerate").Expect(200);
        await SignInAsync(new { recovery_code = app.RecoveryCodes[1] }).Expect(401);
        await SignInAsync(new { recovery_code = fresh["data.codes.9"] }).Expect(200);

        // One salt for the batch is what makes a check cost one bcrypt.
        var hashes = await Server.InDatabaseAsync(db => db.RecoveryCodes.Select(row => row.Hash).ToListAsync());
        Assert.StartsWith("$2", Assert.Single(hashes.Select(hash => hash[..29]).Distinct()), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Changing_factors_takes_one_passed_within_fifteen_minutes_or_a_code()
    {
        await Server.SetAsync(("access_token_ttl_seconds", 3600));
        var user = await Server.RegisterAsync();
        var fromBefore = await Server.LoginAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, user);

        await fromBefore.Api.PostAsync($"{TwoFactor}/setup").Expect(403, "second_factor_required");
        Server.Clock.Advance(TimeSpan.FromMinutes(15));
        await user.Api.PostAsync($"{TwoFactor}/setup").Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await user.Api.PostAsync($"{TwoFactor}/setup").Expect(403, "second_factor_required");
        await user.Api.PostAsync($"{TwoFactor}/recovery-codes").Expect(403, "second_factor_required");
        await user.Api.PostAsync($"{TwoFactor}/recovery-codes", new { code = app.WrongCode() }).Expect(401);

        // The set-up that was started and never confirmed has left the enrolled secret in place.
        await user.Api.PostAsync($"{TwoFactor}/recovery-codes", new { code = app.Code() }).Expect(200);
    }

    [Fact]
    public async Task Disabling_takes_a_code_wipes_the_recovery_codes_and_works_while_the_feature_is_off()
    {
        var user = await Server.RegisterAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, user);
        await Server.SetAsync(("auth_totp_enabled", false));

        await user.Api.DeleteAsync($"{TwoFactor}/disable").Expect(400, "invalid_input");
        await user.Api.DeleteAsync($"{TwoFactor}/disable", new { code = app.WrongCode() }).Expect(401);
        await user.Api.DeleteAsync($"{TwoFactor}/disable", new { code = app.NextCode() }).Expect(200);

        await Server.LoginAsync();
        Assert.Equal(
            """{"total":0,"remaining":0}""",
            (await user.Api.GetAsync("/api/auth/users/totp/recovery/status"))["data"]
        );
        await user.Api.PostAsync($"{TwoFactor}/setup").Expect(403, "method_disabled");
        await user.Api.PostAsync("/api/auth/users/totp/setup").Expect(422, "method_disabled");
    }

    [Fact]
    public async Task An_admin_clears_a_users_factor_and_no_session_goes_on_claiming_it()
    {
        await Server.UseMailServerAsync();
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        await AuthenticatorApp.EnrolAsync(Server, user);
        Assert.Equal(
            [UserEmail],
            (await admin.GetAsync("/api/admin/users/users?mfa_enabled=true")).Each("data", "email")
        );

        Assert.Equal(
            "false",
            (await admin.PatchAsync(user.AdminPath, new { mfa_enabled = false }).Expect(200))["data.mfa_enabled"]
        );

        Assert.Contains("An admin", (await Server.LastMailAsync("Second factors")).Text, StringComparison.Ordinal);
        await AuthenticatorApp.EnrolAsync(Server, await Server.LoginAsync());
        await user.Api.PostAsync($"{TwoFactor}/setup").Expect(403, "second_factor_required");
    }

    [Fact]
    public async Task Admins_have_a_second_factor_of_their_own()
    {
        var admin = await Server.AdminAsync();
        var app = new AuthenticatorApp(
            (await admin.PostAsync("/api/admin/auth/totp/setup").Expect(200))["data.otpauth_url"],
            Server.Clock
        );
        await admin.PostAsync("/api/admin/auth/totp/confirm", new { code = app.Code() }).Expect(200);

        var challenge = await Anonymous
            .PostAsync("/api/admin/auth/login", new { email = AdminEmail, password = Password })
            .Expect(200);

        Assert.Null(challenge.Find("data.token"));
        var body = new { mfa_token = challenge["data.mfa_token"], code = app.NextCode() };
        await Anonymous.PostAsync("/api/auth/_admins/login/mfa", body).Expect(400);
        await Anonymous
            .WithToken((await Anonymous.PostAsync("/api/admin/auth/login/mfa", body).Expect(200))["data.token"])
            .GetAsync("/api/admin/auth/me")
            .Expect(200);
    }

    private async Task<Reply> SignInAsync(object answer)
    {
        var body = System.Text.Json.JsonSerializer.SerializeToNode(answer)?.AsObject() ?? [];
        body["totp_token"] = (await Server.TryLoginAsync().Expect(200))["totp_token"];
        return await Anonymous.PostAsync($"{TwoFactor}/verify", body.ToJsonString());
    }
}
