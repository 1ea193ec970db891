using Studio.Auth.Applications.RegisteredClients;

namespace Studio.Tests.Applications.RegisteredClients;

public sealed class DynamicRegistrationTests : RegisteredClientTest
{
    [Fact]
    public async Task A_client_registers_with_what_real_ones_send_and_then_manages_its_registration()
    {
        var registered = await TryRegisterAsync(
                ("client_name", "Desk\u202e Agent\n"),
                ("redirect_uris", new[] { TestApplication.Callback, "cursor://agent/callback", "javascript:alert(1)" }),
                ("grant_types", new[] { "authorization_code", "client_credentials" }),
                ("token_endpoint_auth_method", null),
                ("jwks", null),
                ("software_version", 7),
                ("third_party", false)
            )
            .Expect(201);
        var client = ClientOf(registered);
        var path = registered["registration_client_uri"][Server.Url.Length..];
        var owner = Server.Anonymous.WithToken(registered["registration_access_token"]);

        Assert.Equal([TestApplication.Callback, "cursor://agent/callback"], registered.Texts("redirect_uris"));
        Assert.Equal(["authorization_code"], registered.Texts("grant_types"));
        var tokens = await SignInAsync(client);
        Assert.Null(tokens.Find("refresh_token"));
        await client.PostAsync("token", ("grant_type", "client_credentials")).Expect(400, "unauthorized_client");

        var read = await owner.GetAsync(path).Expect(200);
        Assert.Equal(("Desk Agent", null), (read["client_name"], read.Find("client_secret")));
        var stranger = Server.Anonymous.WithToken((await TryRegisterAsync())["registration_access_token"]);
        foreach (var method in new[] { "GET", "PUT", "DELETE" })
        {
            await stranger.SendAsync(method, path).Expect(401, "invalid_token");
            await Server.Anonymous.SendAsync(method, $"/oauth/register/{App.ClientId}").Expect(401, "invalid_token");
        }

        await owner.SendAsync("PUT", path, Metadata()).Expect(400, "invalid_client_metadata");
        await owner
            .SendAsync("PUT", path, Metadata(("client_name", "Renamed"), ("token_endpoint_auth_method", null)))
            .Expect(200);
        await AskAsync(client).Expect(200, "Allow Renamed?");

        Assert.True(await App.IsActiveAsync(tokens["access_token"]));
        await owner.DeleteAsync(path).Expect(204);
        Assert.False(await App.IsActiveAsync(tokens["access_token"]));
        Assert.Equal(2, (await Server.AuditAsync("application.self_registered")).Count);
        Assert.Single(await Server.AuditAsync("application.deleted"));
    }

    [Fact]
    public async Task A_bad_description_is_refused_by_its_field_and_a_flood_by_its_IP_address()
    {
        (string Field, object? Value, string Error)[] cases =
        [
            ("redirect_uris", null, "invalid_redirect_uri"),
            ("redirect_uris", new[] { "http://agent.example.com/callback" }, "invalid_redirect_uri"),
            ("redirect_uris", Enumerable.Range(0, 11).Select(n => $"{Loopback}/{n}"), "invalid_redirect_uri"),
            ("redirect_uris", Loopback, "invalid_redirect_uri"),
            ("client_name", 7, "invalid_client_metadata"),
            ("grant_types", new[] { "client_credentials" }, "invalid_client_metadata"),
            ("token_endpoint_auth_method", "tls_client_auth", "invalid_client_metadata"),
        ];
        foreach (var (field, value, error) in cases)
            Assert.Equal(field, (await TryRegisterAsync((field, value)).Expect(400, error))["field"]);
        Assert.Equal(
            "jwks",
            (await TryRegisterAsync(("token_endpoint_auth_method", "private_key_jwt")).Expect(400))["field"]
        );
        Assert.Empty(await ListedAsync());

        for (var count = 0; count < 60; count++)
            await RegisterAsync();
        await TryRegisterAsync().Expect(429);
        Server.Clock.Advance(TimeSpan.FromHours(1));
        await RegisterAsync();
    }

    [Fact]
    public async Task Unused_clients_make_room_and_expire_while_those_in_use_stay()
    {
        await Server.SetAsync(("oidc.max_registered_clients", 2));
        var used = await RegisterAsync();
        await SignInAsync(used);
        await RegisterAsync();
        var newest = await RegisterAsync();
        Assert.Equal([used.ClientId, newest.ClientId], await ListedAsync());

        await Server.SetAsync(("oidc.max_registered_clients", 1));
        await TryRegisterAsync().Expect(403, "too_many_registered_clients");

        Assert.Equal([used.ClientId, newest.ClientId], await LeftAfterAsync(TimeSpan.FromHours(23)));
        Assert.Equal([used.ClientId], await LeftAfterAsync(TimeSpan.FromHours(1)));
        Assert.Equal([used.ClientId], await LeftAfterAsync(TimeSpan.FromDays(88)));
        Assert.Empty(await LeftAfterAsync(TimeSpan.FromDays(1)));
        Assert.Equal(3, (await Server.AuditAsync("application.registrations_expired")).Count);
        await (await Server.AdminAsync()).GetAsync(App.AdminPath).Expect(200);
    }

    [Fact]
    public async Task An_admin_sees_them_apart_and_can_delete_one_but_not_make_it_their_own()
    {
        var client = await RegisterAsync(("token_endpoint_auth_method", "client_secret_post"));
        var admin = await Server.AdminAsync();

        Assert.Equal([App.ClientId], (await admin.GetAsync("/api/admin/applications")).Each("data", "client_id"));
        await admin
            .PatchAsync(client.AdminPath, new { third_party = false })
            .Expect(409, "application_is_self_registered");
        await admin.PostAsync($"{client.AdminPath}/secret").Expect(409, "application_is_self_registered");
        await admin.DeleteAsync(client.AdminPath).Expect(200);
        Assert.Empty(await ListedAsync());
    }

    private async Task<List<string>> LeftAfterAsync(TimeSpan time)
    {
        Server.Clock.Advance(time);
        Server.AdminToken = null;
        await Server.Service<RegisteredClientExpiry>().RunAsync(TestContext.Current.CancellationToken);
        return await ListedAsync();
    }
}
