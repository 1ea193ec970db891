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
        await Page.Field("URL").FillAsync($"{receiver.Url}/a/rather/long/path/that/has/to/fit/on/a/phone/too");
        await Page.Field("Accounts").CheckAsync();
        await Page.Button("Create endpoint").ClickAsync();
        await Page.ShowsAsync("Must be a public https URL");

        await Server.SetAsync(("webhooks.allow_private_targets", true));
        await Page.Button("Create endpoint").ClickAsync();
        await Expect(Page.Field("Signing secret")).ToContainTextAsync("whsec_");
        await Page.Button("Send test").ClickAsync();
        await Page.ShowsAsync("took the test event");

        receiver.Answer = (410, "");
        await Server.RegisterAsync();
        await DeliverAsync();
        await Page.Button("Refresh").ClickAsync();
        await Page.ShowsAsync("answered 410");
        await Page.InspectAsync("webhook");
        await Page.Button("Send again").ClickAsync();
        await Page.ShowsAsync("Queued again");
        await DeliverAsync();
        Assert.Equal(
            ["test", "account.registered", "account.registered"],
            receiver.Received.Select(request => request["type"])
        );

        await Page.ConfirmAsync("Close", "Cancel");
        await Expect(Page.Button("Cancel")).ToHaveCountAsync(0);
        await Expect(Page.Field("Signing secret")).ToContainTextAsync("whsec_");
        await Page.ConfirmAsync("Close", "Yes, leave");
        await Expect(Page.Field("Signing secret")).ToHaveCountAsync(0);
        await Page.InspectAsync("webhooks");
    }

    [Theory]
    [InlineData("https://app.example.com/hook", "https://app.example.com/hook")]
    [InlineData("https://app.example.com/hook?key=secret", "")]
    public async Task A_draft_comes_back_after_a_reload_but_not_a_URL_that_may_hold_a_secret(
        string typed,
        string restored
    )
    {
        Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await OpenAsync("/studio/webhooks?endpoint=new");
        await Page.Field("URL").FillAsync(typed);
        await Page.Field("Passwords").CheckAsync();
        await Expect(Page.Locator("[data-changes*=password]")).ToBeAttachedAsync();

        await Page.ReloadAsync();

        await Expect(Page.Field("Passwords")).ToBeCheckedAsync();
        await Expect(Page.Field("URL")).ToHaveValueAsync(restored);
    }

    private Task DeliverAsync() => Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Webhook);
}
