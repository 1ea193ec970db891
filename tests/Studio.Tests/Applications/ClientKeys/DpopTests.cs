using Studio.Auth.Operations.Retention;
using Studio.Tests.Applications.Oidc;

namespace Studio.Tests.Applications.ClientKeys;

public sealed class DpopTests : OidcTest
{
    [Fact]
    public async Task A_public_applications_tokens_are_worthless_without_its_key()
    {
        var app = await TestApplication.CreateAsync(Server, new { type = "public" });
        var (key, thief) = (new ClientKey(Server), new ClientKey(Server));

        var tokens = await (app with { Proof = key.Proof() }).RedeemAsync(await app.CodeAsync(Browser)).Expect(200);

        Assert.Equal("DPoP", tokens["token_type"]);
        Assert.Equal($$"""{"jkt":"{{key.Thumbprint}}"}""", Claim(tokens, "access_token", "cnf"));
        var token = tokens["access_token"];
        await UserInfoAsync("DPoP", token, UserInfoProof(key, token)).Expect(200);
        await UserInfoAsync("Bearer", token, UserInfoProof(key, token)).Expect(401);
        await UserInfoAsync("DPoP", token, UserInfoProof(thief, token)).Expect(401, "invalid_token");
        var misnamed = await UserInfoAsync("DPoP", token, UserInfoProof(key, "another token")).Expect(401);
        Assert.Equal("DPoP error=\"invalid_dpop_proof\"", misnamed.Headers["WWW-Authenticate"]);

        await app.RefreshAsync(tokens).Expect(400, "invalid_grant");
        await (app with { Proof = thief.Proof() }).RefreshAsync(tokens).Expect(400, "invalid_grant");
        var renewed = await (app with { Proof = key.Proof() }).RefreshAsync(tokens).Expect(200);
        await app.RefreshAsync(renewed).Expect(400, "invalid_grant");
    }

    [Fact]
    public async Task A_code_can_be_bound_and_a_confidential_application_may_change_its_key_afterwards()
    {
        var (key, next) = (new ClientKey(Server), new ClientKey(Server));
        var code = await App.CodeAsync(Browser, ("dpop_jkt", key.Thumbprint));

        await App.RedeemAsync(code).Expect(400, "invalid_grant");
        await (App with { Proof = next.Proof() }).RedeemAsync(code).Expect(400, "invalid_grant");
        var tokens = await (App with { Proof = key.Proof() }).RedeemAsync(code).Expect(200);
        var renewed = await (App with { Proof = next.Proof() }).RefreshAsync(tokens).Expect(200);

        var seen = await App.PostAsync("introspect", ("token", renewed["access_token"])).Expect(200);
        Assert.Equal(("DPoP", next.Thumbprint), (seen["token_type"], seen["cnf.jkt"]));
    }

    [Fact]
    public async Task Requiring_it_holds_for_every_grant_and_binds_the_refresh_tokens_that_are_out()
    {
        var app = await TestApplication.CreateAsync(Server, new { type = "public" });
        var (key, earlier) = (new ClientKey(Server), await app.TokensAsync(Browser));
        Assert.Equal("Bearer", earlier["token_type"]);
        foreach (var each in new[] { app, App })
            await (await Server.AdminAsync()).PatchAsync(each.AdminPath, new { require_dpop = true }).Expect(200);

        await app.RedeemAsync(await app.CodeAsync(Browser)).Expect(400, "invalid_dpop_proof");
        await app.RefreshAsync(earlier).Expect(400, "invalid_dpop_proof");
        await AskAsync(proof: null).Expect(400, "invalid_dpop_proof");

        var bound = await (app with { Proof = key.Proof() }).RefreshAsync(earlier).Expect(200);
        await (app with { Proof = new ClientKey(Server).Proof() }).RefreshAsync(bound).Expect(400, "invalid_grant");
        Assert.Equal("DPoP", (await AskAsync(key.Proof()).Expect(200))["token_type"]);
    }

    [Fact]
    public async Task A_bad_proof_is_refused_with_what_is_wrong_in_it()
    {
        var key = new ClientKey(Server);
        var used = key.Proof(("iat", key.Now + 300), ("htu", $"{Server.Url}/oauth/token?ignored=1"));
        await AskAsync(used).Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(600));
        static string Header(string jwk) => $$"""{"alg":"ES256","typ":"dpop+jwt","jwk":{{jwk}}}""";
        (string Proof, string Names)[] cases =
        [
            (used, "used before"),
            ("not a JWT", "typ"),
            ($"{key.Proof()},{key.Proof()}", "one JWT"),
            (
                key.ProofWith(
                    new
                    {
                        alg = "ES256",
                        typ = "JWT",
                        jwk = key.Jwk,
                    }
                ),
                "typ"
            ),
            (
                key.ProofWith(
                    new
                    {
                        alg = "HS256",
                        typ = "dpop+jwt",
                        jwk = key.Jwk,
                    }
                ),
                "ES256"
            ),
            (key.ProofWith(new { alg = "ES256", typ = "dpop+jwt" }), "jwk"),
            (
                key.ProofWith(
                    new
                    {
                        alg = "ES256",
                        typ = "dpop+jwt",
                        jwk = new ClientKey(Server).Jwk,
                    }
                ),
                "jwk"
            ),
            (key.ProofWith(Header("7")), "jwk"),
            (key.ProofWith(Header("""{"kty":"EC","kty":"EC"}""")), "jwk"),
            (key.ProofWith(Header("""{"kty":"\ud800"}""")), "jwk"),
            (key.ProofWith("""{"alg":"ES256","typ":"\ud800"}"""), "typ"),
            (key.Proof(("htm", "GET")), "htm"),
            (key.Proof(("htu", $"{Server.Url}/oauth/userinfo")), "htu"),
            (key.Proof(("iat", key.Now - 301)), "iat"),
            (key.Proof(("iat", key.Now + 301)), "iat"),
            (key.Proof(("iat", null)), "iat"),
            (key.Proof(("jti", null)), "jti"),
        ];

        foreach (var (proof, names) in cases)
        {
            var refused = await AskAsync(proof).Expect(400, "invalid_dpop_proof");
            Assert.Contains(names, refused["error_description"], StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task A_flood_of_unfinished_sign_ins_does_not_make_a_spent_proof_good_again()
    {
        await Server.SetAsync(("logs.max_rows", 10));
        var other = await TestApplication.CreateAsync(Server, new { device_flow = true });
        var proof = new ClientKey(Server).Proof();
        await AskAsync(proof).Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await AtOnceAsync(12, _ => other.PostAsync("devicecode").Expect(200));

        await Server.Service<TableCaps>().RunAsync(CancellationToken.None);

        Assert.NotEmpty(await Server.AuditAsync("storage.capped"));
        await AskAsync(proof).Expect(400, "invalid_dpop_proof");
    }

    private Task<Reply> AskAsync(string? proof) =>
        (App with { Proof = proof }).PostAsync("token", ("grant_type", "client_credentials"));

    private string UserInfoProof(ClientKey key, string token) =>
        key.Proof(("htm", "GET"), ("htu", $"{Server.Url}/oauth/userinfo"), ("ath", ClientKey.HashOf(token)));

    private Task<Reply> UserInfoAsync(string scheme, string token, string proof) =>
        Server.Anonymous.With("Authorization", $"{scheme} {token}").With("DPoP", proof).GetAsync("/oauth/userinfo");
}
