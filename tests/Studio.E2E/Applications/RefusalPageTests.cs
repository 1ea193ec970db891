using Studio.E2E.HostedPages;

namespace Studio.E2E.Applications;

public sealed class RefusalPageTests : BrowserTest
{
    [Fact]
    public async Task An_admin_reads_on_the_application_why_it_was_refused()
    {
        var (application, other) = (
            await TestApplication.CreateAsync(Server),
            await TestApplication.CreateAsync(Server)
        );
        await other.RedeemAsync("wrong").Expect(400);
        await OpenAsync($"/studio/applications?application={application.ClientId}");
        await Page.Tab("Refusals").ClickAsync();
        await Page.ShowsAsync("No refusal is logged.");

        await application.RedeemAsync("any", ("client_secret", "wrong")).Expect(401);
        await Server
            .Anonymous.GetAsync(application.AuthorizePath(("redirect_uri", $"{TestApplication.Callback}/")))
            .Expect(400);
        await Page.Button("Check again").ClickAsync();
        await Page.ShowsAsync($"Return URL: {TestApplication.Callback}/");
        await Page.InspectAsync("application-refusals");

        await Page.Link("See all in the audit log").ClickAsync();
        await Expect(Page.Button("Application refused")).ToHaveCountAsync(2);
        await Page.Button("Application refused").Last.ClickAsync();
        await Page.ShowsAsync("invalid_client");
        await Page.InspectAsync("audit-refusal");

        AllowErrors("400");
        await Page.GotoAsync(
            $"/oauth/logout?client_id={application.ClientId}&post_logout_redirect_uri={TestApplication.Callback}"
        );
        await Page.InspectAsync("account-sign-out-refused");

        await Server.RegisterAsync();
        await Page.GotoAsync("/oauth/logout");
        await Page.ShowsAsync("You're signed out.");
        await Page.EnterCredentialsAsync("Sign in");
        await Expect(Page.Heading()).ToHaveTextAsync("Your account");
        await Page.GotoAsync("/account/totp?factor_required");
        await Page.InspectAsync("account-factor-required");
    }
}
