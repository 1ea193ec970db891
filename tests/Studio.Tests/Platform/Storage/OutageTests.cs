using Microsoft.EntityFrameworkCore;
using Studio.Data;

namespace Studio.Tests.Platform.Storage;

public sealed class OutageTests : ServerTest
{
    private const string Unavailable = "store_unavailable";

    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task While_PostgreSQL_is_down_every_API_says_503_and_afterwards_nothing_is_lost()
    {
        Assert.SkipUnless(TestStorage.UsesPostgres, "Needs PostgreSQL.");
        var (admin, user, token) = (
            await Server.AdminAsync(),
            await Server.RegisterAsync(),
            await Server.CollectionTokenAsync()
        );

        await Server.Storage.SetReachableAsync(false);

        await user.Api.MeAsync().Expect(503, Unavailable);
        await Server.TryLoginAsync().Expect(503, Unavailable);
        await Server.TryLoginAsync(password: "wrong").Expect(503, Unavailable);
        await Server.RefreshAsync(user.RefreshToken).Expect(503, Unavailable);
        await Server.TryCollectionLoginAsync().Expect(503, Unavailable);
        await Anonymous.WithToken(token).GetAsync("/api/auth/me").Expect(503, Unavailable);
        await admin.GetAsync("/api/admin/settings").Expect(503, Unavailable);
        await Anonymous.GetAsync("/readyz").Expect(503);
        await Anonymous.GetAsync("/healthz").Expect(200);

        await Server.Storage.SetReachableAsync(true);

        await Eventually.HoldsAsync("the server is ready again", async () =>
            (await Anonymous.GetAsync("/readyz")).Status == 200
        );
        await AssertServesAsync(user);
    }

    [Fact]
    public async Task While_another_program_locks_SQLite_writes_say_503_and_token_checks_go_on()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Needs SQLite.");
        var user = await Server.RegisterAsync();

        await Server.InDatabaseAsync(async db =>
        {
            await using var held = await db.Database.BeginTransactionAsync();
            await Task.WhenAll(
                Server.TryLoginAsync().Expect(503, Unavailable),
                Server.RefreshAsync(user.RefreshToken).Expect(503, Unavailable)
            );
            return await user.Api.MeAsync().Expect(200);
        });

        await AssertServesAsync(user);
    }

    [Fact]
    public async Task A_full_disk_says_503_and_keeps_what_was_acknowledged()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Needs SQLite.");
        var user = await Server.RegisterAsync();
        List<Reply> signIns = [];

        await LimitPagesAsync(1);
        await Eventually.HoldsAsync("the file is full", async () =>
        {
            signIns.Add(
                await Anonymous
                    .With("User-Agent", new('x', 500))
                    .PostAsync("/api/v1/auth/login", new { email = UserEmail, password = Password })
            );
            return signIns[^1].Status != 200;
        });
        signIns[^1].Expect(503, Unavailable);
        await user.Api.MeAsync().Expect(200);
        await LimitPagesAsync(int.MaxValue);

        await AssertServesAsync(user);
        foreach (var acknowledged in signIns.SkipLast(1))
            await Server.RefreshAsync(acknowledged["refresh_token"]).Expect(200);
    }

    [Fact]
    public async Task A_bulk_change_reaches_no_caller_as_a_lock_error_or_a_wrong_password()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());

        var bulk = AtOnceAsync(150, async index =>
        {
            var created = await admin
                .PostAsync("/api/admin/users/users", new { email = $"user{index}@example.com" })
                .Expect(200);
            return await admin.DeleteAsync($"/api/admin/users/users/{created["data.id"]}").Expect(200);
        });
        var token = user.RefreshToken;
        do
        {
            await Server.LoginAsync();
            token = (await Server.RefreshAsync(token).Expect(200))["refresh_token"];
        } while (!bulk.IsCompleted);

        await bulk;
    }

    private async Task AssertServesAsync(TestUser user)
    {
        await user.Api.MeAsync().Expect(200);
        await Server.RefreshAsync(user.RefreshToken).Expect(200);
        await Server.LoginAsync();
    }

    // SQLite then answers as on a full disk. The limit belongs to a connection, so it is set on more of them than the
    // pool holds.
    private async Task LimitPagesAsync(int pages)
    {
        var contexts = Enumerable.Range(0, 32).Select(_ => Server.Service<DatabaseLocation>().Open()).ToList();
        var pragma = $"PRAGMA max_page_count = {pages}";
        foreach (var db in contexts)
        {
            await db.Database.OpenConnectionAsync();
            await db.Database.ExecuteSqlRawAsync(pragma);
        }
        foreach (var db in contexts)
        {
            await db.Database.CloseConnectionAsync();
            await db.DisposeAsync();
        }
    }
}
