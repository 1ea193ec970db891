using System.Web;
using Studio.Tests.Applications.ClientKeys;

namespace Studio.Tests.Applications.Oidc;

public sealed class PushedRequestTests : OidcTest
{
    private const string Dead = "The request_uri is wrong, used or expired";

    [Fact]
    public async Task A_pushed_request_survives_a_slow_sign_in_a_reload_and_consent_and_is_answered_once()
    {
        var metadata = await Anonymous.GetAsync("/.well-known/openid-configuration");
        Assert.Equal($"{Server.Url}/oauth/par", metadata["pushed_authorization_request_endpoint"]);
        var partner = await TestApplication.CreateAsync(Server, new { third_party = true });
        var pushed = await PushAsync(partner).Expect(201);
        Assert.Equal("90", pushed["expires_in"]);
        Assert.InRange(pushed["request_uri"].Length, 64, 128);
        var link = LinkTo(partner, pushed);
        var browser = new FormBrowser(Server);

        Server.Clock.Advance(TimeSpan.FromSeconds(89));
        await browser.OpenAsync(link).Expect(200, "Sign in");
        Server.Clock.Advance(TimeSpan.FromMinutes(30));
        var question = await SignInOnAsync(browser.OpenAsync(link)).Expect(200, "See your email address");
        var back = await question.Expect(200, "app.example.com").SubmitAsync("Allow");

        Assert.DoesNotContain(browser.History, url => url.Query.Contains("nonce", StringComparison.Ordinal));
        Assert.Equal("a state", Returned(back, "state"));
        var tokens = await partner.RedeemAsync(Returned(back, "code")).Expect(200);
        Assert.Equal("a nonce", Claim(tokens, "id_token", "nonce"));
        await browser.OpenAsync(link).Expect(400, Dead);
        await question.SubmitAsync("Allow").Expect(400, Dead);

        var declined = await LinkAsync(partner, ("scope", "openid roles"));
        Assert.Equal("access_denied", Returned(await browser.OpenAsync(declined).SubmitAsync("Decline"), "error"));
        await browser.OpenAsync(declined).Expect(400, Dead);
    }

    [Fact]
    public async Task A_handle_is_brief_and_for_one_application_and_one_tab()
    {
        var (late, abandoned) = (await LinkAsync(App), await LinkAsync(App));
        await new FormBrowser(Server).OpenAsync(abandoned).Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(90));
        await Browser.OpenAsync(late).Expect(400, Dead);
        Server.Clock.Advance(TimeSpan.FromSeconds(3600 - 90));
        await Browser.OpenAsync(abandoned).Expect(400, Dead);

        var pushed = await PushAsync(App).Expect(201);
        await Browser.OpenAsync(LinkTo(await TestApplication.CreateAsync(Server), pushed)).Expect(400, Dead);
        var tabs = Enumerable.Range(0, 4).Select(_ => Browser.OpenAsync(LinkTo(App, pushed)));
        Assert.Single(await Task.WhenAll(tabs), tab => tab.LeavesFor is not null);
    }

    [Fact]
    public async Task Nothing_in_the_browsers_URL_changes_what_was_pushed()
    {
        var changes = TestApplication.Query(
            ("scope", "openid roles"),
            ("state", "another"),
            ("redirect_uri", "https://elsewhere.example.org/"),
            ("response_mode", "fragment")
        );
        var back = await Browser.OpenAsync($"{await LinkAsync(App)}&{changes}");
        Assert.Equal(("app.example.com", "a state"), (back.LeavesFor?.Host, Returned(back, "state")));
        Assert.Equal("openid email offline_access", (await App.RedeemAsync(Returned(back, "code")))["scope"]);

        var partner = await TestApplication.CreateAsync(Server, new { third_party = true });
        var question = await Browser.OpenAsync($"{await LinkAsync(partner)}&{changes}");
        Assert.DoesNotContain("roles", question.Expect(200, "See your email address").Text, StringComparison.Ordinal);

        var beforeSignIn = $"{Server.Clock.GetUtcNow().AddSeconds(-1).ToUnixTimeMilliseconds()}";
        Server.Clock.Advance(TimeSpan.FromMinutes(1));
        var afresh = await LinkAsync(App, ("prompt", "login"), ("asked_at", beforeSignIn));
        var signIn = Browser.OpenAsync($"{afresh}&asked_at={beforeSignIn}").Expect(200, "Sign in");
        Assert.NotNull(Returned(await SignInOnAsync(signIn), "code"));
    }

    [Fact]
    public async Task A_push_is_checked_as_an_authorization_request_is_and_the_application_must_prove_itself()
    {
        await PushAsync(App, ("client_secret", null)).Expect(401, "invalid_client");
        await PushAsync(App, ("client_secret", "wrong")).Expect(401, "invalid_client");
        await PushAsync(App, ("response_type", "token")).Expect(400, "unsupported_response_type");
        await PushAsync(App, ("resource", "https://api.example.org")).Expect(400, "invalid_target");
        await PushAsync(App, ("state", new string('x', 8000))).Expect(400, "invalid_request");
        await PushAsync(App, ("state", new string('é', 2000))).Expect(400, "invalid_request");
        var spa = await TestApplication.CreateAsync(Server, new { type = "public" });
        (string Name, string? Value)[] mistakes =
        [
            ("redirect_uri", "https://elsewhere.example.org/"),
            ("code_challenge", null),
            ("max_age", "soon"),
            ("request_uri", (await PushAsync(spa).Expect(201))["request_uri"]),
        ];
        foreach (var mistake in mistakes)
        {
            var refused = await PushAsync(spa, mistake).Expect(400, "invalid_request");
            Assert.Contains(mistake.Name, refused["error_description"], StringComparison.Ordinal);
        }

        // Nobody is signed in where the push comes from, which says nothing about the browser.
        Assert.NotNull(Returned(await Browser.OpenAsync(await LinkAsync(spa, ("prompt", "none"))), "code"));
    }

    [Fact]
    public async Task An_application_can_be_made_to_push()
    {
        var strict = await TestApplication.CreateAsync(Server, new { require_pushed_requests = true });

        var refused = await Browser.OpenAsync(strict.AuthorizePath());

        Assert.Equal("invalid_request", Returned(refused, "error"));
        Assert.Contains("request_uri", Returned(refused, "error_description"), StringComparison.Ordinal);
        await strict.RedeemAsync(Returned(await Browser.OpenAsync(await LinkAsync(strict)), "code")).Expect(200);
    }

    [Fact]
    public async Task A_push_may_be_signed_with_the_applications_key_and_may_bind_its_code_to_another()
    {
        var (own, key) = (new ClientKey(Server), new ClientKey(Server));
        var jwks = new { keys = new[] { own.Jwk } };
        var app = await TestApplication.CreateAsync(Server, new { jwks, require_private_key_jwt = true });
        (string, string?)[] Signed() =>
            [
                ("client_id", null),
                ("client_secret", null),
                ("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"),
                ("client_assertion", own.Assertion(app.ClientId)),
            ];
        TestApplication Proving(string path) => app with { Proof = key.Proof(("htu", $"{Server.Url}/oauth/{path}")) };

        await PushAsync(app).Expect(401, "invalid_client");
        await PushAsync(Proving("token"), Signed()).Expect(400, "invalid_dpop_proof");
        await PushAsync(Proving("par"), [.. Signed(), ("dpop_jkt", own.Thumbprint)]).Expect(400, "invalid_request");
        var code = Returned(await Browser.OpenAsync(await LinkAsync(Proving("par"), Signed())), "code");

        await app.RedeemAsync(code, Signed()).Expect(400, "invalid_grant");
        await Proving("token").RedeemAsync(code, Signed()).Expect(200);
    }

    [Fact]
    public async Task Only_pushes_that_anyone_can_make_are_limited()
    {
        var spa = await TestApplication.CreateAsync(Server, new { type = "public" });
        for (var count = 0; count < 100; count++)
            await PushAsync(spa).Expect(201);

        await PushAsync(spa).Expect(429, "rate_limited");
        await Server.SetAsync(("rate_limit.enabled", true));
        for (var count = 0; count < 40; count++)
            await PushAsync(App).Expect(201);
        Server.Clock.Advance(TimeSpan.FromSeconds(90));
        await PushAsync(spa).Expect(201);
    }

    private static Task<Reply> PushAsync(TestApplication application, params (string, string?)[] changes)
    {
        var usual = HttpUtility.ParseQueryString(application.AuthorizePath().Split('?')[1]);
        return application.PostAsync("par", [.. usual.AllKeys.Select(name => (name ?? "", usual[name])), .. changes]);
    }

    private static string LinkTo(TestApplication application, Reply pushed) =>
        "/oauth/authorize?"
        + TestApplication.Query(("client_id", application.ClientId), ("request_uri", pushed["request_uri"]));

    private static async Task<string> LinkAsync(TestApplication application, params (string, string?)[] changes) =>
        LinkTo(application, await PushAsync(application, changes).Expect(201));
}
