using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Studio.Data;
using Studio.Data.Transfer;

namespace Studio.Tests.Operations.Installation;

public sealed class DatabaseCopyTests
{
    [Fact]
    public void Every_table_of_the_model_can_be_copied_after_those_it_refers_to()
    {
        using var db = new PostgresDb(PostgresDb.OptionsFor("Host=localhost"));

        var order = TableCopy.InOrder(db).ConvertAll(table => table.Name);

        Assert.Equal(db.Model.GetEntityTypes().Select(entity => entity.GetTableName()).Order(), order.Order());
        Assert.True(
            order.IndexOf("collections") < order.IndexOf("accounts")
                && order.IndexOf("accounts") < order.IndexOf("sessions")
        );
    }

    [Fact]
    public async Task A_copy_keeps_every_value_and_the_server_goes_on_from_it()
    {
        Assert.SkipUnless(TestStorage.UsesPostgres, "It needs PostgreSQL to copy to.");
        await using var target = await TestStorage.CreateAsync();
        var url = target.Variables["STUDIO_DATABASE_URL"];
        await using var server = await TestServer.StartAsync(("STUDIO_DATABASE_URL", ""));
        var credentials = await StoredCredentials.CreateAsync(server);
        await (await server.AdminAsync())
            .PatchAsync(credentials.User.AdminPath, new { name = "山田 😀", roles = new[] { "editor", "{a \"b\"}" } })
            .Expect(200);
        await server
            .Anonymous.PostAsync("/v1/auth/signup", new { email = "founder@example.com", password = Password })
            .Expect(201);

        // The first session stored now refers to the last.
        await server.InDatabaseAsync(db =>
            db.Database.ExecuteSqlRawAsync(
                "UPDATE sessions SET parent_id = (SELECT id FROM sessions ORDER BY rowid DESC LIMIT 1) WHERE rowid = (SELECT min(rowid) FROM sessions)"
            )
        );
        var before = await server.InDatabaseAsync(DescribeAsync);
        await server.StopAsync();

        Assert.DoesNotContain(
            "changed meanwhile",
            (await server.RunAsync("database", "copy", "--to", url).Succeeds("Copied")).Errors,
            StringComparison.Ordinal
        );
        await server.RunAsync("database", "copy", "--to", url).Fails("already has data");
        await server.RestartAsync(("STUDIO_DATABASE_URL", url));

        Assert.Equal(before, await server.InDatabaseAsync(DescribeAsync));
        await credentials.AssertIntactAsync();
        await server.SetAsync(("app.name", "Moved"));
        Assert.Single(await server.AuditAsync("database.copied"));
        await server.RunAsync("database", "copy", "--to", url).Fails("already runs on");
    }

    [Fact]
    public async Task A_row_that_PostgreSQL_refuses_leaves_the_target_empty_for_another_try()
    {
        Assert.SkipUnless(TestStorage.UsesPostgres, "It needs PostgreSQL to copy to.");
        await using var target = await TestStorage.CreateAsync();
        await using var server = await TestServer.StartAsync(("STUDIO_DATABASE_URL", ""));
        await server.RegisterAsync();
        await server.InDatabaseAsync(db =>
            db.Database.ExecuteSqlRawAsync("UPDATE sessions SET user_agent = 'a' || char(0) || 'b'")
        );

        await server
            .RunAsync("database", "copy", "--to", target.Variables["STUDIO_DATABASE_URL"])
            .Fails("Nothing was copied");

        await server.InDatabaseAsync(db => db.Sessions.ExecuteDeleteAsync());
        await server.RunAsync("database", "copy", "--to", target.Variables["STUDIO_DATABASE_URL"]).Succeeds();
    }

    [Fact]
    public async Task A_target_that_cannot_be_used_is_named_without_its_password()
    {
        await using var server = await TestServer.StartAsync(("STUDIO_DATABASE_URL", ""));
        using var reserved = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        reserved.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var down = await server
            .RunAsync("database", "copy", "--to", $"postgres://studio:hunter2@{reserved.LocalEndPoint}/studio")
            .Fails($"{reserved.LocalEndPoint}/studio");
        var garbled = await server
            .RunAsync("database", "copy", "--to", $"mysql://studio:hunter2@{reserved.LocalEndPoint}/studio")
            .Fails("--to is neither");

        Assert.DoesNotContain("hunter2", down.Errors + garbled.Errors, StringComparison.Ordinal);
    }

    // Between them these have every kind of column: text, lists, enums, lists of enums, bytes, ids and times.
    private static async Task<string> DescribeAsync(StudioDb db) =>
        JsonSerializer.Serialize(
            new object[]
            {
                (await db.Accounts.AsNoTracking().ToListAsync()).OrderBy(row => row.Id),
                (await db.Sessions.AsNoTracking().ToListAsync()).OrderBy(row => row.Id),
                (await db.Organizations.AsNoTracking().ToListAsync()).OrderBy(row => row.Id),
                (await db.SettingRevisions.AsNoTracking().ToListAsync()).OrderBy(row => row.Id),
            }
        );
}
