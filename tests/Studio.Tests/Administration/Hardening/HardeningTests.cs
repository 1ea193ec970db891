using System.Text.Json.Nodes;
using static Studio.Testing.HardeningScenarios;

namespace Studio.Tests.Administration.Hardening;

public sealed class HardeningTests : ServerTest
{
    private const string Settings = "/api/admin/settings";
    private const string AdminFactor = "admins.require_second_factor";
    private const string AdminAge = "admins.session_max_age_seconds";

    private ApiClient admin = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        admin = await Server.AdminAsync();
    }

    [Fact]
    public async Task It_is_one_revision_that_rolls_back_whole_and_a_second_call_changes_nothing()
    {
        await AuthenticatorApp.EnrolAdminAsync(Server, admin);
        var before = await admin.GetAsync(Settings).Expect(200);
        var offered = await admin.GetAsync(HardenPath).Expect(200);
        Assert.Equal("false", offered["data.hardened"]);

        var done = await Server.HardenAsync();

        Assert.Equal(("true", "[]"), (done["data.hardened"], done["data.left"]));
        Assert.Equal(KeysIn(offered, "ready"), done.Texts("data.changed"));
        var revision = await admin.GetAsync($"{Settings}/history").Expect(200);
        Assert.Equal(done["data.revision"], revision["data.0.id"]);
        Assert.Equal(done.Texts("data.changed").Order(), revision.Each("data.0.changes", "key").Order());
        Assert.Null((await Server.HardenAsync()).Find("data.revision"));
        Assert.Equal(
            done["data.revision"],
            $"{Assert.Single(await Server.AuditAsync("security.hardened"))["details"]?["revision"]}"
        );

        await admin.PostAsync($"{Settings}/history/{done["data.revision"]}/rollback").Expect(200);
        Assert.Equal(before.Body, (await admin.GetAsync(Settings)).Body);
    }

    [Fact]
    public async Task A_value_that_is_stricter_already_stays()
    {
        await Server.SetAsync(
            ("session.max_age_seconds", 3600),
            ("second_factor.grace_days", 0),
            ("lockout_max_attempts", 3),
            (AdminAge, 86_400)
        );

        await Server.HardenAsync();

        var settings = (await admin.GetAsync(Settings)).Find("data");
        string[] keys = ["session.max_age_seconds", "second_factor.grace_days", "lockout_max_attempts", AdminAge];
        Assert.Equal(["3600", "0", "3", "43200"], keys.Select(key => $"{settings?[key]}"));
        // At 0 it follows the users' hour, so a month of its own would be looser.
        Assert.Equal("0", $"{settings?["oidc.session_max_age_seconds"]}");
    }

    [Fact]
    public async Task A_pinned_value_is_named_and_the_others_apply()
    {
        await AuthenticatorApp.EnrolAdminAsync(Server, admin);
        await Server.RestartAsync(
            ("STUDIO_SETTING_RECOVERY_EMAIL_ENABLED", "true"),
            ("STUDIO_SETTING_OIDC_REQUIRE_PKCE", "true")
        );

        var done = await Server.HardenAsync();

        Assert.Equal(["recovery.email.enabled"], KeysIn(done, "pinned"));
        Assert.Empty(KeysIn(done, "ready"));
        Assert.Equal("false", done["data.hardened"]);
        Assert.Contains(
            "STUDIO_SETTING_RECOVERY_EMAIL_ENABLED",
            Assert.Single(done.Each("data.left", "message")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task What_would_shut_out_the_calling_admin_waits_until_it_would_not()
    {
        Server.Clock.Advance(TimeSpan.FromHours(13));
        Assert.Equal([AdminFactor, AdminAge], (await Server.HardenAsync()).Each("data.left", "code"));

        await Server.SetAsync(("second_factor.change_ends_sessions", false));
        var (withFactor, withPassword) = (await SignInAsync(), await SignInAsync());
        await AuthenticatorApp.EnrolAdminAsync(Server, withFactor);
        var second = await Server.HardenAsync(withPassword);
        Assert.Contains(AdminAge, second.Texts("data.changed"));
        Assert.Equal([AdminFactor], KeysIn(second, "held_back"));

        Assert.Equal([AdminFactor], (await Server.HardenAsync(withFactor)).Texts("data.changed"));
        await withFactor.GetAsync(Settings).Expect(200);
        await withPassword.GetAsync(Settings).Expect(403);
    }

    [Fact]
    public async Task It_counts_whom_it_would_keep_out_and_names_the_factors_that_it_leaves()
    {
        var founder = await Server.SignUpAsync();
        await Server.EnrolPhoneAsync(founder.Api);
        await founder
            .Api.SendAsync("PUT", "/v1/auth/2fa/policy", new { required = true, allowed_methods = new[] { "sms" } })
            .Expect(200);
        var (_, viewer) = await Server.AddAdminAsync("viewer@example.com", "viewer");

        var offered = await viewer.GetAsync(HardenPath).Expect(200);
        await viewer.PostAsync(HardenPath).Expect(403, "role_forbids");
        var done = await Server.HardenAsync();

        Assert.Contains("no_factor_to_enrol", offered.Each("data.stranded", "reason"));
        Assert.Equal(offered["data.stranded"], done["data.stranded"]);
        Assert.Contains("sent_code_factors", done.Each("data.left", "code"));
    }

    [Fact]
    public async Task Calls_at_once_make_one_revision()
    {
        var replies = await AtOnceAsync(5, _ => admin.PostAsync(HardenPath).Expect(200));

        Assert.Single(replies, reply => reply.Find("data.revision") is not null);
    }

    [Fact]
    public async Task Health_warns_of_a_public_server_until_it_is_hardened_and_of_admins_until_they_have_a_factor()
    {
        Assert.DoesNotContain("not_hardened", await HealthAsync());
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "https://auth.example.com"));
        admin = await SignInAsync();
        Assert.Contains("not_hardened", await HealthAsync());

        await Server.HardenAsync(admin);
        Assert.DoesNotContain("not_hardened", await HealthAsync());
        Assert.Contains("admins_without_factor", await HealthAsync());

        await AuthenticatorApp.EnrolAdminAsync(Server, admin);
        Assert.DoesNotContain("admins_without_factor", await HealthAsync());
        Assert.Contains("not_hardened", await HealthAsync());

        await Server.HardenAsync(admin);
        Assert.DoesNotContain("not_hardened", await HealthAsync());
    }

    [Fact]
    public async Task The_manual_lists_each_strict_value()
    {
        var manual = await File.ReadAllTextAsync(
            Repository.PathOf("docs/hardening.md"),
            TestContext.Current.CancellationToken
        );

        var rows = ValuesIn(await admin.GetAsync(HardenPath))
            .Select(value =>
                $"| `{value["key"]}` | `{value["strict"]}` | {value["protects"]} | {value["may_break"]} |"
            );

        Assert.Equal(
            rows,
            manual
                .Split('\n')
                .Where(line => line.StartsWith("| `", StringComparison.Ordinal) && line.Split('|').Length == 6)
        );
    }

    private static IEnumerable<JsonNode> ValuesIn(Reply report) =>
        Assert.IsType<JsonArray>(report.Find("data.values")).OfType<JsonNode>();

    private static List<string> KeysIn(Reply report, string state) =>
        [.. ValuesIn(report).Where(value => $"{value["state"]}" == state).Select(value => $"{value["key"]}")];

    private async Task<ApiClient> SignInAsync() => Anonymous.WithToken(await Server.AdminTokenAsync(AdminEmail));

    private async Task<List<string>> HealthAsync() =>
        (await admin.GetAsync("/api/admin/overview").Expect(200)).Each("data.health", "code");
}
