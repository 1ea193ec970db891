using Studio.Auth.Operations.Backups;

namespace Studio.Tests.Operations.Backups;

public sealed class BackupScheduleTests : ServerTest
{
    private const string Backups = "/api/admin/backups";

    private string Folder => Path.Combine(Server.DataDirectory, "backups");

    [Fact]
    public async Task Backups_come_when_due_and_only_old_scheduled_ones_are_deleted()
    {
        var admin = await Server.AdminAsync();
        if (TestStorage.UsesPostgres)
        {
            await Server.SetAsync(("backups.enabled", true));
            Assert.Empty(await AfterAsync(TimeSpan.Zero));
            await admin.PostAsync(Backups).Expect(409, "backup_needs_sqlite");
            return;
        }

        Assert.Empty(await AfterAsync(TimeSpan.Zero));
        var manual = (await admin.PostAsync(Backups).Expect(200))["data.name"];
        await File.WriteAllTextAsync(Path.Combine(Folder, "notes.zip"), "");
        var leftover = Directory.CreateDirectory(Path.Combine(Folder, $"{manual}.0.partial"));
        await Server.SetAsync(("backups.enabled", true), ("backups.interval_hours", 1), ("backups.keep", 2));

        var first = (await AfterAsync(TimeSpan.FromSeconds(1)))[0];
        await Server.RestartAsync();
        Assert.Equal([first, manual], await AfterAsync(TimeSpan.FromSeconds(3599)));
        var second = (await AfterAsync(TimeSpan.FromSeconds(1)))[0];
        var kept = await AfterAsync(TimeSpan.FromHours(1));

        Assert.Equal([second, manual], kept[1..]);
        Assert.False(Directory.Exists(leftover.FullName));
        await admin.DeleteAsync($"{Backups}/notes.zip").Expect(404, "backup_not_found");
        await admin.DeleteAsync($"{Backups}/{manual}").Expect(200);
        Assert.Equal(
            [second, kept[0], "notes.zip"],
            Directory.GetFileSystemEntries(Folder).Select(Path.GetFileName).Order()
        );
        Assert.Equal(
            (4, 2),
            ((await Server.AuditAsync("backup.created")).Count, (await Server.AuditAsync("backup.deleted")).Count)
        );

        using var scratch = new ScratchFolder();
        await CommandLine
            .RunAsync(
                new Dictionary<string, string> { ["STUDIO_DATA_DIR"] = scratch["data"] },
                ["restore", Path.Combine(Folder, second)]
            )
            .Succeeds();
    }

    [Fact]
    public async Task A_failure_is_shown_and_audited_and_the_backup_is_tried_again()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Backups are for SQLite.");
        var admin = await Server.AdminAsync();
        await File.WriteAllTextAsync(Folder, "A file is in the way.");
        await Server.SetAsync(("backups.enabled", true));

        Assert.Empty(await AfterAsync(TimeSpan.Zero));
        Assert.Contains(Folder, (await admin.GetAsync(Backups))["data.problem"], StringComparison.Ordinal);
        Assert.Single(await Server.AuditAsync("backup.failed"));
        await admin.PostAsync(Backups).Expect(503, "backup_failed");

        File.Delete(Folder);
        Assert.Empty(await AfterAsync(TimeSpan.FromMinutes(14)));
        Assert.Single(await AfterAsync(TimeSpan.FromMinutes(1)));
        Assert.Null((await admin.GetAsync(Backups)).Find("data.problem"));
    }

    private async Task<List<string>> AfterAsync(TimeSpan wait)
    {
        Server.Clock.Advance(wait);
        await Server.Service<BackupSchedule>().RunAsync(CancellationToken.None);
        return (await (await Server.AdminAsync()).GetAsync(Backups).Expect(200)).Each("data.backups", "name");
    }
}
