using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Studio.Auth.Messaging.Outbox;
using Studio.Data.Entities;

namespace Studio.Tests.Platform.Traffic;

public sealed class UserWriteTests : ServerTest
{
    private const string Me = "/api/v1/auth/me";
    private const string Limit = "STUDIO_SETTING_RATE_LIMIT_USER_WRITES";

    [Fact]
    public async Task A_large_value_is_audited_by_size_and_digest_and_reaches_a_webhook_whole()
    {
        await using var receiver = await RecordingEndpoint.StartAsync();
        await Server.SetAsync(("webhooks.allow_private_targets", true));
        await (await Server.AdminAsync())
            .PostAsync("/api/admin/webhooks", new { url = receiver.Url, events = new[] { "account.updated" } })
            .Expect(200);
        var (user, text) = (await Server.RegisterAsync(), new string('x', 60_000));
        var metadata = $$"""{"text":"{{text}}"}""";

        await user.Api.PatchAsync(Me, $$"""{"name": "Alice", "metadata": {{metadata}}}""").Expect(200);

        var changes = Assert.Single(await Server.AuditAsync("account.updated"))["changes"];
        var digest = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(metadata)));
        Assert.Equal(
            $$"""{"bytes":{{metadata.Length}},"sha256":"{{digest}}"}""",
            changes?["metadata"]?["after"]?.ToJsonString()
        );
        Assert.Equal("Alice", $"{changes?["name"]?["after"]}");
        await Server
            .Service<OutboxDelivery>()
            .DeliverDueAsync(OutboxChannel.Webhook, TestContext.Current.CancellationToken);
        Assert.Equal(text, Assert.Single(receiver.Received)["data.changes.metadata.after.text"]);
    }

    [Fact]
    public async Task Many_small_keys_or_one_long_one_neither_swell_an_event_nor_hide_a_new_name()
    {
        var user = await Server.RegisterAsync();
        var data = Enumerable
            .Range(0, 3000)
            .Select(number => $"k{number}")
            .Prepend(new string('k', 20_000))
            .ToDictionary(key => key, _ => 1);

        await user.Api.PatchAsync(Me, new { name = "Alice", data }).Expect(200);
        await user
            .Api.PatchAsync(Me, new { name = "Bob", data = data.ToDictionary(entry => entry.Key, _ => 2) })
            .Expect(200);

        var stored = await Server.InDatabaseAsync(db =>
            db.AuditEvents.OrderBy(entry => entry.Id).Select(entry => entry.Changes ?? "").LastAsync()
        );
        Assert.InRange(stored.Length, 1, 8500);
        Assert.Contains("\"after\":\"Bob\"", stored, StringComparison.Ordinal);
        Assert.Contains("(the rest)", stored, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_users_writes_share_one_limit_across_APIs_and_pages_whatever_the_rules_say()
    {
        var (admin, alice, bob) = (
            await Server.AdminAsync(),
            await Server.RegisterAsync(),
            await Server.RegisterAsync("bob@example.com")
        );
        var profile = await new FormBrowser(Server).SignInAsync();
        await Server.RestartAsync((Limit, "1"), ("STUDIO_TRUSTED_PROXIES", "127.0.0.1"));
        var change = new { name = "New" };

        await alice.Api.PatchAsync(Me, change).Expect(200);
        var refused = await alice.Api.PatchAsync($"/api/records/users/{alice.Id}", change).Expect(429, "rate_limited");
        await profile.SubmitAsync("Save", ("name", "Other")).Expect(429);

        Assert.Equal("10", refused.Headers["Retry-After"]);
        await alice.Api.MeAsync().Expect(200);
        await alice.Api.With("X-Forwarded-For", "203.0.113.7").PatchAsync(Me, change).Expect(200);
        await bob.Api.PatchAsync(Me, change).Expect(200);
        await admin.PatchAsync(alice.AdminPath, change).Expect(200);
        await Server.SetAsync(("rate_limit.enabled", false));
        await alice.Api.PatchAsync(Me, change).Expect(200);
    }
}
