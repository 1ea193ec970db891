using Studio.Auth.Applications.Clients;

namespace Studio.Tests.Applications.RegisteredClients;

public sealed class RegisteredClientReachTests : RegisteredClientTest
{
    private const string Closed = "https://bank.example.com";

    [Fact]
    public async Task It_gets_one_open_resource_with_that_resources_scopes_and_lifetimes()
    {
        await TestApplication.CreateAsync(Server, new { audience = Closed, scopes = new[] { "pay" } });
        await ChangeServerAsync(new { standard_scopes = new[] { "profile" }, access_lifetime_seconds = 120 });
        var client = await RegisterAsync();

        var tokens = await SignInAsync(client, ("resource", $"{Mcp}/"), ("scope", "notes:read pay email"));
        var unasked = await SignInAsync(client, ("resource", null), ("scope", null));

        foreach (var given in new[] { tokens, unasked, await client.RefreshAsync(tokens).Expect(200) })
        {
            Assert.Equal(
                (Mcp, "notes:read offline_access"),
                (Claim(given, "access_token", "aud"), Claim(given, "access_token", "scope"))
            );
            Assert.Equal(120, Jwt.LifetimeSeconds(given["access_token"]));
        }

        await TestApplication.CreateAsync(
            Server,
            new { audience = "https://files.example.com", open_to_registered_clients = true }
        );
        foreach (var resource in new[] { Closed, client.ClientId, $"{Mcp} https://files.example.com", null })
        {
            Assert.Equal(
                "invalid_target",
                Returned(await AskAsync(client, ("redirect_uri", Loopback), ("resource", resource)), "error")
            );
        }
        await client
            .PostAsync(
                "token",
                ("grant_type", "refresh_token"),
                ("refresh_token", unasked["refresh_token"]),
                ("resource", "https://files.example.com")
            )
            .Expect(400, "invalid_target");
    }

    [Fact]
    public async Task Only_those_who_may_use_the_resources_application_get_in_and_stay_in()
    {
        var admin = await Server.AdminAsync();
        var client = await RegisterAsync();
        await ChangeServerAsync(new { allowed_roles = new[] { "staff" } });

        var refused = await AskAsync(client, ("redirect_uri", Loopback)).SubmitAsync("Allow");
        Assert.DoesNotContain("code=", $"{refused.LeavesFor}", StringComparison.Ordinal);
        await admin.PatchAsync(User.AdminPath, new { roles = new[] { "staff" } }).Expect(200);
        var tokens = await SignInAsync(client);
        await TestApplication.CreateAsync(Server, new { audience = $"{Mcp}2", open_to_registered_clients = true });
        var unrestricted = await SignInAsync(client, ("resource", $"{Mcp}2"));
        await admin.PatchAsync(User.AdminPath, new { roles = Array.Empty<string>() }).Expect(200);
        Assert.False(await App.IsActiveAsync(tokens["access_token"]));
        await client.RefreshAsync(tokens).Expect(400, "invalid_grant");

        await Server.Service<LostAccess>().RunAsync(default);
        await admin.PatchAsync(User.AdminPath, new { roles = new[] { "staff" } }).Expect(200);
        await client.RefreshAsync(tokens).Expect(400, "invalid_grant");
        await client.RefreshAsync(unrestricted).Expect(200);

        await Server.CreateCollectionAsync("staff");
        await TestApplication.CreateAsync(
            Server,
            new
            {
                collection = "staff",
                audience = Closed,
                open_to_registered_clients = true,
            }
        );
        var signIn = await AskAsync(client, ("resource", Closed));
        Assert.Equal("/account/sign-in", signIn.Url.AbsolutePath);
        Assert.Contains("collection=staff", signIn.Url.Query, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Two_open_applications_cannot_share_an_audience_even_when_saved_at_once()
    {
        var admin = await Server.AdminAsync();
        var twin = await TestApplication.CreateAsync(Server, new { audience = $"{Mcp}/" });
        var refused = await admin.PatchAsync(twin.AdminPath, new { open_to_registered_clients = true }).Expect(422);
        Assert.Contains("is already that of", refused["details.audience"], StringComparison.Ordinal);

        var values = new
        {
            name = "Bank",
            type = "confidential",
            audience = Closed,
            open_to_registered_clients = true,
        };
        var saves = await Task.WhenAll(
            Enumerable.Range(0, 6).Select(_ => admin.PostAsync("/api/admin/applications", values))
        );
        Assert.Equal(5, saves.Count(save => save.Status == 422));
        await admin.PatchAsync(App.AdminPath, new { audience = Closed }).Expect(422);
    }

    [Fact]
    public async Task Turning_registration_off_or_closing_the_resource_stops_what_was_given()
    {
        var client = await RegisterAsync();
        var tokens = await SignInAsync(client, ("scope", "openid notes:read"));
        var metadata = await Server.Anonymous.GetAsync("/.well-known/oauth-authorization-server");
        Assert.Equal(
            ($"{Server.Url}/oauth/register", "true"),
            (metadata["registration_endpoint"], metadata["client_id_metadata_document_supported"])
        );

        await Server.SetAsync(("oidc.dynamic_registration", false));
        await AssertStoppedAsync();
        await TryRegisterAsync().Expect(403, "method_disabled");
        metadata = await Server.Anonymous.GetAsync("/.well-known/oauth-authorization-server");
        Assert.Equal(
            (null, null),
            (metadata.Find("registration_endpoint"), metadata.Find("client_id_metadata_document_supported"))
        );

        await Server.SetAsync(("oidc.dynamic_registration", true));
        tokens = await client.RefreshAsync(tokens).Expect(200);
        await client.UserInfoAsync(tokens).Expect(200);
        Assert.True(await App.IsActiveAsync(tokens["access_token"]));

        await ChangeServerAsync(new { open_to_registered_clients = false });
        await AssertStoppedAsync();

        async Task AssertStoppedAsync()
        {
            await AskAsync(client).Expect(400);
            await client.RefreshAsync(tokens).Expect(400, "invalid_grant");
            await client.UserInfoAsync(tokens).Expect(401);
            Assert.False(await App.IsActiveAsync(tokens["access_token"]));
        }
    }

    [Fact]
    public async Task The_user_is_warned_and_asked_every_time_and_never_sent_to_its_site_unasked()
    {
        var client = await RegisterAsync(
            ("token_endpoint_auth_method", "client_secret_post"),
            ("post_logout_redirect_uris", new[] { TestApplication.Farewell })
        );
        await SignInAsync(client);

        var question = await AskAsync(client)
            .Expect(200, "Nobody has checked its name")
            .Expect(200, "Signing out here ends it too.")
            .Expect(200, "sent to app.example.com.");
        Assert.DoesNotContain("without asking", question.Expect(200, $"at {Mcp}.").Text, StringComparison.Ordinal);
        await AskAsync(client, ("redirect_uri", Loopback)).Expect(200, "a program on this device");

        (string, string?)[] mistakes =
        [
            ("prompt", "none"),
            ("response_type", "token"),
            ("declined", "1"),
            ("code_challenge", null),
        ];
        foreach (var mistake in mistakes)
        {
            var page = await AskAsync(
                client,
                mistake,
                ("code_challenge_method", mistake.Item2 is null ? null : "S256")
            );
            Assert.Null(page.Expect(400, "Go back to app.example.com").LeavesFor);
        }

        var declined = await question.SubmitAsync("Decline");
        Assert.StartsWith(
            $"{TestApplication.Callback}?error=access_denied",
            declined.Document.QuerySelector("a.button")?.GetAttribute("href"),
            StringComparison.Ordinal
        );
        var farewell = TestApplication.Query(
            ("client_id", client.ClientId),
            ("post_logout_redirect_uri", TestApplication.Farewell)
        );
        Assert.Null((await new FormBrowser(Server).OpenAsync($"/oauth/logout?{farewell}")).LeavesFor);
    }

    [Fact]
    public async Task An_answer_counts_only_for_the_return_URL_that_the_user_was_shown()
    {
        var client = await RegisterAsync();
        var question = await AskAsync(client, ("redirect_uri", Loopback));

        // A request that fails after the answer leaves that answer unspent.
        var faulty = question.Url.AbsoluteUri.Replace(
            "response_type%3Dcode",
            "response_type%3Dnone",
            StringComparison.Ordinal
        );
        Assert.NotNull(Returned(await Browser.OpenAsync(faulty).SubmitAsync("Allow"), "error"));

        await AskAsync(client).Expect(200, "sent to app.example.com.");
        Assert.NotNull(Returned(await AskAsync(client, ("redirect_uri", Loopback)), "code"));
        var single = await RegisterAsync(("redirect_uris", new[] { TestApplication.Callback }));
        await AskAsync(single, ("redirect_uri", null)).Expect(400, "redirect_uri");
    }
}
