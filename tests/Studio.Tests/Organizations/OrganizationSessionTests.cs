using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Studio.Auth.Organizations.Tenants;

namespace Studio.Tests.Organizations;

public sealed class OrganizationSessionTests : ServerTest
{
    [Fact]
    public async Task Each_signup_founds_its_own_organization_whose_admin_role_stays_out_of_the_roles_claim()
    {
        var reply = await Anonymous
            .PostAsync("/v1/auth/signup", new { email = UserEmail, password = Password })
            .Expect(201);
        var (alice, bob) = (TestMember.From(Server, reply), await Server.SignUpAsync("bob@example.com"));

        var now = Server.Clock.GetUtcNow().ToUnixTimeSeconds();
        Assert.Equal(
            ($"{now + 900}", $"{now + 604800}", "live", "Live"),
            (
                reply["access_expires_at"],
                reply["refresh_expires_at"],
                reply["environment.id"],
                reply["environment.name"]
            )
        );
        Assert.Equal((1, 2), (alice.OrgId, bob.OrgId));
        var claims = Jwt.Claims(alice.AccessToken);
        Assert.Equal(
            ("organizations", "[]", """["admin"]"""),
            ($"{claims["aud"]}", claims["roles"]?.ToJsonString(), claims["org_roles"]?.ToJsonString())
        );
        var me = await alice.Api.GetAsync("/v1/whoami").Expect(200);
        Assert.Equal(
            (alice.Id, 1, "live", """["admin"]""", "[]"),
            (me["user_id"], (int?)me.Find("org_id"), me["environment"], me["roles"], me["labels"])
        );
        await Server.TryOrganizationLoginAsync(orgId: bob.OrgId).Expect(403, "not_a_member");
    }

    [Fact]
    public async Task A_switch_rotates_the_pair_and_the_last_environment_becomes_the_default()
    {
        var alice = await Server.SignUpAsync();
        await alice.Api.PostAsync("/v1/environments", new { name = "Load Test" }).Expect(201);
        await alice.Api.PostAsync("/v1/environments", new { name = "Live" }).Expect(409, "environment_exists");
        Assert.Equal(
            ["live", "load-test", "sandbox"],
            (await alice.Api.GetAsync("/v1/environments"))
                .Json?.AsArray()
                .Select(environment => $"{environment?["id"]}")
        );
        Task<Reply> SwitchAsync(string environment) =>
            Anonymous.PostAsync("/v1/auth/switch", new { refresh_token = alice.RefreshToken, environment });

        Assert.Equal("environment", (await SwitchAsync("nowhere").Expect(400))["field"]);
        var switched = TestMember.From(Server, await SwitchAsync("Load Test").Expect(200));

        await Server.RefreshAsync(alice).Expect(401, "refresh_token_spent");
        Assert.Equal(
            ("live", "load-test"),
            (
                (await alice.Api.GetAsync("/v1/whoami"))["environment"],
                (await switched.Api.GetAsync("/v1/whoami"))["environment"]
            )
        );
        Assert.Equal("load-test", (await Server.RefreshAsync(switched).Expect(200))["environment.id"]);
        Assert.Equal("load-test", (await Server.TryOrganizationLoginAsync().Expect(200))["environment.id"]);
    }

    [Fact]
    public async Task A_user_from_another_API_founds_organizations_and_switches_between_them()
    {
        var user = await Server.RegisterAsync();
        await user.Api.GetAsync("/v1/whoami").Expect(401);
        await Server.TryOrganizationLoginAsync().Expect(403, "not_a_member");

        await user.Api.PostAsync("/v1/organizations", new { name = "First" }).Expect(201);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await user.Api.PostAsync("/v1/organizations", new { name = "Second" }).Expect(201);

        var first = TestMember.From(Server, await Server.TryOrganizationLoginAsync().Expect(200));
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await Anonymous
            .PostAsync("/v1/auth/switch", new { refresh_token = first.RefreshToken, org_id = 3 })
            .Expect(403, "not_a_member");
        await Anonymous
            .PostAsync("/v1/auth/switch", new { refresh_token = first.RefreshToken, org_id = 2 })
            .Expect(200);
        Assert.Equal((1, "2"), (first.OrgId, (await Server.TryOrganizationLoginAsync())["org_id"]));
    }

    [Fact]
    public async Task The_refresh_token_is_a_JWT_under_its_own_secret_that_only_this_API_takes()
    {
        const string Secret = "a refresh secret of thirty-two bytes";
        await Server.RestartAsync(("ZJWT_REFRESH_SECRET", Secret), ("ZJWT_ACCESS_TTL_SECS", "60"));
        var alice = await Server.SignUpAsync();

        var dot = alice.RefreshToken.LastIndexOf('.');
        Assert.Equal(
            Base64Url.EncodeToString(
                HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), Encoding.ASCII.GetBytes(alice.RefreshToken[..dot]))
            ),
            alice.RefreshToken[(dot + 1)..]
        );
        Assert.Equal(60, Jwt.LifetimeSeconds(alice.AccessToken));
        await Anonymous.WithToken(alice.RefreshToken).GetAsync("/v1/whoami").Expect(401);
        await Server.RefreshAsync($"{Jwt.Claims(alice.RefreshToken)["rt"]}").Expect(401);
        await Anonymous
            .PostAsync("/v1/auth/refresh", new { refresh_token = (await Server.LoginAsync()).RefreshToken })
            .Expect(401);

        await Anonymous.PostAsync("/v1/auth/logout", new { refresh_token = alice.RefreshToken }).Expect(204);
        await alice.Api.GetAsync("/v1/whoami").Expect(401);
    }

    [Fact]
    public async Task A_development_token_is_an_admin_of_its_organization_in_Development_only_and_never_with_a_hint_of_production()
    {
        await Server.RestartAsync(
            ("ZAUTH_DEV_ORG_ID", "7"),
            ("ZAUTH_DEV_SECRET", "my-dev-secret"),
            ("ASPNETCORE_ENVIRONMENT", "Development")
        );
        var developer = Anonymous.WithToken(Assert.IsType<string>(Server.Service<DevelopmentTokens>().Token));

        var me = await developer.GetAsync("/v1/whoami").Expect(200);
        Assert.Equal(("7", "dev", """["admin"]"""), (me["org_id"], me["token_kind"], me["roles"]));
        await developer.PostAsync("/v1/environments", new { name = "Scratch" }).Expect(201);
        await developer.GetAsync("/api/admin/settings").Expect(401);
        await developer.MeAsync().Expect(401);
        await Anonymous.WithToken("zatabase_dev_0000").GetAsync("/v1/whoami").Expect(401);
        Assert.Equal(8, (await Server.SignUpAsync()).OrgId);

        foreach (
            var (name, value) in new[]
            {
                ("PRODUCTION", "true"),
                ("NODE_ENV", "production"),
                ("FLY_APP_NAME", "app"),
                ("ASPNETCORE_ENVIRONMENT", "Production"),
            }
        )
        {
            await Server.RestartAsync((name, value));
            await developer.GetAsync("/v1/whoami").Expect(401);
            Server.Variables.Remove(name);
        }
    }
}
