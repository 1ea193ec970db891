using System.Security.Claims;
using System.Text.Json.Nodes;
using Studio.Auth.Applications.Oidc;
using Studio.Tests.Applications.Oidc;

namespace Studio.Tests.Applications.Clients;

public sealed class ApplicationTokenTests : OidcTest
{
    [Fact]
    public async Task Extra_claims_keep_their_JSON_types_in_both_tokens_userinfo_and_introspection()
    {
        var values = JsonNode
            .Parse(
                """
                {"plan": "größer", "seats": 3, "share": 0.25, "huge": 12345678901234567890123, "trial": false, "one": ["a"],
                 "mixed": [1, null, {"a": true}], "address": {"city": "Oslo"}, "since": "2026-01-02T03:04:05+01:00", "text": "[1]",
                 "blank": "", "nothing": {}, "none": []}
                """
            )!
            .AsObject();
        var claims = values.ToDictionary(value => value.Key, value => $"app_metadata.{value.Key}");
        claims["city"] = "app_metadata.address.city";
        claims["theme"] = "metadata.theme";
        claims["https://example.com/login"] = "email";
        claims["absent"] = "app_metadata.plan.deeper";
        var app = await TestApplication.CreateAsync(Server, new { claims });
        await ChangeUserAsync(new { app_metadata = values, metadata = new { theme = "dark" } });

        var tokens = await app.RefreshAsync(await app.TokensAsync(Browser)).Expect(200);

        (values["city"], values["theme"], values["https://example.com/login"]) = ("Oslo", "dark", UserEmail);
        JsonNode?[] places =
        [
            Jwt.Claims(tokens["id_token"]),
            Jwt.Claims(tokens["access_token"]),
            (await app.UserInfoAsync(tokens).Expect(200)).Json,
            (await app.PostAsync("introspect", ("token", tokens["access_token"])).Expect(200)).Json,
        ];
        foreach (var place in places)
        {
            Assert.All(claims.Keys, name =>
                Assert.True(JsonNode.DeepEquals(values[name], place?[name]), $"{name} in {place}")
            );
        }
        Assert.Equal("", Claim(await App.TokensAsync(Browser), "id_token", "plan"));

        await ChangeUserAsync(new { app_metadata = new { plan = "free" } });
        var now = await app.PostAsync("introspect", ("token", tokens["access_token"])).Expect(200);
        Assert.Equal(("free", null), (now["plan"], now.Find("seats")));
    }

    [Fact]
    public async Task An_address_claim_is_always_an_object_and_other_names_with_a_fixed_type_are_refused()
    {
        var admin = await Server.AdminAsync();
        await admin.PatchAsync(App.AdminPath, new { claims = new { address = "metadata.home" } }).Expect(200);
        var tokens = await App.TokensAsync(Browser);

        (object Home, string Formatted)[] cases = [("1 Main St", "1 Main St"), (7, "7"), (new[] { 1, 2 }, "[1,2]")];
        foreach (var (home, formatted) in cases)
        {
            await ChangeUserAsync(new { metadata = new { home } });
            tokens = await App.RefreshAsync(tokens).Expect(200);
            Assert.Equal($$"""{"formatted":"{{formatted}}"}""", Claim(tokens, "id_token", "address"));
            Assert.Equal(formatted, (await App.UserInfoAsync(tokens))["address.formatted"]);
        }

        await admin
            .PatchAsync(App.AdminPath, new { claims = new Dictionary<string, string> { ["Address"] = "email" } })
            .Expect(200);
        Assert.Equal(UserEmail, Claim(await App.RefreshAsync(tokens).Expect(200), "id_token", "Address"));

        foreach (var name in new[] { "actor", "Actor", "actort", "may_act", ClaimTypes.Actor })
        {
            var claims = new Dictionary<string, string> { [name] = "name" };
            await admin.PatchAsync(App.AdminPath, new { claims }).Expect(422);
        }
    }

    [Fact]
    public async Task Claims_that_would_not_fit_in_a_header_are_refused_by_name_and_the_refresh_token_stays_good()
    {
        var app = await TestApplication.CreateAsync(Server, new { claims = new { bio = "app_metadata.bio" } });
        var room = 2048 - """{"bio":""}""".Length;
        await ChangeUserAsync(new { app_metadata = new { bio = new string('x', room) } });
        var tokens = await app.TokensAsync(Browser);
        Assert.InRange(tokens["access_token"].Length, room, 4096);

        await ChangeUserAsync(new { app_metadata = new { bio = new string('x', room + 1) } });
        var refusal = await Browser.OpenAsync(app.AuthorizePath());
        Assert.Contains("The largest is bio", Returned(refusal, "error_description"), StringComparison.Ordinal);
        await app.RefreshAsync(tokens).Expect(400, "invalid_grant");

        await ChangeUserAsync(new { app_metadata = new { bio = "short" } });
        Assert.Equal("short", Claim(await app.RefreshAsync(tokens).Expect(200), "access_token", "bio"));
    }

    [Fact]
    public async Task An_applications_own_lifetimes_hold_for_each_of_its_tokens_and_for_no_other_applications()
    {
        var app = await TestApplication.CreateAsync(
            Server,
            new { access_lifetime_seconds = 60, refresh_lifetime_seconds = 600 }
        );
        var (first, other) = (await app.TokensAsync(Browser), await App.TokensAsync(Browser));
        var own = await app.PostAsync("token", ("grant_type", "client_credentials")).Expect(200);

        Server.Clock.Advance(TimeSpan.FromSeconds(599));
        var second = await app.RefreshAsync(first).Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(601));

        await app.RefreshAsync(second).Expect(400, "invalid_grant");
        await App.RefreshAsync(other).Expect(200);
        string[] tokens =
        [
            first["id_token"],
            first["access_token"],
            second["access_token"],
            own["access_token"],
            other["access_token"],
        ];
        Assert.Equal([60, 60, 60, 60, 900], tokens.Select(Jwt.LifetimeSeconds));
    }

    [Fact]
    public async Task A_replaced_signing_key_is_kept_for_a_token_whose_application_had_a_long_lifetime()
    {
        var admin = await Server.AdminAsync();
        var app = await TestApplication.CreateAsync(Server, new { access_lifetime_seconds = 3 * 86_400 });
        var own = await app.PostAsync("token", ("grant_type", "client_credentials")).Expect(200);
        await admin.PatchAsync(app.AdminPath, new { access_lifetime_seconds = 0 }).Expect(200);

        await admin.PostAsync("/api/admin/security/rotate-oidc-key").Expect(200);
        foreach (var wait in new[] { TimeSpan.FromHours(1), TimeSpan.FromDays(2) })
        {
            Server.Clock.Advance(wait);
            await Server.Service<OidcKeyRotation>().RunAsync(default);
        }

        Assert.True(await app.IsActiveAsync(own["access_token"]));
    }

    private async Task ChangeUserAsync(object changes) =>
        await (await Server.AdminAsync()).PatchAsync(User.AdminPath, changes).Expect(200);
}
