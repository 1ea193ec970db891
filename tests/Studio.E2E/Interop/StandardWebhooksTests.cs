using Studio.Auth.Messaging.Outbox;
using Studio.Data.Entities;

namespace Studio.E2E.Interop;

public sealed class StandardWebhooksTests : InteropTest
{
    [Fact]
    public async Task The_reference_library_verifies_a_delivery_and_refuses_one_under_another_secret()
    {
        await using var receiver = await NodeServer.StartAsync("webhook-receiver.js");
        await Server.SetAsync(("webhooks.allow_private_targets", true));
        var admin = await Server.AdminAsync();
        var endpoint = await admin
            .PostAsync("/api/admin/webhooks", new { url = receiver.Url, events = new[] { "account" } })
            .Expect(200);
        var path = $"/api/admin/webhooks/{endpoint["data.id"]}";
        await new ApiClient(receiver.Url).SendAsync("PUT", "", endpoint["data.secret"]).Expect(200);

        await Server.RegisterAsync("jörg@example.com");
        await Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Webhook);

        Assert.Equal(["sent"], (await admin.GetAsync($"{path}/deliveries")).Each("data", "status"));
        await admin.PostAsync($"{path}/secret").Expect(200);
        Assert.Contains(
            "answered 400",
            (await admin.PostAsync($"{path}/test").Expect(422))["error"],
            StringComparison.Ordinal
        );
    }
}
