using Microsoft.EntityFrameworkCore;
using Studio.Data.Entities;
using Studio.Tests.Operations;

namespace Studio.Tests.Administration.Users;

/// <summary>A search goes through an index of three-letter pieces, which must never hide or invent a match.</summary>
public sealed class UserSearchTests : ServerTest
{
    private const string Users = "/api/admin/users/users";

    [Fact]
    public async Task Any_part_of_a_name_finds_exactly_its_users_through_renames_and_deletions()
    {
        string[] letters = ["q", "Z", "ö", "\"", "*", "%", "\\", "名", "𝄞"];
        var random = new Random(8);
        string Text(int length) => string.Concat(random.GetItems(letters, length));
        var (admin, names) = (await Server.AdminAsync(), new Dictionary<string, string>());
        for (var number = 0; number < 40; number++)
        {
            var name = Text(30);
            names[
                (await admin.PostAsync(Users, new { email = $"user{number}@example.com", name }).Expect(200))["data.id"]
            ] = name;
        }
        foreach (var id in names.Keys.Take(10).ToList())
            await admin.PatchAsync($"{Users}/{id}", new { name = names[id] = Text(30) }).Expect(200);
        foreach (var id in names.Keys.Skip(5).Take(10).ToList())
        {
            await admin.DeleteAsync($"{Users}/{id}").Expect(200);
            names.Remove(id);
        }

        var matches = 0;
        for (var run = 0; run < 80; run++)
        {
            var text = Text(2 + (run % 3));
            var expected = names
                .Where(user => user.Value.Contains(text, StringComparison.Ordinal))
                .Select(user => user.Key)
                .ToList();
            Assert.Equal(expected.Order(), (await SearchAsync(text)).Each("data", "id").Order());
            matches += run % 3 == 0 ? 0 : expected.Count;
        }
        Assert.True(matches > 10, "Too few of the longer texts matched for this to show anything.");
    }

    [Fact]
    public async Task Text_that_thousands_share_is_counted_in_full()
    {
        var now = Server.Clock.GetUtcNow().UtcDateTime;
        await Server.InDatabaseAsync(async db =>
        {
            await using var transaction = await db.Database.BeginTransactionAsync();
            await db.InsertManyAsync([
                .. Enumerable
                    .Range(0, 5100)
                    .Select(number => $"member{number}@example.com")
                    .Select(email => new Account
                    {
                        Id = email,
                        Collection = "users",
                        Email = email,
                        NormalizedEmail = email,
                        SearchText = email,
                        CreatedAt = now,
                        UpdatedAt = now,
                    }),
            ]);
            await transaction.CommitAsync();
            return true;
        });

        Assert.Equal(
            ("5100", "111"),
            ((await SearchAsync("member"))["totalItems"], (await SearchAsync("member50"))["totalItems"])
        );
    }

    // SQLite's index refers to row numbers, so this holds only while a snapshot keeps them.
    [Fact]
    public async Task A_restored_backup_finds_the_users_that_came_after_a_deleted_one()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Needs SQLite.");
        using var scratch = new ScratchFolder();
        var (admin, gone, kept) = (
            await Server.AdminAsync(),
            await Server.RegisterAsync(),
            await Server.RegisterAsync("kept@example.com")
        );
        await admin.DeleteAsync(gone.AdminPath).Expect(200);

        await Server.RunAsync("backup", scratch["backup.zip"]).Succeeds();
        await CommandLine
            .RunAsync(
                new Dictionary<string, string> { ["STUDIO_DATA_DIR"] = scratch["restored"] },
                ["restore", scratch["backup.zip"]]
            )
            .Succeeds();
        await Server.RestartAsync(("STUDIO_DATA_DIR", scratch["restored"]));

        Assert.Equal([kept.Id], (await SearchAsync("kept")).Each("data", "id"));
    }

    [Fact]
    public async Task The_index_is_rebuilt_at_start_when_its_triggers_are_gone()
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Needs SQLite.");
        await Server.InDatabaseAsync(db =>
            db.Database.ExecuteSqlRawAsync(
                "DROP TRIGGER account_trigrams_insert; DROP TRIGGER account_trigrams_delete; DROP TRIGGER account_trigrams_update"
            )
        );
        var user = await Server.RegisterAsync("missed@example.com");
        Assert.Empty((await SearchAsync("missed")).Each("data", "id"));

        await Server.RestartAsync();

        Assert.Equal([user.Id], (await SearchAsync("missed")).Each("data", "id"));
    }

    private async Task<Reply> SearchAsync(string text) =>
        await (await Server.AdminAsync())
            .GetAsync($"{Users}?perPage=50&search={Uri.EscapeDataString(text)}")
            .Expect(200);
}
