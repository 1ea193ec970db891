using System.Text.Json.Nodes;
using Studio.Testing.OAuth;
using Studio.Tests.SignIn.ByProvider;

namespace Studio.Tests.Credentials.Providers;

public sealed class IdTokenTests : ProviderTest
{
    [Fact]
    public async Task Every_claim_and_the_signature_are_checked()
    {
        var google = await Server.UseProviderAsync();
        var now = Server.Clock.GetUtcNow().ToUnixTimeSeconds();
        (string Claim, JsonNode? Value)[] spoilt =
        [
            ("iss", "https://issuer.example.com"),
            ("iss", null),
            ("aud", "another-client"),
            ("aud", null),
            ("azp", "another-client"),
            ("aud", new JsonArray(ProviderDouble.ClientId, "another-client")),
            ("exp", now - 120),
            ("exp", null),
            ("exp", "soon"),
            ("nbf", now + 121),
            ("iat", null),
            ("sub", null),
            ("nonce", "another"),
            ("nonce", null),
        ];
        foreach (var (claim, value) in spoilt)
        {
            google.EditIdToken = claims =>
            {
                claims.Remove(claim);
                if (value is not null)
                    claims[claim] = value;
            };
            Assert.Equal(
                $"{claim} invalid_id_token",
                $"{claim} {(await Server.RedirectSignInAsync(Alice)).Find("error")}"
            );
        }

        google.EditIdToken = claims => claims["exp"] = now - 119;
        google.Keys.InUse = (Signing: 1, Published: 0);
        await Server.ExchangeSignInAsync(Alice).Expect(400, "invalid_id_token");
        (google.Keys.InUse, google.Keys.LeavesUnsigned) = ((0, 0), true);
        await Server.ExchangeSignInAsync(Alice).Expect(400, "invalid_id_token");
        Assert.Empty(await UsersAsync());

        google.Keys.LeavesUnsigned = false;
        await Server.ExchangeSignInAsync(Alice).Expect(200);
    }

    [Fact]
    public async Task Keys_are_fetched_again_when_they_rotate_and_a_withdrawn_one_lasts_an_hour_at_most()
    {
        var issuer = await Server.UseProviderAsync("oidc");
        await Server.ExchangeSignInAsync(Alice, "oidc").Expect(200);
        await Server.ExchangeSignInAsync(Alice, "oidc").Expect(200);
        Assert.Single(issuer.RequestedPaths, "/keys");

        issuer.Keys.InUse = (Signing: 1, Published: 1);
        await Server.ExchangeSignInAsync(Alice, "oidc").Expect(200);

        issuer.Keys.InUse = (Signing: 1, Published: 0);
        Server.Clock.Advance(TimeSpan.FromHours(1));
        await Server.ExchangeSignInAsync(Alice, "oidc").Expect(400, "invalid_id_token");
    }

    [Fact]
    public async Task A_Microsoft_token_must_be_from_its_own_tenant_and_an_allowed_one()
    {
        var microsoft = await Server.UseProviderAsync("microsoft");
        (string Tenant, int Status)[] rules =
        [
            ("consumers", 400),
            ($"{Guid.Empty}", 400),
            ("organizations", 200),
            (ProviderDialects.MicrosoftTenant, 200),
            ("common", 200),
        ];
        foreach (var (tenant, status) in rules)
        {
            await Server.SetAsync(("oauth2.microsoft.tenant", tenant));
            await Server.ExchangeSignInAsync(Alice, "microsoft").Expect(status);
        }

        microsoft.EditIdToken = claims => claims["tid"] = $"{Guid.Empty}";
        await Server.ExchangeSignInAsync(Alice, "microsoft").Expect(400, "invalid_id_token");
    }

    [Fact]
    public async Task Microsoft_proves_an_address_only_by_its_own_claims_about_that_address()
    {
        var microsoft = await Server.UseProviderAsync("microsoft");
        (string Claim, JsonNode Value, string Verified)[] cases =
        [
            ("email_verified", true, "false"),
            ("xms_edov", false, "false"),
            ("xms_edov", true, "true"),
            ("verified_primary_email", new JsonArray("other@example.com"), "false"),
            ("verified_primary_email", new JsonArray("user4@example.com"), "true"),
            ("verified_primary_email", "user5@example.com", "true"),
        ];
        foreach (var (index, (claim, value, verified)) in cases.Index())
        {
            microsoft.EditIdToken = claims => claims[claim] = value;
            var reply = await Server
                .ExchangeSignInAsync(new($"user{index}@example.com", Verified: false, Id: index), "microsoft")
                .Expect(200);
            Assert.Equal((index, verified), (index, reply["data.record.verified"]));
        }
    }
}
