using Studio.Testing.OAuth;

namespace Studio.Tests.Compatibility;

/// <summary>The calls of Vaultbase's JavaScript SDK, with the fields that it sends and reads.</summary>
public sealed class VaultbaseSdkTests : ServerTest
{
    private const string Staff = "/api/v1/auth/staff";
    private const string Shared = "/api/v1/auth";
    private const string NewPassword = "another good password";

    private static readonly object Alice = new { email = UserEmail, password = Password };

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Server.UseMailServerAsync();
        await Server.CreateCollectionAsync("staff");
        await Server.SetAsync(("auth.anonymous.enabled", true), ("auth.otp.enabled", true));
    }

    [Fact]
    public async Task A_user_goes_through_every_flow_by_email()
    {
        Assert.Equal(UserEmail, (await Anonymous.PostAsync($"{Staff}/register", Alice))["data.email"]);
        var user = await SignInAsync("login", Alice);
        await ExpectTrueAsync("sent", user.PostAsync($"{Staff}/request-verify"));
        var token = (await Server.LastMailAsync("Verify")).Token;
        await ExpectTrueAsync("verified", Anonymous.PostAsync($"{Staff}/verify-email", new { token }));

        await ExpectTrueAsync(
            "sent",
            Anonymous.PostAsync($"{Staff}/request-password-reset", new { email = UserEmail })
        );
        var reset = new { token = (await Server.LastMailAsync("Reset your")).Token, password = NewPassword };
        await ExpectTrueAsync("reset", Anonymous.PostAsync($"{Staff}/confirm-password-reset", reset));

        await ExpectTrueAsync("sent", Anonymous.PostAsync($"{Staff}/otp/request", new { email = UserEmail }));
        var code = (await Server.LastMailAsync("sign-in code")).Code;
        user = await SignInAsync("otp/auth", new { email = UserEmail, code });

        Assert.Equal(
            "is required",
            (await user.PostAsync($"{Staff}/request-email-change").Expect(422))["details.email"]
        );
        await ExpectTrueAsync(
            "sent",
            user.PostAsync($"{Staff}/request-email-change", new { newEmail = "new@example.com" })
        );
        var change = new { token = (await Server.LastMailAsync("", "new@example.com")).Token, password = NewPassword };
        await ExpectTrueAsync("changed", Anonymous.PostAsync($"{Staff}/confirm-email-change", change));
    }

    [Fact]
    public async Task A_guest_is_promoted_and_uses_a_second_factor_and_a_provider()
    {
        var guest = await SignInAsync("anonymous");
        var user = guest.WithToken((await guest.PostAsync($"{Staff}/promote", Alice))["data.token"]);

        var provider = await Server.UseProviderAsync();
        Assert.Equal("google", (await Anonymous.GetAsync($"{Staff}/oauth2/providers"))["data.0.name"]);
        const string RedirectUri = ProviderScenarios.RedirectUri;
        var started = await Anonymous.GetAsync(
            $"{Staff}/oauth2/authorize?provider=google&redirectUri={RedirectUri}&state=own&use_pkce=1"
        );
        var approval = await provider.ApproveAsync(started["data.authorize_url"], new("bob@example.com"));
        var exchange = new
        {
            provider = "google",
            code = approval.Fields["code"],
            redirectUri = RedirectUri,
            state = started["data.state"],
        };
        var bob = await SignInAsync("oauth2/exchange", exchange);
        await bob.PostAsync($"{Staff}/change-password", new { new_password = Password }).Expect(200);
        await bob.DeleteAsync($"{Staff}/oauth2/google/unlink").Expect(200);

        var app = new AuthenticatorApp((await user.PostAsync($"{Staff}/totp/setup"))["data.otpauth_url"], Server.Clock);
        var confirmed = await user.PostAsync($"{Staff}/totp/confirm", new { code = app.NextCode() });
        var challenge = await Anonymous.PostAsync($"{Staff}/login", Alice);
        var answer = new
        {
            mfa_token = challenge["data.mfa_token"],
            recovery_code = confirmed["data.recovery_codes.0"],
        };
        user = await SignInAsync("login/mfa", answer);
        Assert.Equal("9", (await user.GetAsync($"{Staff}/totp/recovery/status"))["data.remaining"]);
        var replaced = await user.PostAsync($"{Staff}/totp/recovery/regenerate", new { code = app.NextCode() });
        Assert.Equal(10, replaced.Texts("data.codes").Count);
        Assert.Equal(
            "false",
            (await user.PostAsync($"{Staff}/totp/disable", new { code = app.NextCode() }))["data.enabled"]
        );
    }

    [Fact]
    public async Task An_admin_invites_and_impersonates_and_every_token_refreshes_and_signs_out()
    {
        await ExpectTrueAsync("has_admin", Anonymous.GetAsync("/api/v1/admin/setup/status"));
        var login = await Anonymous.PostAsync(
            "/api/v1/admin/auth/login",
            new { email = AdminEmail, password = Password }
        );
        var admin = Anonymous.WithToken(login["data.token"]);
        Assert.Equal("admin", (await admin.GetAsync("/api/v1/admin/auth/me"))["data.aud"]);

        var invited = await admin.PostAsync(
            "/api/v1/admin/users/staff/invite",
            new { email = UserEmail, data = new { } }
        );
        var acceptance = new { token = (await Server.LastMailAsync("")).Token, password = Password };
        await ExpectTrueAsync("accepted", Anonymous.PostAsync($"{Staff}/accept-invite", acceptance));
        var impersonation = await admin.PostAsync($"/api/v1/admin/impersonate/staff/{invited["data.id"]}");
        Assert.Equal(login["data.admin.id"], impersonation["data.impersonated_by"]);

        var staff = await SignInAsync("login", Alice);
        var member = Anonymous.WithToken((await Anonymous.PostAsync($"{Shared}/users/register", Alice))["data.token"]);
        Assert.Equal(UserEmail, (await member.MeAsync())["email"]);
        await staff.MeAsync().Expect(401);
        Assert.Equal(
            "true",
            (await Anonymous.WithToken(await Server.CollectionTokenAsync()).PostAsync($"{Shared}/logout"))["ok"]
        );

        foreach (var caller in new[] { admin, staff, member })
        {
            var refreshed = caller.WithToken((await caller.PostAsync($"{Shared}/refresh"))["data.token"]);
            await refreshed.PostAsync($"{Shared}/logout").Expect(200);
            await caller.PostAsync($"{Shared}/refresh").Expect(401);
        }
    }

    [Fact]
    public async Task An_alias_keeps_the_rules_of_its_route_and_a_Sessions_route_wins()
    {
        var user = await Server.RegisterAsync();
        var admin = await Server.AdminAsync();
        await user.Api.GetAsync("/api/v1/admin/settings").Expect(401);
        Assert.Equal("404", (await admin.GetAsync("/api/v1/admin/nothing"))["code"]);
        await user.Api.PostAsync($"{Shared}/refresh").Expect(400);
        var pair = await admin.PostAsync($"{Shared}/refresh", new { refresh_token = user.RefreshToken }).Expect(200);
        Assert.NotEmpty(pair["access_token"]);

        await Server.CreateCollectionAsync("oauth");
        Assert.Null((await Anonymous.PostAsync($"{Shared}/oauth/exchange").Expect(400)).Find("reason"));

        await Server.SetAsync(("api.collections.enabled", false));
        await Anonymous.PostAsync($"{Staff}/register", Alice).Expect(404, "api_disabled");
        await Server.SetAsync(("api.collections.enabled", true));
        var log = await admin.GetAsync("/api/admin/logs?search=staff/register");
        Assert.Equal(["/api/auth/staff/register"], log.Each("data", "path"));

        const string Rules = """[{"label": "/api/auth/users/login", "max": 1, "windowMs": 600000}]""";
        await Server.RestartAsync(("STUDIO_SETTING_RATE_LIMIT_RULES", Rules));
        await Server.TryCollectionLoginAsync().Expect(200);
        await Anonymous.PostAsync($"{Shared}/users/login", Alice).Expect(429);
    }

    [Fact]
    public async Task Only_a_named_origin_may_send_cookies_and_never_to_forward_auth()
    {
        const string Named = "https://app.example.com";
        await Server.SetAsync(("cors.allowed_origins", $"*,{Named}"));
        (string Origin, string Path, bool MaySendCookies)[] cases =
        [
            (Named, $"{Staff}/login", true),
            (Named, "/api/verify", false),
            (Named, "/api/VERIFY/", false),
            ("https://other.example", $"{Staff}/login", false),
        ];

        foreach (var (origin, path, maySendCookies) in cases)
        {
            var script = Anonymous.With("Origin", origin);
            var preflight = await script
                .With("Access-Control-Request-Method", "POST")
                .SendAsync("OPTIONS", path)
                .Expect(204);
            foreach (var reply in new[] { preflight, await script.PostAsync(path) })
            {
                Assert.Equal(origin, reply.Headers["Access-Control-Allow-Origin"]);
                Assert.Equal(maySendCookies, reply.Headers.ContainsKey("Access-Control-Allow-Credentials"));
            }
        }
    }

    private static async Task ExpectTrueAsync(string field, Task<Reply> call) =>
        Assert.Equal("true", (await call)[$"data.{field}"]);

    private async Task<ApiClient> SignInAsync(string route, object? body = null) =>
        Anonymous.WithToken((await Anonymous.PostAsync($"{Staff}/{route}", body))["data.token"]);
}
