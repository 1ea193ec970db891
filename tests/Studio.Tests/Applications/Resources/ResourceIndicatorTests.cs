using Studio.Tests.Applications.Oidc;

namespace Studio.Tests.Applications.Resources;

public sealed class ResourceIndicatorTests : OidcTest
{
    private const string Notes = "https://notes.example.com";
    private const string Files = "https://files.example.com/mcp/";
    private const string Bank = "https://bank.example.com";

    [Fact]
    public async Task A_token_is_for_the_resources_that_were_named_however_a_URL_library_spells_them()
    {
        var app = await CreateAsync();

        Assert.Equal(Notes, AudienceOf(await app.TokensAsync(Browser)));
        Assert.Equal(Notes, AudienceOf(await app.TokensAsync(Browser, ("resource", "https://NOTES.example.com:443/"))));
        Assert.Equal(Files, AudienceOf(await app.TokensAsync(Browser, ("resource", Files.TrimEnd('/')))));
        Assert.Equal(Files, AudienceOf(await app.RedeemAsync(await app.CodeAsync(Browser), ("resource", Files))));
        foreach (var other in new[] { Bank, $"{Notes}/admin", $"{Notes}#part", "http://notes.example.com", "notes" })
            Assert.Equal("invalid_target", await ErrorOfAsync(app, ("resource", other)));

        Assert.Equal(
            Files,
            AudienceOf(await app.PostAsync("token", ("grant_type", "client_credentials"), ("resource", Files)))
        );
        await app.PostAsync("token", ("grant_type", "client_credentials"), ("resource", Bank))
            .Expect(400, "invalid_target");
    }

    [Fact]
    public async Task A_token_request_may_narrow_the_grant_but_not_widen_it_and_a_refusal_spends_nothing()
    {
        var app = await CreateAsync();
        var code = await app.CodeAsync(Browser, ("resource", Files));
        await app.RedeemAsync(code, ("resource", Notes)).Expect(400, "invalid_target");
        var narrow = await app.RedeemAsync(code, ("resource", Files)).Expect(200);
        await RefreshAsync(app, narrow, Notes).Expect(400, "invalid_target");
        narrow = await app.RefreshAsync(narrow);
        Assert.Equal(Files, AudienceOf(narrow));

        var page = await Browser.OpenAsync($"{app.AuthorizePath(("resource", Notes))}&resource={Files}");
        var wide = await app.RedeemAsync(Returned(page, "code"), ("resource", Files));
        Assert.Equal(Files, AudienceOf(wide));
        wide = await app.RefreshAsync(wide);
        Assert.Equal($"[\"{Notes}\",\"{Files}\"]", AudienceOf(wide));
        Assert.Equal(app.ClientId, Claim(wide, "id_token", "aud"));

        await (await Server.AdminAsync())
            .PatchAsync(app.AdminPath, new { resources = Array.Empty<string>() })
            .Expect(200);
        Assert.Equal(Notes, AudienceOf(await app.RefreshAsync(wide)));
        await app.RefreshAsync(narrow).Expect(400, "invalid_grant");
    }

    [Fact]
    public async Task Consent_to_one_resource_is_not_consent_to_another()
    {
        var partner = await CreateAsync(isThirdParty: true);

        var question = await Browser.OpenAsync(partner.AuthorizePath(("resource", Files))).Expect(200, $"at {Files}.");
        Assert.DoesNotContain(Notes, question.Text, StringComparison.Ordinal);
        await question.SubmitAsync("Allow");

        Assert.Null(await ErrorOfAsync(partner, ("prompt", "none"), ("resource", Files)));
        Assert.Equal("consent_required", await ErrorOfAsync(partner, ("prompt", "none")));
        var code = Returned(await Browser.OpenAsync(partner.AuthorizePath()).SubmitAsync("Allow"), "code");
        await partner.RedeemAsync(code, ("resource", Files)).Expect(400, "invalid_target");
        Assert.Null(await ErrorOfAsync(partner, ("prompt", "none"), ("resource", Files)));
        Assert.Equal([Files, Notes], (await User.Api.GetAsync("/api/v1/auth/consents")).Texts("consents.0.resources"));
        await Browser.OpenAsync("/account/applications").Expect(200, $"At {Files}, {Notes}");
    }

    [Fact]
    public async Task The_resources_own_application_introspects_access_tokens_for_it_and_no_others()
    {
        var app = await CreateAsync();
        var api = await TestApplication.CreateAsync(Server, new { audience = Files });
        var rival = await TestApplication.CreateAsync(Server, new { audience = Files, third_party = true });
        var tokens = await app.TokensAsync(Browser, ("resource", Files));

        var seen = await api.PostAsync("introspect", ("token", tokens["access_token"])).Expect(200);

        Assert.Equal(
            ("true", Files, User.Id, app.ClientId),
            (seen["active"], seen["aud"], seen["sub"], seen["client_id"])
        );
        Assert.False(await api.IsActiveAsync(tokens["refresh_token"]));
        Assert.False(await api.IsActiveAsync((await app.TokensAsync(Browser))["access_token"]));
        Assert.False(await rival.IsActiveAsync(tokens["access_token"]));
    }

    [Fact]
    public async Task The_servers_metadata_is_where_RFC_8414_puts_it_with_and_without_a_sub_path()
    {
        const string Path = "/.well-known/oauth-authorization-server";
        var discovery = await Server.Anonymous.GetAsync("/.well-known/openid-configuration");
        Assert.Equal(discovery.Body, (await Server.Anonymous.GetAsync(Path).Expect(200)).Body);

        await Server.RestartAsync(("STUDIO_PUBLIC_URL", $"{Server.Url}/auth"));

        foreach (var path in new[] { $"{Path}/auth", $"/auth{Path}", "/.well-known/openid-configuration/auth" })
            Assert.Equal($"{Server.Url}/auth", (await Server.Anonymous.GetAsync(path).Expect(200))["issuer"]);
        await Server.Anonymous.GetAsync($"{Path}/auth/other").Expect(404);
    }

    private static string AudienceOf(Reply tokens) => Claim(tokens.Expect(200), "access_token", "aud");

    private static Task<Reply> RefreshAsync(TestApplication app, Reply tokens, string resource) =>
        app.PostAsync(
            "token",
            ("grant_type", "refresh_token"),
            ("refresh_token", tokens["refresh_token"]),
            ("resource", resource)
        );

    private Task<TestApplication> CreateAsync(bool isThirdParty = false) =>
        TestApplication.CreateAsync(
            Server,
            new
            {
                audience = Notes,
                resources = new[] { Files },
                third_party = isThirdParty,
            }
        );
}
