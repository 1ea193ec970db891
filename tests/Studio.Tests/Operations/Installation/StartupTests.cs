using Microsoft.EntityFrameworkCore;
using Studio.Auth.Platform.Runtime;
using Studio.Auth.Platform.Secrets;

namespace Studio.Tests.Operations.Installation;

public sealed class StartupTests : ServerTest
{
    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task Accounts_sessions_settings_and_keys_survive_a_restart()
    {
        await Server.SetAsync(("access_token_ttl_seconds", 300));
        var user = await Server.RegisterAsync();

        await Server.RestartAsync();

        await user.Api.MeAsync().Expect(200);
        Assert.Equal("300", (await Server.RefreshAsync(user.RefreshToken).Expect(200))["expires_in"]);
        Assert.Equal("ok", (await Anonymous.GetAsync("/readyz").Expect(200))["status"]);
    }

    [Fact]
    public async Task The_routes_that_a_monitor_watches_answer_HEAD()
    {
        await Anonymous.SendAsync("HEAD", "/healthz").Expect(200);
        await Anonymous.SendAsync("HEAD", "/readyz").Expect(200);
        await Anonymous.SendAsync("HEAD", "/.well-known/jwks.json").Expect(200);
        await Anonymous.SendAsync("HEAD", "/").Expect(302);
    }

    [Fact]
    public async Task A_wrong_master_key_stops_the_start_and_harms_nothing()
    {
        var user = await Server.RegisterAsync();

        var refused = await Assert.ThrowsAsync<StartupException>(() =>
            Server.RestartAsync(("STUDIO_MASTER_KEY", MasterKey.GenerateText()))
        );

        Assert.StartsWith("The master key is not the one", refused.Message, StringComparison.Ordinal);
        await Server.RestartAsync(("STUDIO_MASTER_KEY", ""));
        await user.Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task A_variable_that_cannot_be_used_is_named()
    {
        (string Name, string Value)[] unusable =
        [
            ("STUDIO_MASTER_KEY", "c2hvcnQ="),
            ("STUDIO_JWT_SECRET", "short"),
            ("STUDIO_PUBLIC_URL", "auth.example.com"),
            ("STUDIO_TRUSTED_PROXIES", "everyone"),
            ("STUDIO_SETTING_REGISTRATION_OPEN", "maybe"),
            ("STUDIO_SETTING_REGISTRATON_OPEN", "false"),
            ("STUDIO_DATABASE_URL", "mysql://user:hunter2@localhost/db"),
        ];

        foreach (var variable in unusable)
        {
            var refused = await Assert.ThrowsAsync<StartupException>(() => Server.RestartAsync(variable));
            Assert.Contains(variable.Name, refused.Message, StringComparison.Ordinal);
            Assert.DoesNotContain("hunter2", refused.Message, StringComparison.Ordinal);
            Server.Variables.Remove(variable.Name);
        }
    }

    [Fact]
    public async Task Only_the_owner_can_read_the_data_and_SQLite_is_durable()
    {
        await Server.RegisterAsync();

        if (!OperatingSystem.IsWindows())
        {
            foreach (var path in Directory.GetFiles(Server.DataDirectory).Append(Server.DataDirectory))
                Assert.True(((int)File.GetUnixFileMode(path) & 0b000_111_111) == 0, $"{path} is open to others");
        }
        if (!TestStorage.UsesPostgres)
        {
            Assert.Equal(
                ["wal"],
                await Server.InDatabaseAsync(db => db.Database.SqlQueryRaw<string>("PRAGMA journal_mode").ToListAsync())
            );
            Assert.Equal(
                [2],
                await Server.InDatabaseAsync(db => db.Database.SqlQueryRaw<int>("PRAGMA synchronous").ToListAsync())
            );
        }
        Assert.DoesNotContain(
            "PRIVATE KEY",
            await Server.InDatabaseAsync(db => db.SigningKeys.Select(key => key.ProtectedPrivateKey).SingleAsync()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Under_a_sub_path_the_API_answers_with_or_without_the_prefix()
    {
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "https://example.com/auth"));

        var user = await Server.RegisterAsync();

        Assert.Equal("https://example.com/auth", $"{Jwt.Claims(user.AccessToken)["iss"]}");
        await user.Api.GetAsync("/auth/api/v1/auth/me").Expect(200);
        Assert.Equal("https://example.com/auth", (await Anonymous.GetAsync("/auth/openapi/v1.json"))["servers.0.url"]);
    }
}
