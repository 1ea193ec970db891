using Studio.Auth.Messaging.Outbox;
using Studio.Data.Entities;

namespace Studio.E2E.Messaging;

public sealed class WebhookTests : BrowserTest
{
    [Fact]
    public async Task An_endpoint_is_added_tested_and_has_a_delivery_replayed()
    {
        await using var receiver = await RecordingEndpoint.StartAsync();
        await OpenAsync("/studio/webhooks");
        await Page.ShowsAsync("No endpoints yet");
        await Page.Link("Add endpoint").ClickAsync();
        await Page.Field("Address").FillAsync($"{receiver.Url}/a/rather/long/path/that/has/to/fit/on/a/phone/too");
        await Page.GetByLabel("account", new() { Exact = true }).CheckAsync();
        await Page.Button("Create endpoint").ClickAsync();
        await Page.ShowsAsync("Must be a public https URL");

        await Server.SetAsync(("webhooks.allow_private_targets", true));
        await Page.Button("Create endpoint").ClickAsync();
        await Expect(Page.GetByTestId("webhook-secret")).ToContainTextAsync("whsec_");
        await Page.Button("Send test").ClickAsync();
        await Page.ShowsAsync("took the test event");

        receiver.Answer = (410, "");
        await Server.RegisterAsync();
        await DeliverAsync();
        await Page.Button("Refresh").ClickAsync();
        await Page.ShowsAsync("answered 410");
        await Page.InspectAsync("webhook");
        await Page.Button("Replay").ClickAsync();
        await Page.ShowsAsync("Queued again");
        await DeliverAsync();
        Assert.Equal(
            ["test", "account.registered", "account.registered"],
            receiver.Received.Select(request => request["type"])
        );

        await Page.Button("Close").ClickAsync();
        await Expect(Page.GetByTestId("webhook-secret")).ToHaveCountAsync(0);
        await Page.InspectAsync("webhooks");
    }

    private Task DeliverAsync() => Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Webhook);
}
