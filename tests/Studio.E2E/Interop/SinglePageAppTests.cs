using Studio.E2E.HostedPages;

namespace Studio.E2E.Interop;

public sealed class SinglePageAppTests : InteropTest
{
    [Fact]
    public async Task Oidc_client_ts_signs_in_renews_and_signs_out_from_another_origin()
    {
        await Server.RegisterAsync();
        // The app's port is not known yet, and on loopback it need not be.
        var application = await TestApplication.CreateAsync(
            Server,
            new
            {
                type = "public",
                redirect_uris = new[] { "http://127.0.0.1/callback" },
                post_logout_redirect_uris = new[] { "http://127.0.0.1/bye" },
            }
        );
        await using var app = await NodeServer.StartAsync("single-page-app.js", Server.Url, application.ClientId);
        AllowOrigin(app.Url);

        await Page.GotoAsync(app.Url);
        await Expect(Page.Heading()).ToHaveTextAsync("Welcome");
        await Page.Button("Sign in").ClickAsync();
        await Page.EnterCredentialsAsync("Sign in");
        await Expect(Page.Heading()).ToHaveTextAsync($"Hello, {UserEmail}");

        await Page.Button("Renew").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync($"Renewed for {UserEmail}");

        await Page.Button("Sign out").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Signed out");
        await Page.Button("Sign in").ClickAsync();
        await Expect(Page.Field("Password")).ToBeVisibleAsync();
        Assert.Empty(await Server.AuditAsync("application.refused"));
    }
}
