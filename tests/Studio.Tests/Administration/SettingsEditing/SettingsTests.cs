namespace Studio.Tests.Administration.SettingsEditing;

public sealed class SettingsTests : ServerTest
{
    private const string Settings = "/api/admin/settings";

    [Fact]
    public async Task A_lifetime_governs_the_next_token_and_leaves_earlier_ones_alone()
    {
        var earlier = await Server.RegisterAsync();

        await Server.SetAsync(
            ("access_token_ttl_seconds", "120"),
            ("auth.user.window_seconds", 3600),
            ("auth.admin.window_seconds", 600)
        );

        var later = await Server.LoginAsync();
        Assert.Equal(3600, Jwt.LifetimeSeconds(await Server.CollectionTokenAsync()));
        Assert.Equal(600, Jwt.LifetimeSeconds(await Server.AdminTokenAsync(AdminEmail)));
        Server.Clock.Advance(TimeSpan.FromSeconds(119));
        await later.Api.MeAsync().Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await later.Api.MeAsync().Expect(401, "token_expired");
        await earlier.Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task A_bad_lifetime_falls_back_to_its_default_with_a_warning()
    {
        foreach (var bad in new object[] { "59", 31_536_001, "soon", "", -5, 90.5, true })
        {
            Assert.Equal("[]", (await Server.SetAsync(("auth.user.window_seconds", 60)))["warnings"]);

            var reply = await Server.SetAsync(("auth.user.window_seconds", bad));

            Assert.Equal("604800", $"{reply.Find("data")?["auth.user.window_seconds"]}");
            Assert.StartsWith("auth.user.window_seconds must be", reply["warnings.0"], StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task An_unknown_key_or_a_bad_value_saves_nothing()
    {
        var admin = await Server.AdminAsync();

        var reply = await admin
            .PatchAsync(
                Settings,
                new
                {
                    app_name = "Changed",
                    no_such_key = "1",
                    registration_open = "maybe",
                    app_url = "ftp://x",
                }
            )
            .Expect(422);

        Assert.Equal(
            ("is not a setting", "must be true or false"),
            (reply["details.no_such_key"], reply["details.registration_open"])
        );
        Assert.Contains("http", reply["details.app_url"], StringComparison.Ordinal);
        Assert.Equal("Auth Studio", (await admin.GetAsync(Settings))["data.app_name"]);
    }

    [Fact]
    public async Task Aliases_are_one_setting_and_the_whole_map_can_be_sent_back()
    {
        var admin = await Server.AdminAsync();
        var map = (await admin.GetAsync(Settings)).Find("data")?.AsObject() ?? [];
        map["auth.lockout.duration_seconds"] = "90";

        var saved = await admin.PatchAsync(Settings, map.ToJsonString()).Expect(200);

        Assert.Equal("90000", saved["data.lockout_duration_ms"]);
        var change = Assert.Single(await Server.AuditAsync("settings.changed"))["changes"];
        Assert.Equal("""{"lockout_duration_ms":{"before":"900000","after":"90000"}}""", change?.ToJsonString());
        await admin.PatchAsync(Settings, """{"app.name": "One", "app_name": "Two"}""").Expect(422);
        Assert.Equal("900000", (await Server.SetAsync(("lockout_duration_ms", null)))["data.lockout_duration_ms"]);
    }

    [Fact]
    public async Task A_variable_pins_a_setting_over_its_stored_value()
    {
        await Server.SetAsync(("lockout_max_attempts", 7));

        await Server.RestartAsync(("LOCKOUT_MAX_ATTEMPTS", "3"), ("STUDIO_SETTING_AUTH_USER_WINDOW_SECONDS", "120"));

        var admin = await Server.AdminAsync();
        Assert.Equal("3", (await admin.GetAsync(Settings))["data.lockout_max_attempts"]);
        Assert.Contains(
            "LOCKOUT_MAX_ATTEMPTS",
            (await admin.PatchAsync(Settings, new { lockout_max_attempts = 5 }).Expect(422))["details"],
            StringComparison.Ordinal
        );
        await Server.RegisterAsync();
        Assert.Equal(120, Jwt.LifetimeSeconds(await Server.CollectionTokenAsync()));
        await Server.RestartAsync(("LOCKOUT_MAX_ATTEMPTS", ""));
        Assert.Equal("7", (await admin.GetAsync(Settings))["data.lockout_max_attempts"]);
    }

    [Fact]
    public async Task No_switch_locks_admins_out_or_ends_a_session()
    {
        var user = await Server.RegisterAsync();

        await Server.SetAsync(("auth_password_enabled", false), ("require_email_verification", true));
        await Anonymous
            .PostAsync("/api/v1/auth/register", new { email = "bob@example.com", password = Password })
            .Expect(403, "method_disabled");
        await user.Api.MeAsync().Expect(200);

        await Server.SetAsync(("maintenance_mode", true), ("api.collections.enabled", false));
        Assert.Contains("Retry-After", (await user.Api.MeAsync().Expect(503, "maintenance")).Headers);
        await Server.TryCollectionLoginAsync().Expect(404, "api_disabled");
        await Anonymous.GetAsync("/readyz").Expect(200);
        await Server.AdminTokenAsync(AdminEmail);
    }

    [Fact]
    public async Task When_verification_is_required_registering_opens_no_session()
    {
        await Server.SetAsync(("require_email_verification", true));

        var sessions = await Anonymous
            .PostAsync("/api/v1/auth/register", new { email = UserEmail, password = Password })
            .Expect(201);
        var collections = await Anonymous
            .PostAsync("/api/auth/users/register", new { email = "bob@example.com", password = Password })
            .Expect(200);

        Assert.Equal(("true", null), (sessions["verification_required"], sessions.Find("access_token")));
        Assert.Equal(("true", null), (collections["data.verification_required"], collections.Find("data.token")));
        await Server.TryLoginAsync().Expect(403, "email_not_verified");
        await (await Server.AdminAsync())
            .PatchAsync($"/api/admin/users/users/{sessions["user.id"]}", new { verified = true })
            .Expect(200);
        await Server.LoginAsync();
    }
}
