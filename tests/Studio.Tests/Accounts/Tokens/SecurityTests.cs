using Studio.Auth.Accounts.Tokens;

namespace Studio.Tests.Accounts.Tokens;

public sealed class SecurityTests : ServerTest
{
    private const string Jwks = "/.well-known/jwks.json";
    private const string Rotate = "/api/admin/security/rotate-signing-key";
    private const string Keys = "/api/admin/security/signing-keys";

    [Fact]
    public async Task A_new_key_signs_once_cached_key_sets_have_expired_and_the_old_one_goes_with_its_last_token()
    {
        await Server.SetAsync(("refresh_token_ttl_days", 1), ("auth.user.window_seconds", 20 * 86_400));
        var admin = await Server.AdminAsync();
        await Server.RegisterAsync();
        var token = await Server.CollectionTokenAsync();
        await Server.SetAsync(("auth.user.window_seconds", 60));

        var rotated = await admin.PostAsync(Rotate).Expect(200);
        await admin.PostAsync(Rotate).Expect(409, "rotation_pending");
        var (next, old) = (rotated["data.0.kid"], KidOf(token));
        Assert.Equal(["next", "current"], rotated.Each("data", "state"));
        Assert.Equal("public, max-age=300", (await Anonymous.GetAsync(Jwks)).Headers["Cache-Control"]);
        Assert.Equal([next, old], await PublishedAsync());

        await PassAsync(TimeSpan.FromSeconds(359));
        Assert.Equal(old, KidOf(await Server.CollectionTokenAsync()));
        await PassAsync(TimeSpan.FromSeconds(1));
        Assert.Equal(next, KidOf(await Server.CollectionTokenAsync()));

        await PassAsync(TimeSpan.FromDays(20) - TimeSpan.FromSeconds(361));
        await Anonymous.WithToken(token).MeAsync().Expect(200);
        await PassAsync(TimeSpan.FromSeconds(1));
        Assert.Equal([next], await PublishedAsync());
    }

    [Fact]
    public async Task Revoking_a_leaked_key_refuses_its_tokens_here_and_another_node_accepts_the_new_ones_before_it_polls()
    {
        await using var other = await TestServer.StartAsync();
        await other.RestartAsync([.. Server.Variables.Select(variable => (variable.Key, variable.Value))]);
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        await user.Api.MeAsync().Expect(200);
        var next = (await admin.PostAsync(Rotate).Expect(200))["data.0.kid"];

        await admin.DeleteAsync($"{Keys}/{next}").Expect(409, "newest_signing_key");
        await admin.DeleteAsync($"{Keys}/{KidOf(user.AccessToken)}").Expect(200);

        await user.Api.MeAsync().Expect(401, "invalid_token");
        var renewed = (await Server.RefreshAsync(user.RefreshToken).Expect(200))["access_token"];
        Assert.Equal(next, KidOf(renewed));
        await other.Anonymous.WithToken(renewed).MeAsync().Expect(200);
    }

    [Fact]
    public async Task A_JWT_secret_has_no_key_to_rotate()
    {
        await Server.RestartAsync(("STUDIO_JWT_SECRET", "a secret of at least thirty-two bytes"));

        await (await Server.AdminAsync()).PostAsync(Rotate).Expect(409, "signed_with_secret");
    }

    [Fact]
    public async Task Signing_everyone_out_spares_admins_and_keys_unless_asked_and_always_the_caller()
    {
        const string SignOut = "/api/admin/security/sign-out-everyone";
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        var (_, viewer) = await Server.AddAdminAsync("viewer@example.com", "viewer");
        var script = Anonymous.With(
            "X-API-Key",
            (await user.Api.PostAsync("/api/v1/auth/api-keys", new { name = "Script" }).Expect(201))["key"]
        );

        Assert.Equal("1", (await admin.PostAsync(SignOut).Expect(200))["data.sessions"]);
        await user.Api.MeAsync().Expect(401);
        await Server.RefreshAsync(user.RefreshToken).Expect(401);
        await script.MeAsync().Expect(200);
        await viewer.GetAsync(Keys).Expect(200);

        await admin.PostAsync(SignOut, new { admins = true, api_keys = true }).Expect(200);
        await script.MeAsync().Expect(401);
        await viewer.GetAsync(Keys).Expect(401);
        Assert.Equal(2, (await Server.AuditAsync("session.everyone_signed_out")).Count);
    }

    private static string KidOf(string token) => $"{Jwt.Header(token)["kid"]}";

    private async Task<List<string>> PublishedAsync() =>
        [
            .. (await Anonymous.GetAsync(Jwks))
                .Find("keys")!
                .AsArray()
                .Where(key => $"{key?["kty"]}" == "EC")
                .Select(key => $"{key?["kid"]}"),
        ];

    private Task PassAsync(TimeSpan time)
    {
        Server.Clock.Advance(time);
        return Server.Service<KeyRotation>().RunAsync(CancellationToken.None);
    }
}
