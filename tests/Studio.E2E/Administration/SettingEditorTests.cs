namespace Studio.E2E.Administration;

public sealed class SettingEditorTests : BrowserTest
{
    [Fact]
    public async Task Rate_limit_rules_are_added_corrected_and_removed_as_rows()
    {
        Server.Variables.Remove("STUDIO_SETTING_RATE_LIMIT_RULES");
        await Server.RestartAsync();
        await OpenAsync("/studio/settings/rate-limits");
        await Page.Button("Add rule").ClickAsync();
        var added = Page.Field("Rule 2");
        await added.GetByLabel("Requests").FillAsync("many");
        await Page.Button("Save changes").ClickAsync();
        await Expect(added).ToContainTextAsync("Must start with /");
        await Expect(added).ToContainTextAsync("Must be a whole number");
        await Expect(Page.Field("Rule 1")).Not.ToContainTextAsync("Must");
        await Page.InspectAsync("rate-rules-refused");

        await added.GetByLabel("Path").FillAsync("/api/v1/auth/login");
        await added.GetByLabel("Requests").FillAsync("2");
        await added.GetByLabel("Seconds").FillAsync("1.5");
        await Page.Button("Remove rule 1").ClickAsync();
        await Expect(added).ToBeHiddenAsync();
        await Expect(Page.Field("Rate limit rules")).ToBeFocusedAsync();
        await Page.SaveAsync();

        Assert.Equal(
            """[{"label":"/api/v1/auth/login","max":2,"windowMs":1500}]""",
            await SettingAsync("rate_limit.rules")
        );
        await Page.Button("Reset to default").ClickAsync();
        await Expect(Page.Field("Applies to")).ToHaveValueAsync("Sign-in and email routes");
    }

    [Fact]
    public async Task A_link_opens_the_hosted_page_or_a_path_that_must_be_given()
    {
        await OpenAsync("/studio/settings/links");
        await Page.Field("Reset a password (Sessions API)").ChooseAsync("Our hosted page");
        await Expect(Page.Field("Path of Reset a password (Sessions API)")).ToBeHiddenAsync();
        await Page.Field("Join an organization").ChooseAsync("A page of your app");
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Must be a path that starts with /");

        await Page.Field("Path of Join an organization").FillAsync("/join");
        await Page.SaveAsync();

        Assert.Equal("hosted", await SettingAsync("links.sessions.reset"));
        Assert.Equal("/join", await SettingAsync("links.organizations.invitation"));
    }

    [Fact]
    public async Task The_colour_is_typed_or_picked_and_the_sign_in_page_can_be_tried()
    {
        await OpenAsync("/studio/settings/app");
        await Page.Field("App name").FillAsync("Planner");
        await Page.Field("Brand colour").FillAsync("#0A7D55");
        await Page.Button("Pick a colour").ClickAsync();
        await Expect(Page.Locator(".mud-picker-color-overlay").First).ToBeVisibleAsync();
        await Page.InspectAsync("colour-picker");
        await Expect(Page.Field("Brand colour")).ToHaveValueAsync("#0A7D55");

        await Page.Locator(".mud-picker-color-picker")
            .ClickAsync(
                new()
                {
                    Position = new() { X = 200, Y = 60 },
                }
            );
        await Expect(Page.Field("Brand colour")).Not.ToHaveValueAsync("#0A7D55");
        await Page.SaveAsync();
        await Expect(Page.Field("Brand colour")).ToHaveValueAsync(await SettingAsync("app.color"));

        var hosted = await Page.RunAndWaitForPopupAsync(() => Page.Link("Try the sign-in page").ClickAsync());
        await hosted.ShowsAsync("Welcome back to Planner");
    }

    [Fact]
    public async Task Collections_and_roles_are_picked_from_those_that_exist()
    {
        await Server.CreateCollectionAsync("staff");
        await (await Server.AdminAsync()).PostAsync("/api/admin/roles", new { name = "editor" }).Expect(200);
        await OpenAsync("/studio/settings/second-factor");

        await Page.Field("Required in collections").ClickAsync();
        await Page.GetByRole(AriaRole.Option, new() { Name = "staff" }).ClickAsync();
        await Page.GetByRole(AriaRole.Option, new() { Name = "All collections" }).ClickAsync();
        await Page.Keyboard.PressAsync("Escape");
        await Page.Field("Required for roles").FillAsync("edi");
        await Page.GetByRole(AriaRole.Option, new() { Name = "editor" }).ClickAsync();
        await Page.SaveAsync();
        await Page.InspectAsync("settings-pickers");

        Assert.Equal("staff,*", await SettingAsync("second_factor.required_collections"));
        Assert.Equal("editor", await SettingAsync("second_factor.required_roles"));
    }

    [Fact]
    public async Task A_test_email_that_stays_on_the_server_links_to_the_inbox()
    {
        await OpenAsync("/studio/settings/templates/verify");
        await Page.Button("Send test").ClickAsync();

        var inbox = await Page.RunAndWaitForPopupAsync(() => Page.Link("Open the inbox").ClickAsync());

        await Expect(inbox).ToHaveURLAsync($"{Server.Url}/studio/mail/inbox");
    }

    private async Task<string> SettingAsync(string key) =>
        $"{(await (await Server.AdminAsync()).GetAsync("/api/admin/settings").Expect(200)).Find("data")?[key]}";
}
