using Studio.E2E.HostedPages;

namespace Studio.E2E.Administration;

public sealed class ChecklistTests : BrowserTest
{
    [Fact]
    public async Task A_newcomer_follows_the_checklist_from_an_empty_server_to_a_working_app()
    {
        await Page.GotoAsync("/");
        await Page.SubmitCredentialsAsync("Create admin");
        await Page.ShowsAsync("0 of 5 done");

        await AddNameAndLogoAsync();
        await BackToAsync("1 of 5 done");
        await TrySignInPageAsync();
        await Page.ShowsAsync("2 of 5 done");
        await ConnectAppAsync();
        await BackToAsync("3 of 5 done");
        await SetUpEmailAsync();
        await BackToAsync("4 of 5 done");
        await Page.InspectAsync("overview-under-way");
        await SecureServerAsync();

        await BackToAsync("No check found anything broken or risky");
        await Expect(Page.Field("Get started")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_test_sign_in_takes_a_sign_up_on_the_way_and_works_on_another_name_of_the_host()
    {
        var application = await TestApplication.CreateAsync(Server);
        await UseLocalhostAsync();
        await OpenAsync($"/studio/applications?application={application.ClientId}");

        await Page.Tab("Test sign-in").ClickAsync();
        await Page.Button("Run test").ClickAsync();
        await Page.Link("Sign up").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Create your account");
        await Page.EnterCredentialsAsync("Create account");

        await Expect(Page.Field("ID token")).ToContainTextAsync(UserEmail);
    }

    [Theory]
    [InlineData("support")]
    [InlineData("viewer")]
    public async Task An_admin_who_cannot_do_the_steps_gets_no_checklist(string role)
    {
        await Server.AddAdminAsync("other@example.com", role);
        await OpenAsync("/studio/overview", "other@example.com");

        await Page.ShowsAsync("Health");
        await Expect(Page.Field("Get started")).ToHaveCountAsync(0);
    }

    private async Task AddNameAndLogoAsync()
    {
        await Page.Link("Add your name and logo").ClickAsync();
        await Page.Field("App name").FillAsync("Planner");
        await Page.SaveAsync();
        await BackToAsync("One of the two is still missing");
        await Server.SetAsync(("app.logo_url", "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E"));
        await Page.ReloadAsync();
    }

    private async Task TrySignInPageAsync()
    {
        var link = Page.Link("Try your sign-in page");
        var tab = await Context.RunAndWaitForPageAsync(() => link.ClickAsync());
        await tab.Link("Sign up").ClickAsync();
        await tab.ShowsAsync("Get started with Planner");
        await tab.EnterCredentialsAsync("Create account");
        await Expect(tab.Heading()).ToHaveTextAsync("Your account");
        await tab.CloseAsync();

        // Under test every tab believes that it has the focus, so coming back has to be acted out.
        await link.BlurAsync();
        await link.FocusAsync();
    }

    private async Task ConnectAppAsync()
    {
        await Page.Link("Connect your app").ClickAsync();
        await Page.AnswerAsync("Name", "Planner on the web", "Create application");
        await Page.ShowsAsync("options.CallbackPath = \"/callback\"");

        await Page.Tab("Test sign-in").ClickAsync();
        await Page.ConfirmAsync("Run test", "Yes, run the test");
        await Page.Link($"Continue as {UserEmail}").ClickAsync();
        await Expect(Page.Field("ID token")).ToContainTextAsync(UserEmail);
        await Expect(Page.Field("ID token")).ToContainTextAsync("roles");
        await Expect(Page.Field("ID token")).ToContainTextAsync(" UTC");
        await Page.InspectAsync("application-test");
        await Page.Button("Close").ClickAsync();
    }

    private async Task SetUpEmailAsync()
    {
        await Server.UseMailServerAsync();
        await Page.Link("Set up email").ClickAsync();
        await Page.Button("Send test").ClickAsync();
        await Page.ShowsAsync("The mail server accepted");
    }

    private async Task SecureServerAsync()
    {
        await Page.Link("Secure the server").ClickAsync();
        await Page.Button("Set up").ClickAsync();
        var key = await Page.Button("Copy key").GetAttributeAsync("data-copy");
        var authenticator = new AuthenticatorApp($"otpauth://totp/?secret={key}", Server.Clock);
        await Page.AnswerAsync("Code from the app", authenticator.Code(), "Turn on");
        await Page.Button("I have saved them").ClickAsync();

        await BackToAsync("4 of 5 done");
        await Page.Link("Secure the server").ClickAsync();
        if (TestStorage.UsesPostgres)
        {
            await Page.Field("Another tool backs up this server").CheckAsync();
            await Page.SaveAsync();
        }
        else
        {
            await Page.Button("Back up now").ClickAsync();
            await Page.ShowsAsync("Backup made");
        }
    }

    private async Task BackToAsync(string text)
    {
        await Page.GoAsync("Overview");
        await Page.ShowsAsync(text);
    }
}
