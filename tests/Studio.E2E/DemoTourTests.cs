using Studio.Web.Admin.Shell;
using Studio.Web.Cli;

namespace Studio.E2E;

/// <summary>Every tab of the menu, filled by the demo, in both themes and at two widths.</summary>
public sealed class DemoTourTests : BrowserTest
{
    [Theory]
    [InlineData("", "People", "Connect", "Operate")]
    [InlineData("Sign-in")]
    public async Task Every_tab_opens_with_something_to_show(params string[] groups)
    {
        var folder = Path.Combine(Server.DataDirectory, "demo");
        var demo = await DemoCommand.FillAsync(
            new Dictionary<string, string> { ["STUDIO_DATA_DIR"] = folder },
            Server.Url
        );
        await Server.RestartAsync(("STUDIO_DATA_DIR", folder), ("STUDIO_DATABASE_URL", ""));
        await Page.GotoAsync("/studio/account");
        await Page.SubmitCredentialsAsync("Sign in", demo.OwnerEmail, demo.Password);
        await Page.SignedInAsAsync(demo.OwnerEmail);

        foreach (var place in StudioMenu.Places.Where(place => groups.Contains(place.Group)))
        {
            foreach (var tab in place.Tabs)
            {
                var before = await Page.Heading().InnerTextAsync();
                await (tab == place.Tabs[0] ? Page.GoAsync(place.Title) : Page.Tab(tab.Title).ClickAsync());
                await Expect(Page.Heading()).Not.ToHaveTextAsync(before);
                await Expect(Page).ToHaveURLAsync($"/{tab.Path}");
                await Expect(Page.Locator(".loading")).ToHaveCountAsync(0);
                await Expect(Page.Locator(".state")).ToHaveCountAsync(0);
                await Page.InspectAsync($"demo-{tab.Path.Replace('/', '-')}");
            }
        }
    }
}
