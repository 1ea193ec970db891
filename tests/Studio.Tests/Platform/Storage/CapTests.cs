using Microsoft.EntityFrameworkCore;
using Studio.Auth.Operations.Retention;
using Studio.Data.Entities;

namespace Studio.Tests.Platform.Storage;

/// <summary>Tables are filled directly where the API would take minutes. The step over the cap is a real one.</summary>
public sealed class CapTests : ServerTest
{
    private DateTime Now => Server.Clock.GetUtcNow().UtcDateTime;

    [Fact]
    public async Task A_derived_session_makes_room_first_and_then_the_longest_idle()
    {
        var idle = await Server.RegisterAsync();
        var parent = NewSession(idle.Id, lastActive: Now.AddSeconds(1));
        var others = Enumerable.Range(0, 497).Select(_ => NewSession(idle.Id, Now.AddSeconds(1))).ToList();
        others[0].ParentId = parent.Id;
        await AddAsync([parent, .. others]);
        Server.Clock.Advance(TimeSpan.FromSeconds(2));

        var last = await Server.LoginAsync();
        Assert.Empty(await Server.AuditAsync("session.capped"));
        var oneTooMany = await Server.LoginAsync();
        Assert.False(await Server.InDatabaseAsync(db => db.Sessions.AnyAsync(row => row.ParentId == parent.Id)));
        await idle.Api.MeAsync().Expect(200);
        await Server.LoginAsync();

        await idle.Api.MeAsync().Expect(401);
        await last.Api.MeAsync().Expect(200);
        await oneTooMany.Api.MeAsync().Expect(200);
        Assert.Equal(500, await Server.InDatabaseAsync(db => db.Sessions.CountAsync(row => row.AccountId == idle.Id)));
        Assert.Equal(
            [idle.Id, idle.Id],
            (await Server.AuditAsync("session.capped")).Select(entry => $"{entry["target_id"]}")
        );
    }

    [Fact]
    public async Task A_flood_of_one_kind_of_ticket_ends_its_oldest_and_no_other_kind()
    {
        await Server.UseMailServerAsync();
        var user = await Server.RegisterAsync();
        await AuthenticatorApp.EnrolAsync(Server, user);
        var reset = await Server.ResetTokenAsync();
        await AddAsync(
            Enumerable
                .Range(0, 200)
                .Select(number => NewTicket($"old{number}", "sign_in_challenge", user.Id, Now.AddSeconds(number - 200)))
        );

        await Server.TryLoginAsync().Expect(200);

        var left = await Server.InDatabaseAsync(db =>
            db.Tickets.Where(row => row.Purpose == "sign_in_challenge").Select(row => row.TokenHash).ToListAsync()
        );
        Assert.Equal(200, left.Count);
        Assert.DoesNotContain("old0", left);
        Assert.Single(await Server.AuditAsync("storage.capped"));
        await Anonymous
            .PostAsync("/api/v1/auth/reset-password", new { token = reset, password = "another long phrase" })
            .Expect(200);
    }

    [Fact]
    public async Task The_trusted_device_that_was_seen_longest_ago_makes_room()
    {
        var alice = await Server.SignUpAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        await AddAsync(
            Enumerable
                .Range(0, 100)
                .Select(number => new TrustedDevice
                {
                    Id = Guid.NewGuid(),
                    AccountId = alice.Id,
                    OrganizationId = 1,
                    TokenHash = $"old{number}",
                    Factor = FactorKind.Totp,
                    CreatedAt = Now,
                    LastSeenAt = Now.AddSeconds(number - 100),
                    TrustedUntil = Now.AddDays(1),
                })
        );

        var challenge = await Server.StartChallengeAsync(await Server.TryOrganizationLoginAsync(orgId: 1), "totp");
        await Server.AnswerAsync(challenge, new { code = app.NextCode(), trust_device = true }).Expect(200);

        var left = await Server.InDatabaseAsync(db => db.TrustedDevices.Select(row => row.TokenHash).ToListAsync());
        Assert.Equal(100, left.Count);
        Assert.DoesNotContain("old0", left);
    }

    [Fact]
    public async Task What_strangers_leave_behind_is_capped_and_a_real_accounts_lock_stays()
    {
        await Server.SetAsync(("logs.max_rows", 10), ("lockout_max_attempts", 1));
        var user = await Server.RegisterAsync();
        await Server.TryLoginAsync(password: "a wrong guess").Expect(401);
        for (var number = 0; number < 12; number++)
        {
            Server.Clock.Advance(TimeSpan.FromSeconds(1));
            await Server.TryLoginAsync($"nobody{number}@example.com").Expect(401);
        }
        await AddAsync(
            Enumerable.Range(0, 600).Select(number => NewTicket($"state{number}", "oauth_state", accountId: null, Now))
        );
        await AddAsync([NewTicket("owned", "magic_link", user.Id, Now.AddMinutes(-1))]);

        await TrimAsync();

        Assert.Equal(11, await Server.InDatabaseAsync(db => db.Lockouts.CountAsync()));
        Assert.Equal(
            11,
            await Server.InDatabaseAsync(db =>
                db.Tickets.CountAsync(row => row.AccountId == null || row.TokenHash == "owned")
            )
        );
        Assert.Equal(
            ["590", "2"],
            (await Server.AuditAsync("storage.capped")).Select(entry => $"{entry["details"]?["rows"]}")
        );
        await Server.TryLoginAsync().Expect(429);
        await Server.TryLoginAsync("nobody11@example.com").Expect(429);
        await Server.TryLoginAsync("nobody0@example.com").Expect(401);
    }

    [Fact]
    public async Task A_webhook_queue_is_capped_in_bytes_and_health_says_that_events_were_lost()
    {
        await Server.SetAsync(("logs.max_megabytes", 1));
        await AddAsync([NewMessage(OutboxChannel.Mail, OutboxStatus.Queued, "mail")]);
        for (var number = 0; number < 4; number++)
            await AddAsync([NewMessage(OutboxChannel.Webhook, OutboxStatus.Sent, $"sent{number}")]);
        await TrimAsync();
        Assert.DoesNotContain("messages_dropped", await HealthAsync(), StringComparison.Ordinal);
        for (var number = 0; number < 4; number++)
            await AddAsync([NewMessage(OutboxChannel.Webhook, OutboxStatus.Queued, $"queued{number}")]);

        await TrimAsync();

        var left = await Server.InDatabaseAsync(db =>
            db.Outbox.OrderBy(row => row.Id).Select(row => row.Topic).ToListAsync()
        );
        Assert.Equal(["mail", "sent2", "sent3", "queued2", "queued3"], left);
        Assert.Equal(
            "webhook queue",
            $"{Assert.Single(await Server.AuditAsync("storage.messages_dropped"))["details"]?["what"]}"
        );
        Assert.Contains("messages_dropped", await HealthAsync(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Whoever_floods_the_audit_log_loses_their_own_events_and_not_those_of_others()
    {
        await Server.SetAsync(("audit.max_rows", 200));
        await Server.RegisterAsync();
        await AddAsync(Enumerable.Range(0, 300).Select(_ => NewEvent(ActorType.Admin, "admin")));
        await AddAsync(Enumerable.Range(0, 300).Select(_ => NewEvent(ActorType.User, "flooder")));

        await TrimAsync();

        Assert.Equal((2, 300), (await EventsByAsync("flooder"), await EventsByAsync("admin")));
        Assert.Single(await Server.AuditAsync("account.registered"));

        await AddAsync(Enumerable.Range(0, 250).Select(number => NewEvent(ActorType.User, $"user{number}")));
        await TrimAsync();
        Assert.Equal(
            200,
            await Server.InDatabaseAsync(db => db.AuditEvents.CountAsync(row => row.ActorType == ActorType.User))
        );
    }

    private Task TrimAsync() => Server.Service<TableCaps>().RunAsync(CancellationToken.None);

    private async Task<string> HealthAsync() =>
        (await (await Server.AdminAsync()).GetAsync("/api/admin/overview").Expect(200)).Body;

    private Task<int> EventsByAsync(string actor) =>
        Server.InDatabaseAsync(db => db.AuditEvents.CountAsync(row => row.ActorId == actor));

    private Task<int> AddAsync(IEnumerable<object> rows) =>
        Server.InDatabaseAsync(db =>
        {
            db.AddRange(rows);
            return db.SaveChangesAsync();
        });

    private Session NewSession(string accountId, DateTime lastActive) =>
        new()
        {
            Id = Guid.NewGuid(),
            AccountId = accountId,
            Audience = Audience.Sessions,
            Method = SignInMethod.Password,
            AuthenticatedAt = Now,
            ProvedAt = Now,
            CreatedAt = Now,
            LastActiveAt = lastActive,
            ExpiresAt = Now.AddDays(1),
        };

    private Ticket NewTicket(string hash, string purpose, string? accountId, DateTime createdAt) =>
        new()
        {
            TokenHash = hash,
            Purpose = purpose,
            AccountId = accountId,
            Payload = "{}",
            CreatedAt = createdAt,
            ExpiresAt = Now.AddMinutes(5),
        };

    // It is not due, so nothing tries to send it.
    private OutboxMessage NewMessage(OutboxChannel channel, OutboxStatus status, string topic) =>
        new()
        {
            Channel = channel,
            Topic = topic,
            Recipient = "nobody",
            ProtectedBody = new string('x', 400_000),
            Status = status,
            NextAttemptAt = Now.AddDays(1),
            CreatedAt = Now,
        };

    private AuditEvent NewEvent(ActorType type, string actor) =>
        new()
        {
            At = Now,
            Action = "account.updated",
            ActorType = type,
            ActorId = actor,
        };
}
