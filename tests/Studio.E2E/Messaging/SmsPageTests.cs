namespace Studio.E2E.Messaging;

public sealed class SmsPageTests : BrowserTest
{
    [Fact]
    public async Task Texts_land_in_the_inbox_until_a_provider_is_chosen_and_tested()
    {
        await Server.EnrolPhoneAsync((await Server.RegisterAsync()).Api);
        await OpenAsync("/studio/sms/inbox");
        await Page.Link("Verification code").ClickAsync();
        await Page.ShowsAsync($"{await Server.LastSmsCodeAsync()} is your");
        await Page.InspectAsync("sms-inbox");
        await Page.Button("Close").ClickAsync();
        await Page.GoAsync("Logs", "SMS");
        await Expect(Page.Heading()).ToHaveTextAsync("SMS log");
        await Page.ShowsAsync("4567");
        await Page.InspectAsync("sms-log");

        await Page.GoAsync("Email and SMS", "SMS");
        await Page.Field("SMS provider").ChooseAsync("Twilio");
        await Expect(Page.Field("Twilio auth token")).ToBeVisibleAsync();
        await Expect(Page.Field("SMS webhook URL")).ToBeHiddenAsync();
        await Page.Field("SMS provider").ChooseAsync("Your own webhook");
        await Expect(Page.Field("Twilio auth token")).ToBeHiddenAsync();

        // The test server itself stands in for a webhook that refuses.
        await Page.Field("SMS webhook URL").FillAsync($"{Server.Url}/api/no-such-hook");
        await Page.Field("SMS webhook secret").FillAsync("a secret that is long enough to pass");
        await Expect(Page.Button("Send test")).ToBeDisabledAsync();
        await Page.SaveAsync();
        await Page.Field("Send a test to").FillAsync("+4741234567");
        await Page.Button("Send test").ClickAsync();
        await Expect(Page.Locator(".mud-alert[role=alert]")).ToContainTextAsync("404");
        await Page.InspectAsync("settings-sms");
    }
}
