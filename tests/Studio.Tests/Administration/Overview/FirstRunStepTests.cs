using Studio.Auth.Administration.Templates;

namespace Studio.Tests.Administration.Overview;

public sealed class FirstRunStepTests : ServerTest
{
    [Fact]
    public async Task A_new_server_has_five_steps_to_go()
    {
        var overview = await OverviewAsync();

        Assert.Equal(
            ["name_and_logo", "try_sign_in_page", "connect_app", "mail", "secure_server"],
            overview.Each("data.first_run", "step")
        );
        Assert.Empty(await DoneAsync());
    }

    [Fact]
    public async Task The_first_step_takes_both_the_name_and_the_logo()
    {
        await Server.SetAsync(("app.name", "Planner"));
        Assert.Empty(await DoneAsync());

        await Server.SetAsync(("app.logo_url", "https://app.example.com/logo.png"));
        Assert.Equal(["name_and_logo"], await DoneAsync());
    }

    [Fact]
    public async Task The_sign_in_page_counts_once_it_is_used_and_an_application_once_it_has_signed_someone_in()
    {
        var application = await TestApplication.CreateAsync(Server);
        var browser = new FormBrowser(Server);
        var page = await browser.OpenAsync("/account/sign-up");
        Assert.Empty(await DoneAsync());

        await page.SubmitAsync("Create account", ("email", UserEmail), ("password", Password));
        Assert.Equal(["try_sign_in_page"], await DoneAsync());

        await application.TokensAsync(browser);
        Assert.Equal(["try_sign_in_page", "connect_app"], await DoneAsync());
    }

    [Fact]
    public async Task An_app_that_calls_an_API_is_connected_without_the_sign_in_page()
    {
        await Server.RegisterAsync();

        Assert.Equal(["connect_app"], await DoneAsync());
    }

    [Fact]
    public async Task Mail_counts_once_the_mail_server_has_taken_a_test()
    {
        var toInbox = $"/api/admin/email-templates/{MailTemplates.All[0].Id}/test";
        await (await Server.AdminAsync()).PostAsync(toInbox, new { to = UserEmail }).Expect(200);
        var mailServer = await Server.UseMailServerAsync();
        mailServer.RefuseWith = 550;
        await SendTestAsync();
        Assert.Empty(await DoneAsync());

        mailServer.RefuseWith = null;
        await SendTestAsync().Expect(200);
        Assert.Equal(["mail"], await DoneAsync());
    }

    [Fact]
    public async Task Mail_counts_once_a_user_was_sent_an_email()
    {
        await Server.UseMailServerAsync();
        await Server.RegisterAsync();
        await Server.DeliverMailAsync();

        Assert.Contains("mail", await DoneAsync());
    }

    [Fact]
    public async Task The_server_is_secure_once_health_has_no_warning_left()
    {
        await Server.SetAsync(("backups.made_elsewhere", true));
        Assert.Empty(await DoneAsync());
        Assert.Contains(AdminEmail, (await OverviewAsync())["data.health.0.advice"], StringComparison.Ordinal);

        await AuthenticatorApp.EnrolAdminAsync(Server, await Server.AdminAsync());
        Assert.Equal(["secure_server"], await DoneAsync());

        await Server.SetAsync(("backups.made_elsewhere", false));
        Assert.Empty(await DoneAsync());
    }

    private async Task<Reply> SendTestAsync() =>
        await (await Server.AdminAsync()).PostAsync("/api/admin/settings/smtp/test", new { to = UserEmail });

    private async Task<Reply> OverviewAsync() =>
        await (await Server.AdminAsync()).GetAsync("/api/admin/overview").Expect(200);

    private async Task<List<string>> DoneAsync()
    {
        var overview = await OverviewAsync();
        var steps = overview.Each("data.first_run", "step").Zip(overview.Each("data.first_run", "done"));
        return [.. steps.Where(step => step.Second == "true").Select(step => step.First)];
    }
}
