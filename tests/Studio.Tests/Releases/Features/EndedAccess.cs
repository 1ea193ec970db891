namespace Studio.Tests.Releases.Features;

/// <summary>What was shut stays shut.</summary>
internal sealed class EndedAccess : IRecordedFeature
{
    private const string Disabled = "disabled@example.com";
    private const string Locked = "locked@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var leaver = await stage.Server.RegisterAsync("signed-out@example.com");
        notes["revoked_key"] = (await leaver.Api.PostAsync("/api/v1/auth/api-keys", new { name = "Old" }))["key"];
        notes["revoked_token"] = leaver.AccessToken;
        await leaver.Api.PostAsync("/api/v1/auth/logout-all").Expect(200);

        var disabled = await stage.Server.RegisterAsync(Disabled);
        await (await stage.Server.AdminAsync()).PatchAsync(disabled.AdminPath, new { disabled = true }).Expect(200);

        notes["locked_path"] = (await stage.Server.RegisterAsync(Locked)).AdminPath;
        for (var guess = 0; guess < 3; guess++)
            await stage.Server.TryLoginAsync(Locked, "a wrong guess");
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        await stage.As(notes["revoked_token"]).MeAsync().Expect(401);
        await stage.Anonymous.With("X-API-Key", notes["revoked_key"]).MeAsync().Expect(401);
        await UseImportedAsync(stage, notes);

        await stage.Server.TryLoginAsync(Locked).Expect(429);
        await (await stage.Server.AdminAsync()).PostAsync($"{notes["locked_path"]}/unlock").Expect(200);
        await stage.Server.LoginAsync(Locked);
    }

    public Task UseImportedAsync(Stage stage, Notes notes) =>
        stage.Server.TryLoginAsync(Disabled).Expect(403, "account_disabled");
}
