namespace Studio.Tests.SignIn.Gate;

/// <summary>Minutes can pass between the steps of a sign-in. The last step is judged by the rules of its own time.</summary>
public sealed class ChangedMeanwhileTests : ServerTest
{
    private const string Policy = "/v1/auth/2fa/policy";

    [Theory]
    [InlineData("auth_password_enabled", false, "method_disabled")]
    [InlineData("require_email_verification", true, "email_not_verified")]
    public async Task A_right_code_does_not_finish_a_sign_in_that_a_setting_now_forbids(
        string key,
        bool value,
        string error
    )
    {
        await Server.UseMailServerAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        var login = await Server.TryLoginAsync().Expect(200);

        await Server.SetAsync((key, value));

        await VerifyAsync(login, app.NextCode()).Expect(403, error);
        var refusal = Assert.Single(await Server.AuditAsync("sign_in.failed"));
        Assert.Equal(error, $"{refusal["details"]?["reason"]}");
    }

    [Fact]
    public async Task A_factor_that_the_policy_stopped_accepting_does_not_finish_a_sign_in()
    {
        var alice = await Server.SignUpAsync();
        await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        await Server.EnrolPhoneAsync(alice.Api);
        var login = await Server.TryOrganizationLoginAsync().Expect(200);
        var bySms = await Server.StartChallengeAsync(login, "sms").Expect(200);

        var appsOnly = new
        {
            required = true,
            allowed_methods = new[] { "totp" },
            grace_period_days = 0,
        };
        await alice.Api.SendAsync("PUT", Policy, appsOnly).Expect(200);

        await Server
            .AnswerAsync(bySms, new { code = await Server.LastSmsCodeAsync() })
            .Expect(403, "two_factor_required");
    }

    [Fact]
    public async Task An_app_that_was_removed_answers_neither_a_waiting_sign_in_nor_a_step_up()
    {
        var alice = await Server.SignUpAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        await Server.EnrolPhoneAsync(alice.Api);
        var login = await Server.TryLoginAsync().Expect(200);

        await alice.Api.DeleteAsync("/v1/auth/2fa/method/totp").Expect(200);

        await VerifyAsync(login, app.NextCode()).Expect(400, "invalid_ticket");
        await alice.Api.PostAsync("/v1/auth/step-up", new { code = app.Code() }).Expect(401, "invalid_code");
    }

    [Fact]
    public async Task Recovery_codes_that_were_removed_no_longer_answer_a_sign_in_that_offered_them()
    {
        var alice = await Server.SignUpAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        var challenge = await Server
            .StartChallengeAsync(await Server.TryOrganizationLoginAsync(), "backup_code")
            .Expect(200);

        await alice.Api.DeleteAsync("/v1/auth/2fa/method/backup_codes").Expect(200);

        await Server.AnswerAsync(challenge, new { code = app.RecoveryCodes[0] }).Expect(401, "invalid_code");
    }

    private Task<Reply> VerifyAsync(Reply login, string code) =>
        Anonymous.PostAsync("/api/v1/auth/2fa/verify", new { totp_token = login["totp_token"], code });
}
