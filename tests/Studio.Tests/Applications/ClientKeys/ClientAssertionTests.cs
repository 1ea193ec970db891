using System.Text.Json;
using Studio.Tests.Applications.Oidc;

namespace Studio.Tests.Applications.ClientKeys;

public sealed class ClientAssertionTests : OidcTest
{
    private const string JwtBearer = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";

    [Fact]
    public async Task An_application_proves_itself_with_its_key_at_every_endpoint_and_can_be_held_to_that()
    {
        var key = await RegisterKeyAsync();
        var code = await App.CodeAsync(Browser, ("redirect_uri", null));
        (string, string?)[] leftOut = [("redirect_uri", null), ("client_assertion_type", null)];

        var tokens = await App.RedeemAsync(code, [.. SignedWith(key.Assertion(App.ClientId)), .. leftOut]).Expect(200);
        var token = ("token", tokens["refresh_token"]);
        var toIssuer = key.Assertion(App.ClientId, ("aud", $"{Server.Url}/"));
        Assert.Equal("true", (await App.PostAsync("introspect", [token, .. SignedWith(toIssuer)]))["active"]);
        await App.PostAsync("token", ("grant_type", "client_credentials")).Expect(200);

        await ChangeAsync(new { require_private_key_jwt = true });
        var bySecret = await App.RefreshAsync(tokens).Expect(401, "invalid_client");
        Assert.Contains("client_assertion", bySecret["error_description"], StringComparison.Ordinal);
        await App.PostAsync("revoke", token).Expect(401);
        await App.PostAsync("revoke", [token, .. SignedWith(key.Assertion(App.ClientId))]).Expect(200);
        await App.UserInfoAsync(tokens).Expect(401);

        var discovery = await Server.Anonymous.GetAsync("/.well-known/openid-configuration");
        Assert.Contains("private_key_jwt", discovery.Texts("token_endpoint_auth_methods_supported"));
        Assert.Contains("ES256", discovery.Texts("token_endpoint_auth_signing_alg_values_supported"));
    }

    [Fact]
    public async Task A_bad_assertion_is_refused_with_what_is_wrong_in_it()
    {
        var (key, id) = (await RegisterKeyAsync(), App.ClientId);
        var keyless = await TestApplication.CreateAsync(Server);
        (string Assertion, string Names)[] cases =
        [
            ("not a JWT", "well-formed"),
            (key.Assertion("nobody"), "names no application"),
            (key.Assertion("nobody\0"), "well-formed"),
            (key.Assertion(keyless.ClientId), "jwks"),
            (new ClientKey(Server).Assertion(id), "application's keys"),
            ($"eyJhbGciOiJub25lIn0.{key.Assertion(id).Split('.')[1]}.", "must be signed with one of"),
            (key.Assertion(id, ("iss", "another")), "iss"),
            (key.Assertion(id, ("aud", null)), "aud"),
            (key.Assertion(id, ("aud", new[] { Server.Url, "https://elsewhere.example.com" })), "aud"),
            (key.Assertion(id, ("exp", null)), "exp"),
            (key.Assertion(id, ("exp", key.Now - 60)), "exp"),
            (key.Assertion(id, ("exp", key.Now + 4000)), "exp"),
            (key.Assertion(id, ("nbf", key.Now + 301)), "nbf"),
            (key.Assertion(id, ("jti", null)), "jti"),
        ];

        foreach (var (assertion, names) in cases)
        {
            var refused = await AskAsync(assertion).Expect(401, "invalid_client");
            Assert.Contains(names, refused["error_description"], StringComparison.Ordinal);
        }
        await AskAsync(key.Assertion(id, ("exp", 1e300))).Expect(401);
        await AskAsync(key.Assertion(id, ("exp", "soon"), ("aud", 7))).Expect(401);
        await AskAsync(key.Assertion(id, ("exp", key.Now - 59))).Expect(200);
    }

    [Fact]
    public async Task An_assertion_works_once_for_as_long_as_it_lives()
    {
        var key = await RegisterKeyAsync();
        var assertion = key.Assertion(App.ClientId, ("exp", key.Now + 3600));

        var replies = await AtOnceAsync(5, _ => AskAsync(assertion));
        Server.Clock.Advance(TimeSpan.FromSeconds(3659));

        Assert.Equal([200, 401, 401, 401, 401], replies.Select(reply => reply.Status).Order());
        Assert.Contains("used before", (await AskAsync(assertion))["error_description"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Published_keys_are_fetched_under_the_network_guard_and_follow_a_rotation()
    {
        var (first, second) = (new ClientKey(Server), new ClientKey(Server));
        await using var published = await RecordingEndpoint.StartAsync();
        void Publish(ClientKey key) =>
            published.Answer = (200, JsonSerializer.Serialize(new { keys = new[] { new { kty = "OKP" }, key.Jwk } }));
        Task<Reply> AskWith(ClientKey key) => AskAsync(key.Assertion(App.ClientId));
        Publish(first);
        await Server.SetAsync(("webhooks.allow_private_targets", true));
        await ChangeAsync(new { jwks_uri = $"{published.Url}/keys" });

        await AskWith(first).Expect(200);
        Publish(second);
        await AskWith(second).Expect(401);
        Assert.Single(published.Received);

        Server.Clock.Advance(TimeSpan.FromSeconds(30));
        await AskWith(second).Expect(200);
        await AskWith(first).Expect(401);

        // A fetch that fails does not cost the keys that are still good.
        published.Answer = (500, "");
        Server.Clock.Advance(TimeSpan.FromSeconds(30));
        await AskWith(first).Expect(401);
        await AskWith(second).Expect(200);

        Publish(second);
        await Server.SetAsync(("webhooks.allow_private_targets", false));
        Server.Clock.Advance(TimeSpan.FromMinutes(5));
        Assert.Contains("jwks_uri", (await AskWith(second))["error_description"], StringComparison.Ordinal);
        Assert.Equal(3, published.Received.Count);
    }

    private static (string, string?)[] SignedWith(string assertion) =>
        [
            ("client_id", null),
            ("client_secret", null),
            ("client_assertion_type", JwtBearer),
            ("client_assertion", assertion),
        ];

    private Task<Reply> AskAsync(string assertion) =>
        App.PostAsync("token", [("grant_type", "client_credentials"), .. SignedWith(assertion)]);

    private async Task<ClientKey> RegisterKeyAsync()
    {
        var key = new ClientKey(Server);
        await ChangeAsync(new { jwks = new { keys = new[] { new ClientKey(Server).Jwk, key.Jwk } } });
        return key;
    }

    private async Task ChangeAsync(object changes) =>
        await (await Server.AdminAsync()).PatchAsync(App.AdminPath, changes).Expect(200);
}
