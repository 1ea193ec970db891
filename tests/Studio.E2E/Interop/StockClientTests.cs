using Studio.E2E.HostedPages;

namespace Studio.E2E.Interop;

public sealed class StockClientTests : InteropTest
{
    [Fact]
    public async Task The_sample_web_app_signs_a_user_in_with_TOTP_and_out_again()
    {
        var authenticator = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        var application = await TestApplication.CreateAsync(Server);
        await using var sample = await ChildServer.StartSampleAsync(
            "WebApp",
            "--Authority",
            Server.Url,
            "--ClientId",
            application.ClientId,
            "--ClientSecret",
            $"{application.Secret}"
        );
        await AllowAsync(application, $"{sample.Url}/signin-oidc", $"{sample.Url}/signout-callback-oidc");

        await Page.GotoAsync(sample.Url);
        await Page.Link("Sign in").ClickAsync();
        await Page.EnterCredentialsAsync("Sign in");
        await Page.AnswerAsync("Six-digit code", authenticator.NextCode(), "Verify");
        await Expect(Page.Heading()).ToHaveTextAsync($"Hello, {UserEmail}");

        await Page.Button("Sign out").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("You are signed out");
        await Page.Link("Sign in").ClickAsync();
        await Expect(Page.Field("Password")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_sample_API_accepts_Sessions_API_tokens_and_their_roles()
    {
        var user = await Server.RegisterAsync();
        await using var sample = await ChildServer.StartSampleAsync("Api", "--Authority", Server.Url);
        var api = new ApiClient(sample.Url);

        var me = await api.WithToken(user.AccessToken).GetAsync("/me").Expect(200);

        Assert.Equal((user.Id, UserEmail), (me["id"], me["email"]));
        await api.GetAsync("/me").Expect(401);
        await api.WithToken(await Server.CollectionTokenAsync()).GetAsync("/me").Expect(401);
        await api.WithToken(user.AccessToken).GetAsync("/drafts").Expect(403);
        await (await Server.AdminAsync()).PatchAsync(user.AdminPath, new { roles = new[] { "editor" } }).Expect(200);
        await api.WithToken((await Server.LoginAsync()).AccessToken).GetAsync("/drafts").Expect(200);
    }

    [Fact]
    public async Task Openid_client_runs_every_flow_and_jose_verifies_the_tokens()
    {
        var (user, application) = (await Server.RegisterAsync(), await TestApplication.CreateAsync(Server));
        await using var client = await NodeServer.StartAsync(
            "oidc-client.js",
            Server.Url,
            application.ClientId,
            $"{application.Secret}"
        );
        await AllowAsync(application, $"{client.Url}/callback");

        await Page.GotoAsync($"{client.Url}/sign-in");
        await Page.EnterCredentialsAsync("Sign in");
        var seen = new Reply(
            "The callback",
            200,
            await Page.Locator("pre").InnerTextAsync(),
            new Dictionary<string, string>()
        );

        Assert.Equal(
            (user.Id, UserEmail, "[]"),
            (seen["id_token.sub"], seen["userinfo.email"], seen["id_token.roles"])
        );
        Assert.Equal((user.Id, application.ClientId), (seen["access_token.sub"], seen["machine_token.sub"]));
        Assert.Equal(("true", "false"), (seen["before_revocation.active"], seen["after_revocation.active"]));
        var verifier = new ApiClient(client.Url);
        Assert.Equal(user.Id, (await verifier.GetAsync($"/verify?audience=sessions&token={user.AccessToken}"))["sub"]);
        Assert.Equal(
            "ERR_JWT_CLAIM_VALIDATION_FAILED",
            (await verifier.GetAsync($"/verify?audience=admin&token={user.AccessToken}"))["failure"]
        );
    }

    private async Task AllowAsync(TestApplication application, string redirect, params string[] afterLogout)
    {
        AllowOrigin(new Uri(redirect).GetLeftPart(UriPartial.Authority));
        await (await Server.AdminAsync())
            .PatchAsync(
                application.AdminPath,
                new { redirect_uris = new[] { redirect }, post_logout_redirect_uris = afterLogout }
            )
            .Expect(200);
    }
}
