using Studio.Auth.Operations.Backups;

namespace Studio.Tests.Operations.Backups;

public sealed class BackupHealthTests : ServerTest
{
    private const string SqliteOnly = "Backups are for SQLite.";

    [Fact]
    public async Task Either_database_warns_until_an_owner_says_that_another_tool_backs_it_up()
    {
        Assert.Contains("no_backups", await HealthAsync());

        await Server.SetAsync(("backups.made_elsewhere", true));
        Assert.DoesNotContain("no_backups", await HealthAsync());
    }

    [Fact]
    public async Task A_backup_counts_for_seven_days()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, SqliteOnly);
        await (await Server.AdminAsync()).PostAsync("/api/admin/backups").Expect(200);

        Server.Clock.Advance(TimeSpan.FromDays(7) - TimeSpan.FromSeconds(2));
        Assert.DoesNotContain("no_backups", await HealthAsync());
        Server.Clock.Advance(TimeSpan.FromSeconds(2));
        Assert.Contains("no_backups", await HealthAsync());
    }

    [Fact]
    public async Task A_backup_that_was_moved_away_counts_and_a_deleted_one_does_not()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, SqliteOnly);
        var admin = await Server.AdminAsync();
        var deleted = (await admin.PostAsync("/api/admin/backups").Expect(200))["data.name"];
        await admin.DeleteAsync($"/api/admin/backups/{deleted}").Expect(200);
        Assert.Contains("no_backups", await HealthAsync());

        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        var moved = (await admin.PostAsync("/api/admin/backups").Expect(200))["data.name"];
        File.Move(Path.Combine(Server.DataDirectory, "backups", moved), Path.Combine(Server.DataDirectory, moved));
        Assert.DoesNotContain("no_backups", await HealthAsync());
    }

    [Fact]
    public async Task A_schedule_counts_only_once_it_has_made_a_backup()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, SqliteOnly);
        var folder = Path.Combine(Server.DataDirectory, "backups");
        await File.WriteAllTextAsync(folder, "A file is in the way.");
        await Server.SetAsync(("backups.enabled", true), ("backups.interval_hours", 720));
        Assert.Contains("no_backups", await HealthAsync());

        await Server.Service<BackupSchedule>().RunAsync(CancellationToken.None);
        Assert.Contains("backups_failing", await HealthAsync());

        File.Delete(folder);
        Server.Clock.Advance(TimeSpan.FromMinutes(15));
        await Server.Service<BackupSchedule>().RunAsync(CancellationToken.None);
        Server.Clock.Advance(TimeSpan.FromDays(29));
        Assert.Equal(["admins_without_factor"], await HealthAsync());
    }

    private async Task<List<string>> HealthAsync()
    {
        // The clock may have moved past the last token's end.
        await Server.AdminAsync();
        var admin = Anonymous.WithToken(await Server.AdminTokenAsync(AdminEmail));
        return (await admin.GetAsync("/api/admin/overview").Expect(200)).Each("data.health", "code");
    }
}
