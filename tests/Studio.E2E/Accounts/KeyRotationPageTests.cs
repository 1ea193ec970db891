namespace Studio.E2E.Accounts;

public sealed class KeyRotationPageTests : BrowserTest
{
    [Fact]
    public async Task The_OpenID_Connect_key_is_rotated_and_the_old_one_revoked()
    {
        var application = await TestApplication.CreateAsync(Server);
        var token = (await TryAsync(application).Expect(200))["access_token"];
        await OpenAsync("/studio/signing-keys");

        await Page.ConfirmAsync("Rotate OIDC key", "Rotate key");
        await Page.ShowsAsync("in 6 minutes");
        Assert.True(await application.IsActiveAsync(token));
        await Page.InspectAsync("security-oidc-key");

        await Page.ConfirmAsync("Revoke", "Revoke key");
        await Page.ShowsAsync("Key revoked");
        Assert.False(await application.IsActiveAsync(token));
    }

    [Fact]
    public async Task A_secret_is_replaced_after_fresh_proof_with_an_overlap_that_is_then_ended()
    {
        var application = await TestApplication.CreateAsync(Server);
        await OpenAsync($"/studio/applications?application={application.ClientId}");

        await Page.Tab("Settings").ClickAsync();
        await Page.Field("The secret in use stops working").ChooseAsync("After 7 days");
        Server.Clock.Advance(TimeSpan.FromMinutes(16));
        await Page.ConfirmAsync("Replace", "Replace secret");
        await Page.Field("Your password").FillAsync(Password);
        await Page.Button("Confirm").ClickAsync();
        await Page.ShowsAsync("It expires in 7 days");
        var replaced = application with
        {
            Secret = await Page.GetByLabel("Copy Client secret").GetAttributeAsync("data-copy"),
        };
        await TryAsync(application).Expect(200);
        await Page.Tab("Settings").ClickAsync();
        await Page.Button("End now").ScrollIntoViewIfNeededAsync();
        await Page.InspectAsync("application-overlap");

        await Page.ConfirmAsync("End now", "End old secret");
        await Expect(Page.Button("End now")).ToBeHiddenAsync();
        await TryAsync(application).Expect(401, "invalid_client");
        await TryAsync(replaced).Expect(200);
    }

    private static Task<Reply> TryAsync(TestApplication application) =>
        application.PostAsync("token", ("grant_type", "client_credentials"));
}
