namespace Studio.Tests.Applications.Oidc;

public sealed class ConsentAndOrganizationTests : OidcTest
{
    private static readonly (string, string?) WithOrganization = ("scope", "openid organization offline_access");

    [Fact]
    public async Task A_third_party_gets_what_the_user_allows_until_they_withdraw_it()
    {
        var partner = await TestApplication.CreateAsync(Server, new { name = "<b>Partner", third_party = true });
        await partner.PostAsync("token", ("grant_type", "client_credentials")).Expect(400, "unauthorized_client");

        var question = await Browser.OpenAsync(partner.AuthorizePath()).Expect(200, "See your email address");
        Assert.Equal("Allow <b>Partner?", question.Heading);
        Assert.Equal("access_denied", Returned(await question.SubmitAsync("Decline"), "error"));
        Assert.Equal("consent_required", await ErrorOfAsync(partner, ("prompt", "none")));
        var tokens = await partner.RedeemAsync(Returned(await question.SubmitAsync("Allow"), "code")).Expect(200);

        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.NotNull(
            Returned(await Browser.OpenAsync(partner.AuthorizePath(("prompt", "consent"))).SubmitAsync("Allow"), "code")
        );
        await Browser.OpenAsync(partner.AuthorizePath(("scope", "openid roles"))).Expect(200, "See your roles");
        var pending = await partner.CodeAsync(Browser, ("scope", "email"));
        Assert.Equal(
            [partner.ClientId],
            (await User.Api.GetAsync("/api/v1/auth/consents").Expect(200)).Each("consents", "client_id")
        );

        await Browser
            .OpenAsync("/account")
            .FollowAsync("Review connected applications")
            .SubmitAsync("Withdraw")
            .Expect(200, "No application has access");

        await AssertEndedAsync(partner, tokens);
        await partner.RedeemAsync(pending).Expect(400, "invalid_grant");
        await Browser.OpenAsync(partner.AuthorizePath()).SubmitAsync("Allow");
        await User.Api.DeleteAsync($"/api/v1/auth/consents/{partner.ClientId}").Expect(200);
        Assert.Equal("consent_required", await ErrorOfAsync(partner, ("prompt", "none")));
        Assert.Equal(2, (await Server.AuditAsync("consent.withdrawn")).Count);
    }

    [Fact]
    public async Task Organization_claims_are_for_members_who_meet_the_policy()
    {
        var founder = await Server.SignUpAsync("bob@example.com");
        Assert.Equal("", Claim(await App.TokensAsync(Browser, WithOrganization), "id_token", "org"));
        Assert.Equal("access_denied", await ErrorOfAsync(App, WithOrganization, ("organization", $"{founder.OrgId}")));

        await Browser.SignInAsync("bob@example.com");
        var tokens = await App.RefreshAsync(await App.TokensAsync(Browser, WithOrganization)).Expect(200);
        Assert.Equal(
            [$"{founder.OrgId}", "live", """["admin"]""", "[]"],
            "org env org_roles labels".Split(' ').Select(name => Claim(tokens, "access_token", name))
        );
        Assert.Equal($"{founder.OrgId}", (await App.UserInfoAsync(tokens).Expect(200))["org"]);

        var pending = await App.CodeAsync(Browser, WithOrganization);
        await AuthenticatorApp.EnrolAsync(Server, founder.AsUser("bob@example.com"));
        await founder
            .Api.SendAsync("PUT", "/v1/auth/2fa/policy", new { required = true, grace_period_days = 0 })
            .Expect(200);

        await App.RefreshAsync(tokens).Expect(400, "invalid_grant");
        await App.RedeemAsync(pending).Expect(400, "invalid_grant");
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal("login_required", await ErrorOfAsync(App, WithOrganization, ("prompt", "none")));
        Assert.Equal("", Claim(await App.TokensAsync(Browser), "id_token", "org"));
    }
}
