namespace Studio.Tests.Credentials.ApiKeys;

/// <summary>
/// API keys, impersonation tokens and file tokens: what each can do, and that none can grow into more.
/// </summary>
public sealed class LesserCredentialTests : ServerTest
{
    private const string Keys = "/api/v1/auth/api-keys";

    [Fact]
    public async Task A_key_is_shown_once_notes_its_use_and_can_be_revoked_only_by_its_owner()
    {
        var (user, bob) = (await Server.RegisterAsync(), await Server.RegisterAsync("bob@example.com"));
        await Anonymous.PostAsync(Keys, new { name = "CI", user_id = bob.Id }).Expect(401);
        var created = await user
            .Api.PostAsync(
                Keys,
                new
                {
                    name = "CI",
                    user_id = bob.Id,
                    account_id = bob.Id,
                }
            )
            .Expect(201);
        var script = Anonymous.With("X-API-Key", created["key"]);
        Assert.Null((await user.Api.GetAsync(Keys)).Find("keys.0.last_used_at"));

        Assert.Equal(user.Id, (await script.MeAsync().Expect(200))["id"]);

        var list = await user.Api.GetAsync(Keys);
        Assert.Equal($"{Server.Clock.GetUtcNow().ToUnixTimeMilliseconds()}", list["keys.0.last_used_at"]);
        Assert.StartsWith("bb_", created["key"], StringComparison.Ordinal);
        Assert.DoesNotContain(created["key"], list.Body, StringComparison.Ordinal);
        Assert.Equal("[]", (await bob.Api.GetAsync(Keys))["keys"]);
        await bob.Api.DeleteAsync($"{Keys}/{created["id"]}").Expect(404);
        await user.Api.DeleteAsync($"{Keys}/{created["id"]}").Expect(200);
        await script.MeAsync().Expect(401, "invalid_api_key");
    }

    [Fact]
    public async Task A_key_outlasts_its_feature_flag_but_not_its_expiry_or_logout_all()
    {
        var user = await Server.RegisterAsync();
        var now = Server.Clock.GetUtcNow().ToUnixTimeMilliseconds();
        await user.Api.PostAsync(Keys, new { name = "past", expires_at = now }).Expect(400);
        var brief = Anonymous.With(
            "X-API-Key",
            (await user.Api.PostAsync(Keys, new { name = "brief", expires_at = now + 60_000 }).Expect(201))["key"]
        );
        var lasting = await KeyOfAsync(user);
        await Server.SetAsync(("auth_api_keys_enabled", false));
        await user.Api.PostAsync(Keys, new { name = "late" }).Expect(403, "method_disabled");

        Server.Clock.Advance(TimeSpan.FromSeconds(59));
        await brief.MeAsync().Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await brief.MeAsync().Expect(401);

        await lasting.MeAsync().Expect(200);
        Assert.Equal("2", (await user.Api.PostAsync("/api/v1/auth/logout-all").Expect(200))["api_keys_revoked"]);
        await lasting.MeAsync().Expect(401);
    }

    [Fact]
    public async Task Impersonation_lasts_an_hour_and_every_request_is_logged_under_the_admin()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        var reply = await admin.PostAsync($"/api/admin/impersonate/users/{user.Id}").Expect(200);
        var (claims, adminId, asUser) = (
            Jwt.Claims(reply["data.token"]),
            reply["data.impersonated_by"],
            Anonymous.WithToken(reply["data.token"])
        );
        Assert.Equal(
            (adminId, false, 3600),
            ($"{claims["impersonated_by"]}", claims.ContainsKey("sid"), Jwt.LifetimeSeconds(reply["data.token"]))
        );

        await asUser.MeAsync().Expect(200);
        await asUser.PatchAsync("/api/v1/auth/me", new { name = "Fixed" }).Expect(200);
        await asUser.GetAsync("/api/admin/settings").Expect(401);

        var log = await admin.GetAsync($"/api/admin/logs?search={adminId}");
        Assert.Equal(["401", "200", "200"], log.Each("data", "status"));
        Assert.Equal([adminId, adminId, adminId], log.Each("data", "auth_impersonated_by"));
        Assert.Equal(adminId, $"{Assert.Single(await Server.AuditAsync("account.updated"))["impersonated_by"]}");
        await admin.DeleteAsync($"{user.AdminPath}/sessions/{claims["jti"]}").Expect(200);
        await asUser.MeAsync().Expect(401);
    }

    [Fact]
    public async Task Impersonation_ends_with_the_admins_right_to_it()
    {
        var (owner, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        var ((demotedId, demoted), (removedId, removed)) = (
            await Server.AddAdminAsync("a@example.com", "support"),
            await Server.AddAdminAsync("b@example.com", "support")
        );
        var tokens = new[] { await ImpersonateAsync(demoted, user), await ImpersonateAsync(removed, user) };

        await owner.PatchAsync($"/api/admin/admins/{demotedId}", new { role = "viewer" }).Expect(200);
        await owner.DeleteAsync($"/api/admin/admins/{removedId}").Expect(200);

        foreach (var token in tokens)
            await token.MeAsync().Expect(401);
    }

    [Fact]
    public async Task Keys_and_impersonation_cannot_change_how_the_user_signs_in_or_mint_anything()
    {
        var user = await Server.RegisterAsync();
        (string Method, string Path, object? Body)[] barred =
        [
            (
                "POST",
                "/api/v1/auth/change-password",
                new { current_password = Password, new_password = "a new password" }
            ),
            ("POST", "/api/v1/auth/change-email", new { email = "new@example.com", password = Password }),
            ("PATCH", $"/api/records/users/{user.Id}", new { email = "new@example.com", password = Password }),
            ("POST", "/api/v1/auth/2fa/setup", null),
            ("POST", "/api/auth/users/totp/confirm", new { code = "123456" }),
            ("POST", "/api/auth/users/totp/disable", new { code = "123456" }),
            ("POST", "/api/auth/users/totp/recovery/regenerate", null),
            ("POST", Keys, new { name = "another" }),
            ("POST", "/api/v1/auth/account-link", new { page = "totp" }),
            ("POST", "/api/v1/auth/logout-all", null),
            ("DELETE", "/api/v1/auth/me", null),
        ];

        foreach (
            var client in new[] { await KeyOfAsync(user), await ImpersonateAsync(await Server.AdminAsync(), user) }
        )
        {
            foreach (var (method, path, body) in barred)
                await client.SendAsync(method, path, body).Expect(403, "own_session_required");
            await client.PostAsync("/api/auth/refresh").Expect(401, "not_refreshable");
        }
    }

    [Fact]
    public async Task Disabling_a_user_ends_every_credential_at_once()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        ApiClient[] credentials = [user.Api, await KeyOfAsync(user), await ImpersonateAsync(admin, user)];
        var app = await AuthenticatorApp.EnrolAsync(Server, user);
        var challenge = (await Server.TryLoginAsync())["totp_token"];

        await admin.PatchAsync(user.AdminPath, new { disabled = true }).Expect(200);
        await admin.PostAsync($"/api/admin/impersonate/users/{user.Id}").Expect(403, "account_disabled");
        await admin.PatchAsync(user.AdminPath, new { disabled = false }).Expect(200);

        foreach (var credential in credentials)
            await credential.MeAsync().Expect(401);
        await Server.RefreshAsync(user.RefreshToken).Expect(401);
        await Anonymous
            .PostAsync("/api/v1/auth/2fa/verify", new { totp_token = challenge, code = app.NextCode() })
            .Expect(400, "invalid_ticket");
    }

    [Fact]
    public async Task A_file_token_names_its_path_and_opens_nothing_here()
    {
        await Server.SetAsync(("auth.file.window_seconds", 120));

        var reply = await (await Server.AdminAsync())
            .PostAsync("/api/admin/file-token", new { path = "/reports/a.pdf" })
            .Expect(200);

        var claims = Jwt.Claims(reply["data.token"]);
        Assert.Equal(
            ("file", "/reports/a.pdf", reply["data.expires_at"]),
            ($"{claims["aud"]}", $"{claims["path"]}", $"{claims["exp"]}")
        );
        Assert.Equal(120, Jwt.LifetimeSeconds(reply["data.token"]));
        await Anonymous.WithToken(reply["data.token"]).PostAsync("/api/auth/refresh").Expect(401);
    }

    private async Task<ApiClient> KeyOfAsync(TestUser user) =>
        Anonymous.With("X-API-Key", (await user.Api.PostAsync(Keys, new { name = "CI" }).Expect(201))["key"]);

    private async Task<ApiClient> ImpersonateAsync(ApiClient admin, TestUser user) =>
        Anonymous.WithToken(
            (await admin.PostAsync($"/api/admin/impersonate/users/{user.Id}").Expect(200))["data.token"]
        );
}
