using System.Web;
using Microsoft.EntityFrameworkCore;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Applications.TestSignIn;
using Studio.Data.Entities;
using Studio.Web.Admin.Applications;

namespace Studio.Tests.Applications.TestSignIn;

public sealed class ApplicationTestRunTests : ServerTest
{
    private const string Ended = "This test sign-in has ended";

    private TestApplication app = null!;
    private FormBrowser browser = null!;
    private Guid adminSession;

    private ApplicationTestRuns TestRuns => Server.Service<ApplicationTestRuns>();

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        app = await TestApplication.CreateAsync(Server);
        (browser, adminSession) = await OpenStudioAsync(AdminEmail);
    }

    [Theory]
    [InlineData("confidential")]
    [InlineData("public")]
    public async Task With_no_users_the_admin_signs_up_on_the_way_and_reads_the_claims(string type)
    {
        app = await TestApplication.CreateAsync(
            Server,
            new
            {
                type,
                audience = "orders",
                require_pushed_requests = true,
                scopes = new[] { "orders.read" },
            }
        );

        var back = await browser
            .OpenAsync(await StartAsync())
            .FollowAsync("Sign up")
            .SubmitAsync("Create account", ("email", UserEmail), ("password", Password));

        var report = await ReportOnAsync(back);
        Assert.Equal((UserEmail, app.ClientId), ($"{report.IdToken?["email"]}", $"{report.IdToken?["aud"]}"));
        Assert.Equal("orders", $"{report.AccessToken?["aud"]}");
        Assert.Equal("openid profile email roles orders.read", $"{report.AccessToken?["scope"]}");
        Assert.Single(await Server.AuditAsync("application.test_passed"));
    }

    [Theory]
    [InlineData(false, "openid profile email roles")]
    [InlineData(true, "openid profile email")]
    public async Task It_gets_roles_unless_the_server_gives_only_what_is_listed(bool leastAccess, string scope)
    {
        await Server.SetAsync(("oidc.least_access", leastAccess));
        await Server.RegisterAsync();

        var report = await ReportOnAsync(await SignInAsync(await StartAsync()));

        Assert.Equal(scope, $"{report.AccessToken?["scope"]}");
        Assert.Equal(!leastAccess, report.IdToken!.ContainsKey("roles"));
    }

    [Fact]
    public async Task It_leaves_no_session_consent_or_token_even_if_the_request_asks_for_a_refresh_token()
    {
        app = await TestApplication.CreateAsync(Server, new { third_party = true });
        await Server.RegisterAsync();

        var report = await ReportOnAsync(await SignInAsync(With(await StartAsync(), "scope", "openid offline_access")));

        Assert.Null(report.Failure);
        Assert.False(
            await Server.InDatabaseAsync(db => db.Sessions.AnyAsync(session => session.ApplicationId != null))
        );
        Assert.False(await Server.InDatabaseAsync(db => db.Consents.AnyAsync()));
        Assert.False(
            await Server.InDatabaseAsync(db => db.Tickets.AnyAsync(ticket => ticket.Payload.Contains("eyJhbGci")))
        );
        Assert.DoesNotContain("secret", report.AccessToken!.Select(claim => claim.Key));
    }

    [Fact]
    public async Task It_does_not_push_out_the_users_one_session_in_the_application()
    {
        await Server.SetAsync((Auth.SignIn.Gate.GateSettings.SingleSession.Key, true));
        await Server.RegisterAsync();
        await browser.SignInAsync();
        var tokens = await app.TokensAsync(browser);

        var back = await browser.OpenAsync(await StartAsync()).FollowAsync($"Continue as {UserEmail}");

        Assert.Null((await ReportOnAsync(back)).Failure);
        await app.UserInfoAsync(tokens).Expect(200);
    }

    [Fact]
    public async Task The_request_works_only_in_the_admins_own_session()
    {
        await Server.RegisterAsync();
        var request = await StartAsync();
        var user = new FormBrowser(Server);
        await user.SignInAsync();
        var (sameAdminElsewhere, _) = await OpenStudioAsync(AdminEmail);

        await user.OpenAsync(request).Expect(400, Ended);
        await sameAdminElsewhere.OpenAsync(request).Expect(400, Ended);
        var state = HttpUtility.ParseQueryString(request.Split('?')[1])["state"];
        var stolen = await sameAdminElsewhere.OpenAsync($"{PendingTests.ReturnPath}?state={state}&code=x");

        Assert.Equal("?lost=1", stolen.Url.Query);
        Assert.Null((await ReportOnAsync(await SignInAsync(request))).Failure);
    }

    [Fact]
    public async Task The_request_works_only_for_its_own_application_and_code_challenge()
    {
        var other = await TestApplication.CreateAsync(Server);
        var request = await StartAsync();

        await browser.OpenAsync(With(request, "client_id", other.ClientId)).Expect(400, Ended);
        await browser.OpenAsync(With(request, "code_challenge", new string('A', 43))).Expect(400, Ended);
        await browser.OpenAsync(request).Expect(200, "Sign in");
    }

    [Fact]
    public async Task It_works_once()
    {
        await Server.RegisterAsync();
        var request = await StartAsync();
        await SignInAsync(request);
        var callback = browser.History.Single(url => url.AbsolutePath == PendingTests.ReturnPath);

        await browser.OpenAsync(request).Expect(400, Ended);
        Assert.Equal("?lost=1", (await browser.OpenAsync(callback.AbsoluteUri)).Url.Query);
        Assert.Single(await Server.AuditAsync("application.test_passed"));
    }

    [Fact]
    public async Task The_token_endpoint_refuses_its_code_even_with_the_secret_and_the_verifier()
    {
        await Server.RegisterAsync();
        await SignInAsync(await StartAsync());
        var answer = HttpUtility.ParseQueryString(
            browser.History.Single(url => url.AbsolutePath == PendingTests.ReturnPath).Query
        );
        var pending = Server.Service<PendingTests>();

        var refused = await app.RedeemAsync(
                answer["code"],
                ("redirect_uri", pending.ReturnUrl),
                ("code_verifier", pending.VerifierOf($"{answer["state"]}"))
            )
            .Expect(400, "invalid_grant");

        Assert.Equal("The code is wrong, used or expired.", refused["error_description"]);
    }

    [Fact]
    public async Task It_lasts_fifteen_minutes()
    {
        var request = await StartAsync();

        Server.Clock.Advance(TimeSpan.FromMinutes(15) - TimeSpan.FromSeconds(1));
        await browser.OpenAsync(request).Expect(200, "Sign in");
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await browser.OpenAsync(request).Expect(400, Ended);
    }

    [Theory]
    [InlineData("support")]
    [InlineData("viewer")]
    public async Task Only_an_owner_runs_one(string role)
    {
        await Server.AddAdminAsync("other@example.com", role);
        var (_, session) = await OpenStudioAsync("other@example.com");
        var other = await CallerAsync(session);

        Assert.Equal(CallerFailures.RoleForbids, (await TestRuns.StartAsync(other, app.ClientId)).Failure);
        Assert.Equal(CallerFailures.RoleForbids, (await TestRuns.RunAsServiceAsync(other, app.ClientId)).Failure);
    }

    [Fact]
    public async Task A_refusal_is_reported_in_the_providers_words()
    {
        app = await TestApplication.CreateAsync(Server, new { grant_types = new[] { "client_credentials" } });

        var report = await ReportOnAsync(await browser.OpenAsync(await StartAsync()));

        Assert.Equal("unauthorized_client", report.Failure?.Code);
        Assert.Single(await Server.AuditAsync("application.test_failed"));
    }

    [Theory]
    [InlineData(new string[0], null)]
    [InlineData(new[] { "orders.read", "orders.write" }, "orders.read orders.write")]
    public async Task A_service_shows_its_own_tokens_claims_to_that_admin_alone(string[] scopes, string? granted)
    {
        app = await TestApplication.CreateAsync(Server, new { scopes });
        await Server.AddAdminAsync("other@example.com", "owner");
        var (_, otherSession) = await OpenStudioAsync("other@example.com");
        var admin = await CallerAsync(adminSession);

        var token = (await TestRuns.RunAsServiceAsync(admin, app.ClientId)).Value!.Token;

        var report = (await TestRuns.ReadAsync(admin, app.ClientId, token)).Value!;
        Assert.Equal(
            (app.ClientId, granted),
            ($"{report.AccessToken?["sub"]}", report.AccessToken?["scope"]?.ToString())
        );
        Assert.Null(report.IdToken);
        Assert.True((await TestRuns.ReadAsync(await CallerAsync(otherSession), app.ClientId, token)).Failed);
    }

    private static string With(string request, string name, string value)
    {
        var query = HttpUtility.ParseQueryString(request.Split('?')[1]);
        query[name] = value;
        return $"/oauth/authorize?{query}";
    }

    private async Task<(FormBrowser, Guid)> OpenStudioAsync(string email)
    {
        var earlier = await AdminSessionsAsync();
        var opened = new FormBrowser(Server);
        await opened.OpenAsync("/studio/sign-in").SubmitAsync("Sign in", ("Email", email), ("Password", Password));
        return (opened, (await AdminSessionsAsync()).Except(earlier).Single());
    }

    private Task<List<Guid>> AdminSessionsAsync() =>
        Server.InDatabaseAsync(db =>
            db.Sessions.Where(session => session.Audience == Audience.Admin).Select(session => session.Id).ToListAsync()
        );

    // The Studio starts a test from its circuit, which this browser does not have.
    private async Task<Caller> CallerAsync(Guid session) =>
        (await Server.Service<Authenticator>().FromCookieAsync(session, Audience.Admin, new(null, null))).Value!;

    private async Task<string> StartAsync() =>
        ApplicationTestSignIn.AuthorizeLink(
            (await TestRuns.StartAsync(await CallerAsync(adminSession), app.ClientId)).Value!
        );

    private Task<WebPage> SignInAsync(string request) =>
        browser.OpenAsync(request).SubmitAsync("Sign in", ("email", UserEmail), ("password", Password));

    private async Task<ApplicationTestReport> ReportOnAsync(WebPage page)
    {
        var token = HttpUtility.ParseQueryString(page.Url.Query)["report"];
        Assert.True(token is not null, $"No report: {page}");
        return (await TestRuns.ReadAsync(await CallerAsync(adminSession), app.ClientId, token)).Value!;
    }
}
