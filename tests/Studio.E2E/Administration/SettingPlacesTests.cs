namespace Studio.E2E.Administration;

public sealed class SettingPlacesTests : BrowserTest
{
    [Fact]
    public async Task A_released_link_opens_the_page_or_the_row_that_took_its_place()
    {
        await OpenAsync("/studio/overview");
        foreach (
            var (id, title) in new[]
            {
                ("account-protection", "Passwords and lockout"),
                ("codes", "Second factors and recovery"),
                ("oauth-rules", "APIs"),
                ("organizations", "Second factors and recovery"),
                ("zero-knowledge", "APIs"),
            }
        )
        {
            await Page.GotoAsync($"/studio/settings/{id}");
            await Expect(Page.Heading()).ToHaveTextAsync(title);
        }

        await Page.GotoAsync("/studio/settings/app#setting-maintenance_mode");
        await Expect(Page.Heading()).ToHaveTextAsync("General");
        await Expect(Page.Field("Maintenance mode")).ToBeFocusedAsync();

        await Page.GotoAsync("/studio/settings/codes#setting-links.newest_only");
        await Expect(Page.Heading()).ToHaveTextAsync("Links");
        await Expect(Page.Field("Only the newest link works")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task The_settings_of_an_API_that_is_off_are_hidden_until_they_are_asked_for()
    {
        await OpenAsync("/studio/settings/apis");
        await Page.Field("Collections API").UncheckAsync();
        await Page.SaveAsync();

        await Page.GoAsync("Tokens");
        await Expect(Page.Locator(".hidden-settings")).ToContainTextAsync("APIs: Collections API.");
        await Expect(Page.Field("Organizations API access token")).ToBeVisibleAsync();
        await Expect(Page.Field("Collections API sign-in token")).ToBeHiddenAsync();
        await Page.InspectAsync("settings-api-off");
        await Page.Button("Show them").ClickAsync();
        await Expect(Page.Field("Collections API sign-in token")).ToBeVisibleAsync();

        await Page.GotoAsync("/studio/settings/links#setting-links.collections.reset");
        await Expect(Page.Field("Reset a password (Collections API)")).ToBeFocusedAsync();
        await Expect(Page.Field("Sign-in link (Collections API)")).ToBeHiddenAsync();
        await Page.Link("APIs").ClickAsync();
        await Expect(Page.Field("Collections API")).Not.ToBeCheckedAsync();
    }

    [Fact]
    public async Task The_diagnosis_of_a_user_with_no_API_leads_to_the_switches()
    {
        var user = await Server.RegisterAsync();
        await Server.SetAsync(
            ("api.sessions.enabled", false),
            ("api.collections.enabled", false),
            ("api.organizations.enabled", false)
        );
        await OpenAsync($"/studio/users?user={user.Id}");

        await Page.Link("Open APIs").ClickAsync();

        await Expect(Page.Field("Sessions API")).Not.ToBeCheckedAsync();
    }

    [Fact]
    public async Task The_sign_up_page_closes_a_collection_and_leads_to_the_fields_that_it_asks_for()
    {
        await Server.CreateCollectionAsync(
            "staff",
            new
            {
                name = "badge_number",
                type = "text",
                required = true,
            },
            new
            {
                name = "salary",
                type = "number",
                write = "admin",
            }
        );
        await OpenAsync("/studio/settings/sign-up");
        await Expect(Page.GetByText("Email address, Password, Name (optional), Badge number", new() { Exact = true }))
            .ToBeVisibleAsync();

        await Page.Field("The users collection").GetByLabel("Who can sign up").ChooseAsync("Nobody");
        await Page.ShowsAsync("Sign-up rule saved");
        await Server
            .Anonymous.PostAsync("/api/v1/auth/register", new { email = UserEmail, password = Password })
            .Expect(403, "registration_closed");

        await Page.InspectAsync("sign-up-collections");
        await Page.Link("Edit fields of staff").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("staff");
    }
}
