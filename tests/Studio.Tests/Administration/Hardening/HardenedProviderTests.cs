using System.Text.Json.Nodes;
using Studio.Testing.OAuth;
using Studio.Tests.SignIn.ByProvider;

namespace Studio.Tests.Administration.Hardening;

public sealed class HardenedProviderTests : ProviderTest
{
    private const string Authorize =
        $"/api/auth/users/oauth2/authorize?provider=google&redirectUri={ProviderScenarios.RedirectUri}";

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Server.UseProviderAsync();
        await Server.HardenAsync();
    }

    [Theory]
    [InlineData("/api/v1/auth")]
    [InlineData("/v1/auth")]
    public async Task The_redirect_flow_gives_only_a_code_that_is_bound_to_the_app(string prefix)
    {
        foreach (var loose in new[] { "state=s", "response=code&state=s", $"response=code&code_challenge={Challenge}" })
        {
            var refused = await Anonymous.GetAsync($"{prefix}/oauth/google?{loose}").Expect(400);
            Assert.Contains("oauth2.require_pkce", refused.Body, StringComparison.Ordinal);
        }

        var browser = await Server.StartRedirectAsync(
            Alice,
            query: $"response=code&state=s&code_challenge={Challenge}",
            prefix: prefix
        );
        var landed = await browser.ReturnAsync();

        Assert.Null(landed.Find("access_token"));
        await Anonymous
            .PostAsync($"{prefix}/oauth/exchange", new { code = landed["code"], code_verifier = Verifier })
            .Expect(200);
    }

    [Fact]
    public async Task The_caller_driven_flow_needs_the_state_and_the_verifier_that_it_started_with()
    {
        Assert.NotNull(
            (await Anonymous.GetAsync($"{Authorize}&state=s&use_pkce=1").Expect(422)).Find("details.code_challenge")
        );
        Assert.NotNull(
            (await Anonymous.GetAsync($"{Authorize}&code_challenge={Challenge}").Expect(422)).Find("details.state")
        );
        var body = await Server.AuthorizeAsync(Alice, query: $"code_challenge={Challenge}");

        await Anonymous.PostAsync(Exchange, body).Expect(400, "pkce_mismatch");
        body["code_verifier"] = Verifier;
        Assert.NotNull(
            (
                await Anonymous
                    .PostAsync(Exchange, body.Where(field => field.Key != "state").ToDictionary())
                    .Expect(422)
            ).Find("details.state")
        );
        await Anonymous.PostAsync(Exchange, body).Expect(200);
    }

    [Fact]
    public async Task Two_providers_cannot_share_a_redirect_address()
    {
        Task<Reply> StartAsync() => Anonymous.GetAsync($"{Authorize}&state=s&code_challenge={Challenge}");
        await Server.UseProviderAsync("github");
        Assert.NotNull((await StartAsync().Expect(422)).Find("details.redirectUri"));

        await Server.SetAsync(("oauth2.github.allowed_redirect_uris", $"{ProviderScenarios.AppUrl}/github"));
        await StartAsync().Expect(200);

        await Server.SetAsync(("app.url", ProviderScenarios.AppUrl), ("oauth2.google.allowed_redirect_uris", ""));
        await StartAsync().Expect(422);
    }

    [Fact]
    public async Task A_discovery_document_that_names_another_issuer_is_refused()
    {
        var issuer = await Server.UseProviderAsync("oidc");
        async Task<string> StartAsync(string named)
        {
            issuer.Faults["/.well-known/openid-configuration"] = ProviderDouble.Answer(
                200,
                $$"""
                {"issuer": "{{named}}", "authorization_endpoint": "{{issuer.Url}}/authorize",
                 "token_endpoint": "{{issuer.Url}}/token", "jwks_uri": "{{issuer.Url}}/keys"}
                """
            );
            return (
                await Anonymous
                    .GetAsync($"/api/v1/auth/oauth/oidc?response=code&state=s&code_challenge={Challenge}")
                    .Expect(302)
            ).Headers["Location"];
        }

        Assert.Contains(
            "error=invalid_provider_reply",
            await StartAsync($"{issuer.Url}/another-tenant"),
            StringComparison.Ordinal
        );
        Assert.StartsWith($"{issuer.Url}/authorize", await StartAsync(issuer.Url), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_provider_that_claims_a_second_factor_does_not_stand_in_for_ours()
    {
        var google = await Server.UseProviderAsync();
        await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        google.EditIdToken = claims => claims["amr"] = new JsonArray("mfa", "hwk");

        var landed = await Server.RedirectSignInAsync(
            Alice,
            query: $"response=code&state=s&code_challenge={Challenge}"
        );

        Assert.Equal("true", landed["totp_required"]);
        Assert.Null(landed.Find("code"));
    }

    [Fact]
    public async Task The_hosted_pages_sign_in_with_a_provider_as_before()
    {
        var browser = new FormBrowser(Server);

        await Server.ComeBackAsync(
            await browser.OpenAsync("/account/sign-in").SubmitAsync("Continue with Google"),
            Alice
        );

        Assert.True(await browser.IsSignedInAsync());
    }
}
