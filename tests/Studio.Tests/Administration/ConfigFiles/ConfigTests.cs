using System.Text;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;
using Studio.Auth;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Settings;
using Studio.Data.Entities;

namespace Studio.Tests.Administration.ConfigFiles;

public sealed class ConfigTests : ServerTest
{
    private string ConfigPath => Path.Combine(Server.DataDirectory, "config.json");

    [Fact]
    public async Task An_export_lists_the_settings_by_key_whichever_pages_they_are_on()
    {
        var settings = JsonNode.Parse(await ExportAsync(Server))?["settings"]?.AsObject() ?? [];
        var keys = settings.Select(setting => setting.Key).ToList();

        Assert.Contains("registration_open", keys);
        Assert.Equal(keys.Order(StringComparer.Ordinal), keys);
    }

    [Fact]
    public async Task An_export_has_no_secret_and_makes_another_server_the_same()
    {
        await Server.SetAsync(
            ("app.name", "Café 会員"),
            ("password.min_length", 12),
            ("cors.allowed_origins", "https://a.example.com,https://b.example.com"),
            ("smtp.pass", "hunter2"),
            ("email.verify.body", "Hello\n\n{{ link }}"),
            ("oauth2.github.client_id", "abc"),
            ("oauth2.github.client_secret", "hunter2"),
            ("oauth2.oidc-acme.client_id", "def")
        );
        await Server.CreateCollectionAsync(
            "staff",
            new
            {
                name = "badge",
                type = "text",
                required = true,
                options = new { unique = true, max = 8 },
            }
        );

        var exported = await ExportAsync(Server);

        Assert.DoesNotContain("hunter2", exported, StringComparison.Ordinal);
        var file = JsonNode.Parse(exported);
        Assert.Equal("""["Hello","","{{ link }}"]""", file?["templates"]?["verify"]?["body"]?.ToJsonString());
        Assert.Equal(["github", "oidc-acme"], file?["providers"]?.AsObject().Select(provider => provider.Key));
        Assert.Equal(12, (int?)file?["settings"]?["password.min_length"]);
        await ApplyAsync(exported).Succeeds("Nothing to change");

        await using var other = await TestServer.StartAsync();
        await other.SetAsync(("smtp.pass", "its own"), ("lockout_max_attempts", 77));
        var applied = await other.RunAsync("config", "apply", ConfigPath).Succeeds("collections.staff (new)");
        Assert.Contains(
            "oauth2.github.client_secret is a secret that this server does not have",
            applied.Errors,
            StringComparison.Ordinal
        );
        await other.SetAsync(("oauth2.github.client_secret", "its own too"));
        Assert.Equal(exported, await ExportAsync(other));
        Assert.Equal("its own", other.Service<LiveSettings>().Get(SmtpSettings.Password));
    }

    [Fact]
    public async Task Applying_shows_a_diff_reaches_the_running_server_and_is_in_the_history_but_a_dry_run_is_not()
    {
        await Server.SetAsync(
            ("app.name", "Before"),
            ("smtp.pass", "old password"),
            ("email.verify.body", "Hello\n{{ link }}\nBye")
        );
        const string Text = """
            // People leave comments and commas.
            {
              "settings": { "app.name": null, "password.min_length": 30, "smtp.pass": "new password", "rate_limit.rules": [], },
              "templates": { "verify": { "body": ["Welcome", "{{ link }}", "Bye"] } },
              "collections": { "users": { "fields": [{ "name": "team", "type": "text" }] } }
            }
            """;
        var before = await ExportAsync(Server);

        var dry = await ApplyAsync(Text, "--dry-run").Succeeds("Would apply 5 changes");
        Assert.Equal(before, await ExportAsync(Server));
        var real = await ApplyAsync(Text).Succeeds("Applied 5 changes");

        Assert.Equal(dry.Output.Split("Would apply")[0], real.Output.Split("Applied")[0]);
        Assert.All(
            [
                "app.name\n- Before\n+ Auth Studio\n",
                "- Hello\n+ Welcome\n  {{ link }}\n",
                "- (the old secret)\n+ (the new secret)\n",
                "registration mode: open\n+ {\"name\":\"team\"",
            ],
            part => Assert.Contains(part, real.Output.ReplaceLineEndings("\n"), StringComparison.Ordinal)
        );
        Assert.Contains("STUDIO_SETTING_RATE_LIMIT_RULES fixes it", real.Errors, StringComparison.Ordinal);
        Assert.Equal(
            1,
            await Server.InDatabaseAsync(db =>
                db.SettingRevisions.CountAsync(revision => revision.Source == SettingSource.CommandLine)
            )
        );
        Assert.Single(await Server.AuditAsync("collection.updated"));
        await Server.Service<LiveSettings>().RunAsync(CancellationToken.None);
        await Anonymous.PostAsync("/api/v1/auth/register", new { email = UserEmail, password = Password }).Expect(400);
    }

    [Fact]
    public async Task A_dry_run_says_whom_a_file_would_keep_out()
    {
        await Server.RegisterAsync();

        var dry = await ApplyAsync("""{"settings": {"auth_password_enabled": false}}""", "--dry-run")
            .Succeeds("Would apply 1 change");

        Assert.Contains("1 user can sign in only with a password.", dry.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_file_with_any_fault_names_it_and_changes_nothing()
    {
        await Server.SetAsync(("smtp.host", "127.0.0.1"), ("smtp.pass", "hunter2"));
        var admin = await Server.AdminAsync();
        foreach (var email in new[] { UserEmail, "bob@example.com" })
            await admin.PostAsync("/api/admin/users/users", new { email, name = "Twin" }).Expect(200);
        var before = await ExportAsync(Server);

        (string Settings, string Collections, string Complaint)[] faults =
        [
            ("\"app.nmae\": 1", "", "app.nmae is not a setting"),
            ("\"app.name\": \"Again\"", "", "settings has app.name twice"),
            ("\"app.color\": {}", "", "app.color must be text"),
            ("\"password.min_length\": \"many\"", "", "password.min_length must be a whole number"),
            (
                $"\"{SettingsCatalogue.All.First(setting => setting.FallsBackToDefault).Key}\": -1",
                "",
                "must be a whole number"
            ),
            ("\"smtp.host\": \"localhost\", \"smtp.pass\": \"********\"", "", "smtp.pass must be entered again"),
            ("\"email.verify.body\": \"{% if\"", "", "email.verify.body"),
            ("\"app.url\": \"\\ud800\"", "", "half of a character"),
            ("\"a\" 1", "", "not valid JSON at line 1"),
            ("", "\"Fine\": {\"fields\": []}", "collections.Fine is refused"),
            ("", "\"_admins\": {\"fields\": []}", "collections._admins.name must start with a letter"),
            ("", "\"vault_users\": {\"fields\": []}", "collections.vault_users is refused"),
            ("", "\"a\": {\"fields\": [{\"name\": \"b\", \"type\": \"colour\"}]}", "collections.a.fields[0].type"),
            ("", "\"a\": {\"fields\": [null]}", "collections.a is unknown"),
            (
                "",
                "\"a\": {\"fields\": [{\"name\": \"b\", \"type\": \"select\", \"options\": {\"values\": [null]}}]}",
                "collections.a"
            ),
            (
                "",
                "\"users\": {\"fields\": [{\"name\": \"name\", \"type\": \"text\", \"options\": {\"unique\": true}}]}",
                "accounts already share a value"
            ),
        ];
        foreach (var (settings, collections, complaint) in faults)
        {
            await ApplyAsync(
                    $$"""{"settings": {"app.name": "Fine", {{settings}} }, "collections": {"fine": {"fields": []}, {{collections}} } }"""
                )
                .Fails(complaint);
        }
        await ApplyAsync("""{"version": 2}""").Fails("version must be 1");
        await ApplyAsync("""{"setings": {}}""").Fails("setings is not a section");
        await Server.RunAsync("config", "apply", $"{ConfigPath}.missing").Fails("Cannot read");

        Assert.Equal(before, await ExportAsync(Server));
    }

    [Fact]
    public async Task A_byte_order_mark_is_followed_and_a_code_page_is_refused()
    {
        const string Text = "{\r\n\"settings\": {\"app.name\": \"Café\"}}";
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            await File.WriteAllTextAsync(ConfigPath, Text, encoding);
            await Server.RunAsync("config", "apply", ConfigPath, "--dry-run").Succeeds("+ Café");
        }

        await File.WriteAllTextAsync(ConfigPath, Text, Encoding.Latin1);
        await Server.RunAsync("config", "apply", ConfigPath).Fails("is not UTF-8 at line 2");
    }

    private static async Task<string> ExportAsync(TestServer server) =>
        (await server.RunAsync("config", "export").Succeeds()).Output;

    private async Task<CommandRun> ApplyAsync(string text, params string[] options)
    {
        await File.WriteAllTextAsync(ConfigPath, text);
        return await Server.RunAsync(["config", "apply", ConfigPath, .. options]);
    }
}
