namespace Studio.Tests.Applications.Oidc;

public sealed class ProviderSurfaceTests : OidcTest
{
    [Fact]
    public async Task Discovery_follows_the_public_address_and_the_key_outlasts_a_restart()
    {
        const string Public = "https://id.example.com/auth";
        var kid = (await Anonymous.GetAsync("/.well-known/jwks.json"))["keys.1.kid"];
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", Public), ("STUDIO_JWT_SECRET", new string('s', 40)));
        var proxied = Anonymous.With("Host", "elsewhere.example.org").With("Origin", "https://spa.example.org");

        var metadata = await proxied.GetAsync("/auth/.well-known/openid-configuration").Expect(200);

        Assert.Equal(
            (Public, $"{Public}/.well-known/jwks.json", $"{Public}/oauth/token"),
            (metadata["issuer"], metadata["jwks_uri"], metadata["token_endpoint"])
        );
        Assert.Equal(
            ("""["S256"]""", """["code"]"""),
            (metadata["code_challenge_methods_supported"], metadata["response_types_supported"])
        );
        Assert.Equal("*", metadata.Headers["Access-Control-Allow-Origin"]);
        Assert.Equal([kid], (await proxied.GetAsync("/.well-known/jwks.json")).Each("keys", "kid"));
        Assert.Equal(
            Public,
            Claim(await App.PostAsync("token", ("grant_type", "client_credentials")).Expect(200), "access_token", "iss")
        );
        Assert.StartsWith(
            "/auth/account/sign-in?next=%2Foauth%2Fauthorize",
            (await proxied.GetAsync(App.AuthorizePath()).Expect(303)).Headers["Location"],
            StringComparison.Ordinal
        );
        await proxied.With("Access-Control-Request-Method", "GET").SendAsync("OPTIONS", "/oauth/userinfo").Expect(204);
    }

    [Fact]
    public async Task No_value_of_any_parameter_causes_a_server_error()
    {
        var tokens = await App.TokensAsync(Browser);
        string?[] values =
        [
            null,
            " ",
            "%_\\'\"\r\nX: <b>\uFFFE😀",
            "a\0b",
            "9223372036854775807",
            "e30.e30.e30",
            "e30.e30.e30.e30.e30",
            "urn:x",
            new string('x', 7500),
        ];
        const string Names =
            "response_type response_mode client_id client_secret redirect_uri scope state nonce code_challenge code_challenge_method prompt max_age id_token_hint "
            + "login_hint screen_hint returnTo organization asked_at request request_uri resource audience claims post_logout_redirect_uri grant_type code code_verifier refresh_token token token_type_hint client_assertion";
        foreach (var change in Names.Split(' ').SelectMany(name => values.Select(value => (name, value))))
        {
            Assert.InRange((await Browser.OpenAsync(App.AuthorizePath(change))).Status, 200, 499);
            Assert.InRange(
                (await Anonymous.GetAsync($"/oauth/logout?{TestApplication.Query(change)}")).Status,
                200,
                499
            );
            Assert.InRange((await App.RedeemAsync("spent", change)).Status, 400, 499);
            Assert.InRange(
                (await App.PostAsync("introspect", ("token", tokens["access_token"]), change)).Status,
                200,
                499
            );
        }

        foreach (var value in values)
        {
            await App.PostAsync("userinfo", ("access_token", value)).Expect(value == "a\0b" ? 400 : 401);
            Assert.InRange((await App.PostAsync("revoke", ("token", value))).Status, 200, 499);
        }
    }

    [Fact]
    public async Task A_request_that_cannot_be_read_is_told_why()
    {
        static StringContent Form(string text, string charset = "utf-8") =>
            new(
                text,
                System.Net.Http.Headers.MediaTypeHeaderValue.Parse(
                    $"application/x-www-form-urlencoded; charset={charset}"
                )
            );

        foreach (
            var path in new[]
            {
                "/oauth/token",
                "/oauth/introspect",
                "/oauth/revoke",
                "/oauth/userinfo",
                "/oauth/authorize",
                "/oauth/logout",
            }
        )
        {
            await Anonymous.PostAsync(path, new StringContent("grant_type=client_credentials")).Expect(400);
            await Anonymous.PostAsync(path, Form("a=b", "utf-7")).Expect(400);
            await Anonymous.PostAsync(path, Form($"a={new string('x', 257 * 1024)}")).Expect(413);
            Assert.Contains(
                "state must be given once",
                (await Anonymous.PostAsync(path, Form("state=a&state=b")).Expect(400)).Body,
                StringComparison.Ordinal
            );
        }

        await Anonymous
            .With("Authorization", "Basic !")
            .PostAsync("/oauth/token", Form("grant_type=client_credentials"))
            .Expect(400, "invalid_request");
        await App.PostAsync("token", ("grant_type", "password"), ("username", UserEmail), ("password", Password))
            .Expect(400, "unsupported_grant_type");
        Assert.Equal("unsupported_response_type", await ErrorOfAsync(App, ("response_type", "unheard_of")));
        Assert.Equal("invalid_request", await ErrorOfAsync(App, ("max_age", "soon")));
        await Browser.OpenAsync("/account/consent?next=/oauth/authorize%3Fclient_id=%2500").Expect(404);
    }

    [Fact]
    public async Task Rate_limits_apply()
    {
        await Server.RestartAsync(
            ("STUDIO_SETTING_RATE_LIMIT_RULES", """[{"label": "*:auth", "max": 2, "windowMs": 600000}]""")
        );

        await Anonymous.GetAsync(App.AuthorizePath()).Expect(303);
        await App.RedeemAsync("wrong").Expect(400);

        await App.RedeemAsync("wrong").Expect(429, "rate_limited");
        await Anonymous.GetAsync(App.AuthorizePath()).Expect(429);
    }
}
