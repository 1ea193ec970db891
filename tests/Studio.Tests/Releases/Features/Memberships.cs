namespace Studio.Tests.Releases.Features;

internal sealed class Memberships : IRecordedFeature
{
    private const string Policy = "/v1/auth/2fa/policy";
    private const string Member = "member@example.com";
    private const string Newcomer = "newcomer@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var founder = await stage.Server.SignUpAsync("founder@example.com");
        await founder.Api.PostAsync("/v1/environments", new { name = "Staging" }).Expect(201);
        var member = await stage.Server.AddMemberAsync(founder, Member, "operator");
        await founder.Api.PatchAsync($"/v1/members/{member.Id}", new { labels = new[] { "billing" } }).Expect(200);
        await founder
            .Api.SendAsync(
                "PUT",
                Policy,
                new
                {
                    required = true,
                    allowed_methods = new[] { "totp" },
                    grace_period_days = 7,
                }
            )
            .Expect(200);

        notes["org_id"] = $"{founder.OrgId}";
        notes["founder_token"] = founder.AccessToken;
        notes["member_refresh_token"] = member.RefreshToken;
        notes["invitation"] = await stage.Server.InviteAsync(founder, Newcomer);
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        var policy = await stage.As(notes["founder_token"]).GetAsync(Policy).Expect(200);
        Assert.Equal(
            ["true", """["totp"]""", "7"],
            [policy["required"], policy["allowed_methods"], policy["grace_period_days"]]
        );

        var toStaging = new { refresh_token = notes["member_refresh_token"], environment = "staging" };
        var switched = await stage.Anonymous.PostAsync("/v1/auth/switch", toStaging).Expect(200);
        var who = await stage.As(switched["access_token"]).GetAsync("/v1/whoami").Expect(200);
        Assert.Equal(
            [notes["org_id"], "staging", "operator", "billing"],
            [who["org_id"], who["env_slug"], who["roles.0"], who["labels.0"]]
        );
        Assert.NotNull((await stage.Server.TryOrganizationLoginAsync(Member).Expect(200)).Find("refresh_token"));

        var joining = new
        {
            email = Newcomer,
            password = Password,
            invite_token = notes["invitation"],
        };
        Assert.Equal(
            notes["org_id"],
            (await stage.Anonymous.PostAsync("/v1/auth/signup", joining).Expect(201))["org_id"]
        );
        Assert.NotEqual(notes["org_id"], $"{(await stage.Server.SignUpAsync("next-founder@example.com")).OrgId}");
    }
}
