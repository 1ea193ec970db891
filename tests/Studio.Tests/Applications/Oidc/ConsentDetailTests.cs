namespace Studio.Tests.Applications.Oidc;

public sealed class ConsentDetailTests : OidcTest
{
    [Fact]
    public async Task The_question_says_who_gets_what_where_and_for_how_long()
    {
        var partner = await TestApplication.CreateAsync(
            Server,
            new { third_party = true, audience = "https://reports.example.com" }
        );

        var offline = await Browser.OpenAsync(partner.AuthorizePath());
        var online = await Browser.OpenAsync(partner.AuthorizePath(("scope", "openid")));
        var forged = await Browser.OpenAsync(
            offline.Url.AbsoluteUri.Replace("app.example.com", "bank.example.com", StringComparison.Ordinal)
        );

        offline
            .Expect(200, "See your email address")
            .Expect(200, "sent to app.example.com.")
            .Expect(200, "at https://reports.example.com.");
        offline.Expect(200, "after 30 days without use");
        online.Expect(200, "lasts 15 minutes").Expect(200, "come back for the same without asking");
        Assert.DoesNotContain("bank.example.com", forged.Expect(200).Text, StringComparison.Ordinal);
        await Server.SetAsync(("session.idle_seconds", 7200));
        await Browser.OpenAsync(partner.AuthorizePath()).Expect(200, "after 2 hours without use");
    }

    [Fact]
    public async Task A_user_takes_back_one_permission_and_keeps_the_rest()
    {
        var partner = await TestApplication.CreateAsync(Server, new { third_party = true });
        var tokens = await partner
            .RedeemAsync(Returned(await Browser.OpenAsync(partner.AuthorizePath()).SubmitAsync("Allow"), "code"))
            .Expect(200);
        var consent = $"/api/v1/auth/consents/{partner.ClientId}";

        await Browser.OpenAsync("/account/applications").SubmitAsync("Remove from Planner: See your email address");

        await AssertEndedAsync(partner, tokens);
        Assert.Equal("consent_required", await ErrorOfAsync(partner, ("prompt", "none")));
        Assert.Null(await ErrorOfAsync(partner, ("prompt", "none"), ("scope", "openid offline_access")));

        Assert.Equal(
            "scopes",
            (await User.Api.PatchAsync(consent, new { scopes = new[] { "openid", "email" } }).Expect(400))["field"]
        );
        await User.Api.PatchAsync(consent, new { scopes = new[] { "openid" } }).Expect(200);
        Assert.Equal(["openid"], (await User.Api.GetAsync("/api/v1/auth/consents")).Texts("consents.0.scopes"));
    }

    [Theory]
    [InlineData("token")]
    [InlineData("id_token token")]
    [InlineData("code token")]
    [InlineData("id_token")]
    public async Task No_response_type_but_code_and_no_password_grant_is_served(string responseType)
    {
        var refused = await Browser.OpenAsync(App.AuthorizePath(("response_type", responseType)));

        Assert.Contains("error=unsupported_response_type", $"{refused.LeavesFor}", StringComparison.Ordinal);
        await App.PostAsync("token", ("grant_type", "password"), ("username", UserEmail), ("password", Password))
            .Expect(400, "unsupported_grant_type");
    }
}
