using System.Text;

namespace Studio.Tests.Applications.Oidc;

public sealed class CodeFlowTests : OidcTest
{
    [Fact]
    public async Task A_user_passes_both_factors_and_the_application_gets_what_its_scopes_name()
    {
        var authenticator = await AuthenticatorApp.EnrolAsync(Server, User);
        await (await Server.AdminAsync())
            .PatchAsync(User.AdminPath, new { roles = new[] { "editor" }, name = "Alice" })
            .Expect(200);
        var browser = new FormBrowser(Server);

        var challenged = await SignInOnAsync(
            browser.OpenAsync(App.AuthorizePath(("scope", "openid profile email roles unheard_of")))
        );
        Assert.Null(challenged.LeavesFor);
        var back = await challenged.SubmitAsync("Verify", ("code", authenticator.NextCode()));
        var tokens = await App.RedeemAsync(Returned(back, "code")).Expect(200);

        Assert.Equal(("a state", $"{Server.Url}/"), (Returned(back, "state"), Returned(back, "iss")));
        Assert.Equal(
            ("openid profile email roles", "900", null),
            (tokens["scope"], tokens["expires_in"], tokens.Find("refresh_token"))
        );
        Assert.Equal(
            [
                User.Id,
                App.ClientId,
                "a nonce",
                UserEmail,
                "false",
                "Alice",
                """["editor"]""",
                """["pwd","mfa"]""",
                $"{Server.Clock.GetUtcNow().ToUnixTimeSeconds()}",
                "",
            ],
            "sub aud nonce email email_verified name roles amr auth_time secret"
                .Split(' ')
                .Select(name => Claim(tokens, "id_token", name))
        );
        var keys = await Anonymous.GetAsync("/.well-known/jwks.json");
        Assert.Equal(
            ("RS256", keys["keys.1.kid"], null),
            (
                $"{Jwt.Header(tokens["id_token"])["alg"]}",
                $"{Jwt.Header(tokens["id_token"])["kid"]}",
                keys.Find("keys.1.d")
            )
        );
        var info = await App.UserInfoAsync(tokens).Expect(200);
        Assert.Equal((User.Id, UserEmail, """["editor"]"""), (info["sub"], info["email"], info["roles"]));

        var bare = await App.TokensAsync(browser, ("scope", "openid"));
        Assert.Equal(
            ("", "", null),
            (
                Claim(bare, "id_token", "email"),
                Claim(bare, "access_token", "roles"),
                (await App.UserInfoAsync(bare).Expect(200)).Find("email")
            )
        );
        await App.UserInfoAsync(await App.TokensAsync(browser, ("scope", "email"))).Expect(403, "insufficient_scope");
    }

    [Fact]
    public async Task A_code_works_once_and_a_second_use_ends_what_the_first_gave()
    {
        var code = await App.CodeAsync(Browser);

        var replies = await AtOnceAsync(8, _ => App.RedeemAsync(code));

        Assert.Equal(7, replies.Count(reply => reply.ErrorCode == "invalid_grant"));
        await AssertEndedAsync(App, Assert.Single(replies, reply => reply.Status == 200));
        Assert.Single(await Server.AuditAsync("application.code_reused"));
    }

    [Fact]
    public async Task A_code_is_bound_to_its_client_redirect_verifier_and_minute()
    {
        var (code, late) = (await App.CodeAsync(Browser), await App.CodeAsync(Browser));
        var withoutPkce = await App.CodeAsync(Browser, ("code_challenge", null), ("code_challenge_method", null));

        await (await TestApplication.CreateAsync(Server)).RedeemAsync(code).Expect(400, "invalid_grant");
        await App.RedeemAsync(code, ("redirect_uri", TestApplication.Farewell)).Expect(400, "invalid_grant");
        await App.RedeemAsync(code, ("code_verifier", TestApplication.Verifier + "x")).Expect(400, "invalid_grant");
        await App.RedeemAsync(code, ("code_verifier", null)).Expect(400, "invalid_request");
        await App.RedeemAsync(withoutPkce).Expect(400, "invalid_request");
        await App.RedeemAsync(code, ("client_secret", "wrong")).Expect(401, "invalid_client");
        await App.RedeemAsync(code, ("client_secret", null)).Expect(401, "invalid_client");

        Server.Clock.Advance(TimeSpan.FromSeconds(59));
        await App.RedeemAsync(withoutPkce, ("code_verifier", null)).Expect(200);
        await Anonymous
            .With(
                "Authorization",
                $"Basic {Convert.ToBase64String(Encoding.ASCII.GetBytes($"{App.ClientId}:{App.Secret}"))}"
            )
            .PostAsync(
                "/oauth/token",
                new FormUrlEncodedContent(
                    new Dictionary<string, string>
                    {
                        ["grant_type"] = "authorization_code",
                        ["code"] = code,
                        ["redirect_uri"] = TestApplication.Callback,
                        ["code_verifier"] = TestApplication.Verifier,
                    }
                )
            )
            .Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await App.RedeemAsync(late).Expect(400, "invalid_grant");
    }

    [Fact]
    public async Task Only_a_registered_redirect_URI_is_ever_sent_to()
    {
        string[] lookalikes =
        [
            "https://app.example.com.example.org/callback",
            "https://app.example.com@example.org/callback",
            "https://user@app.example.com/callback",
            "https://appxexample.com/callback",
            "JaVaScRiPt:alert(1)//app.example.com/callback",
            "http://app.example.com/callback",
            "https://app.example.com:8443/callback",
            $"{TestApplication.Callback}/../other",
            $"{TestApplication.Callback}?next=x",
            $"{TestApplication.Callback}#x",
        ];
        foreach (var address in lookalikes)
        {
            Assert.Null(
                (
                    await Browser.OpenAsync(App.AuthorizePath(("redirect_uri", address))).Expect(400, "redirect_uri")
                ).LeavesFor
            );
            var logout = TestApplication.Query(("client_id", App.ClientId), ("post_logout_redirect_uri", address));
            Assert.Null(
                (await Browser.OpenAsync($"/oauth/logout?{logout}").Expect(400, "post_logout_redirect_uri")).LeavesFor
            );
        }

        var signInUrl = TestApplication.Query(
            ("client_id", App.ClientId),
            ("post_logout_redirect_uri", TestApplication.Callback)
        );
        await Browser.OpenAsync($"/oauth/logout?{signInUrl}").Expect(400, "post_logout_redirect_uri");
        var withNone = await TestApplication.CreateAsync(Server, new { redirect_uris = Array.Empty<string>() });
        await Browser.OpenAsync(withNone.AuthorizePath()).Expect(400, "redirect_uri");
        await Browser.OpenAsync(App.AuthorizePath(("client_id", "unknown"))).Expect(400, "client_id");
    }

    [Fact]
    public async Task A_public_application_needs_S256_and_may_be_a_native_one()
    {
        var native = await TestApplication.CreateAsync(
            Server,
            new
            {
                type = "public",
                redirect_uris = new[] { TestApplication.Callback, "com.example.app:/back", "http://127.0.0.1/back" },
            }
        );

        Assert.Null(native.Secret);
        Assert.Equal(
            "invalid_request",
            await ErrorOfAsync(native, ("code_challenge", null), ("code_challenge_method", null))
        );
        Assert.Equal("invalid_request", await ErrorOfAsync(native, ("code_challenge_method", "plain")));
        Assert.Equal("invalid_request", await ErrorOfAsync(native, ("code_challenge_method", null)));
        foreach (var address in new[] { "com.example.app:/back", "http://127.0.0.1:1/back" })
        {
            await native
                .RedeemAsync(await native.CodeAsync(Browser, ("redirect_uri", address)), ("redirect_uri", address))
                .Expect(200);
        }
        await native.PostAsync("introspect", ("token", "any")).Expect(401, "invalid_client");
        await native.PostAsync("token", ("grant_type", "client_credentials")).Expect(400);
    }

    [Fact]
    public async Task Prompt_and_max_age_decide_whether_the_user_signs_in_again()
    {
        var other = await TestApplication.CreateAsync(Server);
        var othersTokens = await other.TokensAsync(Browser);
        Server.Clock.Advance(TimeSpan.FromSeconds(100));

        Assert.Equal(
            "login_required",
            Returned(await new FormBrowser(Server).OpenAsync(App.AuthorizePath(("prompt", "none"))), "error")
        );
        Assert.Null(await ErrorOfAsync(App, ("prompt", "none"), ("max_age", "101")));
        Assert.Equal("login_required", await ErrorOfAsync(App, ("prompt", "none"), ("max_age", "99")));
        Assert.NotNull(
            Returned(
                await Browser
                    .OpenAsync(App.AuthorizePath(("prompt", "select_account")))
                    .FollowAsync($"Continue as {UserEmail}"),
                "code"
            )
        );

        foreach (var demand in new[] { ("prompt", "login"), ("max_age", "0") })
        {
            Server.Clock.Advance(TimeSpan.FromSeconds(5));
            var form = await Browser.OpenAsync(App.AuthorizePath(demand));
            Assert.DoesNotContain("Continue as", form.Text, StringComparison.Ordinal);
            Assert.Equal("Sign in", (await Browser.OpenAsync($"/account/continue{form.Url.Query}")).Heading);

            var tokens = await App.RedeemAsync(Returned(await SignInOnAsync(Task.FromResult(form)), "code"))
                .Expect(200);
            Assert.Equal($"{Server.Clock.GetUtcNow().ToUnixTimeSeconds()}", Claim(tokens, "id_token", "auth_time"));
        }

        await other.UserInfoAsync(othersTokens).Expect(200);
        await Server.RegisterAsync("bob@example.com");
        await Browser.SignInAsync("bob@example.com");
        await AssertEndedAsync(other, othersTokens);
        Assert.Equal(
            "login_required",
            await ErrorOfAsync(other, ("prompt", "none"), ("id_token_hint", othersTokens["id_token"]))
        );
    }

    [Fact]
    public async Task An_application_admits_only_its_own_collection()
    {
        await Server.CreateCollectionAsync("staff");
        var staffId = (
            await Anonymous
                .PostAsync("/api/auth/staff/register", new { email = UserEmail, password = Password })
                .Expect(200)
        )["data.id"];
        var intranet = await TestApplication.CreateAsync(Server, new { collection = "staff" });

        Assert.Equal("login_required", await ErrorOfAsync(intranet, ("prompt", "none")));
        var back = await SignInOnAsync(Browser.OpenAsync(intranet.AuthorizePath()));
        Assert.Equal(staffId, Claim(await intranet.RedeemAsync(Returned(back, "code")).Expect(200), "id_token", "sub"));
    }

    [Fact]
    public async Task The_request_and_the_reply_may_both_be_forms()
    {
        var fields = System.Web.HttpUtility.ParseQueryString(
            App.AuthorizePath(("response_mode", "form_post"), ("state", "\"><b>")).Split('?')[1]
        );

        var page = await Browser.PostAsync(
            new($"{Server.Url}/oauth/authorize"),
            fields.AllKeys.Select(name => KeyValuePair.Create(name!, fields[name]!))
        );

        string? Posted(string name) =>
            page
                .Document.QuerySelector($"form[action='{TestApplication.Callback}'] [name={name}]")
                ?.GetAttribute("value");
        Assert.Equal("\"><b>", Posted("state"));
        await App.RedeemAsync(Posted("code")).Expect(200);
        Assert.StartsWith(
            "#code=",
            (await Browser.OpenAsync(App.AuthorizePath(("response_mode", "fragment")))).LeavesFor?.Fragment,
            StringComparison.Ordinal
        );
    }
}
