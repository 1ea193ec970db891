using Microsoft.EntityFrameworkCore;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Platform.Secrets;
using Studio.Data.Entities;

namespace Studio.Tests.Applications.Oidc;

public sealed class OidcKeyRotationTests : OidcTest
{
    private const string Jwks = "/.well-known/jwks.json";
    private const string Rotate = "/api/admin/security/rotate-oidc-key";
    private const string Keys = "/api/admin/security/oidc-keys";

    [Fact]
    public async Task A_new_key_is_published_before_it_signs_and_the_old_one_goes_with_its_last_refresh_token()
    {
        var admin = await Server.AdminAsync();
        var tokens = await App.TokensAsync(Browser);
        var others = (await admin.GetAsync("/api/admin/security/signing-keys").Expect(200)).Body;

        var rotated = await admin.PostAsync(Rotate).Expect(200);
        await admin.PostAsync(Rotate).Expect(409, "rotation_pending");
        var next = rotated["data.0.kid"];
        var old = KidOf(tokens["id_token"]);
        Assert.Equal(["next", "current"], rotated.Each("data", "state"));
        Assert.Equal([next, old], await PublishedAsync());
        Assert.Equal(others, (await admin.GetAsync("/api/admin/security/signing-keys")).Body);
        Assert.Single(await Server.AuditAsync("keys.rotated"));
        var cached = new JsonWebKeySet((await Anonymous.GetAsync(Jwks)).Body).GetSigningKeys();

        await PassAsync(TimeSpan.FromSeconds(359));
        Assert.Equal(old, KidOf(await ClientTokenAsync(App)));
        var code = await App.CodeAsync(Browser);
        await PassAsync(TimeSpan.FromSeconds(1));
        var after = await App.RedeemAsync(code).Expect(200);
        Assert.Equal([next, next], [KidOf(after["id_token"]), KidOf(after["access_token"])]);
        Assert.NotNull(
            await new JsonWebTokenHandler().VerifySignatureAsync(
                after["id_token"],
                [.. cached.Select(key => new SigningCredentials(key, "RS256"))]
            )
        );
        await App.UserInfoAsync(tokens).Expect(200);

        await PassAsync(TimeSpan.FromDays(30) - TimeSpan.FromSeconds(361));
        await App.RefreshAsync(tokens).Expect(200);
        await PassAsync(TimeSpan.FromMinutes(7));
        Assert.Equal([next], await PublishedAsync());
    }

    [Fact]
    public async Task The_old_key_outlasts_a_client_token_from_when_the_lifetime_was_longer()
    {
        await Server.SetAsync(("access_token_ttl_seconds", 86_400));
        var token = await ClientTokenAsync(App);
        await Server.SetAsync(("access_token_ttl_seconds", 60));
        await (await Server.AdminAsync()).PostAsync(Rotate).Expect(200);
        await PassAsync(TimeSpan.FromMinutes(6));

        await PassAsync(TimeSpan.FromDays(1) - TimeSpan.FromSeconds(361));
        Assert.True(await App.IsActiveAsync(token));
        await PassAsync(TimeSpan.FromSeconds(1));
        Assert.DoesNotContain(KidOf(token), await PublishedAsync());
    }

    [Fact]
    public async Task A_revoked_key_is_refused_on_every_node_at_once_and_its_refresh_tokens_and_codes_still_work()
    {
        await using var other = await TestServer.StartAsync();
        await other.RestartAsync([
            .. Server.Variables.Select(variable => (variable.Key, variable.Value)),
            ("STUDIO_PUBLIC_URL", Server.Url),
        ]);
        other.Clock.AdjustTime(Server.Clock.GetUtcNow());
        var admin = await Server.AdminAsync();
        var elsewhere = App with { Server = other };
        var tokens = await App.TokensAsync(Browser);
        var code = await App.CodeAsync(Browser);
        await elsewhere.UserInfoAsync(tokens).Expect(200);
        var next = (await admin.PostAsync(Rotate).Expect(200))["data.0.kid"];

        await admin.DeleteAsync($"{Keys}/{next}").Expect(409, "newest_signing_key");
        await admin.DeleteAsync($"{Keys}/{KidOf(User.AccessToken)}").Expect(404, "signing_key_not_found");
        await admin
            .DeleteAsync($"/api/admin/security/signing-keys/{KidOf(tokens["id_token"])}")
            .Expect(404, "signing_key_not_found");
        await admin.DeleteAsync($"{Keys}/{KidOf(tokens["id_token"])}").Expect(200);

        Assert.Equal([next], await PublishedAsync());
        await App.UserInfoAsync(tokens).Expect(401);
        await elsewhere.UserInfoAsync(tokens).Expect(401);
        Assert.False(await elsewhere.IsActiveAsync(tokens["access_token"]));
        var renewed = await elsewhere.RefreshAsync(tokens).Expect(200);
        Assert.Equal(next, KidOf(renewed["id_token"]));
        await App.UserInfoAsync(renewed).Expect(200);
        await App.RedeemAsync(code).Expect(200);
        Assert.Single(await Server.AuditAsync("keys.revoked"));
    }

    [Fact]
    public async Task The_single_key_of_the_first_release_keeps_its_id_and_rotates_beside_a_JWT_secret()
    {
        await Server.RestartAsync(("STUDIO_JWT_SECRET", "a secret of at least thirty-two bytes"));
        Server.AdminToken = null;
        var token = await ClientTokenAsync(App);
        await Server.InDatabaseAsync(async db =>
        {
            var secrets = Server.Service<SecretBox>();
            var row = await db.SigningKeys.SingleAsync(key => key.Algorithm == "RS256");
            db.Remove(row);
            db.Add(
                new InstallationFact
                {
                    Name = "oidc_signing_key",
                    Value = secrets.Seal("oidc_signing_key", secrets.Open("signing_key", row.ProtectedPrivateKey)),
                }
            );
            return await db.SaveChangesAsync();
        });

        await Server.RestartAsync();

        var rotated = await (await Server.AdminAsync()).PostAsync(Rotate).Expect(200);
        Assert.Equal(KidOf(token), rotated["data.1.kid"]);
        Assert.True(await App.IsActiveAsync(token));
    }

    private static string KidOf(string token) => $"{Jwt.Header(token)["kid"]}";

    private static async Task<string> ClientTokenAsync(TestApplication application) =>
        (await application.PostAsync("token", ("grant_type", "client_credentials")).Expect(200))["access_token"];

    private async Task<List<string>> PublishedAsync() =>
        [
            .. new JsonWebKeySet((await Anonymous.GetAsync(Jwks)).Body)
                .Keys.Where(key => key.Kty == "RSA")
                .Select(key => key.Kid),
        ];

    private Task PassAsync(TimeSpan time)
    {
        Server.Clock.Advance(time);
        return Server.Service<OidcKeyRotation>().RunAsync(CancellationToken.None);
    }
}
