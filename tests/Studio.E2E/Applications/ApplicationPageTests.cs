using Studio.E2E.HostedPages;

namespace Studio.E2E.Applications;

public sealed class ApplicationPageTests : BrowserTest
{
    [Fact]
    public async Task An_application_is_registered_consented_to_given_a_new_secret_and_deleted()
    {
        await Server.RegisterAsync();
        var callback = $"{Server.Url}/healthz";
        var secret = Page.GetByLabel("Copy Client secret");
        await OpenAsync("/studio/applications");
        await Page.Link("New application").ClickAsync();
        await Page.Field("Name").FillAsync("Planner");
        await Page.Button("More options").ClickAsync();
        await Page.Field("Third party").CheckAsync();
        await Page.AnswerAsync("Return URLs", "https://*.example.com", "Create application");
        await Page.ShowsAsync("“https://*.example.com” must have no # and no *");
        await Page.InspectAsync("application-new");

        await Page.AnswerAsync("Return URLs", callback, "Create application");
        var application = new TestApplication(
            Server,
            $"{await Page.GetByLabel("Copy Client ID").GetAttributeAsync("data-copy")}",
            await secret.GetAttributeAsync("data-copy")
        );
        await Page.ShowsAsync($"options.ClientId = \"{application.ClientId}\"");
        await Page.InspectAsync("application");
        await Page.ConfirmAsync("Close", "Yes, leave");
        await Expect(secret).ToHaveCountAsync(0);

        await Page.GotoAsync(application.AuthorizePath(("redirect_uri", callback)));
        await Page.EnterCredentialsAsync("Sign in");
        await Expect(Page.Heading()).ToHaveTextAsync("Allow Planner?");
        await Page.InspectAsync("account-consent");
        await Page.Button("Allow").ClickAsync();
        await Page.ArrivesAtAsync($"{callback}?");
        var tokens = await application
            .RedeemAsync(Testing.OAuth.ProviderScenarios.QueryOf(Page.Url)["code"], ("redirect_uri", callback))
            .Expect(200);
        await Page.GotoAsync("/account/applications");
        await Page.InspectAsync("account-applications");

        await Page.GotoAsync($"/studio/applications?application={application.ClientId}");
        await Page.Tab("Settings").ClickAsync();
        await Page.AnswerAsync("Name", "Diary", "Save application");
        await Page.ShowsAsync("Application saved");
        await Page.Button("More options").ClickAsync();
        await Page.InspectAsync("application-settings");
        await Expect(secret).ToHaveCountAsync(0);
        await Page.ConfirmAsync("Replace", "Replace secret");
        Assert.True(
            await (application with { Secret = await secret.GetAttributeAsync("data-copy") }).IsActiveAsync(
                tokens["access_token"]
            )
        );
        await application.RefreshAsync(tokens).Expect(401, "invalid_client");

        await Page.ConfirmAsync("Close", "Yes, leave");
        await Expect(secret).ToHaveCountAsync(0);
        await Page.InspectAsync("applications");
        await Page.GetByRole(AriaRole.Link, new() { Name = "Diary" }).ClickAsync();
        await Page.Tab("Settings").ClickAsync();
        await Expect(secret).ToHaveCountAsync(0);
        await Page.ConfirmAsync("Delete", "Delete application");
        await Page.ShowsAsync("No applications yet");
        await application.UserInfoAsync(tokens).Expect(401);
    }

    [Theory]
    [InlineData("Single-page app", "http://localhost:5173/callback", "new UserManager")]
    [InlineData("Mobile or command line", "http://127.0.0.1/callback", "createServer")]
    public async Task An_app_on_the_users_device_gets_a_return_URL_and_its_own_code_but_no_secret(
        string kind,
        string returnUrl,
        string code
    )
    {
        await OpenAsync("/studio/applications?application=new");
        await Kind(kind).CheckAsync();
        await Expect(Page.Field("Return URLs")).ToHaveValueAsync(returnUrl);
        await Page.AnswerAsync("Name", "Planner", "Create application");

        await Page.ShowsAsync(code);
        await Expect(Page.GetByLabel("Copy Client secret")).ToHaveCountAsync(0);
        var saved = await ListAsync();
        Assert.Equal(("public", returnUrl), (saved["data.0.type"], saved["data.0.redirect_uris.0"]));
    }

    [Fact]
    public async Task A_service_has_no_return_URL_and_its_test_shows_its_own_token()
    {
        await OpenAsync("/studio/applications?application=new");
        await Page.Field("Name").FillAsync("Billing job");
        await Page.AnswerAsync("Return URLs", "", "Create application");
        await Page.ShowsAsync("Must have at least one URL");
        await Page.Field("Return URLs").FillAsync("https://app.example.com/callback");
        await Kind("Service").CheckAsync();
        await Expect(Page.Field("Return URLs")).ToHaveCountAsync(0);
        await Page.AnswerAsync("API scopes", "orders.read", "Create application");
        await Page.ShowsAsync("grant_type=client_credentials");

        await Page.Tab("Test").ClickAsync();
        await Page.Button("Run test").ClickAsync();

        await Expect(Page.Field("Access token")).ToContainTextAsync("orders.read");
        await Page.InspectAsync("application-service-test");
        var saved = await ListAsync();
        Assert.Equal("client_credentials", saved["data.0.grant_types.0"]);
        Assert.Null(saved.Find("data.0.redirect_uris.0"));

        await Page.Tab("Settings").ClickAsync();
        await Page.ShowsAsync("It gets no more tokens");
        await Page.ConfirmAsync("Delete", "Delete application");
        await Expect(Page.Field("Application")).ToHaveCountAsync(0);
        await Expect(Page).ToHaveURLAsync($"{Server.Url}/studio/applications");
    }

    [Fact]
    public async Task A_new_secret_is_not_lost_to_Escape_or_a_click_outside()
    {
        var secret = Page.GetByLabel("Copy Client secret");
        await OpenAsync("/studio/applications?application=new");
        await Page.AnswerAsync("Name", "Planner", "Create application");
        await Expect(secret).ToBeVisibleAsync();

        await Page.Keyboard.PressAsync("Escape");
        await Page.Button("Cancel").ClickAsync();
        await Expect(Page.Button("Cancel")).ToHaveCountAsync(0);
        await Expect(secret).ToBeVisibleAsync();

        await Page.Mouse.ClickAsync(300, 300);
        await Page.Button("Yes, leave").ClickAsync();
        await Expect(secret).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_code_asks_for_roles_and_the_form_says_what_ticking_only_roles_takes_away()
    {
        await OpenAsync("/studio/applications?application=new");
        await Page.AnswerAsync("Name", "Planner", "Create application");
        await Page.ShowsAsync("options.Scope.Add(\"roles\")");

        await Page.Tab("Settings").ClickAsync();
        await Page.Button("More options").ClickAsync();
        await Page.GetByRole(AriaRole.Checkbox, new() { Name = "Roles" }).CheckAsync();

        await Page.ShowsAsync("what is ticked: no name, email address or organization.");
    }

    [Fact]
    public async Task A_command_line_on_a_fixed_port_opens_on_its_own_code_and_is_not_called_a_single_page_app()
    {
        await OpenAsync("/studio/applications?application=new");
        await Kind("Mobile or command line").CheckAsync();
        await Expect(Page.Field("Return URLs")).ToHaveValueAsync("http://127.0.0.1/callback");
        await Page.Field("Name").FillAsync("Planner");
        await Page.AnswerAsync("Return URLs", "http://localhost:8400/callback", "Create application");

        await Page.ShowsAsync("listen(8400, \"localhost\")");
        await Expect(Page.Locator(".kind-name")).ToHaveTextAsync("Single-page, mobile or command line");
        await Page.Tab("Single-page app").ClickAsync();
        await Page.ShowsAsync("new UserManager");
        await Page.Tab("React Native").ClickAsync();
        await Page.ShowsAsync("First add a return URL like com.example.app:/callback");
        await Page.InspectAsync("application-public");
    }

    [Fact]
    public async Task A_draft_is_guarded_comes_back_after_a_reload_and_keeps_another_admins_edit()
    {
        var application = await TestApplication.CreateAsync(Server);
        Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await OpenAsync($"/studio/applications?application={application.ClientId}");
        await Page.Tab("Settings").ClickAsync();
        await Page.Field("Name").FillAsync("Diary");
        await Expect(Page.Locator("[data-changes*=Diary]")).ToBeAttachedAsync();
        await Page.Button("Close").ClickAsync();
        await Page.ShowsAsync("Leave without saving?");

        await Page.ReloadAsync();
        await Expect(Page.Field("Name")).ToHaveValueAsync("Diary");
        await (await Server.AdminAsync()).PatchAsync(application.AdminPath, new { audience = "orders" }).Expect(200);
        await Page.Button("Save application").ClickAsync();
        await Page.ShowsAsync("Application saved");

        var saved = await ListAsync();
        Assert.Equal(("Diary", "orders"), (saved["data.0.name"], saved["data.0.audience"]));
    }

    private ILocator Kind(string name) => Page.GetByRole(AriaRole.Radio, new() { Name = name });

    private async Task<Reply> ListAsync() =>
        await (await Server.AdminAsync()).GetAsync("/api/admin/applications").Expect(200);
}
