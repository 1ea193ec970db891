using Microsoft.EntityFrameworkCore;
using Studio.Data.Entities;
using Studio.Web.Cli;

namespace Studio.Tests.Operations.Demo;

public sealed class DemoContentTests : ServerTest
{
    // What the Studio's pages list, as the admin API gives it.
    private static readonly string[] Lists =
    [
        "applications",
        "webhooks",
        "invites",
        "organizations",
        "admins",
        "audit",
        "logs?status=200",
        "logs?status=401",
        "settings/history",
        "mail?status=inbox",
        "mail?status=sent",
        "mail?status=failed",
        "sms?status=inbox",
        "sms?status=sent",
        "sms?status=failed",
        "users/users?provider=github",
        "users/users?role=editor",
    ];

    [Fact]
    public async Task Every_list_in_the_Studio_has_something_to_show()
    {
        var admin = await ServeDemoAsync([]);

        List<string> lists = [.. Lists];
        lists.AddRange(
            (await ReadAsync(admin, "webhooks")).Each("data", "id").Select(id => $"webhooks/{id}/deliveries")
        );
        foreach (var list in lists)
            Assert.True((await ReadAsync(admin, list)).Find("data.0") is not null, $"{list} is empty");
        Assert.Equal(2, (await ReadAsync(admin, "providers")).Each("data", "status").Count(status => status is "off"));
        var roles = await ReadAsync(admin, "roles");
        Assert.Equal(3, roles.Each("data", "description").Count(description => description.Length > 0));
        Assert.DoesNotContain("0", roles.Each("data", "members"));
        Assert.NotNull((await ReadAsync(admin, "backups")).Find("data.backups.0"));
        var users = await admin.GetAsync("/api/collections/users").Expect(200);
        Assert.Contains("\"plan\"", users["data.fields"], StringComparison.Ordinal);
        Assert.Equal(
            3,
            await Server.InDatabaseAsync(db => db.Invitations.CountAsync(row => row.OrganizationId != null))
        );
        Assert.Equal(7, await Server.InDatabaseAsync(db => db.SettingRevisions.CountAsync(row => row.ActorId != null)));
    }

    [Fact]
    public async Task An_email_in_the_inbox_names_the_app_and_links_to_the_port_that_the_demo_listens_on()
    {
        var admin = await ServeDemoAsync([], urls: "http://127.0.0.1:5999");

        var newest = (await ReadAsync(admin, "mail?status=inbox"))["data.0.id"];
        var email = await ReadAsync(admin, $"mail/{newest}");

        Assert.Contains("Demo App", email["data.subject"], StringComparison.Ordinal);
        Assert.Contains("http://127.0.0.1:5999/account/", email["data.text"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Nothing_waits_to_be_sent_and_every_URL_is_on_this_machine_even_if_a_mail_server_was_set()
    {
        var admin = await ServeDemoAsync(
            new() { ["STUDIO_SETTING_SMTP_HOST"] = "127.0.0.1", ["STUDIO_SETTING_SMTP_FROM"] = "demo@example.com" }
        );

        var messages = await Server.InDatabaseAsync(db => db.Outbox.ToListAsync());
        Assert.NotEmpty(messages);
        Assert.DoesNotContain(messages, message => message.Status is OutboxStatus.Queued);
        Assert.DoesNotContain(messages, message =>
            message is { Attempts: > 0, LastError: not null, Status: not OutboxStatus.Failed }
        );

        var stored = await Server.InDatabaseAsync(db =>
            db.Settings.ToDictionaryAsync(row => row.Key, row => row.Value)
        );
        string[] urls =
        [
            .. (await ReadAsync(admin, "webhooks")).Each("data", "url"),
            .. stored.Values.Where(value => value.StartsWith("http", StringComparison.Ordinal)),
            stored["oauth2.github.token_url"],
            stored["oauth2.google.token_url"],
        ];
        Assert.All(urls, url => Assert.True(new Uri(url).IsLoopback, url));
        Assert.DoesNotContain("webhooks.allow_private_targets", stored.Keys);
    }

    [Fact]
    public async Task The_demo_puts_no_backup_among_those_of_a_real_server()
    {
        var elsewhere = Path.Combine(Server.DataDirectory, "real-backups");

        await ServeDemoAsync(new() { ["STUDIO_BACKUP_DIR"] = elsewhere });

        Assert.False(Directory.Exists(elsewhere));
    }

    private static Task<Reply> ReadAsync(ApiClient admin, string path) =>
        admin.GetAsync($"/api/admin/{path}").Expect(200);

    private async Task<ApiClient> ServeDemoAsync(Dictionary<string, string> variables, string? urls = null)
    {
        var folder = Path.Combine(Server.DataDirectory, "demo");
        variables["STUDIO_DATA_DIR"] = folder;
        var demo = await DemoCommand.FillAsync(variables, urls);
        await Server.RestartAsync(("STUDIO_DATA_DIR", folder), ("STUDIO_DATABASE_URL", ""));

        var signIn = await Anonymous
            .PostAsync("/api/admin/auth/login", new { email = demo.OwnerEmail, password = demo.Password })
            .Expect(200);
        return Anonymous.WithToken(signIn["data.token"]);
    }
}
