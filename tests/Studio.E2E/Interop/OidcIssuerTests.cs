namespace Studio.E2E.Interop;

public sealed class OidcIssuerTests : InteropTest
{
    // Basic authentication must form-encode these characters first.
    private const string Secret = "a secret: with+odd/characters=";

    [Fact]
    public async Task An_issuer_is_set_up_and_tested_in_the_Studio_and_then_signs_a_user_in()
    {
        await using var issuer = await NodeServer.StartAsync(
            "oidc-issuer.js",
            "studio",
            Secret,
            $"{Server.Url}/api/v1/auth/oauth/oidc-acme/callback"
        );
        AllowOrigin(issuer.Url);

        await OpenAsync("/studio/providers");
        await Page.Field("Name of another provider").FillAsync("acme");
        await Page.Button("Add provider").ClickAsync();
        await Page.Field("Issuer").FillAsync(issuer.Url);
        await Page.Field("Client ID").FillAsync("studio");
        await Page.Field("Client secret").FillAsync(Secret);
        await Page.SaveAsync();
        await Page.Button("Test sign-in").ClickAsync();
        await ApproveAsync("tester");
        await Page.ShowsAsync("tester@example.com");

        await Context.ClearCookiesAsync();
        await Page.GotoAsync("/account/sign-in");
        await Page.Button("Continue with acme").ClickAsync();
        await ApproveAsync("alice");
        await Expect(Page.Heading()).ToHaveTextAsync("Your account");

        var users = await (await Server.AdminAsync()).GetAsync("/api/admin/users/users").Expect(200);
        Assert.Equal([UserEmail], users.Each("data", "email"));
        Assert.Equal(("User alice", "true"), (users["data.0.name"], users["data.0.verified"]));

        // The issuer remembers her, so the Sessions API's flow goes straight through.
        await Page.GotoAsync("/api/v1/auth/oauth/oidc-acme");
        var token = Testing.OAuth.ProviderScenarios.QueryOf(Page.Url)["access_token"];
        Assert.Equal(users["data.0.id"], (await Server.Anonymous.WithToken(token).MeAsync().Expect(200))["id"]);
    }

    private async Task ApproveAsync(string login)
    {
        await Page.Locator("[name=login]").FillAsync(login);
        await Page.Locator("[name=password]").FillAsync("anything");
        await Page.Button("Sign-in").ClickAsync();
        await Page.Button("Continue").ClickAsync();
    }
}
