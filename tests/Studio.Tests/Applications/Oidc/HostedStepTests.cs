using Microsoft.EntityFrameworkCore;
using Studio.Data.Entities;

namespace Studio.Tests.Applications.Oidc;

/// <summary>The pages that an application's request leads through, and the way back from each.</summary>
public sealed class HostedStepTests : OidcTest
{
    private const string Bob = "bob@example.com";

    private static readonly (string, string?) WithOrganization = ("scope", "openid organization");

    [Fact]
    public async Task An_application_may_ask_for_sign_up_and_suggest_the_email_address()
    {
        static (string?, string?) Form(WebPage page) =>
            (page.Heading, page.Document.QuerySelector("[name=email]")?.GetAttribute("value"));
        var stranger = new FormBrowser(Server);

        Assert.Equal(("Sign in", Bob), Form(await stranger.OpenAsync(App.AuthorizePath(("login_hint", Bob)))));
        Assert.Equal(
            ("Sign in", null),
            Form(await stranger.OpenAsync(App.AuthorizePath(("login_hint", "an-opaque-id"))))
        );
        Assert.Equal(
            "Create your account",
            (await stranger.OpenAsync(App.AuthorizePath(("screen_hint", "signup")))).Heading
        );

        var signUp = await Browser.OpenAsync(App.AuthorizePath(("prompt", "create"), ("login_hint", Bob)));
        Assert.Equal(("Create your account", Bob), Form(signUp));
        Assert.NotNull(Returned(await signUp.FollowAsync("Sign in").FollowAsync($"Continue as {UserEmail}"), "code"));
        var back = await signUp.SubmitAsync("Create account", ("password", Password));
        Assert.Equal(Bob, Claim(await App.RedeemAsync(Returned(back, "code")).Expect(200), "id_token", "email"));
        Assert.Contains(
            "create",
            (await Anonymous.GetAsync("/.well-known/openid-configuration")).Texts("prompt_values_supported")
        );
    }

    [Fact]
    public async Task A_member_past_the_grace_period_sets_up_a_second_factor_and_goes_on()
    {
        var founder = await Server.SignUpAsync(Bob);
        var otherDevice = new FormBrowser(Server);
        await Browser.SignInAsync(Bob);
        await otherDevice.SignInAsync(Bob);
        await RequireAsync(founder.OrgId, FactorKind.Sms);
        Assert.Equal("access_denied", await ErrorOfAsync(App, WithOrganization));
        await RequireAsync(founder.OrgId, FactorKind.Webauthn);
        await Browser.OpenAsync(App.AuthorizePath(WithOrganization)).Expect(200, "Add a passkey");
        await RequireAsync(founder.OrgId, FactorKind.Totp);
        Assert.Equal("interaction_required", await ErrorOfAsync(App, WithOrganization, ("prompt", "none")));

        var setup = await Browser
            .OpenAsync(App.AuthorizePath(WithOrganization))
            .Expect(200, "Your organization requires");
        var authenticator = new AuthenticatorApp(
            $"{setup.Document.QuerySelector("a[href^=otpauth]")?.GetAttribute("href")}",
            Server.Clock
        );
        var back = await setup
            .SubmitAsync("Turn on", ("code", authenticator.NextCode()))
            .FollowAsync("I have saved them");
        Assert.Equal(
            $"{founder.OrgId}",
            Claim(await App.RedeemAsync(Returned(back, "code")).Expect(200), "id_token", "org")
        );

        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        var again = await SignInOnAsync(otherDevice.OpenAsync(App.AuthorizePath(WithOrganization)), Bob);
        Assert.NotNull(Returned(await again.SubmitAsync("Verify", ("code", authenticator.NextCode())), "code"));
    }

    [Fact]
    public async Task A_member_past_the_grace_period_sets_up_a_second_factor_to_allow_a_device()
    {
        var founder = await Server.SignUpAsync(Bob);
        var otherBrowser = new FormBrowser(Server);
        await Browser.SignInAsync(Bob);
        await otherBrowser.SignInAsync(Bob);
        await RequireAsync(founder.OrgId, FactorKind.Totp);
        var application = await TestApplication.CreateAsync(Server, new { device_flow = true });
        var first = await TestDevice.StartAsync(application, WithOrganization);
        var second = await TestDevice.StartAsync(application, WithOrganization);

        var setup = await first.AllowAsync(Browser).Expect(200, "Your organization requires");
        await first.PollAsync().Expect(400, "authorization_pending");
        var authenticator = new AuthenticatorApp(
            $"{setup.Document.QuerySelector("a[href^=otpauth]")?.GetAttribute("href")}",
            Server.Clock
        );
        await setup
            .SubmitAsync("Turn on", ("code", authenticator.NextCode()))
            .FollowAsync("I have saved them")
            .SubmitAsync("Allow");
        await first.PollAsync().Expect(200);

        await SignInOnAsync(second.AllowAsync(otherBrowser), Bob)
            .SubmitAsync("Verify", ("code", authenticator.NextCode()))
            .SubmitAsync("Allow");
        Assert.Equal($"{founder.OrgId}", Claim(await second.PollAsync().Expect(200), "id_token", "org"));
    }

    [Fact]
    public async Task The_policy_is_that_of_the_organization_that_the_application_admits()
    {
        var (member, other) = (await Server.SignUpAsync(Bob), await Server.SignUpAsync("carol@example.com"));
        await Server.InDatabaseAsync(db =>
        {
            var now = Server.Clock.GetUtcNow().UtcDateTime;
            db.Add(
                new Membership
                {
                    OrganizationId = other.OrgId,
                    AccountId = member.AsUser(Bob).Id,
                    Role = OrganizationRole.Reader,
                    JoinedAt = now,
                }
            );
            return db.SaveChangesAsync();
        });
        await RequireAsync(other.OrgId, FactorKind.Totp);
        var theirs = await TestApplication.CreateAsync(Server, new { allowed_organizations = new[] { other.OrgId } });
        await Browser.SignInAsync(Bob);

        Assert.Null(await ErrorOfAsync(App, WithOrganization));
        await Browser.OpenAsync(theirs.AuthorizePath(WithOrganization)).Expect(200, "Your organization requires");
    }

    // The API lets nobody set a policy that they do not meet.
    private Task<int> RequireAsync(long organizationId, FactorKind factor) =>
        Server.InDatabaseAsync(async db =>
        {
            var organization = await db.Organizations.SingleAsync(row => row.Id == organizationId);
            organization.FactorRequiredSince = Server.Clock.GetUtcNow().UtcDateTime;
            organization.GracePeriodDays = 0;
            organization.AllowedFactors = [factor];
            return await db.SaveChangesAsync();
        });
}
