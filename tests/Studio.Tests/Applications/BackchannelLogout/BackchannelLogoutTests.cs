using System.Web;
using Microsoft.EntityFrameworkCore;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Administration.Overview;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Operations.Retention;
using Studio.Data.Entities;
using Studio.Tests.Applications.Oidc;
using Studio.Tests.SignIn.Gate;

namespace Studio.Tests.Applications.BackchannelLogout;

public sealed class BackchannelLogoutTests : OidcTest
{
    /// <summary>
    /// The two cases of the OpenID Foundation's plan: oidcc-backchannel-logout-discovery-endpoint-verification and
    /// oidcc-backchannel-rp-initiated-logout.
    /// </summary>
    [Fact]
    public async Task Discovery_announces_it_and_a_logout_sends_a_token_that_matches_the_ID_token()
    {
        await using var endpoint = await RecordingEndpoint.StartAsync();
        var app = await ListeningAsync(endpoint);
        var discovery = await Anonymous.GetAsync("/.well-known/openid-configuration").Expect(200);
        var tokens = await app.TokensAsync(Browser, ("scope", "openid"));
        var state = new string('s', 128);

        var back = await Browser.OpenAsync(
            $"{discovery["end_session_endpoint"]}?"
                + TestApplication.Query(
                    ("id_token_hint", tokens["id_token"]),
                    ("post_logout_redirect_uri", TestApplication.Farewell),
                    ("state", state)
                )
        );

        // The clock stands still, so no poll finds it: the sign-out itself has to start the delivery.
        await Eventually.HoldsAsync("a logout token", () => Task.FromResult(endpoint.Received.Count > 0));
        Assert.Equal("true", discovery["backchannel_logout_supported"]);
        Assert.Equal("true", discovery["backchannel_logout_session_supported"]);
        Assert.Equal($"{TestApplication.Farewell}?state={state}", back.LeavesFor?.AbsoluteUri);
        Assert.Equal("login_required", await ErrorOfAsync(app, ("prompt", "none")));

        var request = Assert.Single(endpoint.Received);
        Assert.Equal("application/x-www-form-urlencoded", request.Headers["Content-Type"]);
        Assert.Equal("logout_token", Assert.Single(HttpUtility.ParseQueryString(request.Body).AllKeys));
        var token = TokenIn(request);
        var checks = new TokenValidationParameters
        {
            IssuerSigningKeys = new JsonWebKeySet((await Anonymous.GetAsync("/.well-known/jwks.json")).Body).Keys,
            ValidIssuer = discovery["issuer"],
            ValidAudience = app.ClientId,
            ValidTypes = ["logout+jwt"],
            LifetimeValidator = (_, expires, _, _) => expires > Server.Clock.GetUtcNow().UtcDateTime,
        };
        Assert.Null((await new JsonWebTokenHandler().ValidateTokenAsync(token, checks)).Exception);
        var claims = Jwt.Claims(token);
        Assert.Equal(
            ["aud", "events", "exp", "iat", "iss", "jti", "sid", "sub"],
            claims.Select(claim => claim.Key).Order()
        );
        Assert.Equal((User.Id, Claim(tokens, "id_token", "sid")), ($"{claims["sub"]}", $"{claims["sid"]}"));
        Assert.Equal("""{"http://schemas.openid.net/event/backchannel-logout":{}}""", claims["events"]?.ToJsonString());
        await Anonymous.WithToken(token).GetAsync("/oauth/userinfo").Expect(401);
    }

    [Fact]
    public async Task Every_way_of_ending_a_session_tells_its_application_once()
    {
        await using var endpoint = await RecordingEndpoint.StartAsync();
        await Server.UseMailServerAsync();
        var admin = await Server.AdminAsync();
        var app = await ListeningAsync(endpoint, thirdParty: true);
        (string Name, Func<TestUser, FormBrowser, Reply, Task> End)[] ways =
        [
            ("hosted-sign-out", (_, browser, _) => browser.OpenAsync("/account/sign-out").SubmitAsync("Sign out")),
            ("revoked-token", (_, _, tokens) => app.PostAsync("revoke", ("token", tokens["access_token"]))),
            ("revoked-session", (user, _, tokens) =>
                user.Api.DeleteAsync($"/api/v1/auth/sessions/{SessionOf(tokens)}")
            ),
            ("logout-all", (user, _, _) => user.Api.PostAsync("/api/v1/auth/logout-all")),
            ("consent", (user, _, _) => user.Api.DeleteAsync($"/api/v1/auth/consents/{app.ClientId}")),
            ("password-reset", (user, _, _) => ResetPasswordAsync(user)),
            ("admin-revocation", (user, _, tokens) =>
                admin.DeleteAsync($"{user.AdminPath}/sessions/{SessionOf(tokens)}")
            ),
            ("disabled", (user, _, _) => admin.PatchAsync(user.AdminPath, new { disabled = true })),
            ("deleted", (user, _, _) => admin.DeleteAsync(user.AdminPath)),
            ("everyone", (_, _, _) => admin.PostAsync("/api/admin/security/sign-out-everyone")),
            ("deleted-application", (_, _, _) => admin.DeleteAsync(app.AdminPath)),
        ];
        await Server.SetAsync(("rate_limit.enabled", false));

        foreach (var (name, end) in ways)
        {
            var (user, browser) = (await Server.RegisterAsync($"{name}@example.com"), new FormBrowser(Server));
            await browser.SignInAsync(user.Email);
            var allowed = await browser.OpenAsync(app.AuthorizePath()).SubmitAsync("Allow");
            var tokens = await app.RedeemAsync(Returned(allowed, "code")).Expect(200);
            await App.TokensAsync(browser);
            var before = endpoint.Received.Count;

            await end(user, browser, tokens);

            Assert.Equal((name, SessionOf(tokens)), (name, string.Join(' ', (await ToldAsync(endpoint)).Skip(before))));
        }
        Assert.Equal(
            ways.Length,
            await Server.InDatabaseAsync(db => db.Outbox.CountAsync(row => row.Channel == OutboxChannel.Logout))
        );
    }

    [Fact]
    public async Task An_application_is_told_long_after_its_tokens_expired_but_not_of_a_mere_expiry()
    {
        await using var endpoint = await RecordingEndpoint.StartAsync();
        var app = await ListeningAsync(endpoint);
        var revoked = await app.TokensAsync(Browser, ("scope", "openid"));
        await app.TokensAsync(Browser, ("scope", "openid"));

        Server.Clock.Advance(TimeSpan.FromDays(29));
        await Server.Service<Pruning>().RunAsync(default);
        await app.UserInfoAsync(revoked).Expect(401);
        await (await Server.LoginAsync()).Api.DeleteAsync($"/api/v1/auth/sessions/{SessionOf(revoked)}").Expect(200);
        Assert.Equal([SessionOf(revoked)], await ToldAsync(endpoint));

        Server.Clock.Advance(TimeSpan.FromDays(2));
        await Server.Service<Pruning>().RunAsync(default);
        Assert.False(await Server.InDatabaseAsync(db => db.Sessions.AnyAsync(row => row.ApplicationId != null)));
        Assert.Single(await ToldAsync(endpoint));
    }

    [Fact]
    public async Task A_logout_after_the_hosted_session_expired_reaches_the_other_applications_of_that_sign_in()
    {
        await using var endpoint = await RecordingEndpoint.StartAsync();
        var (app, partner) = (await ListeningAsync(endpoint), await ListeningAsync(endpoint, thirdParty: true));
        var television = await TestApplication.CreateAsync(Server, new { device_flow = true });
        var (first, second) = (await App.TokensAsync(Browser), await App.TokensAsync(Browser));
        var sibling = await app.TokensAsync(Browser);
        var allowed = await Browser.OpenAsync(partner.AuthorizePath()).SubmitAsync("Allow");
        var partners = await partner.RedeemAsync(Returned(allowed, "code")).Expect(200);
        var device = await (await TestDevice.StartAsync(television)).TokensAsync(Browser);
        var otherDevice = await (await TestDevice.StartAsync(television)).TokensAsync(Browser);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        var elsewhere = await Server.HostedSignInAsync(UserEmail);
        var (later, laterSibling) = (await App.TokensAsync(elsewhere), await app.TokensAsync(elsewhere));

        // Each of these ends only its own session.
        await LogOutAsync(first);
        Server.Clock.Advance(TimeSpan.FromHours(13));
        await LogOutAsync(partners);
        await LogOutAsync(otherDevice);
        await LogOutAsync(otherDevice);
        Assert.Equal([SessionOf(partners)], await ToldAsync(endpoint));

        await LogOutAsync(second);
        Assert.Equal([SessionOf(sibling)], (await ToldAsync(endpoint)).Skip(1));
        await television.RefreshAsync(device).Expect(200);

        // An application may revoke its token before it sends the user here.
        await Server.Service<Pruning>().RunAsync(default);
        await App.PostAsync("revoke", ("token", later["refresh_token"])).Expect(200);
        await LogOutAsync(later);
        Assert.Equal([SessionOf(laterSibling)], (await ToldAsync(endpoint)).Skip(2));

        Task LogOutAsync(Reply tokens) =>
            new FormBrowser(Server).OpenAsync($"/oauth/logout?id_token_hint={tokens["id_token"]}").Expect(200);
    }

    [Fact]
    public async Task A_failure_shows_in_the_health_panel_and_the_retry_takes_a_new_token_to_the_corrected_URL()
    {
        await using var endpoint = await RecordingEndpoint.StartAsync();
        var app = await ListeningAsync(endpoint);
        var health = Server.Service<LogoutDeliveryRule>();
        endpoint.Answer = (302, "");
        await app.PostAsync("revoke", ("token", (await app.TokensAsync(Browser))["access_token"])).Expect(200);

        Assert.Single(await ToldAsync(endpoint));
        Assert.Contains("answered 302", (await health.CheckAsync())?.Advice, StringComparison.Ordinal);

        endpoint.Answer = (204, "");
        var corrected = new { backchannel_logout_uri = $"{endpoint.Url}/corrected" };
        await (await Server.AdminAsync()).PatchAsync(app.AdminPath, corrected).Expect(200);
        Server.Clock.Advance(TimeSpan.FromMinutes(10));

        Assert.Equal(2, (await ToldAsync(endpoint)).Count);
        var (first, second) = (Jwt.Claims(TokenIn(endpoint.Received[0])), Jwt.Claims(TokenIn(endpoint.Received[1])));
        Assert.Equal("/corrected", endpoint.Received[1].Path);
        Assert.Equal(600, (long?)second["iat"] - (long?)first["iat"]);
        Assert.NotEqual($"{first["jti"]}", $"{second["jti"]}");
        Assert.Null(await health.CheckAsync());
    }

    [Fact]
    public async Task An_application_that_registered_itself_is_not_called_on_a_private_network()
    {
        await using var endpoint = await RecordingEndpoint.StartAsync();
        var app = await ListeningAsync(endpoint);
        await app.TokensAsync(Browser);
        await Server.InDatabaseAsync(db =>
            db.Applications.ExecuteUpdateAsync(set =>
                set.SetProperty(row => row.SelfRegistration, SelfRegistration.Dynamic)
            )
        );

        await User.Api.PostAsync("/api/v1/auth/logout-all").Expect(200);

        Assert.Empty(await ToldAsync(endpoint));
        var message = await Server.InDatabaseAsync(db =>
            db.Outbox.SingleAsync(row => row.Channel == OutboxChannel.Logout)
        );
        Assert.Contains("not public", message.LastError, StringComparison.Ordinal);
    }

    private static string SessionOf(Reply tokens) => Claim(tokens, "id_token", "sid");

    private static string TokenIn(ReceivedRequest request) =>
        HttpUtility.ParseQueryString(request.Body)["logout_token"] ?? "";

    private Task<TestApplication> ListeningAsync(RecordingEndpoint endpoint, bool thirdParty = false) =>
        TestApplication.CreateAsync(
            Server,
            new { backchannel_logout_uri = $"{endpoint.Url}/logout", third_party = thirdParty }
        );

    /// <summary>The session in each token that has come, once all that are due have been sent.</summary>
    private async Task<List<string>> ToldAsync(RecordingEndpoint endpoint)
    {
        await Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Logout);
        return [.. endpoint.Received.Select(request => $"{Jwt.Claims(TokenIn(request))["sid"]}")];
    }

    private async Task ResetPasswordAsync(TestUser user)
    {
        var reset = new { token = await Server.ResetTokenAsync(user.Email), password = "another long password" };
        await Anonymous.PostAsync("/api/v1/auth/reset-password", reset).Expect(200);
    }
}
