using Microsoft.IdentityModel.Tokens;

namespace Studio.Tests.Applications.Oidc.Conformance;

/// <summary>The OpenID Foundation's Config plan, as docs/conformance.md maps it.</summary>
public sealed class ConfigPlanTests : ServerTest
{
    [Fact]
    public async Task Discovery_has_what_the_standard_requires()
    {
        const string Public = "https://id.example.com";
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", Public));

        var metadata = await Anonymous.GetAsync("/.well-known/openid-configuration").Expect(200);

        Assert.StartsWith("application/json", metadata.Headers["Content-Type"], StringComparison.Ordinal);
        Assert.Equal($"{Public}/", metadata["issuer"]);
        string[] required =
        [
            "authorization_endpoint",
            "token_endpoint",
            "userinfo_endpoint",
            "end_session_endpoint",
            "jwks_uri",
        ];
        var listed = metadata
            .Json?.AsObject()
            .Select(entry => entry.Key)
            .Where(name => name.EndsWith("_endpoint", StringComparison.Ordinal));
        Assert.All(required.Union(listed ?? []), name =>
            Assert.StartsWith($"{Public}/", metadata[name], StringComparison.Ordinal)
        );

        Assert.Equal(["code"], metadata.Texts("response_types_supported"));
        Assert.Equal(["public"], metadata.Texts("subject_types_supported"));
        Assert.Equal(["RS256"], metadata.Texts("id_token_signing_alg_values_supported"));
        Assert.Equal(["S256"], metadata.Texts("code_challenge_methods_supported"));
        Assert.Contains("openid", metadata.Texts("scopes_supported"));
        Assert.All(metadata.Texts("scopes_supported"), scope => Assert.Matches("^[a-z_]+$", scope));
        Assert.Contains("sub", metadata.Texts("claims_supported"));
        Assert.Contains("authorization_code", metadata.Texts("grant_types_supported"));
        Assert.All(["claims", "request", "request_uri"], name =>
            Assert.Equal("false", metadata[$"{name}_parameter_supported"])
        );

        var keys = new JsonWebKeySet(
            (await Anonymous.GetAsync(new Uri(metadata["jwks_uri"]).AbsolutePath).Expect(200)).Body
        );
        Assert.Contains(keys.Keys, key => key.Alg == "RS256");
        Assert.Equal(keys.Keys.Count, keys.GetSigningKeys().DistinctBy(key => key.KeyId).Count());
        Assert.All(keys.Keys, key => Assert.True(key is { D: null, K: null, P: null, Kid.Length: > 0 }));
    }
}
