using Studio.E2E.HostedPages;

namespace Studio.E2E.Interop;

public sealed class ClientKeyTests : InteropTest
{
    [Fact]
    public async Task Openid_client_signs_in_with_its_own_key_a_pushed_request_and_DPoP_all_required()
    {
        var (user, application) = (await Server.RegisterAsync(), await TestApplication.CreateAsync(Server));
        await using var client = await NodeServer.StartAsync("client-keys.js", Server.Url, application.ClientId);
        AllowOrigin(client.Url);
        await Server.SetAsync(("webhooks.allow_private_targets", true));
        var options = new
        {
            redirect_uris = new[] { $"{client.Url}/callback" },
            jwks_uri = $"{client.Url}/keys",
            require_private_key_jwt = true,
            require_pushed_requests = true,
            require_dpop = true,
        };
        await (await Server.AdminAsync()).PatchAsync(application.AdminPath, options).Expect(200);

        await Page.GotoAsync($"{client.Url}/sign-in");
        await Page.EnterCredentialsAsync("Sign in");
        var shown = await Page.Locator("pre").InnerTextAsync();
        var seen = new Reply("The callback", 200, shown, new Dictionary<string, string>());

        Assert.Equal(("dpop", user.Id), (seen["token_type"], seen["userinfo.sub"]));
        Assert.Equal(seen["thumbprint"], seen["introspection.cnf.jkt"]);
        Assert.Equal(("invalid_grant", "401"), (seen["with_other_key"], seen["as_bearer"]));
    }
}
