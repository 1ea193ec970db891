namespace Studio.Tests.Releases.Features;

internal sealed class RegisteredClients : IRecordedFeature
{
    private const string Email = "agent-user@example.com";
    private const string Resource = "https://notes.example.com/mcp";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        await stage.Server.SetAsync(("oidc.dynamic_registration", true));
        await TestApplication.CreateAsync(stage.Server, new { audience = Resource, open_to_registered_clients = true });
        var metadata = new
        {
            redirect_uris = new[] { TestApplication.Callback },
            grant_types = new[] { "authorization_code", "refresh_token" },
            token_endpoint_auth_method = "none",
        };
        var registered = await stage.Anonymous.PostAsync("/oauth/register", metadata).Expect(201);
        notes["client_id"] = registered["client_id"];
        notes["registration_token"] = registered["registration_access_token"];

        await stage.Server.RegisterVerifiedAsync(Email);
        var browser = new FormBrowser(stage.Server);
        await browser.SignInAsync(Email);
        var client = new TestApplication(stage.Server, registered["client_id"], Secret: null);
        var allowed = await browser.OpenAsync(client.AuthorizePath(("resource", Resource))).SubmitAsync("Allow");
        var tokens = await client.RedeemAsync(TestApplication.Returned(allowed, "code")).Expect(200);
        notes["refresh_token"] = tokens["refresh_token"];
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        await stage.As(notes["registration_token"]).GetAsync($"/oauth/register/{notes["client_id"]}").Expect(200);
        var renewed = await new TestApplication(stage.Server, notes["client_id"], Secret: null)
            .PostAsync("token", ("grant_type", "refresh_token"), ("refresh_token", notes["refresh_token"]))
            .Expect(200);
        Assert.Equal(Resource, $"{Jwt.Claims(renewed["access_token"])["aud"]}");
    }
}
