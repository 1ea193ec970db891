using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Studio.Tests.Applications.Oidc.Conformance;

/// <summary>
/// The cases of the OpenID Foundation's Basic plan, as docs/conformance.md maps them. Like that plan's client, this one
/// uses Basic authentication and no PKCE unless the case is about those.
/// </summary>
public sealed class BasicPlanTests : OidcTest
{
    private static readonly (string, string?)[] Plain =
    [
        ("scope", "openid"),
        ("code_challenge", null),
        ("code_challenge_method", null),
    ];

    [Fact]
    public async Task The_code_flow_gives_a_signed_ID_token_and_userinfo()
    {
        var back = await Browser.OpenAsync(Request());
        Assert.Equal(
            ("a state", $"{Server.Url}/", null),
            (Returned(back, "state"), Returned(back, "iss"), Returned(back, "error"))
        );
        Assert.InRange($"{Returned(back, "code")}".Length, 22, 100);

        var tokens = await ExchangeAsync(Returned(back, "code")).Expect(200);
        var idToken = await VerifiedAsync(tokens);
        Assert.Equal(
            ("Bearer", "900", "no-store"),
            (tokens["token_type"], tokens["expires_in"], tokens.Headers["Cache-Control"])
        );
        Assert.Equal(
            (User.Id, "a nonce", App.ClientId),
            (idToken.Subject, Claim(tokens, "id_token", "nonce"), idToken.Azp)
        );
        Assert.Equal(Server.Clock.GetUtcNow().UtcDateTime, idToken.IssuedAt);
        Assert.Equal(
            Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(tokens["access_token"])).AsSpan(0, 16)),
            Claim(tokens, "id_token", "at_hash")
        );

        var bearer = Anonymous.WithToken(tokens["access_token"]);
        Reply[] answers =
        [
            await bearer.GetAsync("/oauth/userinfo"),
            await bearer.PostAsync("/oauth/userinfo"),
            await Anonymous.PostAsync("/oauth/userinfo", Form(("access_token", tokens["access_token"]))),
        ];
        Assert.All(answers, answer => Assert.Equal(User.Id, answer.Expect(200)["sub"]));

        Assert.Equal("", Claim(await SignInAsync(("nonce", null)), "id_token", "nonce"));
        // With the secret in the form, and with PKCE.
        await VerifiedAsync(await App.TokensAsync(Browser));
    }

    [Fact]
    public async Task Each_scope_gives_its_own_claims_in_any_order()
    {
        await (await Server.AdminAsync()).PatchAsync(User.AdminPath, new { name = "Alice" }).Expect(200);
        const string All = "email email_verified name preferred_username updated_at";
        (string Scope, string Claims)[] cases =
        [
            ("openid profile", "name updated_at"),
            ("openid email", "email email_verified"),
            ("openid address", ""),
            ("openid phone", ""),
            ("openid email phone address profile", All),
            ("profile email openid", All),
        ];
        foreach (var (scope, claims) in cases)
        {
            var info = await App.UserInfoAsync(await SignInAsync(("scope", scope))).Expect(200);
            var names = info.Json?.AsObject().Select(claim => claim.Key).Except(["sub", "iss", "aud"]);
            Assert.Equal(claims, string.Join(' ', names?.Order(StringComparer.Ordinal).ToList() ?? []));
        }

        var reversed = string.Join('&', Enumerable.Reverse(Request().Split('?')[1].Split('&')));
        await ExchangeAsync(Returned(await Browser.OpenAsync($"/oauth/authorize?{reversed}"), "code")).Expect(200);

        // Only a scope gives a claim. The plan allows that, with a warning.
        var named = await SignInAsync(("claims", """{"userinfo":{"name":{"essential":true}}}"""));
        Assert.Null((await App.UserInfoAsync(named).Expect(200)).Find("name"));
    }

    [Fact]
    public async Task Optional_parameters_and_a_posted_request_lead_through_the_sign_in_page()
    {
        (string, string?)[] optional =
        [
            ("display", "page"),
            ("display", "popup"),
            ("extra", "foobar"),
            ("login_hint", UserEmail),
            ("ui_locales", "se"),
            ("claims_locales", "se"),
            ("acr_values", "1 2"),
        ];
        foreach (var parameter in optional)
        {
            var back = await SignInOnAsync(new FormBrowser(Server).OpenAsync(Request(parameter)));
            await ExchangeAsync(Returned(back, "code")).Expect(200);
        }

        var fields = System.Web.HttpUtility.ParseQueryString(Request().Split('?')[1]);
        var posted = new FormBrowser(Server).PostAsync(
            new($"{Server.Url}/oauth/authorize"),
            fields.AllKeys.Select(name => KeyValuePair.Create($"{name}", $"{fields[name]}"))
        );
        await ExchangeAsync(Returned(await SignInOnAsync(posted), "code")).Expect(200);
    }

    [Fact]
    public async Task A_second_request_keeps_or_renews_the_sign_in_as_it_asks()
    {
        static (string Sub, string Time) SignInOf(Reply tokens) =>
            (Claim(tokens, "id_token", "sub"), Claim(tokens, "id_token", "auth_time"));
        var silent = await new FormBrowser(Server).OpenAsync(Request(("prompt", "none")));
        Assert.Equal(("login_required", "a state"), (Returned(silent, "error"), Returned(silent, "state")));

        var first = await SignInAsync();
        Server.Clock.Advance(TimeSpan.FromSeconds(2));
        Assert.Equal(SignInOf(first), SignInOf(await SignInAsync(("prompt", "none"))));
        Assert.Equal(SignInOf(first), SignInOf(await SignInAsync(("max_age", "10000"))));
        Assert.Equal(
            SignInOf(first),
            SignInOf(await SignInAsync(("prompt", "none"), ("id_token_hint", first["id_token"])))
        );

        foreach (var demand in new[] { ("prompt", "login"), ("max_age", "1") })
        {
            Server.Clock.Advance(TimeSpan.FromSeconds(2));
            var back = await SignInOnAsync(Browser.OpenAsync(Request(demand)));
            var again = await ExchangeAsync(Returned(back, "code")).Expect(200);
            Assert.Equal((User.Id, $"{Server.Clock.GetUtcNow().ToUnixTimeSeconds()}"), SignInOf(again));
        }
    }

    [Fact]
    public async Task A_request_that_cannot_be_served_gets_the_error_for_it()
    {
        const string Elsewhere = "https://app.example.com/elsewhere";
        var claims = JsonSerializer.SerializeToUtf8Bytes(new { redirect_uri = TestApplication.Callback });
        var requestObject = (
            "request",
            $"{Base64Url.EncodeToString("""{"alg":"none"}"""u8)}.{Base64Url.EncodeToString(claims)}."
        );

        Assert.Equal("invalid_request", await ErrorOfAsync(App, ("response_type", null)));
        Assert.Equal("request_not_supported", await ErrorOfAsync(App, requestObject));
        Assert.Equal(
            "request_uri_not_supported",
            await ErrorOfAsync(App, ("request_uri", $"{Server.Url}/request.jwt"))
        );
        await Browser.OpenAsync(Request(("redirect_uri", Elsewhere))).Expect(400, "redirect_uri");
        await Browser.OpenAsync(Request(("redirect_uri", Elsewhere), requestObject)).Expect(400, "redirect_uri");
    }

    [Fact]
    public async Task A_code_works_once_and_a_refresh_token_only_for_its_application()
    {
        foreach (var seconds in new[] { 0, 30 })
        {
            var code = await App.CodeAsync(Browser, Plain);
            var tokens = await ExchangeAsync(code).Expect(200);
            Server.Clock.Advance(TimeSpan.FromSeconds(seconds));
            await ExchangeAsync(code).Expect(400, "invalid_grant");
            await App.UserInfoAsync(tokens).Expect(401);
        }

        var first = await SignInAsync(("scope", "openid offline_access"), ("prompt", "consent"));
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        var second = await App.RefreshAsync(first).Expect(200);
        Assert.True((await VerifiedAsync(second)).IssuedAt > (await VerifiedAsync(first)).IssuedAt);
        Assert.All(["iss", "sub", "aud", "azp", "auth_time"], name =>
            Assert.Equal(Claim(first, "id_token", name), Claim(second, "id_token", name))
        );
        Assert.NotEqual(first["access_token"], second["access_token"]);
        Assert.Matches("^[ -~]{22,}$", second["refresh_token"]);
        await App.UserInfoAsync(second).Expect(200);
        await (await TestApplication.CreateAsync(Server)).RefreshAsync(second).Expect(400, "invalid_grant");
    }

    private static FormUrlEncodedContent Form(params (string Name, string? Value)[] fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Name, $"{field.Value}")));

    private string Request(params (string, string?)[] changes) => App.AuthorizePath([.. Plain, .. changes]);

    private async Task<Reply> SignInAsync(params (string, string?)[] changes) =>
        await ExchangeAsync(Returned(await Browser.OpenAsync(Request(changes)), "code")).Expect(200);

    private Task<Reply> ExchangeAsync(string? code) =>
        Anonymous
            .With(
                "Authorization",
                $"Basic {Convert.ToBase64String(Encoding.ASCII.GetBytes($"{App.ClientId}:{App.Secret}"))}"
            )
            .PostAsync(
                "/oauth/token",
                Form(("grant_type", "authorization_code"), ("code", code), ("redirect_uri", TestApplication.Callback))
            );

    private async Task<JsonWebToken> VerifiedAsync(Reply tokens)
    {
        var keys = new JsonWebKeySet((await Anonymous.GetAsync("/.well-known/jwks.json")).Body);
        var result = await new JsonWebTokenHandler().ValidateTokenAsync(
            tokens["id_token"],
            new()
            {
                IssuerSigningKeys = keys.GetSigningKeys(),
                TryAllIssuerSigningKeys = false,
                ValidAlgorithms = ["RS256"],
                ValidIssuer = $"{Server.Url}/",
                ValidAudience = App.ClientId,
                LifetimeValidator = (_, expires, _, _) => expires > Server.Clock.GetUtcNow().UtcDateTime,
            }
        );
        Assert.True(result.IsValid, $"{result.Exception}");
        return (JsonWebToken)result.SecurityToken;
    }
}
