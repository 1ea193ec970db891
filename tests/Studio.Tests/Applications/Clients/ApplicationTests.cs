using Microsoft.EntityFrameworkCore;

namespace Studio.Tests.Applications.Clients;

public sealed class ApplicationTests : ServerTest
{
    [Fact]
    public async Task A_secret_is_shown_once_stored_as_a_hash_and_replaceable()
    {
        var (admin, app) = (await Server.AdminAsync(), await TestApplication.CreateAsync(Server));

        var rotated = app with
        {
            Secret = (await admin.PostAsync($"{app.AdminPath}/secret").Expect(200))["data.client_secret"],
        };

        await app.PostAsync("token", ("grant_type", "client_credentials")).Expect(401, "invalid_client");
        await rotated.PostAsync("token", ("grant_type", "client_credentials")).Expect(200);
        string?[] kept =
        [
            (await admin.GetAsync(app.AdminPath).Expect(200)).Body,
            (await admin.GetAsync("/api/admin/applications").Expect(200)).Body,
            (await admin.GetAsync("/api/admin/audit").Expect(200)).Body,
            await Server.InDatabaseAsync(db => db.Applications.Select(row => row.SecretHash).SingleAsync()),
        ];
        Assert.All(kept, text => Assert.DoesNotContain(rotated.Secret, text, StringComparison.Ordinal));
        Assert.Single(await Server.AuditAsync("application.secret_rotated"));
        await admin
            .PostAsync($"{(await TestApplication.CreateAsync(Server, new { type = "public" })).AdminPath}/secret")
            .Expect(409, "application_has_no_secret");
    }

    [Fact]
    public async Task A_bad_value_is_named_and_changes_nothing()
    {
        var (admin, app) = (await Server.AdminAsync(), await TestApplication.CreateAsync(Server));
        string[] addresses =
        [
            "",
            "/callback",
            "JavaScript:alert(1)",
            "htps://app.example.com/callback",
            "app.example.com:8080/callback",
            "http://app.example.com/callback",
            "https://*.example.com/",
            "https://app.example.com/#x",
            "https://app.example.com@example.org/",
            "https://bücher.example.com/",
        ];
        (string Field, object Value)[] refused =
        [
            ("name", " "),
            ("name", new string('x', 101)),
            ("audience", "sessions"),
            ("audience", "two words"),
            ("scopes", new[] { "openid" }),
            ("post_logout_redirect_uris", new[] { "nowhere" }),
            .. addresses.Select(address => ("redirect_uris", (object)new[] { address })),
        ];
        var before = (await admin.GetAsync(app.AdminPath)).Body;

        foreach (var (field, value) in refused)
        {
            Assert.NotNull(
                (
                    await admin
                        .PatchAsync(
                            app.AdminPath,
                            new Dictionary<string, object> { ["third_party"] = true, [field] = value }
                        )
                        .Expect(422)
                ).Find($"details.{field}")
            );
        }
        await admin
            .PostAsync(
                "/api/admin/applications",
                new
                {
                    name = "Native",
                    type = "public",
                    redirect_uris = new[] { "JavaScript:alert(1)" },
                }
            )
            .Expect(422);
        await admin
            .PostAsync(
                "/api/admin/applications",
                new
                {
                    name = "Vault",
                    type = "public",
                    collection = "vault_users",
                }
            )
            .Expect(422);

        Assert.Equal(before, (await admin.GetAsync(app.AdminPath)).Body);
        var renamed = await admin.PatchAsync(app.AdminPath, new { name = "Diary" }).Expect(200);
        Assert.Equal(("Diary", TestApplication.Callback), (renamed["data.name"], renamed["data.redirect_uris.0"]));
        Assert.Equal($"{Server.Clock.GetUtcNow().ToUnixTimeSeconds()}", renamed["data.created"]);
        Assert.Equal(
            "Planner",
            $"{Assert.Single(await Server.AuditAsync("application.updated"))["changes"]?["name"]?["before"]}"
        );
    }
}
