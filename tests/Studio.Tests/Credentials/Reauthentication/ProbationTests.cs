using Studio.Auth.Operations.Retention;
using Studio.Testing.OAuth;
using Studio.Tests.Messaging.Mail;
using static System.TimeSpan;

namespace Studio.Tests.Credentials.Reauthentication;

/// <summary>What an old token can add to an account, and what comes of it.</summary>
public sealed class ProbationTests : MailTest
{
    private const string Auth = "/api/v1/auth";

    private TestUser stolen = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Server.SetAsync(("access_token_ttl_seconds", 30 * 86400), ("auth.admin.window_seconds", 30 * 86400));
        stolen = await Server.RegisterVerifiedAsync();
        Server.Clock.Advance(FromHours(1));
    }

    [Fact]
    public async Task A_factor_from_an_old_token_proves_nothing_else()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, stolen);

        await ChangeAddressAsync(stolen.Api).Expect(403, "recent_sign_in_required");
        await stolen
            .Api.PostAsync($"{Auth}/change-email", new { email = "thief@example.com", code = app.NextCode() })
            .Expect(403);
        await stolen
            .Api.PostAsync(
                $"{Auth}/change-email",
                new { email = "thief@example.com", recovery_code = app.RecoveryCodes[0] }
            )
            .Expect(403);
        await stolen
            .Api.PostAsync($"{Auth}/step-up", new { code = app.NextCode() })
            .Expect(403, "recent_sign_in_required");
        await Server
            .ExchangeSignInAsync(new("thief@example.com"), client: stolen.Api)
            .Expect(403, "recent_sign_in_required");
        Assert.NotNull(
            (
                await stolen.Api.PostAsync($"{Auth}/api-keys", new { name = "Key", code = app.NextCode() }).Expect(201)
            ).Find("probation_ends_at")
        );

        await stolen.Api.PostAsync($"{Auth}/2fa/recovery-codes").Expect(200);
        await stolen.Api.DeleteAsync($"{Auth}/2fa/disable", new { code = app.NextCode() }).Expect(200);
    }

    [Fact]
    public async Task Probation_lasts_seven_days()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, stolen);

        Server.Clock.Advance(FromDays(7) - FromSeconds(30));
        await stolen.Api.PostAsync($"{Auth}/step-up", new { code = app.Code() }).Expect(403);
        await stolen.Api.PostAsync($"{Auth}/step-up", new { code = app.NextCode() }).Expect(200);
        await ResetAsync(await Server.ResetTokenAsync(), Password).Expect(200);
        Assert.NotNull((await Server.TryLoginAsync()).Find("totp_token"));
    }

    [Theory]
    [InlineData(900, false)]
    [InlineData(901, true)]
    public async Task A_sign_in_is_fresh_for_fifteen_minutes(int seconds, bool isOnProbation)
    {
        var user = await Server.LoginAsync();
        Server.Clock.Advance(FromSeconds(seconds));
        var key = await user.Api.PostAsync($"{Auth}/api-keys", new { name = "Key" }).Expect(201);

        Assert.Equal(isOnProbation, key.Find("probation_ends_at") is not null);
        Assert.Equal(isOnProbation ? 0 : 1, (await Server.MailsAsync("An API key was created")).Count);
        Assert.Equal(isOnProbation ? 1 : 0, (await Server.MailsAsync("Was this you")).Count);
    }

    [Fact]
    public async Task A_sign_in_with_the_password_and_the_factor_ends_probation()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, stolen);
        var notice = await Server.LastMailAsync("Was this you");
        var signedIn = await Anonymous.PostAsync(
            $"{Auth}/2fa/verify",
            new { totp_token = (await Server.TryLoginAsync())["totp_token"], code = app.NextCode() }
        );
        await ChangeAddressAsync(TestUser.From(Server, signedIn).Api).Expect(200);

        // From now on the mailbox alone cannot remove it.
        await DisownAsync(notice).Expect(200, "Every device is signed out");
        await ResetAsync(await Server.ResetTokenAsync(), Password).Expect(200);
        Assert.NotNull((await Server.TryLoginAsync()).Find("totp_token"));
        Assert.Single(await Server.AuditAsync("factor.established"));
    }

    [Fact]
    public async Task A_reset_removes_a_passkey_on_probation_and_so_does_a_password_from_an_admin()
    {
        using var first = await SoftwarePasskey.EnrolAsync(Server, stolen.Api);
        await first.SignInAsync(Server).Expect(200);
        await ResetAsync(await Server.ResetTokenAsync(), Password).Expect(200);
        await first.SignInAsync(Server).Expect(401);

        var again = await Server.LoginAsync();
        Server.Clock.Advance(FromHours(1));
        using var second = await SoftwarePasskey.EnrolAsync(Server, again.Api);
        await (await Server.AdminAsync()).PatchAsync(stolen.AdminPath, new { password = Password }).Expect(200);
        await second.SignInAsync(Server).Expect(401);
        await Server.LoginAsync();
    }

    [Fact]
    public async Task A_passkey_on_probation_sets_no_first_password_and_its_sessions_end_with_it()
    {
        var owner = TestUser.From(Server, await FollowMagicLinkAsync(await InviteAsync("bob@example.com")).Expect(200));
        Server.Clock.Advance(FromHours(1));
        using var passkey = await SoftwarePasskey.EnrolAsync(Server, owner.Api);
        var thief = TestUser.From(Server, await passkey.SignInAsync(Server).Expect(200));
        await thief
            .Api.PostAsync($"{Auth}/change-password", new { new_password = "the thief's own" })
            .Expect(403, "recent_sign_in_required");

        await owner
            .Api.DeleteAsync($"{Auth}/passkeys/{(await owner.Api.GetAsync($"{Auth}/passkeys"))["passkeys.0.id"]}")
            .Expect(200);
        await thief.Api.MeAsync().Expect(401);
        await owner.Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task A_passkey_on_probation_cannot_touch_an_established_factor()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, stolen);
        using var passkey = await SoftwarePasskey.EnrolAsync(Server, stolen.Api);
        await Anonymous
            .PostAsync(
                $"{Auth}/2fa/verify",
                new { totp_token = (await Server.TryLoginAsync())["totp_token"], code = app.NextCode() }
            )
            .Expect(200);
        var thief = TestUser.From(Server, await passkey.SignInAsync(Server).Expect(200)).Api;

        await thief.DeleteAsync("/v1/auth/2fa/method/totp").Expect(403, "second_factor_required");
        await thief.PostAsync($"{Auth}/2fa/setup").Expect(403, "second_factor_required");
        await thief.PostAsync($"{Auth}/2fa/recovery-codes").Expect(403, "second_factor_required");
        await thief.DeleteAsync("/v1/auth/2fa/method/webauthn").Expect(200);
    }

    [Fact]
    public async Task A_password_change_ends_only_the_keys_on_probation()
    {
        var owner = await Server.LoginAsync();
        var (thiefs, owners) = (await KeyAsync(stolen.Api), await KeyAsync(owner.Api));
        await owner
            .Api.PostAsync(
                $"{Auth}/change-password",
                new { current_password = Password, new_password = "another passphrase" }
            )
            .Expect(200);

        await thiefs.MeAsync().Expect(401);
        await owners.MeAsync().Expect(200);
    }

    [Fact]
    public async Task The_link_in_the_notice_undoes_it_all_whatever_the_thief_does_next()
    {
        await KeyAsync(stolen.Api);
        var notice = await Server.LastMailAsync("Was this you");
        using var passkey = await SoftwarePasskey.EnrolAsync(Server, stolen.Api);
        await stolen.Api.PostAsync($"{Auth}/logout-all").Expect(200);
        var thief = TestUser.From(Server, await passkey.SignInAsync(Server).Expect(200));
        var key = await KeyAsync(thief.Api);

        await new FormBrowser(Server).OpenAsync(notice.Link).Expect(200, "This wasn't you?");
        await thief.Api.MeAsync().Expect(200);
        await DisownAsync(notice).Expect(200, "Every device is signed out");

        await thief.Api.MeAsync().Expect(401);
        await key.MeAsync().Expect(401);
        await passkey.SignInAsync(Server).Expect(401);
        await Server.LoginAsync();
        await DisownAsync(notice).Expect(400, "This link no longer works");
        Assert.Contains(
            "This wasn&#39;t me",
            notice.Html.Replace("&#x27;", "&#39;", StringComparison.Ordinal),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_flood_of_unfinished_sign_ins_does_not_push_the_link_out()
    {
        await Server.SetAsync(("logs.max_rows", 10));
        await KeyAsync(stolen.Api);
        var notice = await Server.LastMailAsync("Was this you");
        Server.Clock.Advance(FromSeconds(1));
        for (var count = 0; count < 12; count++)
            await Anonymous.PostAsync($"{Auth}/passkeys/login/options").Expect(200);

        await Server.Service<TableCaps>().RunAsync(CancellationToken.None);
        await DisownAsync(notice).Expect(200, "Every device is signed out");
    }

    [Fact]
    public async Task A_thief_cannot_flood_the_mailbox()
    {
        for (var count = 0; count < 15; count++)
            await KeyAsync(stolen.Api);
        Assert.Equal(10, (await Server.MailsAsync("Was this you")).Count);

        // Nor does an account with the same address elsewhere use up this one's notices.
        await Server.CreateCollectionAsync("staff");
        var staff = await Anonymous
            .PostAsync("/api/auth/staff/register", new { email = UserEmail, password = Password })
            .Expect(200);
        await Server.DeliverMailAsync();
        Server.Clock.Advance(FromMinutes(16));
        var api = Anonymous.WithToken(staff["data.token"]);
        var app = new AuthenticatorApp(
            (await api.PostAsync("/api/auth/staff/totp/setup").Expect(200))["data.otpauth_url"],
            Server.Clock
        );
        await api.PostAsync("/api/auth/staff/totp/confirm", new { code = app.Code() }).Expect(200);
        Assert.Equal(11, (await Server.MailsAsync("Was this you")).Count);
    }

    [Fact]
    public async Task Where_fresh_proof_is_required_the_password_or_a_code_in_the_body_gives_it()
    {
        await Server.SetAsync(("security.require_fresh_proof", true));
        await stolen.Api.PostAsync($"{Auth}/2fa/setup").Expect(403, "recent_sign_in_required");
        await stolen
            .Api.PostAsync($"{Auth}/2fa/setup", new { password = "a wrong guess" })
            .Expect(401, "wrong_password");
        var app = new AuthenticatorApp(
            (await stolen.Api.PostAsync($"{Auth}/2fa/setup", new { password = Password }).Expect(200))["otpauth_url"],
            Server.Clock
        );
        await stolen.Api.PostAsync($"{Auth}/2fa/enable", new { code = app.Code() }).Expect(200);
        Assert.Empty(await Server.MailsAsync("Was this you"));

        Server.Clock.Advance(FromHours(1));
        var admin = await Server.AdminAsync();
        await admin
            .PostAsync(
                "/api/admin/admins",
                new
                {
                    email = "new@example.com",
                    password = Password,
                    role = "owner",
                }
            )
            .Expect(403, "recent_sign_in_required");
        await admin
            .PostAsync(
                "/api/admin/admins",
                new
                {
                    email = "new@example.com",
                    password = Password,
                    role = "owner",
                    current_password = Password,
                }
            )
            .Expect(200);
        await stolen.Api.DeleteAsync($"{Auth}/me").Expect(403, "recent_sign_in_required");
        await stolen.Api.DeleteAsync($"{Auth}/me", new { code = app.Code() }).Expect(200);
    }

    [Fact]
    public async Task An_old_token_cannot_turn_the_requirement_off_or_shut_another_owner_out()
    {
        const string Off = """{"security.require_fresh_proof": false}""";
        var admin = await Server.AdminAsync();
        var (otherOwner, _) = await Server.AddAdminAsync("other@example.com", "owner");
        var key = (await admin.PostAsync("/api/admin/auth/api-keys", new { name = "Key" }).Expect(200))["data.key"];
        await Server.SetAsync(("security.require_fresh_proof", true));
        var revision = (await admin.GetAsync("/api/admin/settings/history"))["data.0.id"];

        await admin.PatchAsync("/api/admin/settings", Off).Expect(403, "recent_sign_in_required");
        await Anonymous
            .With("X-API-Key", key)
            .PatchAsync("/api/admin/settings", Off)
            .Expect(403, "recent_sign_in_required");
        await admin
            .PatchAsync($"/api/admin/admins/{otherOwner}", new { disabled = true })
            .Expect(403, "recent_sign_in_required");
        await admin
            .PostAsync($"/api/admin/settings/history/{revision}/rollback")
            .Expect(403, "recent_sign_in_required");
        await stolen.Api.PostAsync($"{Auth}/2fa/setup").Expect(403);
        await Server.SetAsync(("app.name", "Other settings still change"));

        await admin
            .WithToken(await Server.AdminTokenAsync(AdminEmail))
            .PatchAsync("/api/admin/settings", Off)
            .Expect(200);
        await stolen.Api.PostAsync($"{Auth}/2fa/setup", new { password = "" }).Expect(200);
    }

    [Fact]
    public async Task Where_fresh_proof_is_required_an_old_token_cannot_change_an_organizations_admins()
    {
        await Server.SetAsync(("security.require_fresh_proof", true), ("organizations.access_ttl_seconds", 7200));
        var founder = await Server.SignUpAsync("founder@example.com");
        var member = await Server.AddMemberAsync(founder, "member@example.com");
        Server.Clock.Advance(FromHours(1));

        await founder
            .Api.PostAsync("/v1/invitations", new { email = "thief@example.com", role = "admin" })
            .Expect(403, "recent_sign_in_required");
        await founder
            .Api.PatchAsync($"/v1/members/{member.Id}", new { role = "admin" })
            .Expect(403, "recent_sign_in_required");
        await founder.Api.PatchAsync($"/v1/members/{member.Id}", new { role = "operator" }).Expect(200);
        await (await Server.AdminAsync())
            .PatchAsync($"/api/admin/organizations/{founder.OrgId}/members/{member.Id}", new { role = "admin" })
            .Expect(403);
        var steppedUp = await founder.Api.PostAsync("/v1/auth/step-up", new { password = Password }).Expect(200);
        await Anonymous
            .WithToken(steppedUp["access_token"])
            .PatchAsync($"/v1/members/{member.Id}", new { role = "admin" })
            .Expect(200);

        await member
            .Api.PatchAsync($"/v1/members/{founder.Id}", new { role = "reader" })
            .Expect(403, "recent_sign_in_required");
        await member.Api.DeleteAsync($"/v1/members/{founder.Id}").Expect(403, "recent_sign_in_required");
    }

    [Fact]
    public async Task A_passkey_on_probation_does_not_clear_the_count_of_wrong_passwords()
    {
        await Server.SetAsync(("lockout_max_attempts", 2));
        using var passkey = await SoftwarePasskey.EnrolAsync(Server, stolen.Api);
        await Server.TryLoginAsync(password: "a wrong guess").Expect(401);
        await passkey.SignInAsync(Server).Expect(200);
        await Server.TryLoginAsync(password: "another wrong guess").Expect(401);
        await Server.TryLoginAsync().Expect(429);
    }

    [Fact]
    public async Task A_thiefs_account_link_does_not_save_their_session_from_a_password_change()
    {
        var browser = new FormBrowser(Server);
        await browser.SignInAsync();
        await browser
            .OpenAsync((await stolen.Api.PostAsync($"{Auth}/account-link", new { page = "password" }))["url"])
            .SubmitAsync("Continue")
            .SubmitAsync("Save password", ("current_password", Password), ("new_password", "a different passphrase"))
            .Expect(200, "Your password is saved");
        await stolen.Api.MeAsync().Expect(401);
    }

    [Fact]
    public async Task Ending_other_sessions_can_be_made_to_need_fresh_proof()
    {
        await Server.SetAsync(("security.require_fresh_proof_to_end_sessions", true));
        var owner = await Server.LoginAsync();
        await stolen
            .Api.DeleteAsync($"{Auth}/sessions/{Jwt.Claims(owner.AccessToken)["sid"]}")
            .Expect(403, "recent_sign_in_required");
        await stolen.Api.PostAsync($"{Auth}/logout-all").Expect(403, "recent_sign_in_required");
        await stolen.Api.PostAsync($"{Auth}/logout").Expect(200);
        await owner.Api.PostAsync($"{Auth}/logout-all").Expect(200);
    }

    private static Task<Reply> ChangeAddressAsync(ApiClient client) =>
        client.PostAsync($"{Auth}/change-email", new { email = "new@example.com" });

    private Task<WebPage> DisownAsync(ReceivedMail notice) =>
        new FormBrowser(Server).OpenAsync(notice.Link).SubmitAsync("Secure my account");

    private async Task<ApiClient> KeyAsync(ApiClient client) =>
        Anonymous.With(
            "X-API-Key",
            (await client.PostAsync($"{Auth}/api-keys", new { name = "Key" }).Expect(201))["key"]
        );

    /// <returns>A magic link's token, for a new account with no password.</returns>
    private async Task<string> InviteAsync(string email)
    {
        await (await Server.AdminAsync())
            .PostAsync("/api/admin/users/users", new { email, verified = true })
            .Expect(200);
        return await Server.MagicLinkTokenAsync(email);
    }
}
