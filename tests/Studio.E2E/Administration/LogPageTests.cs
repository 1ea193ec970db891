using Studio.Auth.Operations.Demo;

namespace Studio.E2E.Administration;

/// <summary>The logs and inboxes, as full as the demo leaves them.</summary>
public sealed class LogPageTests : BrowserTest
{
    private ILocator Rows => Page.Locator("tbody tr");

    [Fact]
    public async Task Each_log_lists_the_demo_and_leads_on_to_the_details()
    {
        await OpenDemoAsync("/studio/audit");
        await Page.Field("Filter by event").ChooseAsync("Settings changed");
        await Expect(Rows).ToHaveCountAsync(7);
        await Page.Button("Settings changed").First.ClickAsync();
        await Expect(Page.Locator(".after")).ToHaveTextAsync("600");
        await Page.Button("Settings changed").First.ClickAsync();
        await Expect(Page.Locator(".after")).ToBeHiddenAsync();
        await Page.Field("Filter by event").ChooseAsync("Event");
        await Page.ShowsAsync("Backup made");
        await Page.InspectAsync("demo-audit");

        await Page.Tab("Requests").ClickAsync();
        await Page.ShowsAsync("POST /api/v1/auth/login");
        await Page.InspectAsync("demo-requests");

        await Page.Tab("Email").ClickAsync();
        await Page.ShowsAsync("Mailbox full");
        await Page.InspectAsync("demo-email-log");
        await Page.Link("Open").First.ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Dialog))
            .ToContainTextAsync("You are invited to an organization on Demo App");
        await Page.Button("Close").ClickAsync();
        await Page.InspectAsync("demo-inbox");

        await SwitchInboxAsync("SMS");
        await Expect(Rows.First).ToContainTextAsync("+1202555");
        await SwitchInboxAsync("Email");
        await Expect(Rows.First).ToContainTextAsync("@example.com");
    }

    private async Task SwitchInboxAsync(string channel)
    {
        await Page.GetByRole(AriaRole.Checkbox, new() { Name = channel }).ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync($"{channel} inbox");
        await Expect(Page.Tab("Inbox")).ToHaveAttributeAsync("aria-selected", "true");
    }

    private async Task OpenDemoAsync(string path)
    {
        var demo = (await Server.Service<DemoData>().FillAsync()).Value;
        Assert.NotNull(demo);
        await Page.GotoAsync(path);
        await Page.SubmitCredentialsAsync("Sign in", demo.OwnerEmail, demo.Password);
        await Page.SignedInAsAsync(demo.OwnerEmail);
    }
}
