using Studio.Testing.OAuth;

namespace Studio.Tests.Releases.Features;

internal sealed class ProviderLinks : IRecordedFeature
{
    private const string OAuth = "/api/auth/users/oauth2";
    private const string RedirectUri = ProviderScenarios.RedirectUri;

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        await TurnOnAsync(stage);
        notes["id"] = await SignInAsync(stage, "provider@example.com");
    }

    // With another address, only the link can find the account.
    public async Task UseAsync(Stage stage, Notes notes) =>
        Assert.Equal(notes["id"], await SignInAsync(stage, "renamed@example.com"));

    public async Task UseImportedAsync(Stage stage, Notes notes)
    {
        await TurnOnAsync(stage);
        await UseAsync(stage, notes);
    }

    private static Task<Reply> TurnOnAsync(Stage stage) =>
        stage.Server.SetAsync(
            ("oauth2.google.client_id", ProviderDouble.ClientId),
            ("oauth2.google.client_secret", ProviderDouble.ClientSecret),
            ("oauth2.google.allowed_redirect_uris", RedirectUri)
        );

    private static async Task<string> SignInAsync(Stage stage, string email)
    {
        var started = await stage
            .Anonymous.GetAsync($"{OAuth}/authorize?provider=google&redirectUri={RedirectUri}&state={Guid.NewGuid()}")
            .Expect(200);
        var approval = await stage.Provider.ApproveAsync(started["data.authorize_url"], new(email));
        var exchange = new Dictionary<string, string>(approval.Fields)
        {
            ["provider"] = "google",
            ["redirectUri"] = RedirectUri,
        };
        return (await stage.Anonymous.PostAsync($"{OAuth}/exchange", exchange).Expect(200))["data.record.id"];
    }
}
