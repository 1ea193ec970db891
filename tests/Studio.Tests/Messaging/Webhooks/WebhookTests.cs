using System.Net;
using System.Security.Cryptography;
using System.Text;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Messaging.Webhooks;
using Studio.Data.Entities;

namespace Studio.Tests.Messaging.Webhooks;

public sealed class WebhookTests : ServerTest
{
    private const string Webhooks = "/api/admin/webhooks";

    [Fact]
    public async Task Account_sign_in_factor_and_membership_events_arrive_signed_and_only_if_they_happened()
    {
        await using var receiver = await RecordingEndpoint.StartAsync();
        var endpoint = await AddAsync(receiver, "account.registered", "sign_in", "factor", "member");

        var alice = await Server.SignUpAsync();
        await Server.EnrolPhoneAsync(alice.Api);
        await Anonymous
            .PostAsync(
                "/v1/auth/signup",
                new
                {
                    email = "bob@example.com",
                    password = Password,
                    invite_token = "rolled back",
                }
            )
            .Expect(400);
        await Server.TryLoginAsync("nobody@example.com").Expect(401);
        await Server.AdminTokenAsync(AdminEmail);
        await alice.Api.PatchAsync("/api/v1/auth/me", new { name = "Not subscribed to" }).Expect(200);
        await DeliverAsync();

        Assert.Equal(
            ["account.registered", "factor.enrolled", "member.joined", "sign_in.succeeded"],
            receiver.Received.Select(request => request["type"]).Order()
        );
        Assert.All(receiver.Received, request =>
        {
            Assert.Equal((alice.Id, UserEmail), (request["data.user.id"], request["data.user.email"]));
            var signed = Encoding.UTF8.GetBytes(
                $"{request.Headers["webhook-id"]}.{request.Headers["webhook-timestamp"]}.{request.Body}"
            );
            var key = Convert.FromBase64String(endpoint["data.secret"]["whsec_".Length..]);
            Assert.Equal(
                $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}",
                request.Headers["webhook-signature"]
            );
        });
        Assert.DoesNotContain(
            "whsec_",
            (await (await Server.AdminAsync()).GetAsync(Webhooks)).Body,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_redirect_is_not_followed_and_the_event_is_retried_and_replayed_under_one_id()
    {
        await using var receiver = await RecordingEndpoint.StartAsync();
        var (admin, path) = (
            await Server.AdminAsync(),
            $"{Webhooks}/{(await AddAsync(receiver, "account"))["data.id"]}"
        );
        receiver.Answer = (307, "");
        await Server.RegisterAsync();
        await DeliverAsync();
        var waiting = await admin.GetAsync($"{path}/deliveries");
        Assert.Contains("redirects are not followed", waiting["data.0.error"], StringComparison.Ordinal);

        receiver.Answer = (204, "");
        Server.Clock.Advance(TimeSpan.FromSeconds(5));
        await DeliverAsync();
        await admin.PostAsync($"{path}/deliveries/{waiting["data.0.id"]}/replay").Expect(200);
        await DeliverAsync();

        Assert.Equal(["/hook", "/hook", "/hook"], receiver.Received.Select(request => request.Path));
        Assert.Single(receiver.Received.Select(request => (request.Headers["webhook-id"], request.Body)).Distinct());
        Assert.Equal(["sent", "sent"], (await admin.GetAsync($"{path}/deliveries")).Each("data", "status"));
    }

    [Fact]
    public async Task An_endpoint_that_hangs_holds_up_no_other()
    {
        const int Events = 24;
        await using var hanging = await RecordingEndpoint.StartAsync();
        await using var healthy = await RecordingEndpoint.StartAsync();
        var (released, allArrived) = (new TaskCompletionSource(), new TaskCompletionSource());
        hanging.BeforeAnswering = () => released.Task;
        healthy.BeforeAnswering = () => Task.FromResult(healthy.Received.Count >= Events && allArrived.TrySetResult());
        var (admin, hangingId) = (await Server.AdminAsync(), (await AddAsync(hanging, "account"))["data.id"]);
        await AddAsync(healthy, "account");

        for (var number = 0; number < Events; number++)
            await admin.PostAsync("/api/admin/users/users", new { email = $"user{number}@example.com" }).Expect(200);
        await allArrived.Task.WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);

        Assert.InRange(hanging.Received.Count, 1, 16);
        released.SetResult();
        await DeliverAsync();
        Assert.Equal(
            Enumerable.Repeat("sent", Events),
            (await admin.GetAsync($"{Webhooks}/{hangingId}/deliveries")).Each("data", "status")
        );
    }

    [Fact]
    public async Task A_private_target_is_refused_when_it_is_entered_and_again_when_its_name_is_looked_up()
    {
        await using var receiver = await RecordingEndpoint.StartAsync();
        var (admin, byName) = (
            await Server.AdminAsync(),
            receiver.Url.Replace("127.0.0.1", "localhost", StringComparison.Ordinal)
        );
        foreach (
            var url in new[]
            {
                byName,
                "https://127.0.0.2/",
                "https://2130706433/",
                "https://[::ffff:127.0.0.1]/",
                "ftp://localhost/",
            }
        )
        {
            Assert.NotNull((await admin.PostAsync(Webhooks, new { url }).Expect(422)).Find("details.url"));
        }

        var path = $"{Webhooks}/{(await AddAsync(receiver))["data.id"]}";
        await admin.PatchAsync(path, new { url = byName }).Expect(200);
        await admin.PostAsync($"{path}/test").Expect(200);
        await Server.SetAsync(("webhooks.allow_private_targets", false));

        Assert.Contains(
            "not public",
            (await admin.PostAsync($"{path}/test").Expect(422, "webhook_not_delivered"))["error"],
            StringComparison.Ordinal
        );
        Assert.Equal("test", Assert.Single(receiver.Received)["type"]);
        await admin.PatchAsync(path, new { url = byName, enabled = false }).Expect(200);
    }

    [Fact]
    public void Only_public_addresses_count_as_public()
    {
        string[] special =
        [
            "0.0.0.0",
            "10.1.2.3",
            "100.64.0.1",
            "169.254.0.1",
            "172.31.255.255",
            "192.168.0.1",
            "255.255.255.255",
            "::1",
            "::",
            "fe80::1",
            "fd00::1",
            "::ffff:10.0.0.1",
            "64:ff9b::a00:1",
            "2002:a00:1::",
        ];
        string[] ordinary = ["172.32.0.1", "100.128.0.1", "203.0.113.1", "2001:db8::1"];

        Assert.Equal(
            ordinary,
            special.Concat(ordinary).Where(address => PublicNetwork.Contains(IPAddress.Parse(address)))
        );
    }

    private async Task<Reply> AddAsync(RecordingEndpoint receiver, params string[] events)
    {
        await Server.SetAsync(("webhooks.allow_private_targets", true));
        return await (await Server.AdminAsync())
            .PostAsync(Webhooks, new { url = $"{receiver.Url}/hook", events })
            .Expect(200);
    }

    private Task DeliverAsync() => Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Webhook);
}
