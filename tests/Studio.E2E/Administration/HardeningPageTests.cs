using Studio.E2E.HostedPages;

namespace Studio.E2E.Administration;

public sealed class HardeningPageTests : BrowserTest
{
    [Fact]
    public async Task An_owner_reads_the_strict_values_applies_them_and_is_told_what_is_left()
    {
        await Server.RestartAsync(("STUDIO_SETTING_RECOVERY_SMS_ENABLED", "true"));
        await OpenAsync("/studio/security");
        var pkce = Page.Locator(".strict-value", new() { HasText = "Require PKCE of every application" });
        await Expect(pkce).ToContainTextAsync("A leaked authorization code is of no use.");
        await Expect(pkce).ToContainTextAsync("Applications whose library sends no PKCE challenge.");
        await Page.InspectAsync("hardening");

        await Page.ConfirmAsync("Harden this server", "Apply strict values");

        await Expect(pkce).ToContainTextAsync("In force");
        await Expect(Page.Button("Harden this server")).ToHaveCountAsync(0);
        await Page.ShowsAsync("Set up a second factor for your own account");
        await Page.ShowsAsync("STUDIO_SETTING_RECOVERY_SMS_ENABLED");
        await Page.InspectAsync("hardening-applied");
    }

    [Fact]
    public async Task Set_up_hardens_when_asked_and_Health_leads_to_what_is_left()
    {
        await Page.GotoAsync("/studio/setup");
        await Page.Field("Harden this server").CheckAsync();
        await Page.InspectAsync("set-up-hardened");

        await Page.SubmitCredentialsAsync("Create admin");

        await Page.Link("Fix: An admin has no second factor").ClickAsync();
        await Expect(Page).ToHaveURLAsync($"{Server.Url}/studio/account");
        Assert.Single(await Server.AuditAsync("security.hardened"));
    }

    [Fact]
    public async Task A_user_allows_an_application_and_takes_one_permission_back()
    {
        var callback = $"{Server.Url}/healthz";
        var application = await TestApplication.CreateAsync(
            Server,
            new { redirect_uris = new[] { callback }, audience = "https://api.example.com" }
        );
        await Server.RegisterAsync();
        await Server.HardenAsync();
        await Page.GotoAsync(application.AuthorizePath(("redirect_uri", callback), ("scope", "openid profile email")));
        await Page.EnterCredentialsAsync("Sign in");
        await Page.ShowsAsync("Its access lasts 15 minutes");
        await Page.InspectAsync("consent-own-application");
        await Page.Button("Allow").ClickAsync();
        await Page.ArrivesAtAsync($"{callback}?code=");

        await Page.GotoAsync("/account/applications");
        await Page.InspectAsync("connected-applications");
        await Page.Button("Remove from Planner: See your name").ClickAsync();

        await Expect(Page.GetByText("See your name")).ToHaveCountAsync(0);
        await Page.ShowsAsync("See your email address");
    }
}
