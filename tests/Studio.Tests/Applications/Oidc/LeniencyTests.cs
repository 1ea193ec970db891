using System.Text;

namespace Studio.Tests.Applications.Oidc;

/// <summary>What stock clients send although the standards say otherwise, and where that has to stop.</summary>
public sealed class LeniencyTests : OidcTest
{
    private const string Immich = "app.immich:///oauth-callback";

    private static readonly (string, string?) ForItself = ("grant_type", "client_credentials");

    [Fact]
    public async Task A_harmless_parameter_does_not_stop_a_sign_in()
    {
        var challenge = System.Web.HttpUtility.ParseQueryString(App.AuthorizePath())["code_challenge"];
        (string, string?)[] harmless =
        [
            ("audience", "https://api.example.org"),
            ("prompt", "admin_consent"),
            ("prompt", "none unheard_of"),
            ("screen_hint", "signup"),
            ("login_hint", "bob@example.com"),
            ("claims", "not even JSON"),
            ("code_challenge", $"{challenge}="),
            ("redirect_uri", null),
            ("id_token_hint", "not.a.token"),
            ("id_token_hint", (await (await TestApplication.CreateAsync(Server)).TokensAsync(Browser))["id_token"]),
        ];
        foreach (var parameter in harmless)
            Assert.Equal(App.ClientId, Claim(await App.TokensAsync(Browser, parameter), "access_token", "aud"));

        var methodOnly = await App.CodeAsync(Browser, ("code_challenge", null));
        await App.RedeemAsync(methodOnly).Expect(400, "invalid_request");
        await App.RedeemAsync(methodOnly, ("code_verifier", null), ("redirect_uri", null)).Expect(200);

        var repeated = await Browser.OpenAsync(
            $"{App.AuthorizePath(("scope", "openid"))}&scope=email&client_id={App.ClientId}&state="
        );
        Assert.Equal("openid email", (await App.RedeemAsync(Returned(repeated, "code")).Expect(200))["scope"]);
        await Browser
            .OpenAsync($"{App.AuthorizePath()}&redirect_uri=https://example.org")
            .Expect(400, "redirect_uri must be given once");
        Assert.Equal("invalid_request", await ErrorOfAsync(App, ("prompt", "none login")));
    }

    [Fact]
    public async Task Scopes_and_an_audience_at_the_token_endpoint_never_widen_a_grant()
    {
        var first = await App.RedeemAsync(
                await App.CodeAsync(Browser),
                ("scope", "openid roles"),
                ("audience", "other")
            )
            .Expect(200);
        Assert.Equal(
            ("openid email offline_access", App.ClientId),
            (first["scope"], Claim(first, "access_token", "aud"))
        );

        var wider = await App.RefreshAsync(first, "openid email roles groups unheard_of").Expect(200);
        Assert.Equal(
            ("openid email", "openid email", "", ""),
            (
                wider["scope"],
                Claim(wider, "access_token", "scope"),
                Claim(wider, "access_token", "roles"),
                Claim(wider, "id_token", "groups")
            )
        );
        await App.RefreshAsync(wider, "roles").Expect(400, "invalid_scope");

        var service = await App.PostAsync("token", ForItself, ("scope", "openid roles"), ("audience", "other"))
            .Expect(200);
        Assert.Equal(("", null), (Claim(service, "access_token", "scope"), service.Find("id_token")));
    }

    [Fact]
    public async Task The_reply_says_which_scopes_the_token_has()
    {
        var app = await TestApplication.CreateAsync(Server, new { scopes = new[] { "api", "lost" } });
        var tokens = await app.TokensAsync(Browser, ("scope", "openid api lost offline_access"));
        await (await Server.AdminAsync()).PatchAsync(app.AdminPath, new { scopes = new[] { "api" } }).Expect(200);

        await app.RefreshAsync(tokens, "other").Expect(400, "invalid_scope");
        await app.RefreshAsync(tokens, "lost").Expect(400, "invalid_scope");

        Assert.Equal("api", (await app.RefreshAsync(tokens, "api other").Expect(200))["scope"]);
        Assert.Equal("api", (await app.PostAsync("token", ForItself, ("scope", "openid groups api")))["scope"]);
        var refused = await app.PostAsync("token", ForItself, ("scope", "api other")).Expect(400, "invalid_scope");
        Assert.Contains("scope other", refused["error_description"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_unknown_parameter_may_come_twice_and_a_token_request_in_the_URL_is_told_so()
    {
        Assert.NotNull(Returned(await Browser.OpenAsync($"{App.AuthorizePath()}&extra=1&extra=2"), "code"));

        var refused = await Anonymous.PostAsync($"/oauth/token?grant_type=client_credentials&client_id={App.ClientId}");

        Assert.Contains("belong in the body", refused.Expect(400)["error_description"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Credentials_may_come_twice_as_JSON_or_made_up_for_a_public_application()
    {
        ApiClient Basic(string? secret) =>
            Anonymous.With(
                "Authorization",
                $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{App.ClientId}:{secret}"))}"
            );
        var body = new
        {
            grant_type = "client_credentials",
            client_id = App.ClientId,
            client_secret = App.Secret,
            extra = 1,
        };

        await Anonymous.PostAsync("/oauth/token", body).Expect(200);
        await Basic(App.Secret).PostAsync("/oauth/token", body).Expect(200);
        await Basic("").PostAsync("/oauth/token", body).Expect(200);
        Assert.Equal(
            "client_secret",
            (await Basic("wrong").PostAsync("/oauth/token", body).Expect(400, "invalid_request"))["field"]
        );
        await Basic("").PostAsync("/oauth/token", new { body.grant_type }).Expect(401, "invalid_client");

        var app = await TestApplication.CreateAsync(Server, new { type = "public" }) with { Secret = "made up" };
        var tokens = await app.RefreshAsync(await app.TokensAsync(Browser)).Expect(200);
        await app.PostAsync("token", ForItself).Expect(400, "unauthorized_client");
        await app.PostAsync("introspect", ("token", tokens["access_token"])).Expect(401, "invalid_client");

        var bearer = Anonymous.WithToken(tokens["access_token"]);
        await bearer.PostAsync("/oauth/userinfo", new { access_token = tokens["access_token"] }).Expect(200);
        await bearer.PostAsync("/oauth/userinfo", new { access_token = "another" }).Expect(400, "invalid_request");
        await Anonymous.GetAsync($"/oauth/userinfo?access_token={tokens["access_token"]}").Expect(401);
        await app.PostAsync("revoke", ("token", tokens["refresh_token"]), ("token_type_hint", "access_token"))
            .Expect(200);
        await app.UserInfoAsync(tokens).Expect(401);
    }

    [Fact]
    public async Task A_return_URL_may_have_an_apps_scheme_or_any_port_of_loopback()
    {
        string[] registered = [Immich, "http://localhost/callback", "http://127.0.0.1:8400", "http://[::1]/back?a=b"];
        var app = await TestApplication.CreateAsync(Server, new { redirect_uris = registered });
        string[] accepted =
        [
            Immich,
            "http://localhost:50123/callback",
            "http://127.0.0.1:1",
            "http://127.0.0.1:1/",
            "http://[::1]:1/back?a=b",
        ];
        string?[] refused =
        [
            null,
            "app.immich://example.org/oauth-callback",
            "http://localhost:1/callback/",
            "http://localhost:1/x/../callback",
            "http://localhost:1@example.org/callback",
            "http://localhost.example.org/callback",
            "http://localhost:99999/callback",
            "https://localhost:1/callback",
            "http://127.0.0.1:1/callback",
            "http://[::1]:1/back",
        ];

        foreach (var url in accepted)
        {
            await app.RedeemAsync(await app.CodeAsync(Browser, ("redirect_uri", url)), ("redirect_uri", url))
                .Expect(200);
        }
        foreach (var url in refused)
            await Browser.OpenAsync(app.AuthorizePath(("redirect_uri", url))).Expect(400, "redirect_uri");
        var code = await app.CodeAsync(Browser, ("redirect_uri", "http://localhost:1/callback"));
        await app.RedeemAsync(code, ("redirect_uri", "http://localhost:2/callback")).Expect(400, "invalid_grant");

        var native = await TestApplication.CreateAsync(
            Server,
            new
            {
                type = "public",
                third_party = true,
                redirect_uris = new[] { "editor://signed-in" },
            }
        );
        await Browser.OpenAsync(native.AuthorizePath(("redirect_uri", null))).Expect(200, "editor");
        var admin = await Server.AdminAsync();
        foreach (
            var url in new[]
            {
                "JavaScript://%0aalert(1)",
                "data://text/html,x",
                "file:///x",
                "https://a@example.org/",
                "localhost:3000/x",
            }
        )
        {
            await admin.PatchAsync(native.AdminPath, new { redirect_uris = new[] { url } }).Expect(422);
        }
    }

    [Fact]
    public async Task Sign_out_takes_other_names_for_its_return_URL_if_that_is_registered()
    {
        static string Logout(params (string, string?)[] query) => $"/oauth/logout?{TestApplication.Query(query)}";
        var hint = ("id_token_hint", (await App.TokensAsync(Browser))["id_token"]);
        var other = await TestApplication.CreateAsync(Server);

        var question = await Browser
            .OpenAsync(Logout(hint, ("client_id", other.ClientId)))
            .Expect(400, "The id_token_hint was issued to another application")
            .FollowAsync("Sign out anyway");
        await question.SubmitAsync("Sign out");
        Assert.False(await Browser.IsSignedInAsync());

        foreach (var name in new[] { "returnTo", "redirect_uri", "logout_uri" })
        {
            var back = await Browser.OpenAsync(Logout(("client_id", App.ClientId), (name, TestApplication.Farewell)));
            Assert.Equal(TestApplication.Farewell, back.LeavesFor?.AbsoluteUri);
            await Browser.OpenAsync(Logout(hint, (name, "https://example.org/"))).Expect(200, "You're signed out.");
        }
    }
}
