using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.EntityFrameworkCore;

namespace Studio.Tests.Accounts.Tokens;

[Trait("Suite", "Quick")]
public sealed class TokenSigningTests : ServerTest
{
    private const string Jwks = "/.well-known/jwks.json";
    private const string Secret = "a secret of at least thirty-two bytes";

    [Fact]
    public async Task The_published_key_verifies_a_token()
    {
        var token = (await Server.RegisterAsync()).AccessToken;

        var keys = await Anonymous.GetAsync(Jwks).Expect(200);

        Assert.Equal(
            ("ES256", keys["keys.0.kid"], null),
            ($"{Jwt.Header(token)["alg"]}", $"{Jwt.Header(token)["kid"]}", keys.Find("keys.0.d"))
        );
        using var key = ECDsa.Create(
            new ECParameters
            {
                Curve = ECCurve.NamedCurves.nistP256,
                Q = new()
                {
                    X = Base64Url.DecodeFromChars(keys["keys.0.x"]),
                    Y = Base64Url.DecodeFromChars(keys["keys.0.y"]),
                },
            }
        );
        var dot = token.LastIndexOf('.');
        Assert.True(
            key.VerifyData(
                Encoding.ASCII.GetBytes(token[..dot]),
                Base64Url.DecodeFromChars(token.AsSpan(dot + 1)),
                HashAlgorithmName.SHA256
            )
        );
    }

    [Fact]
    public async Task A_token_that_we_did_not_sign_is_refused()
    {
        var token = (await Server.RegisterAsync()).AccessToken;
        var parts = token.Split('.');
        var extended = Jwt.Claims(token);
        extended["exp"] = 99_999_999_999;
        await Anonymous.WithToken(token).MeAsync().Expect(200);

        string[] forged =
        [
            $"{parts[0]}.{Encode(extended.ToJsonString())}.{parts[2]}",
            $"{Encode("""{"alg":"none"}""")}.{parts[1]}.",
            $"{parts[0]}.{parts[1]}.",
            SignHs256(Jwt.Claims(token), (await Anonymous.GetAsync(Jwks))["keys.0.x"]),
            "a.b.c",
            "....",
        ];
        foreach (var candidate in forged)
            await Anonymous.WithToken(candidate).MeAsync().Expect(401, "invalid_token");
    }

    [Fact]
    public async Task With_a_secret_tokens_are_HS256_and_its_holder_cannot_make_a_users_session_an_admins()
    {
        await Server.RestartAsync(("VAULTBASE_JWT_SECRET", Secret));
        var token = (await Server.RegisterAsync()).AccessToken;

        var dot = token.LastIndexOf('.');
        Assert.Equal(Hs256(token[..dot], Secret), token[(dot + 1)..]);
        Assert.Equal(["RSA"], (await Anonymous.GetAsync(Jwks)).Each("keys", "kty"));
        var claims = Jwt.Claims(token);
        await Anonymous.WithToken(SignHs256(claims, Secret)).MeAsync().Expect(200);
        claims["aud"] = "admin";
        await Anonymous.WithToken(SignHs256(claims, Secret)).GetAsync("/api/admin/settings").Expect(401);
    }

    [Fact]
    public async Task Changing_the_secret_signs_everyone_out_and_loses_nothing_else()
    {
        var file = Path.Combine(Server.DataDirectory, ".secret");
        await File.WriteAllTextAsync(file, Secret + "\n");
        await Server.RestartAsync();
        var user = await Server.RegisterAsync();
        await Server.RestartAsync();
        await user.Api.MeAsync().Expect(200);

        await File.WriteAllTextAsync(file, "another " + Secret);
        await Server.RestartAsync();

        await user.Api.MeAsync().Expect(401);
        await Server.RefreshAsync(user.RefreshToken).Expect(401);
        Assert.Equal(user.Id, (await Server.LoginAsync()).Id);
    }

    [Fact]
    public async Task The_holder_of_the_secret_cannot_borrow_a_session_for_another_account_or_leave_a_claim_out()
    {
        await Server.RestartAsync(("STUDIO_JWT_SECRET", Secret));
        var token = (await Server.RegisterAsync()).AccessToken;
        var bob = await Server.RegisterAsync("bob@example.com");
        Action<JsonObject>[] edits =
        [
            claims => claims["sub"] = bob.Id,
            claims => claims["aud"] = new JsonArray("sessions", "admin"),
            claims => claims["sid"] = "no session",
            claims => claims.Remove("exp"),
            claims => claims.Remove("iat"),
        ];
        await Anonymous.WithToken(SignHs256(Jwt.Claims(token), Secret)).MeAsync().Expect(200);

        foreach (var edit in edits)
        {
            var claims = Jwt.Claims(token);
            edit(claims);
            await Anonymous.WithToken(SignHs256(claims, Secret)).MeAsync().Expect(401, "invalid_token");
        }
    }

    [Fact]
    public async Task The_holder_of_the_secret_cannot_use_an_applications_session_on_the_APIs()
    {
        await Server.RestartAsync(("STUDIO_JWT_SECRET", Secret));
        var application = await TestApplication.CreateAsync(Server);
        var claims = Jwt.Claims((await Server.RegisterAsync()).AccessToken);
        var browser = new FormBrowser(Server);
        await browser.SignInAsync();
        await application.TokensAsync(browser);
        await Anonymous.WithToken(SignHs256(claims, Secret)).GetAsync("/api/verify").Expect(200);

        claims["aud"] = "application";
        claims["sid"] = await Server.InDatabaseAsync(db =>
            db.Sessions.Where(session => session.ApplicationId != null).Select(session => session.Id).SingleAsync()
        );

        await Anonymous.WithToken(SignHs256(claims, Secret)).GetAsync("/api/verify").Expect(401, "invalid_token");
    }

    private static string Encode(string json) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(json));

    private static string Hs256(string input, string secret) =>
        Base64Url.EncodeToString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.ASCII.GetBytes(input)));

    private static string SignHs256(JsonObject claims, string secret)
    {
        var input = $"{Encode("""{"alg":"HS256","typ":"JWT"}""")}.{Encode(claims.ToJsonString())}";
        return $"{input}.{Hs256(input, secret)}";
    }
}
