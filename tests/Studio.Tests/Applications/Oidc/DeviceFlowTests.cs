using Studio.Tests.Applications.ClientKeys;
using Studio.Tests.SignIn.Gate;

namespace Studio.Tests.Applications.Oidc;

public sealed class DeviceFlowTests : OidcTest
{
    private const string Page = "/account/device";
    private const string Wrong = "This code is wrong, used or expired";

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(5);

    [Fact]
    public async Task A_device_waits_until_its_user_has_signed_in_typed_the_code_and_allowed_it()
    {
        var metadata = await Anonymous.GetAsync("/.well-known/openid-configuration");
        Assert.Equal($"{Server.Url}/oauth/devicecode", metadata["device_authorization_endpoint"]);
        Assert.Contains(TestDevice.Grant, metadata["grant_types_supported"], StringComparison.Ordinal);
        var application = await ApplicationAsync(
            new
            {
                type = "public",
                name = "<b>Deploy",
                device_flow = true,
            }
        );
        var device = await TestDevice.StartAsync(application);
        Assert.Matches("^[B-Z]{4}-[B-Z]{4}$", device.UserCode);
        Assert.InRange(device.Codes["device_code"].Length, 64, 80);
        Assert.Equal(
            ($"{Server.Url}{Page}", "600", "5"),
            (device.Codes["verification_uri"], device.Codes["expires_in"], device.Codes["interval"])
        );

        await device.PollAsync().Expect(400, "authorization_pending");
        await device.PollAsync().Expect(400, "slow_down");
        var typed = $" {device.UserCode.ToLowerInvariant().Replace("-", " – ", StringComparison.Ordinal)}";
        var question = await SignInOnAsync(new FormBrowser(Server).OpenAsync(Page))
            .SubmitAsync("Continue", ("user_code", typed));
        Assert.Equal("Allow <b>Deploy on a device?", question.Heading);
        Assert.All(
            [device.UserCode, "See your email address", "from 127.0.0.1", "only if you started this yourself"],
            text => question.Expect(200, text)
        );
        await Browser.OpenAsync($"{device.Link}&intent=allow").Expect(200, "Check that your device shows this code");
        Server.Clock.Advance(Interval);
        await device.PollAsync().Expect(400, "authorization_pending");

        await question.SubmitAsync("Allow").Expect(200, "Go back to your device");

        await Browser.OpenAsync(device.Link).Expect(400, Wrong);
        await device.PollAsync(("device_code", device.UserCode)).Expect(400, "invalid_grant");
        await (device with { Application = await ApplicationAsync() }).PollAsync().Expect(400, "invalid_grant");
        (string, string?)[] asMsal = [("grant_type", "device_code"), ("scope", "openid")];
        var polls = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => device.PollAsync(asMsal)));
        var tokens = Assert.Single(polls, poll => poll.Status == 200);
        await device.PollAsync().Expect(400, "invalid_grant");
        Assert.Equal(
            [User.Id, UserEmail, """["pwd"]""", application.ClientId],
            "sub email amr aud".Split(' ').Select(name => Claim(tokens, "id_token", name))
        );
        await application.UserInfoAsync(await application.RefreshAsync(tokens).Expect(200)).Expect(200);
        Assert.Single(await Server.AuditAsync("application.device_approved"));
    }

    [Fact]
    public async Task A_device_hears_that_it_was_declined_is_too_late_or_may_not_ask()
    {
        var application = await ApplicationAsync();
        await App.PostAsync("devicecode").Expect(400, "unauthorized_client");
        await application.PostAsync("devicecode", ("client_secret", "wrong")).Expect(401, "invalid_client");
        await application.PostAsync("devicecode", ("organization", "acme")).Expect(400, "invalid_request");
        await application
            .PostAsync("devicecode", ("resource", "https://api.example.org"))
            .Expect(400, "invalid_target");
        var declined = await TestDevice.StartAsync(application);
        var ignored = await TestDevice.StartAsync(application);
        var slow = await TestDevice.StartAsync(application);

        var question = await Browser.OpenAsync(declined.Link);
        await question.SubmitAsync("Decline").Expect(200, "You declined");
        await question.SubmitAsync("Allow").Expect(400, Wrong);
        await declined.PollAsync().Expect(400, "access_denied");
        Assert.Single(await Server.AuditAsync("application.device_denied"));

        Server.Clock.Advance(TimeSpan.FromSeconds(599));
        Assert.False(await application.IsActiveAsync(ignored.Codes["device_code"]));
        await application.PostAsync("revoke", ("token", ignored.Codes["device_code"])).Expect(200);
        await ignored.PollAsync().Expect(400, "authorization_pending");
        await slow.AllowAsync(Browser).Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await ignored.PollAsync().Expect(400, "expired_token");
        await slow.PollAsync().Expect(400, "expired_token");
        await Browser.OpenAsync(ignored.Link).Expect(400, Wrong);

        var (approved, waiting) = (await TestDevice.StartAsync(application), await TestDevice.StartAsync(application));
        await approved.AllowAsync(Browser).Expect(200);
        await ChangeAsync(application, new { device_flow = false });
        await approved.PollAsync().Expect(400, "unauthorized_client");
        await Browser.OpenAsync(waiting.Link).Expect(400, Wrong);
    }

    [Fact]
    public async Task Signing_out_of_the_browser_ends_an_approval_but_not_a_device_that_has_its_tokens()
    {
        var application = await ApplicationAsync();
        var tokens = await (await TestDevice.StartAsync(application)).TokensAsync(Browser);
        var late = await TestDevice.StartAsync(application);
        await late.AllowAsync(Browser).Expect(200);

        await Browser.OpenAsync("/account").SubmitAsync("Sign out");

        await late.PollAsync().Expect(400, "access_denied");
        tokens = await application.RefreshAsync(tokens).Expect(200);
        await Browser.SignInAsync();
        await Browser.OpenAsync("/account/sessions").SubmitAsync("End session: Planner");
        await AssertEndedAsync(application, tokens, "after its session was ended");

        tokens = await (await TestDevice.StartAsync(application)).TokensAsync(Browser);
        await User.Api.PostAsync("/api/v1/auth/logout-all").Expect(200);
        await AssertEndedAsync(application, tokens, "after signing out everywhere");
    }

    [Fact]
    public async Task A_device_is_under_the_rules_of_the_code_flow()
    {
        const string Api = "https://api.example.com/orders";
        string[] resources = [Api];
        var partner = await ApplicationAsync(
            new
            {
                device_flow = true,
                third_party = true,
                logo = "https://partner.example.org/logo.png",
                access_lifetime_seconds = 120,
                resources,
            }
        );
        var tokens = await (await TestDevice.StartAsync(partner, ("resource", Api))).TokensAsync(Browser);
        Assert.Equal((Api, "120"), (Claim(tokens, "access_token", "aud"), tokens["expires_in"]));

        // Although the user has consented by now, they are asked again.
        var pending = await TestDevice.StartAsync(partner, ("resource", Api));
        var question = await Browser.OpenAsync(pending.Link).Expect(200, Api);
        Assert.NotNull(question.Document.QuerySelector("img[src='https://partner.example.org/logo.png']"));
        await question.SubmitAsync("Allow").Expect(200);
        await User.Api.DeleteAsync($"/api/v1/auth/consents/{partner.ClientId}").Expect(200);
        await pending.PollAsync().Expect(400, "access_denied");
        await AssertEndedAsync(partner, tokens);

        var founder = await Server.SignUpAsync("bob@example.com");
        (string, string?)[] inOrganization = [("scope", "openid organization"), ("organization", $"{founder.OrgId}")];
        var member = await TestDevice.StartAsync(partner, inOrganization);
        Assert.Single((await member.AllowAsync(Browser)).Texts("[role=alert]"));
        await member.PollAsync().Expect(400, "authorization_pending");
        var bob = await Server.HostedSignInAsync("bob@example.com");
        Assert.Equal($"{founder.OrgId}", Claim(await member.TokensAsync(bob), "id_token", "org"));

        var (before, after) = (await TestDevice.StartAsync(partner), await TestDevice.StartAsync(partner));
        await before.AllowAsync(Browser).Expect(200);
        string[] roles = ["staff"];
        await ChangeAsync(partner, new { allowed_roles = roles });
        await before.PollAsync().Expect(400, "access_denied");
        await after.AllowAsync(Browser).Expect(403);
    }

    [Fact]
    public async Task A_user_who_is_turned_away_is_in_the_log_of_refusals_and_one_who_declines_is_not()
    {
        var application = await ApplicationAsync(new { device_flow = true, allowed_roles = new[] { "staff" } });
        var device = await TestDevice.StartAsync(application);

        await Browser.OpenAsync(device.Link).SubmitAsync("Allow").Expect(403);
        await Browser.OpenAsync(device.Link).SubmitAsync("Decline").Expect(200);
        await device.PollAsync().Expect(400, "access_denied");

        var details = Assert.Single(await Server.AuditAsync("application.refused"))["details"];
        Assert.Equal((application.ClientId, Page), ($"{details?["client_id"]}", $"{details?["endpoint"]}"));
    }

    [Fact]
    public async Task A_mistake_in_the_token_request_spends_nothing_and_the_tokens_can_be_bound_to_a_key()
    {
        var key = new ClientKey(Server);
        var application = await ApplicationAsync(
            new
            {
                type = "public",
                device_flow = true,
                require_dpop = true,
            }
        );
        var device = await TestDevice.StartAsync(application);
        TestDevice Proving() => device with { Application = application with { Proof = key.Proof() } };
        await device.AllowAsync(Browser).Expect(200);

        await device.PollAsync().Expect(400, "invalid_dpop_proof");
        await Proving().PollAsync(("resource", "https://api.example.org")).Expect(400, "invalid_target");
        var tokens = await Proving().PollAsync().Expect(200);

        Assert.Contains(key.Thumbprint, Claim(tokens, "access_token", "cnf"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_user_of_another_collection_is_sent_to_the_applications_own_sign_in()
    {
        await Server.CreateCollectionAsync("staff");
        await Anonymous.PostAsync("/api/auth/staff/register", new { email = "eve@example.com", password = Password });
        var application = await ApplicationAsync(new { device_flow = true, collection = "staff" });
        var device = await TestDevice.StartAsync(application);
        Assert.Equal($"{Server.Url}{Page}?collection=staff", device.Codes["verification_uri"]);

        var typed = Browser.OpenAsync(Page).SubmitAsync("Continue", ("user_code", device.UserCode));
        await SignInOnAsync(typed, "eve@example.com").SubmitAsync("Allow").Expect(200);

        Assert.Equal("eve@example.com", Claim(await device.PollAsync().Expect(200), "id_token", "email"));
    }

    [Fact]
    public async Task Guesses_are_limited_by_account_and_by_IP_address()
    {
        var application = await ApplicationAsync();
        var device = await TestDevice.StartAsync(application);
        var guess = $"{Page}?user_code={(device.UserCode[0] == 'B' ? 'C' : 'B')}{device.UserCode[1..]}";
        async Task UseUpAsync(FormBrowser browser)
        {
            await browser.OpenAsync($"{Page}?user_code=1234").Expect(400, "must be the 8 letters");
            await browser.OpenAsync(device.Link).Expect(200);
            var pages = await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => browser.OpenAsync(guess)));
            Assert.Equal(10, pages.Count(page => page.Status == 400));
            await browser.OpenAsync(device.Link).Expect(429, "Too many wrong codes. Try again in 15 minutes.");
        }
        async Task<FormBrowser> NewUserAsync(string email) =>
            await Server.HostedSignInAsync((await Server.RegisterAsync(email)).Email);

        await UseUpAsync(Browser);
        await UseUpAsync(await NewUserAsync("bob@example.com"));
        await UseUpAsync(await NewUserAsync("eve@example.com"));

        await (await NewUserAsync("dan@example.com")).OpenAsync(device.Link).Expect(429);
        Assert.Equal(30, (await Server.AuditAsync("application.device_code_wrong")).Count);
        Server.Clock.Advance(TimeSpan.FromMinutes(15));
        await (await TestDevice.StartAsync(application)).TokensAsync(Browser);
    }

    [Fact]
    public async Task The_user_is_told_when_the_device_is_on_another_network()
    {
        await Server.RestartAsync(("STUDIO_TRUSTED_PROXIES", "127.0.0.1"));
        var application = await ApplicationAsync();
        var form = new FormUrlEncodedContent([
            new("client_id", application.ClientId),
            new("client_secret", application.Secret),
        ]);
        var faraway = Anonymous
            .With("X-Forwarded-For", "203.0.113.7")
            .With("User-Agent", "deploy/2.1_" + new string('x', 300));
        var device = new TestDevice(application, await faraway.PostAsync("/oauth/devicecode", form).Expect(200));
        var browser = await Server.HostedSignInAsync(UserEmail);

        await browser
            .OpenAsync(device.Link)
            .Expect(200, $"203.0.113.7 (deploy/2.1_{new string('x', 21)}). That is not the network");
        var nearby = await browser.OpenAsync((await TestDevice.StartAsync(application)).Link);
        Assert.DoesNotContain("network", nearby.Expect(200, "from 127.0.0.1").Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task One_IP_address_gets_a_hundred_codes_at_a_time_unless_it_is_your_own_server()
    {
        var application = await ApplicationAsync(new { type = "public", device_flow = true });
        for (var count = 0; count < 100; count++)
            await application.PostAsync("devicecode").Expect(200);

        var refused = await application.PostAsync("devicecode").Expect(429, "rate_limited");

        Assert.Equal("600", refused.Headers["Retry-After"]);
        await TestDevice.StartAsync(await ApplicationAsync());
        Server.Clock.Advance(TimeSpan.FromMinutes(10));
        await TestDevice.StartAsync(application);
    }

    private Task<TestApplication> ApplicationAsync(object? values = null) =>
        TestApplication.CreateAsync(Server, values ?? new { device_flow = true });

    private async Task ChangeAsync(TestApplication application, object values) =>
        await (await Server.AdminAsync()).SendAsync("PATCH", application.AdminPath, values).Expect(200);
}
