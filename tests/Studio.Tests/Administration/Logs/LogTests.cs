using Studio.Auth.Operations.Retention;

namespace Studio.Tests.Administration.Logs;

public sealed class LogTests : ServerTest
{
    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task The_audit_log_says_who_changed_what_from_where_and_holds_no_secret()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        await Server.TryLoginAsync(password: "a wrong guess").Expect(401);

        await admin
            .PatchAsync(user.AdminPath, new { roles = new[] { "editor" }, password = "set by an admin" })
            .Expect(200);

        var update = Assert.Single(await Server.AuditAsync("account.updated"));
        Assert.Equal(
            (AdminEmail, UserEmail, "127.0.0.1"),
            ($"{update["actor_email"]}", $"{update["target_email"]}", $"{update["ip"]}")
        );
        Assert.Equal("""{"roles":{"before":[],"after":["editor"]}}""", update["changes"]?.ToJsonString());
        var timeline = await admin.GetAsync($"/api/admin/audit?target_id={user.Id}");
        Assert.Equal(
            ["password.changed", "account.updated", "sign_in.failed", "sign_in.succeeded", "account.registered"],
            timeline.Each("data", "action")
        );
        foreach (var secret in new[] { Password, "a wrong guess", "set by an admin", "argon2", user.RefreshToken })
            Assert.DoesNotContain(secret, timeline.Body + string.Concat(Server.Log), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_request_log_has_writes_and_failures_without_their_query()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        await user.Api.MeAsync().Expect(200);
        await user.Api.PatchAsync("/api/v1/auth/me?token=secret", new { name = "Alice" }).Expect(200);
        await Anonymous.MeAsync().Expect(401);

        var log = await admin.GetAsync("/api/admin/logs?search=auth/me").Expect(200);

        Assert.Equal(["401", "200"], log.Each("data", "status"));
        Assert.Equal(
            ("PATCH", "/api/v1/auth/me", user.Id, "user"),
            (log["data.1.method"], log["data.1.path"], log["data.1.auth_id"], log["data.1.auth_type"])
        );
        await Server.SetAsync(("logs.successful_reads", true));
        await user.Api.MeAsync().Expect(200);
        Assert.Equal("1", (await admin.GetAsync("/api/admin/logs?method=get&status=200"))["totalItems"]);
    }

    [Fact]
    public async Task Pruning_removes_what_has_expired_and_caps_what_strangers_add()
    {
        await Server.SetAsync(("logs.max_rows", 10), ("lockout_max_attempts", 100));
        await Server.RegisterAsync();
        await Server.CollectionTokenAsync();
        await AtOnceAsync(12, _ => Server.TryLoginAsync("nobody@example.com").Expect(401));
        async Task<(int Sessions, int Lockouts, int Failures)> PruneAfterAsync(TimeSpan time)
        {
            Server.Clock.Advance(time);
            await Server.Service<Pruning>().RunAsync(CancellationToken.None);
            return await Server.InDatabaseAsync(db =>
                Task.FromResult(
                    (
                        db.Sessions.Count(),
                        db.Lockouts.Count(),
                        db.AuditEvents.Count(entry => entry.Action == "sign_in.failed")
                    )
                )
            );
        }

        Assert.Equal((3, 1, 10), await PruneAfterAsync(TimeSpan.FromDays(6)));
        Assert.Equal((1, 1, 10), await PruneAfterAsync(TimeSpan.FromDays(2)));
        Assert.Equal((0, 0, 10), await PruneAfterAsync(TimeSpan.FromDays(30)));
        Assert.Equal((0, 0, 0), await PruneAfterAsync(TimeSpan.FromDays(365)));
    }
}
