using System.Collections.Concurrent;
using System.IO.Compression;
using Microsoft.EntityFrameworkCore;
using Studio.Auth.Platform.Secrets;

namespace Studio.Tests.Operations.Backups;

public sealed class BackupTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Backup => scratch["backup.zip"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_backup_taken_under_load_restores_passwords_TOTP_refresh_tokens_and_the_SMTP_password()
    {
        await using var server = await StartOnSqliteAsync();
        var credentials = await StoredCredentials.CreateAsync(server);
        var admin = await server.AdminAsync();
        var acknowledged = new ConcurrentQueue<string>();
        var underWay = new TaskCompletionSource();
        using var finished = new CancellationTokenSource();
        var load = Task.WhenAll(
            Enumerable
                .Range(0, 3)
                .Select(writer =>
                    Task.Run(async () =>
                    {
                        for (var number = 0; !finished.IsCancellationRequested; number++)
                        {
                            acknowledged.Enqueue(
                                (
                                    await admin
                                        .PostAsync(
                                            "/api/admin/users/users",
                                            new { email = $"load-{writer}-{number}@example.com" }
                                        )
                                        .Expect(200)
                                )["data.id"]
                            );
                            if (number == 5)
                                underWay.TrySetResult();
                        }
                    })
                )
        );

        await await Task.WhenAny(underWay.Task, load);
        var before = acknowledged.ToList();
        await server.RunAsync("backup", Backup).Succeeds("holds the master key");
        await finished.CancelAsync();
        await load;
        await server.RegisterAsync("late@example.com");

        await RestoreAsync("restored").Succeeds();
        await server.RestartAsync(("STUDIO_DATA_DIR", scratch["restored"]));

        await credentials.AssertIntactAsync();
        await server.TryLoginAsync("late@example.com").Expect(401);
        var restored = await server.InDatabaseAsync(db =>
            db.Accounts.Where(account => account.Email.StartsWith("load-")).Select(account => account.Id).ToListAsync()
        );
        Assert.Empty(before.Except(restored));
        // Each account was written with its audit event, so a torn snapshot would show here.
        Assert.Equal(
            restored.Count,
            await server.InDatabaseAsync(db => db.AuditEvents.CountAsync(entry => entry.Action == "account.created"))
        );
        Assert.Single(await server.AuditAsync("backup.restored"));
        Assert.Equal(["backup.zip", "restored"], scratch.Names);
        if (!OperatingSystem.IsWindows())
        {
            foreach (var path in new[] { Backup, scratch["restored/master.key"], scratch["restored/studio.db"] })
                Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path));
        }
    }

    [Fact]
    public async Task Keys_from_variables_stay_out_of_the_file_and_are_asked_for()
    {
        var key = MasterKey.GenerateText();
        await using var server = await StartOnSqliteAsync(
            ("STUDIO_MASTER_KEY", key),
            ("STUDIO_JWT_SECRET", new string('s', 32))
        );
        var user = await server.RegisterAsync();

        await server.RunAsync("backup", Backup).Succeeds("is not in the file");

        await using (var zip = await ZipFile.OpenReadAsync(Backup))
            Assert.Equal(["studio.db", "manifest.json"], zip.Entries.Select(entry => entry.FullName));
        await RestoreAsync("new/data").Fails("Set that variable");
        await RestoreAsync("new/data", ("STUDIO_MASTER_KEY", MasterKey.GenerateText()))
            .Fails("master key is not the one");
        Assert.Equal(["backup.zip"], scratch.Names);

        Assert.Contains(
            "STUDIO_JWT_SECRET",
            (await RestoreAsync("new/data", ("STUDIO_MASTER_KEY", key)).Succeeds()).Errors,
            StringComparison.Ordinal
        );
        await server.RestartAsync(("STUDIO_DATA_DIR", scratch["new/data"]));
        await server.RefreshAsync(user.RefreshToken).Expect(200);
    }

    [Fact]
    public async Task Nothing_is_overwritten_and_a_bad_file_leaves_nothing_behind()
    {
        await using var server = await StartOnSqliteAsync();
        await File.WriteAllTextAsync(Path.Combine(server.DataDirectory, ".secret"), new string('s', 32));
        await server.RunAsync("backup", Backup).Succeeds();
        var whole = await File.ReadAllBytesAsync(Backup);

        await server.RunAsync("backup", Backup).Fails("exists already");
        await server.RunAsync("backup", scratch["nowhere/backup.zip"]).Fails("There is no folder");
        await server.RunAsync("restore", Backup).Fails("is not empty");
        Assert.Equal(whole, await File.ReadAllBytesAsync(Backup));

        byte[] flipped = [.. whole];
        flipped[whole.Length / 2] ^= 1;
        foreach (var damaged in new[] { [], "not a zip"u8.ToArray(), whole[..^100], flipped })
        {
            await File.WriteAllBytesAsync(Backup, damaged);
            await RestoreAsync("restored").Fails("is damaged");
            Assert.Equal(["backup.zip"], scratch.Names);
        }

        await File.WriteAllBytesAsync(Backup, whole);
        await using (var zip = await ZipFile.OpenAsync(Backup, ZipArchiveMode.Update))
        await using (var secret = await Assert.IsType<ZipArchiveEntry>(zip.GetEntry(".secret")).OpenAsync())
            secret.WriteByte((byte)'x');
        await RestoreAsync("restored").Fails(".secret does not match its checksum");

        // The backup itself may be in the folder, as it must be where there is one volume.
        await File.WriteAllBytesAsync(Backup, whole);
        await RestoreAsync("").Succeeds();
        Assert.Equal([".secret", "backup.zip", "master.key", "studio.db"], scratch.Names.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task The_database_of_an_earlier_release_is_backed_up_without_being_migrated()
    {
        await using var server = await StartOnSqliteAsync();
        await server.InDatabaseAsync(db => db.Database.ExecuteSqlRawAsync("DELETE FROM \"__EFMigrationsHistory\""));

        await server.RunAsync("backup", Backup).Succeeds();

        Assert.Empty(await server.InDatabaseAsync(db => db.Database.GetAppliedMigrationsAsync()));
        Assert.True(File.Exists(Backup));
    }

    [Fact]
    public async Task On_PostgreSQL_both_commands_say_what_to_do_instead()
    {
        var variables = new Dictionary<string, string>
        {
            ["STUDIO_DATA_DIR"] = scratch["data"],
            ["STUDIO_DATABASE_URL"] = "never read",
        };

        await CommandLine.RunAsync(variables, ["backup", Backup]).Fails("pg_dump");
        await CommandLine.RunAsync(variables, ["restore", Backup]).Fails("database copy");

        Assert.Empty(scratch.Names);
    }

    private static Task<TestServer> StartOnSqliteAsync(params (string, string)[] variables)
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Backups are for SQLite.");
        return TestServer.StartAsync(variables);
    }

    private Task<CommandRun> RestoreAsync(string folder, params (string Name, string Value)[] variables) =>
        CommandLine.RunAsync(
            variables.Append(("STUDIO_DATA_DIR", scratch[folder])).ToDictionary(),
            ["restore", Backup]
        );
}
