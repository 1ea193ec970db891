namespace Studio.Tests.Releases.Features;

internal sealed class LiveSessions : IRecordedFeature
{
    private const string Email = "sessions@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var user = await stage.Server.RegisterVerifiedAsync(Email);
        var admin = await stage.Server.AdminAsync();
        var profile = new
        {
            name = "Åse 山田",
            roles = new[] { "editor" },
            metadata = new { theme = "dark" },
            app_metadata = new { plan = "pro" },
        };
        await admin.PatchAsync(user.AdminPath, profile).Expect(200);
        notes["id"] = user.Id;

        var rotated = await stage.Server.RefreshAsync(user.RefreshToken).Expect(200);
        notes["spent_refresh_token"] = user.RefreshToken;
        notes["access_token"] = rotated["access_token"];
        notes["refresh_token"] = rotated["refresh_token"];
        notes["collections_token"] = await stage.Server.CollectionTokenAsync(Email);
        notes["impersonation"] = (await admin.PostAsync($"/api/admin/impersonate/users/{user.Id}").Expect(200))[
            "data.token"
        ];
        notes["api_key"] = (await user.Api.PostAsync("/api/v1/auth/api-keys", new { name = "Pipeline" }))["key"];
        notes["guest_token"] = (await stage.Anonymous.PostAsync("/api/auth/users/anonymous").Expect(200))["data.token"];

        var browser = new FormBrowser(stage.Server);
        await browser.SignInAsync(Email);
        notes["cookies"] = stage.CookiesOf(browser, "/account");
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        await AssertProfileAsync(stage.As(notes["access_token"]), notes);
        await AssertProfileAsync(stage.As(notes["impersonation"]), notes);
        await AssertProfileAsync(stage.Anonymous.With("X-API-Key", notes["api_key"]), notes);
        await stage.As(notes["collections_token"]).PostAsync("/api/auth/refresh").Expect(200);
        Assert.True(await stage.BrowserWith(notes["cookies"]).IsSignedInAsync());

        var promotion = new { email = "former-guest@example.com", password = Password };
        await stage.As(notes["guest_token"]).PostAsync("/api/auth/users/promote", promotion).Expect(200);

        // A token that was spent before the upgrade still counts as theft, and ends its session.
        var renewed = stage.As((await stage.Server.RefreshAsync(notes["refresh_token"]).Expect(200))["access_token"]);
        await renewed.MeAsync().Expect(200);
        stage.Server.Clock.Advance(TimeSpan.FromSeconds(11));
        await stage.Server.RefreshAsync(notes["spent_refresh_token"]).Expect(401);
        await renewed.MeAsync().Expect(401);
    }

    public async Task UseImportedAsync(Stage stage, Notes notes) =>
        await AssertProfileAsync((await stage.Server.LoginAsync(Email)).Api, notes);

    private static async Task AssertProfileAsync(ApiClient client, Notes notes)
    {
        var me = await client.MeAsync().Expect(200);
        string[] fields = ["id", "name", "is_verified", "roles.0", "metadata.theme", "app_metadata.plan"];
        Assert.Equal([notes["id"], "Åse 山田", "true", "editor", "dark", "pro"], fields.Select(field => me[field]));
    }
}
