using Studio.Auth.Applications.Clients;
using Studio.Tests.Applications.Oidc;

namespace Studio.Tests.Applications.Clients;

public sealed class AllowedUserTests : OidcTest
{
    [Fact]
    public async Task Only_a_user_with_a_listed_role_gets_in_and_losing_it_ends_access_for_good()
    {
        var app = await TestApplication.CreateAsync(Server, new { allowed_roles = new[] { "staff", "board" } });
        var refusal = await Browser.OpenAsync(app.AuthorizePath());
        Assert.Equal("access_denied", Returned(refusal, "error"));
        Assert.Contains("lacks the role", Returned(refusal, "error_description"), StringComparison.Ordinal);

        await GiveRolesAsync("board");
        var (tokens, pending) = (await app.TokensAsync(Browser), await app.CodeAsync(Browser));
        var elsewhere = await App.TokensAsync(Browser);
        await SweepAsync();
        tokens = await app.RefreshAsync(tokens).Expect(200);

        await GiveRolesAsync("guest");
        await AssertEndedAsync(app, tokens);
        await app.RedeemAsync(pending).Expect(400, "invalid_grant");

        await SweepAsync();
        await GiveRolesAsync("board");
        await AssertEndedAsync(app, tokens, "after the role came back");
        await App.UserInfoAsync(elsewhere).Expect(200);
        Assert.Single(await Server.AuditAsync("application.access_ended"));
    }

    [Fact]
    public async Task A_renamed_role_still_lets_its_members_in_and_a_deleted_one_lets_nobody_in()
    {
        var admin = await Server.AdminAsync();
        var app = await TestApplication.CreateAsync(Server, new { allowed_roles = new[] { "staff" } });
        await GiveRolesAsync("staff");
        var tokens = await app.TokensAsync(Browser);

        await admin.PatchAsync("/api/admin/roles/staff", new { name = "crew" }).Expect(200);
        Assert.Equal(["crew"], (await admin.GetAsync(app.AdminPath)).Texts("data.allowed_roles"));
        await app.UserInfoAsync(tokens).Expect(200);

        await admin.DeleteAsync("/api/admin/roles/crew").Expect(200);
        await admin.PatchAsync(app.AdminPath, new { name = "Diary" }).Expect(200);
        await AssertEndedAsync(app, tokens);
        Assert.Equal("access_denied", await ErrorOfAsync(app));
    }

    [Fact]
    public async Task Only_members_get_in_their_tokens_name_a_listed_organization_and_its_deletion_opens_nothing()
    {
        var admin = await Server.AdminAsync();
        var bob = await Server.SignUpAsync("bob@example.com");
        var second = (long?)(await bob.Api.PostAsync("/v1/organizations", new { name = "Second" })).Find("org_id");
        var app = await TestApplication.CreateAsync(Server, new { allowed_organizations = new[] { second } });
        var browser = new FormBrowser(Server);
        await browser.SignInAsync("bob@example.com");
        var withOrganization = ("scope", "openid organization");

        Assert.Equal("access_denied", await ErrorOfAsync(app));
        Assert.Equal($"{second}", Claim(await app.TokensAsync(browser, withOrganization), "id_token", "org"));
        var inAnother = await browser.OpenAsync(app.AuthorizePath(withOrganization, ("organization", $"{bob.OrgId}")));
        Assert.Equal("access_denied", Returned(inAnother, "error"));
        var tokens = await app.TokensAsync(browser);
        await SweepAsync();
        await app.UserInfoAsync(tokens).Expect(200);

        await admin.DeleteAsync($"/api/admin/organizations/{second}").Expect(200);
        await AssertEndedAsync(app, tokens);
        await SweepAsync();
        Assert.Single(await Server.AuditAsync("application.access_ended"));
        Assert.Equal("access_denied", await ErrorOfAsync(app));
    }

    private Task SweepAsync() => Server.Service<LostAccess>().RunAsync(default);

    private async Task GiveRolesAsync(params string[] roles) =>
        await (await Server.AdminAsync()).PatchAsync(User.AdminPath, new { roles }).Expect(200);
}
