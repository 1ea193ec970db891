using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Organizations;

public sealed class PolicyTests : MailTest
{
    private const string TwoFactor = "/v1/auth/2fa";

    [Fact]
    public async Task After_the_grace_period_login_refresh_and_switch_all_want_an_enrolment()
    {
        var alice = await Server.SignUpAsync();
        await Server.SetAsync(
            ("organizations.refresh_ttl_seconds", 30 * 86400),
            ("auth.admin.window_seconds", 30 * 86400)
        );
        await alice.Api.PostAsync("/v1/organizations", new { name = "Lax" }).Expect(201);
        await SetPolicyAsync(
            alice,
            new
            {
                required = true,
                allowed_methods = new[] { "totp", "webauthn" },
                grace_period_days = 7,
            }
        );
        var standing = await alice.Api.GetAsync($"{TwoFactor}/compliance").Expect(200);
        Assert.Equal(
            ("false", $"{Server.Clock.GetUtcNow().AddDays(7).ToUnixTimeSeconds()}"),
            (standing["compliant"], standing["grace_period_ends"])
        );
        Assert.Equal(
            [UserEmail],
            (await alice.Api.GetAsync("/v1/members?out_of_compliance=true")).Each("members", "email")
        );

        Server.Clock.Advance(TimeSpan.FromDays(7) - TimeSpan.FromSeconds(1));
        var inTime = TestMember.From(Server, await Server.TryOrganizationLoginAsync(orgId: 1).Expect(200));
        await SetPolicyAsync(inTime, new { required = true });
        var lax = TestMember.From(Server, await Server.TryOrganizationLoginAsync(orgId: 2).Expect(200));
        Server.Clock.Advance(TimeSpan.FromSeconds(1));

        await Server.RefreshAsync(inTime).Expect(403, "two_factor_setup_required");
        await Anonymous
            .PostAsync("/v1/auth/switch", new { refresh_token = lax.RefreshToken, org_id = 1 })
            .Expect(403, "two_factor_setup_required");
        var owed = await Server.TryOrganizationLoginAsync(orgId: 1).Expect(200);
        Assert.Equal(("true", null), (owed["two_factor_setup_required"], owed.Find("refresh_token")));

        var enrolling = Anonymous.WithToken(owed["access_token"]);
        var setup = await enrolling
            .PostAsync($"{TwoFactor}/totp/setup", new { issuer = "Acme", account_name = "alice" })
            .Expect(200);
        var app = new AuthenticatorApp(setup["qr_code_url"], Server.Clock);
        Assert.Equal(
            "\u0089PNG",
            System.Text.Encoding.Latin1.GetString(Convert.FromBase64String(setup["qr_code_png"])[..4])
        );
        await enrolling
            .PostAsync($"{TwoFactor}/totp/verify", new { secret_id = "another", code = app.Code() })
            .Expect(400, "no_enrolment");
        var codes = (
            await enrolling
                .PostAsync($"{TwoFactor}/totp/verify", new { secret_id = setup["secret_id"], code = app.Code() })
                .Expect(200)
        ).Texts("backup_codes");
        Assert.Equal(10, codes.Count(code => code.Length == 10));
        await enrolling.PostAsync($"{TwoFactor}/totp/setup").Expect(401);

        // A session from before the enrolment has passed nothing.
        await Server.RefreshAsync(inTime).Expect(403, "two_factor_required");
        var challenge = await Server
            .StartChallengeAsync(await Server.TryOrganizationLoginAsync(orgId: 1), "backup_code")
            .Expect(200);
        var member = TestMember.From(Server, await Server.AnswerAsync(challenge, new { code = codes[0] }).Expect(200));
        await Server.RefreshAsync(member).Expect(200);
        Assert.Equal(
            """{"enabled":true,"required":true,"enabled_methods":["totp"],"default_method":"totp","phone_verified":false,"backup_codes_remaining":9}""",
            (await member.Api.GetAsync($"{TwoFactor}/status")).Body
        );
    }

    [Fact]
    public async Task Only_allowed_methods_are_offered_and_the_last_one_cannot_be_removed_through_any_API()
    {
        var alice = await Server.SignUpAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        Assert.Equal("[]", (await Server.EnrolPhoneAsync(alice.Api))["backup_codes"]);
        await SetPolicyAsync(
            alice,
            new
            {
                required = true,
                allowed_methods = new[] { "totp" },
                require_backup_codes = true,
            }
        );

        var login = await Server.TryOrganizationLoginAsync().Expect(200);
        Assert.Equal(["totp", "backup_code"], login.Texts("methods"));
        await Server.StartChallengeAsync(login, "sms").Expect(400, "no_second_factor");

        await alice.Api.DeleteAsync($"{TwoFactor}/method/totp").Expect(403, "required_by_policy");
        await alice.Api.DeleteAsync($"{TwoFactor}/method/backup_codes").Expect(403, "required_by_policy");
        await alice
            .Api.DeleteAsync("/api/v1/auth/2fa/disable", new { code = app.NextCode() })
            .Expect(403, "required_by_policy");
        await alice.Api.DeleteAsync($"{TwoFactor}/method/sms").Expect(200);
        Assert.Equal("true", (await alice.Api.GetAsync($"{TwoFactor}/compliance"))["compliant"]);
    }

    [Fact]
    public async Task Only_an_admin_changes_the_policy_and_only_to_something_that_can_be_met()
    {
        var alice = await Server.SignUpAsync();
        var bob = await Server.AddMemberAsync(alice, "bob@example.com", "operator");

        await bob.Api.SendAsync("PUT", $"{TwoFactor}/policy", new { required = true }).Expect(403);
        foreach (
            var body in new[]
            {
                """{"allowed_methods": []}""",
                """{"allowed_methods": ["backup_codes"]}""",
                """{"allowed_methods": ["fax"]}""",
                """{"grace_period_days": -1}""",
            }
        )
        {
            await alice.Api.SendAsync("PUT", $"{TwoFactor}/policy", body).Expect(400, "invalid_input");
        }

        var policy = await bob.Api.GetAsync($"{TwoFactor}/policy").Expect(200);
        Assert.Equal(
            ("false", "30", 4),
            (policy["required"], policy["grace_period_days"], policy.Texts("allowed_methods").Count)
        );
    }

    [Fact]
    public async Task A_trusted_device_skips_the_challenge_of_its_organization_until_it_is_removed_expires_or_the_password_changes()
    {
        var alice = await Server.SignUpAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        await alice.Api.PostAsync("/v1/organizations", new { name = "Other" }).Expect(201);
        async Task<Reply> TrustAsync() =>
            await Server
                .AnswerAsync(
                    await Server.StartChallengeAsync(await Server.TryOrganizationLoginAsync(orgId: 1), "totp"),
                    new
                    {
                        code = app.NextCode(),
                        trust_device = true,
                        device_name = "Laptop",
                    }
                )
                .Expect(200);
        async Task<bool> SkipsAsync(Reply trusted, long orgId = 1) =>
            (
                await Server.TryOrganizationLoginAsync(orgId: orgId, deviceToken: trusted["device_token"]).Expect(200)
            ).Find("refresh_token")
                is not null;

        var removed = await TrustAsync();
        Assert.Equal((true, false), (await SkipsAsync(removed), await SkipsAsync(removed, orgId: 2)));
        var skipped = TestMember.From(
            Server,
            await Server.TryOrganizationLoginAsync(orgId: 1, deviceToken: removed["device_token"])
        );
        await skipped.Api.DeleteAsync($"{TwoFactor}/method/totp").Expect(403, "second_factor_required");
        var devices = await alice.Api.GetAsync($"{TwoFactor}/trusted-devices");
        await alice.Api.DeleteAsync($"{TwoFactor}/trusted-devices/{devices["devices.0.id"]}").Expect(200);
        Assert.Equal(("Laptop", false), (devices["devices.0.device_name"], await SkipsAsync(removed)));

        var beforeChange = await TrustAsync();
        await alice
            .Api.PostAsync("/api/v1/auth/change-password", new { current_password = Password, new_password = Password })
            .Expect(200);
        Assert.False(await SkipsAsync(beforeChange));

        var expiring = await TrustAsync();
        Server.Clock.Advance(TimeSpan.FromDays(30) - TimeSpan.FromSeconds(1));
        Assert.True(await SkipsAsync(expiring));
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.False(await SkipsAsync(expiring));
    }

    [Fact]
    public async Task A_device_that_one_organization_trusts_does_not_switch_into_another_that_requires_a_factor()
    {
        var alice = await Server.SignUpAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        await alice.Api.PostAsync("/v1/organizations", new { name = "Strict" }).Expect(201);
        await alice.Api.PostAsync("/v1/organizations", new { name = "Lax" }).Expect(201);
        foreach (var id in new[] { 1, 2 })
        {
            await (await Server.AdminAsync())
                .SendAsync(
                    "PUT",
                    $"/api/admin/organizations/{id}/policy",
                    new { required = true, grace_period_days = 0 }
                )
                .Expect(200);
        }
        var challenge = await Server.StartChallengeAsync(await Server.TryOrganizationLoginAsync(orgId: 1), "totp");
        var trusted = await Server
            .AnswerAsync(challenge, new { code = app.NextCode(), trust_device = true })
            .Expect(200);
        Task<Reply> SwitchAsync(Reply from, long id) =>
            Anonymous.PostAsync("/v1/auth/switch", new { refresh_token = from["refresh_token"], org_id = id });

        var skipped = await Server
            .TryOrganizationLoginAsync(orgId: 1, deviceToken: trusted["device_token"])
            .Expect(200);

        await SwitchAsync(skipped, 2).Expect(403, "two_factor_required");
        await SwitchAsync(await SwitchAsync(skipped, 3).Expect(200), 1).Expect(200);
        await SwitchAsync(trusted, 2).Expect(200);
    }

    [Fact]
    public async Task An_enrolment_begun_before_another_session_added_a_factor_cannot_be_finished_without_that_factor()
    {
        var (owner, thief) = (
            await Server.SignUpAsync(),
            TestMember.From(Server, await Server.TryOrganizationLoginAsync())
        );
        var setup = await thief
            .Api.PostAsync($"{TwoFactor}/sms/setup", new { phone_number = "+15551234567" })
            .Expect(200);
        var answer = new { verification_id = setup["verification_id"], code = await Server.LastSmsCodeAsync() };

        await AuthenticatorApp.EnrolAsync(Server, owner.AsUser());

        await thief.Api.PostAsync($"{TwoFactor}/sms/verify", answer).Expect(403, "second_factor_required");
        Assert.Equal(["totp"], (await owner.Api.GetAsync($"{TwoFactor}/status")).Texts("enabled_methods"));
    }

    [Fact]
    public async Task An_organization_that_remembers_no_devices_trusts_none()
    {
        var alice = await Server.SignUpAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        await SetPolicyAsync(alice, new { remember_device_days = 0 });
        var challenge = await Server.StartChallengeAsync(await Server.TryOrganizationLoginAsync(), "totp");

        var signedIn = await Server
            .AnswerAsync(challenge, new { code = app.NextCode(), trust_device = true })
            .Expect(200);

        Assert.Null(signedIn.Find("device_token"));
        await Server.RefreshAsync(TestMember.From(Server, signedIn)).Expect(200);
    }

    private static Task<Reply> SetPolicyAsync(TestMember admin, object policy) =>
        admin.Api.SendAsync("PUT", $"{TwoFactor}/policy", policy).Expect(200);
}
