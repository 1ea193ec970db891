using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Studio.Auth.Operations.Retention;
using Studio.Auth.Platform.Runtime;
using Studio.Data;
using Studio.Data.Entities;

namespace Studio.Tests.Platform.Storage;

public sealed class StoredDataTests : ServerTest
{
    [Fact]
    public async Task A_damaged_file_is_reported_and_left_as_it_is()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Needs SQLite.");
        await Server.RegisterAsync();
        await Server.StopAsync();
        var (path, cancel) = (
            Path.Combine(Server.DataDirectory, Deployment.SqliteFileName),
            TestContext.Current.CancellationToken
        );
        var whole = await File.ReadAllBytesAsync(path, cancel);
        byte[][] damaged =
        [
            whole[..(whole.Length / 2)],
            [.. whole[..^4096], .. Enumerable.Repeat((byte)0xA5, 4096)],
            [.. "not a database"u8, .. whole[14..]],
        ];

        foreach (var bytes in damaged)
        {
            await File.WriteAllBytesAsync(path, bytes, cancel);
            var refused = await Assert.ThrowsAsync<StartupException>(() => Server.RestartAsync());
            Assert.Contains("backup", refused.Message, StringComparison.Ordinal);
            Assert.Equal(bytes, await File.ReadAllBytesAsync(path, cancel));
        }
    }

    [Fact]
    public async Task A_database_from_a_newer_release_is_refused()
    {
        await Server.InDatabaseAsync(db =>
            db.Database.ExecuteSqlRawAsync(
                "INSERT INTO \"__EFMigrationsHistory\" VALUES ('29990101000000_Later', '99.0.0')"
            )
        );

        var refused = await Assert.ThrowsAsync<StartupException>(() => Server.RestartAsync());

        Assert.Contains("is from a newer release", refused.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(120)]
    public async Task The_prepared_statement_reads_what_the_model_reads(int milliseconds)
    {
        Server.Clock.Advance(TimeSpan.FromMilliseconds(milliseconds));
        var user = await Server.RegisterAsync();
        await Server.RefreshAsync(user.RefreshToken).Expect(200);
        await (await Server.AdminAsync())
            .PatchAsync(user.AdminPath, new { name = "Zoë 会員", roles = new[] { "editor" } })
            .Expect(200);

        var byModel = await Server.InDatabaseAsync(db =>
            db.Sessions.AsNoTracking()
                .Include(session => session.Account)
                .SingleAsync(session => session.AccountId == user.Id)
        );
        var byStatement = await Server.Service<DatabaseLocation>().Hot.FindSessionAsync(byModel.Id);

        Assert.Equal(JsonSerializer.Serialize(byModel), JsonSerializer.Serialize(byStatement));
    }

    [Fact]
    public async Task Pruning_works_through_more_than_one_batch_and_spares_what_is_live()
    {
        var now = Server.Clock.GetUtcNow().UtcDateTime;
        await Server.InDatabaseAsync(db =>
        {
            db.AddRange(
                Enumerable
                    .Range(0, 1201)
                    .Select(index => new Ticket
                    {
                        TokenHash = $"{index}",
                        Purpose = "test",
                        Payload = "{}",
                        CreatedAt = now,
                        ExpiresAt = now.AddSeconds(index == 600 ? 1 : 0),
                    })
            );
            return db.SaveChangesAsync();
        });

        await Server.Service<Pruning>().RunAsync(CancellationToken.None);

        Assert.Equal(
            ["600"],
            await Server.InDatabaseAsync(db => db.Tickets.Select(ticket => ticket.TokenHash).ToListAsync())
        );
    }
}
