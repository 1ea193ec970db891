using Studio.Auth.Administration.Overview;
using Studio.Auth.Credentials.Passkeys;
using Studio.Data.Entities;

namespace Studio.Tests.Administration.Overview;

public sealed class OverviewTests : ServerTest
{
    [Fact]
    public async Task Each_event_counts_on_its_own_day_and_admins_do_not_count()
    {
        var alice = await Server.RegisterAsync();
        await Server.TryLoginAsync(password: "a wrong guess").Expect(401);
        Server.Clock.Advance(TimeSpan.FromDays(1));
        await Server.RegisterAsync("bob@example.com");
        await AuthenticatorApp.EnrolAsync(Server, await Server.LoginAsync(alice.Email));

        var overview = await OverviewAsync();

        Assert.Equal(("2", "1"), (overview["data.users"], overview["data.with_second_factor"]));
        Assert.Equal(30, overview.Each("data.days", "date").Count);
        Assert.Equal(["0", "1", "1"], overview.Each("data.days", "sign_ups")[^3..]);
        Assert.Equal(["0", "1", "2"], overview.Each("data.days", "sign_ins")[^3..]);
        Assert.Equal(["0", "1", "0"], overview.Each("data.days", "failures")[^3..]);
        Assert.Equal(["0", "0", "1"], overview.Each("data.days", "with_second_factor")[^3..]);
        Assert.Equal(["true", "false", "false", "false", "false"], overview.Each("data.checklist", "done"));
    }

    [Fact]
    public async Task A_large_server_is_counted_in_the_background()
    {
        var now = Server.Clock.GetUtcNow().UtcDateTime;
        await Server.InDatabaseAsync(db =>
        {
            db.AddRange(
                Enumerable
                    .Range(0, 10_000)
                    .Select(_ => new AuditEvent
                    {
                        At = now.AddDays(-2),
                        Action = "sign_in.succeeded",
                        ActorType = ActorType.User,
                    })
            );
            return db.SaveChangesAsync();
        });
        Assert.Equal("10000", (await OverviewAsync())["data.days.27.sign_ins"]);

        await Server.RegisterAsync();
        Assert.Equal("0", (await OverviewAsync())["data.users"]);

        Server.Clock.Advance(TimeSpan.FromMinutes(10));
        await Server.Service<UsageCounter>().RunAsync(CancellationToken.None);
        var later = await OverviewAsync();
        Assert.Equal("1", later["data.users"]);
        Assert.Contains("10000", later.Each("data.days", "sign_ins"));
    }

    [Fact]
    public async Task Health_warns_of_an_SMS_provider_until_its_countries_are_listed()
    {
        await Server.SetAsync(
            ("sms.provider", "webhook"),
            ("sms.webhook.url", "http://127.0.0.1:9/sms"),
            ("sms.webhook.secret", "whsec_" + Convert.ToBase64String(new byte[32]))
        );
        Assert.Equal(["sms_to_any_country"], FindingsIn(await OverviewAsync()));

        await Server.SetAsync(("sms.allowed_calling_codes", "47"));
        Assert.Empty(FindingsIn(await OverviewAsync()));
    }

    [Fact]
    public async Task Health_names_what_is_broken_before_what_is_risky()
    {
        Assert.Empty(FindingsIn(await OverviewAsync()));

        (await Server.UseMailServerAsync()).RefuseWith = 550;
        await Server.RegisterAsync();
        await Server.DeliverMailAsync();
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "http://auth.example.com"));
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        var admin = Anonymous.WithToken(await Server.AdminTokenAsync(AdminEmail));
        await admin
            .PatchAsync(
                "/api/admin/settings",
                new Dictionary<string, object>
                {
                    ["smtp.enabled"] = false,
                    ["maintenance_mode"] = true,
                    ["rate_limit.enabled"] = false,
                    ["access_token_ttl_seconds"] = 86_401,
                    ["auth_password_enabled"] = false,
                    ["auth_magic_link_enabled"] = false,
                    [PasskeySettings.SignIn.Key] = false,
                }
            )
            .Expect(200);

        var overview = await admin.GetAsync("/api/admin/overview").Expect(200);
        Assert.Equal(
            [
                "mail_failing",
                "maintenance",
                "no_mail_server",
                "no_sign_in_method",
                "long_access_tokens",
                "no_rate_limits",
                "not_hardened",
                "plain_http",
            ],
            FindingsIn(overview)
        );
        Assert.Equal("maintenance_mode", overview["data.health.1.setting"]);
    }

    // Every new server has these two.
    private static List<string> FindingsIn(Reply overview) =>
        [.. overview.Each("data.health", "code").Except(["admins_without_factor", "no_backups"])];

    private async Task<Reply> OverviewAsync() =>
        await (await Server.AdminAsync()).GetAsync("/api/admin/overview").Expect(200);
}
