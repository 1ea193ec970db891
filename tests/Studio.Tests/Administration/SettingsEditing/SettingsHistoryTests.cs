using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Settings;
using Studio.Testing.OAuth;

namespace Studio.Tests.Administration.SettingsEditing;

public sealed class SettingsHistoryTests : ServerTest
{
    private const string Settings = "/api/admin/settings";
    private const string History = $"{Settings}/history";

    [Fact]
    public async Task A_rollback_undoes_one_change_and_is_a_change_itself()
    {
        var admin = await Server.AdminAsync();
        await Server.SetAsync(("access_token_ttl_seconds", 60));
        await Server.SetAsync(("app.name", "Later"));

        var rolledBack = await admin.PostAsync($"{History}/1/rollback").Expect(200);

        Assert.Equal(
            ("Later", 900),
            (rolledBack["data.app_name"], Jwt.LifetimeSeconds((await Server.RegisterAsync()).AccessToken))
        );
        var history = await admin.GetAsync(History).Expect(200);
        Assert.Equal(["rollback", "api", "api"], history.Each("data", "source"));
        Assert.Equal(("1", AdminEmail), (history["data.0.undoes"], history["data.0.admin"]));
        Assert.Equal("""[{"key":"access_token_ttl_seconds","before":"60","after":"900"}]""", history["data.0.changes"]);
        await admin.PostAsync($"{History}/9/rollback").Expect(404, "revision_not_found");
    }

    [Fact]
    public async Task A_secret_never_shows_and_is_restored_only_for_the_host_that_had_it()
    {
        var admin = await Server.AdminAsync();
        await Server.SetAsync(("smtp.host", "127.0.0.1"), ("smtp.pass", "first secret"));
        await Server.SetAsync(("smtp.pass", "second secret"));
        await Server.SetAsync(("smtp.host", "localhost"), ("smtp.pass", "second secret"));

        await admin.PostAsync($"{History}/2/rollback").Expect(422);
        await admin.PostAsync($"{History}/3/rollback").Expect(200);
        await admin.PostAsync($"{History}/2/rollback").Expect(200);

        Assert.Equal("first secret", Server.Service<LiveSettings>().Get(SmtpSettings.Password));
        Assert.Equal(
            """[{"key":"smtp.pass","before":"********","after":"********"}]""",
            (await admin.GetAsync(History))["data.0.changes"]
        );
    }

    [Fact]
    public async Task A_start_with_other_pinned_values_is_in_the_history_once()
    {
        await Server.RestartAsync(
            ("STUDIO_SETTING_PASSWORD_MIN_LENGTH", "12"),
            ("STUDIO_SETTING_SMTP_PASS", "pinned secret")
        );
        await Server.RestartAsync();
        var admin = await Server.AdminAsync();

        var history = await admin.GetAsync(History).Expect(200);

        Assert.Equal(["environment"], history.Each("data", "source"));
        Assert.Equal(["12", "********"], history.Each("data.0.changes", "after"));
        await admin.PostAsync($"{History}/1/rollback").Expect(409, "revision_from_environment");
    }

    [Fact]
    public async Task A_dry_run_counts_whom_a_change_would_keep_out_and_saves_nothing()
    {
        var admin = await Server.AdminAsync();
        await Server.UseMailServerAsync();
        await Server.UseProviderAsync("github");
        await Server.ExchangeSignInAsync(new TestProfile("octo@example.com"), "github").Expect(200);
        await Server.RegisterAsync();
        await admin
            .PatchAsync((await Server.RegisterAsync("disabled@example.com")).AdminPath, new { disabled = true })
            .Expect(200);
        await admin
            .PostAsync("/api/admin/users/users", new { email = "mail-only@example.com", verified = true })
            .Expect(200);
        var before = (await admin.GetAsync(Settings)).Body;

        (string Changes, string Expected)[] cases =
        [
            ("""{"app.name": "Harmless"}""", ""),
            ("""{"oauth2.github.enabled": false}""", "only_way_in 1"),
            ("""{"auth_password_enabled": false}""", "only_way_in 1"),
            ("""{"auth_password_enabled": false, "auth_oauth_enabled": false}""", "only_way_in 2"),
            ("""{"auth_magic_link_enabled": false}""", "only_by_mail 1"),
            ("""{"auth_magic_link_enabled": false, "auth.otp.enabled": true}""", ""),
            ("""{"smtp.enabled": false, "require_email_verification": true}""", "only_by_mail 1, unverified 1"),
            ("""{"api.sessions.enabled": false}""", "api_in_use 1"),
            (
                """{"api.sessions.enabled": false, "api.collections.enabled": false, "api.organizations.enabled": false}""",
                "api_in_use 1, api_in_use 1, no_api 3"
            ),
            ("""{"maintenance_mode": true}""", "maintenance 3"),
            ("""{"webauthn.rp_id": "example.com"}""", ""),
        ];
        foreach (var (changes, expected) in cases)
        {
            var reply = await admin.PostAsync($"{Settings}/dry-run", changes).Expect(200);
            var counted = reply
                .Each("stranded", "reason")
                .Zip(reply.Each("stranded", "count"), (reason, count) => $"{reason} {count}");
            Assert.Equal((changes, expected), (changes, string.Join(", ", counted)));
        }

        Assert.StartsWith(
            "1 user can sign in only with GitHub.",
            (await admin.PostAsync($"{Settings}/dry-run", cases[1].Changes))["stranded.0.message"],
            StringComparison.Ordinal
        );
        await admin.PostAsync($"{Settings}/dry-run", """{"smtp.port": 0}""").Expect(422);
        Assert.Equal(before, (await admin.GetAsync(Settings)).Body);
    }

    [Theory]
    [InlineData("auth_password_enabled", false, "zero_knowledge", "password_off")]
    [InlineData("api.zero_knowledge.enabled", false, "zero_knowledge", "api_off")]
    [InlineData("require_email_verification", true, "unverified", "unverified")]
    public async Task What_stops_a_zero_knowledge_user_is_in_the_dry_run_and_then_in_the_diagnosis(
        string key,
        bool value,
        string reason,
        string obstacle
    )
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.VaultRegisterAsync());

        var dryRun = await admin
            .PostAsync($"{Settings}/dry-run", new Dictionary<string, bool> { [key] = value })
            .Expect(200);
        await Server.SetAsync((key, value));

        Assert.Equal([reason], dryRun.Each("stranded", "reason"));
        Assert.NotEqual(200, (await Server.TryVaultLoginAsync()).Status);
        var diagnosis = await admin.GetAsync($"/api/admin/users/vault_users/{user.Id}/diagnosis").Expect(200);
        Assert.Equal((obstacle, "true"), (diagnosis["data.0.code"], diagnosis["data.0.blocks"]));
    }
}
