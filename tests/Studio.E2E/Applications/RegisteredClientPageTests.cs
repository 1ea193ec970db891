namespace Studio.E2E.Applications;

public sealed class RegisteredClientPageTests : BrowserTest
{
    [Fact]
    public async Task Self_registered_applications_are_listed_apart_and_their_errors_wait_for_a_click()
    {
        await TestApplication.CreateAsync(Server);
        await Server.SetAsync(("oidc.dynamic_registration", true));
        var clientIds = new List<string>();
        for (var number = 1; number <= 11; number++)
        {
            var metadata = new { client_name = $"Agent {number}", redirect_uris = new[] { TestApplication.Callback } };
            clientIds.Add((await Server.Anonymous.PostAsync("/oauth/register", metadata).Expect(201))["client_id"]);
            Server.Clock.Advance(TimeSpan.FromSeconds(1));
        }

        await OpenAsync("/studio/applications");
        var section = Page.GetByRole(AriaRole.Region, new() { Name = "Self-registered" });
        await Expect(section).ToContainTextAsync("1–10 of 11");
        await Page.InspectAsync("applications-self-registered");
        await Page.Button("Delete Agent 11").ClickAsync();
        await Page.Button("Delete application").ClickAsync();

        await Expect(section).ToContainTextAsync("1–10 of 10");
        await Expect(section).Not.ToContainTextAsync("Agent 11");

        AllowErrors("400 (Bad Request)");
        await Page.GotoAsync(new TestApplication(Server, clientIds[0], Secret: null).AuthorizePath());
        await Expect(Page.Link("Go back to app.example.com")).ToBeVisibleAsync();
        await Page.InspectAsync("self-registered-error");
    }
}
