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
        await Page.Field("Third party").CheckAsync();
        await Page.AnswerAsync("Redirect URIs", "https://*.example.com", "Create application");
        await Page.ShowsAsync("Entry 1 must have no fragment and no wildcard");
        await Page.InspectAsync("application-new");

        await Page.AnswerAsync("Redirect URIs", callback, "Create application");
        var application = new TestApplication(
            Server,
            $"{await Page.GetByLabel("Copy Client ID").GetAttributeAsync("data-copy")}",
            await secret.GetAttributeAsync("data-copy")
        );
        await Page.GetByText("ASP.NET Core", new() { Exact = true }).ClickAsync();
        await Page.ShowsAsync($"options.ClientId = \"{application.ClientId}\"");
        await Page.InspectAsync("application");

        await Page.GotoAsync(application.AuthorizePath(("redirect_uri", callback)));
        await Page.EnterCredentialsAsync("Sign in");
        await Expect(Page.Heading()).ToHaveTextAsync("Allow Planner?");
        await Page.InspectAsync("account-consent");
        await Page.Button("Allow").ClickAsync();
        await Page.WaitForURLAsync($"{callback}?*");
        var tokens = await application
            .RedeemAsync(Testing.OAuth.ProviderScenarios.QueryOf(Page.Url)["code"], ("redirect_uri", callback))
            .Expect(200);
        await Page.GotoAsync("/account/applications");
        await Page.InspectAsync("account-applications");

        await Page.GotoAsync($"/studio/applications?application={application.ClientId}");
        await Page.AnswerAsync("Name", "Diary", "Save application");
        await Page.ShowsAsync("Application saved");
        await Expect(secret).ToBeHiddenAsync();
        await Page.ConfirmAsync("Replace", "Replace secret");
        Assert.True(
            await (application with { Secret = await secret.GetAttributeAsync("data-copy") }).IsActiveAsync(
                tokens["access_token"]
            )
        );
        await application.RefreshAsync(tokens).Expect(401, "invalid_client");

        await Page.Button("Close").ClickAsync();
        await Page.InspectAsync("applications");
        await Page.GetByRole(AriaRole.Link, new() { Name = "Diary" }).ClickAsync();
        await Expect(secret).ToBeHiddenAsync();
        await Page.ConfirmAsync("Delete", "Delete application");
        await Page.ShowsAsync("No applications yet");
        await application.UserInfoAsync(tokens).Expect(401);
    }
}
