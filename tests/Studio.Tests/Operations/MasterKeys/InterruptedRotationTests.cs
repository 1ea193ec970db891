using Microsoft.EntityFrameworkCore;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Operations.Installation;
using Studio.Auth.Operations.MasterKeys;
using Studio.Auth.Platform.Runtime;
using Studio.Auth.Platform.Secrets;
using Studio.Data.Entities;
using Studio.Data.Transfer;
using Studio.Web.Cli;

namespace Studio.Tests.Operations.MasterKeys;

public sealed class InterruptedRotationTests : MasterKeyTest
{
    private const string AfterCommit = "Erasing what the old key opened";

    private static readonly string[] Steps =
    [
        "Saving the new key",
        "Encrypting second factors",
        "Encrypting settings",
        "Committing",
        AfterCommit,
        "Removing the old key",
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Stopped_at_any_step_the_server_starts_with_nothing_lost_and_a_second_run_finishes(
        bool keyInVariable
    )
    {
        var credentials = await StoredCredentials.CreateAsync(Server);
        if (keyInVariable)
            await MoveKeyToVariableAsync();

        foreach (var step in Steps)
        {
            var old = KeyInForce;
            var offered = keyInVariable ? OfferNewKey() : "";
            var user = await Server.LoginAsync();

            await StopAtAsync(step);
            await Server.RestartAsync();
            await (credentials with { User = user }).AssertIntactAsync();

            await Server.StopAsync();
            await RunRotateAsync().Succeeds();
            Server.Variables[KeyVariable] = offered;
            Server.Variables.Remove(NewKeyVariable);
            await AssertRefusedAtStartAsync(old);
        }

        await credentials.AssertIntactAsync();
        Assert.Equal(Steps.Length, (await Server.AuditAsync("keys.master_rotated")).Count);
        Assert.Equal(!keyInVariable, File.Exists(KeyPath));
    }

    [Fact]
    public async Task A_process_that_is_killed_while_it_encrypts_loses_nothing()
    {
        const int Messages = 1200;
        var credentials = await StoredCredentials.CreateAsync(Server);
        await FillInboxAsync(Messages);
        var old = KeyInForce;

        await KillHalfwayAsync();

        await Server.RestartAsync();
        await (credentials with { User = await Server.LoginAsync() }).AssertIntactAsync();
        await Server.StopAsync();
        await RunRotateAsync().Succeeds();
        await AssertRefusedAtStartAsync(old);
        await credentials.AssertIntactAsync();
        var inbox = await Server.InDatabaseAsync(db =>
            db.Outbox.Where(message => message.Topic == "filler").ToListAsync()
        );
        Assert.Equal(
            Messages,
            inbox.Count(message => Server.Service<OutboxQueue>().BodyOf(message) == message.Recipient)
        );
    }

    [Fact]
    public async Task A_line_that_a_power_cut_left_unfinished_is_skipped()
    {
        var user = await Server.RegisterAsync();
        await File.AppendAllTextAsync(KeyPath, "\nq83vEjRW\0\0\0", TestContext.Current.CancellationToken);

        await Server.RestartAsync();
        await RotateAndRestartAsync();

        Assert.Single(KeysInFile);
        await Server.RefreshAsync(user.RefreshToken).Expect(200);
    }

    [Theory]
    [InlineData("Committing")]
    [InlineData(AfterCommit)]
    public async Task A_backup_of_an_unfinished_rotation_restores(string step)
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Backups are for SQLite.");
        using var scratch = new ScratchFolder();
        var credentials = await StoredCredentials.CreateAsync(Server);
        await StopAtAsync(step);

        await Server.RunAsync("backup", scratch["backup.zip"]).Succeeds();
        Server.Variables["STUDIO_DATA_DIR"] = scratch["restored"];
        await Server.RunAsync("restore", scratch["backup.zip"]).Succeeds();

        await Server.RestartAsync();
        await credentials.AssertIntactAsync();
        await Server.StopAsync();
    }

    [Fact]
    public async Task After_a_leak_the_key_of_an_unfinished_rotation_is_replaced_too()
    {
        await Server.RegisterAsync();
        await StopAtAsync(AfterCommit);
        var leaked = KeysInFile;

        await RotateAndRestartAsync("--leaked");

        Assert.Equal(2, leaked.Length);
        foreach (var key in leaked)
            await AssertRefusedAtStartAsync(key);
        await Server.LoginAsync();
    }

    [Fact]
    public async Task A_running_server_or_a_missing_bad_or_used_new_key_is_refused_and_changes_nothing()
    {
        var user = await Server.RegisterAsync();
        var first = KeyInForce;
        await RunRotateAsync().Fails("A server is running");
        Assert.Equal([first], KeysInFile);

        await RotateAndRestartAsync();
        await MoveKeyToVariableAsync();
        await Server.StopAsync();
        (string NewKey, string Complaint)[] mistakes =
        [
            ("", "set STUDIO_NEW_MASTER_KEY"),
            ("c2hvcnQ=", "32 bytes"),
            (KeyInForce, "master key already"),
            (first, "retired earlier"),
        ];
        foreach (var (newKey, complaint) in mistakes)
        {
            Server.Variables[NewKeyVariable] = newKey;
            await RunRotateAsync().Fails(complaint);
        }

        await Server.RestartAsync((NewKeyVariable, ""));
        await Server.RefreshAsync(user.RefreshToken).Expect(200);
        Assert.Single(await Server.AuditAsync("keys.master_rotated"));
    }

    [Fact]
    public async Task A_server_that_the_command_did_not_notice_writes_nothing_until_it_is_restarted()
    {
        var user = await Server.RegisterAsync();
        Server.Service<ServerPresence>().Dispose();

        await RunRotateAsync().Succeeds();

        await Anonymous.GetAsync("/readyz").Expect(503);
        await Server.RefreshAsync(user.RefreshToken).Expect(503);
        await user.Api.PostAsync("/api/v1/auth/2fa/setup").Expect(503);
        await Server.RestartAsync();
        await Server.RefreshAsync(user.RefreshToken).Expect(200);
    }

    [Fact]
    public async Task A_backup_is_refused_when_the_key_file_would_not_open_it()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Backups are for SQLite.");
        var admin = await Server.AdminAsync();
        await File.WriteAllTextAsync(KeyPath, MasterKey.GenerateText(), TestContext.Current.CancellationToken);

        Assert.Equal("backup_failed", (await admin.PostAsync("/api/admin/backups")).ErrorCode);

        Assert.Empty((await admin.GetAsync("/api/admin/backups").Expect(200)).Texts("data.backups"));
    }

    private async Task StopAtAsync(string step)
    {
        await Server.StopAsync();
        using var core = await CommandHost.OpenAsync(Server.Variables);
        await Assert.ThrowsAsync<OperationCanceledException>(() =>
            core.Get<MasterKeyRotation>().RunAsync(leaked: false, new StoppingAt(step), CancellationToken.None)
        );
    }

    // The database stalls it at the signing keys, so that it cannot finish before it is killed.
    private async Task KillHalfwayAsync()
    {
        using var database = Server.Service<Deployment>().LocateDatabase();
        await Server.StopAsync();
        await using var db = database.Open();
        await using var holding = TestStorage.UsesPostgres ? await db.Database.BeginTransactionAsync() : null;
        await db.Database.ExecuteSqlRawAsync(
            TestStorage.UsesPostgres
                ? "LOCK TABLE signing_keys IN EXCLUSIVE MODE"
                : "CREATE TRIGGER stall AFTER UPDATE ON signing_keys BEGIN SELECT count(*) FROM outbox a, outbox b, outbox c, outbox d; END"
        );

        await using (new ServerProcess(Server.Variables, "master-key", "rotate"))
            await Eventually.HoldsAsync("the new key is saved", () => Task.FromResult(KeysInFile.Length == 2));

        if (!TestStorage.UsesPostgres)
            await db.Database.ExecuteSqlRawAsync("DROP TRIGGER stall");
    }

    private Task<int> FillInboxAsync(int count) =>
        Server.InDatabaseAsync(db =>
        {
            var now = Server.Clock.GetUtcNow().UtcDateTime;
            db.AddRange(
                Enumerable
                    .Range(0, count)
                    .Select(index => new OutboxMessage
                    {
                        Channel = OutboxChannel.Mail,
                        Topic = "filler",
                        Recipient = $"{index}@example.com",
                        ProtectedBody = Server.Service<SecretBox>().Seal(OutboxQueue.Purpose, $"{index}@example.com"),
                        Status = OutboxStatus.Inbox,
                        NextAttemptAt = now,
                        CreatedAt = now,
                    })
            );
            return db.SaveChangesAsync();
        });

    private sealed class StoppingAt(string step) : IProgress<WorkDone>
    {
        public void Report(WorkDone value)
        {
            if (value.Step == step)
                throw new OperationCanceledException();
        }
    }
}
