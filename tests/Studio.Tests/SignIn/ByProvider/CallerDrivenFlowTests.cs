using Studio.Testing.OAuth;

namespace Studio.Tests.SignIn.ByProvider;

public sealed class CallerDrivenFlowTests : ProviderTest
{
    private const string Authorize = "/api/auth/users/oauth2/authorize";

    [Fact]
    public async Task A_provider_a_code_and_a_redirect_address_are_enough_and_each_collection_has_its_own_account()
    {
        await Server.CreateCollectionAsync(
            "staff",
            new
            {
                name = "desk",
                type = "text",
                required = true,
            }
        );
        var code = (await Server.AuthorizeAsync(Alice))["code"];

        var user = await Anonymous
            .PostAsync(
                Exchange,
                new
                {
                    provider = "google",
                    code,
                    redirectUri = ProviderScenarios.RedirectUri,
                }
            )
            .Expect(200);
        var staff = await Server.ExchangeSignInAsync(Alice, collection: "staff").Expect(200);

        Assert.NotEqual(user["data.record.id"], staff["data.record.id"]);
        Assert.Equal("staff", $"{Jwt.Claims(staff["data.token"])["collection"]}");
        await Anonymous.GetAsync("/api/auth/vault_users/oauth2/providers").Expect(422, "not_an_auth_collection");
        await Anonymous.GetAsync("/api/auth/_admins/oauth2/providers").Expect(404);
    }

    [Fact]
    public async Task The_server_holds_the_verifier_when_asked_and_always_for_X()
    {
        await Server.UseProviderAsync("twitter");
        await Server.UseProviderAsync("linkedin");
        var body = await Server.AuthorizeAsync(Alice, query: "use_pkce=1");
        Task<Reply> StartAsync(string query) =>
            Anonymous.GetAsync($"{Authorize}?redirectUri={ProviderScenarios.RedirectUri}&{query}");

        Assert.Equal("none", (await StartAsync("provider=google&state=s"))["data.pkce"]);
        Assert.Equal("client", (await StartAsync($"provider=google&code_challenge={Challenge}"))["data.pkce"]);
        Assert.Equal("server", (await StartAsync("provider=twitter&state=s"))["data.pkce"]);
        Assert.Equal("none", (await StartAsync("provider=linkedin&state=s&use_pkce=1"))["data.pkce"]);
        await StartAsync("provider=twitter").Expect(422);
        await StartAsync("provider=google&use_pkce=1").Expect(422);
        await StartAsync($"provider=google&code_challenge={Challenge}&code_challenge_method=plain").Expect(422);
        await StartAsync("provider=nobody").Expect(422, "unknown_provider");
        await StartAsync("provider=github").Expect(422, "provider_disabled");

        await Anonymous.PostAsync(Exchange, body).Expect(200);
        await Anonymous.PostAsync(Exchange, body).Expect(400, "invalid_state");
    }

    [Fact]
    public async Task PKCE_can_be_neither_dropped_nor_added_after_the_start()
    {
        (string Start, string? Verifier)[] mismatches =
        [
            ($"code_challenge={Challenge}", null),
            ($"code_challenge={Challenge}", Challenge),
            ("", Verifier),
        ];
        foreach (var (start, verifier) in mismatches)
        {
            var body = await Server.AuthorizeAsync(Alice, query: start);
            if (verifier is not null)
                body["code_verifier"] = verifier;

            await Anonymous.PostAsync(Exchange, body).Expect(400, "pkce_mismatch");
            body.Remove("state");
            await Anonymous.PostAsync(Exchange, body).Expect(400, "provider_refused");
        }

        Assert.Empty(await UsersAsync());
    }

    [Fact]
    public async Task Only_listed_redirect_addresses_and_the_origin_of_the_app_are_allowed()
    {
        await Server.UseProviderAsync();
        await Server.SetAsync(("oauth2.google.allowed_redirect_uris", ""));
        Task<Reply> StartAsync(string uri) =>
            Anonymous.GetAsync($"{Authorize}?provider=google&redirectUri={Uri.EscapeDataString(uri)}");
        await StartAsync("https://app.example.com/cb").Expect(422);

        await Server.SetAsync(
            ("app.url", "https://app.example.com"),
            ("oauth2.google.allowed_redirect_uris", "https://other.example.com/cb")
        );
        await StartAsync("https://app.example.com/cb").Expect(200);
        await StartAsync("https://other.example.com/cb").Expect(200);

        string[] lookalikes =
        [
            "https://app.example.com.example.net/cb",
            "https://app.example.com@example.net/",
            "https://example.net@app.example.com/",
            "https://appxexample.com/",
            "JaVaScRiPt://app.example.com/%0aalert(1)",
            "http://app.example.com/",
            "https://app.example.com:8443/",
            "https://other.example.com/cb2",
        ];
        foreach (var uri in lookalikes)
        {
            Assert.NotNull((await StartAsync(uri).Expect(422)).Find("details.redirectUri"));
            await Anonymous
                .PostAsync(
                    Exchange,
                    new
                    {
                        provider = "google",
                        code = "code",
                        redirectUri = uri,
                    }
                )
                .Expect(422);
            Assert.Equal(
                "return_to",
                (
                    await Anonymous
                        .GetAsync($"/api/v1/auth/oauth/google?return_to={Uri.EscapeDataString(uri)}")
                        .Expect(400)
                )["field"]
            );
        }
    }

    [Fact]
    public async Task A_collections_rule_for_addresses_binds_a_sign_up_and_a_guests_promotion()
    {
        await Server.SetAsync(("auth.anonymous.enabled", true));
        var staffOnly = new
        {
            name = "email",
            type = "email",
            @implicit = true,
            options = new { pattern = @"@staff\.example$" },
        };
        await Server.CreateCollectionAsync("staff", staffOnly);
        var guest = SignedIn(await Anonymous.PostAsync("/api/auth/staff/anonymous").Expect(200));

        await Server.ExchangeSignInAsync(Alice, collection: "staff").Expect(422);
        await Server.ExchangeSignInAsync(Alice, client: guest, collection: "staff").Expect(422);
        await Server.ExchangeSignInAsync(new("alice@staff.example"), client: guest, collection: "staff").Expect(200);
    }

    [Fact]
    public async Task A_blank_code_is_refused_and_spends_no_state()
    {
        var body = await Server.AuthorizeAsync(Alice);

        await Anonymous.PostAsync(Exchange, new Dictionary<string, string>(body) { ["code"] = " " }).Expect(422);

        await Anonymous.PostAsync(Exchange, body).Expect(200);
    }
}
