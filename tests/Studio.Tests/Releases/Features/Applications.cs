using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Studio.Tests.Releases.Features;

internal sealed class Applications : IRecordedFeature
{
    private const string Email = "application@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var application = await TestApplication.CreateAsync(stage.Server, new { third_party = true });
        notes["client_id"] = application.ClientId;
        notes["client_secret"] = $"{application.Secret}";

        await stage.Server.RegisterVerifiedAsync(Email);
        var browser = new FormBrowser(stage.Server);
        await browser.SignInAsync(Email);
        var allowed = await browser.OpenAsync(application.AuthorizePath()).SubmitAsync("Allow");
        var tokens = await application.RedeemAsync(TestApplication.Returned(allowed, "code")).Expect(200);
        foreach (var name in new[] { "access_token", "refresh_token", "id_token" })
            notes[name] = tokens[name];
        notes["code"] = await application.CodeAsync(browser);
        notes["cookies"] = stage.CookiesOf(browser, "/oauth/authorize");
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        var application = new TestApplication(stage.Server, notes["client_id"], notes["client_secret"]);
        Assert.Equal(Email, (await stage.As(notes["access_token"]).GetAsync("/oauth/userinfo").Expect(200))["email"]);
        await application.RedeemAsync(notes["code"]).Expect(200);
        var renewed = await application
            .PostAsync("token", ("grant_type", "refresh_token"), ("refresh_token", notes["refresh_token"]))
            .Expect(200);
        await (application with { Secret = "another secret" }).RefreshAsync(renewed).Expect(401);

        // The short token that took its place stands for all that the recorded one carried.
        var again = await application.RefreshAsync(renewed).Expect(200);
        foreach (var name in new[] { "scope", "auth_time", "amr", "email" })
            Assert.Equal($"{Jwt.Claims(notes["access_token"])[name]}", $"{Jwt.Claims(again["access_token"])[name]}");

        // The consent holds, so no page asks for it.
        await application.TokensAsync(stage.BrowserWith(notes["cookies"]));

        var published = new JsonWebKeySet((await stage.Anonymous.GetAsync("/.well-known/jwks.json").Expect(200)).Body);
        var idToken = await new JsonWebTokenHandler().ValidateTokenAsync(
            notes["id_token"],
            new()
            {
                IssuerSigningKeys = published.GetSigningKeys(),
                ValidIssuer = (await stage.Anonymous.GetAsync("/.well-known/openid-configuration").Expect(200))[
                    "issuer"
                ],
                ValidAudience = application.ClientId,
                LifetimeValidator = (_, expires, _, _) => expires > stage.Server.Clock.GetUtcNow().UtcDateTime,
            }
        );
        Assert.True(idToken.IsValid, $"{idToken.Exception}");
    }
}
