using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using System.Web;
using Studio.Tests.Applications.ClientKeys;

namespace Studio.Tests.Applications.RegisteredClients;

public sealed class MetadataDocumentTests : RegisteredClientTest
{
    [Fact]
    public async Task A_client_that_describes_itself_signs_in_and_its_document_is_kept_for_an_hour()
    {
        await using var site = await RecordingEndpoint.StartAsync();
        await Server.SetAsync(("webhooks.allow_private_targets", true));
        var client = Publish(site);

        await AskAsync(client).Expect(200, "Allow Desk Agent?").Expect(200, "It is described at 127.0.0.1");
        var tokens = await SignInAsync(client);
        Assert.Equal(
            (client.ClientId, Mcp),
            (Claim(tokens, "access_token", "client_id"), Claim(tokens, "access_token", "aud"))
        );

        Publish(site, ("redirect_uris", new[] { Loopback }));
        Server.Clock.Advance(TimeSpan.FromMinutes(59));
        await AskAsync(client).Expect(200);
        Assert.Single(site.Received);
        Server.Clock.Advance(TimeSpan.FromMinutes(1));
        await AskAsync(client).Expect(400, "redirect_uri");

        tokens = await client.RefreshAsync(tokens).Expect(200);
        var user = await Server.LoginAsync();
        await user.Api.DeleteAsync($"/api/v1/auth/consents/{Uri.EscapeDataString(client.ClientId)}").Expect(200);
        await client.RefreshAsync(tokens).Expect(400, "invalid_grant");
        Server.AdminToken = null;
        Assert.Equal([client.ClientId], await ListedAsync());
        await (await Server.AdminAsync())
            .DeleteAsync($"/api/admin/applications/{Uri.EscapeDataString(client.ClientId)}")
            .Expect(200);
    }

    [Fact]
    public async Task It_must_push_its_requests_and_prove_a_key_where_the_resource_demands_that()
    {
        await using var site = await RecordingEndpoint.StartAsync();
        await Server.SetAsync(("webhooks.allow_private_targets", true));
        await ChangeServerAsync(new { require_pushed_requests = true, require_dpop = true });
        var client = Publish(site);
        var request = HttpUtility.ParseQueryString(client.AuthorizePath(("resource", Mcp)).Split('?')[1]);

        var pushed = await client
            .PostAsync("par", [.. request.AllKeys.Select(name => ($"{name}", request[name]))])
            .Expect(201);
        var handle = TestApplication.Query(("client_id", client.ClientId), ("request_uri", pushed["request_uri"]));
        var allowed = await Browser
            .OpenAsync($"/oauth/authorize?{handle}")
            .Expect(200, $"at {Mcp}.")
            .SubmitAsync("Allow");

        await client.RedeemAsync(Returned(allowed, "code")).Expect(400, "invalid_dpop_proof");
        await AskAsync(client).Expect(400, "must push");
    }

    [Fact]
    public async Task A_document_with_a_key_binds_its_tokens_to_it_and_dropping_the_key_ends_them()
    {
        await using var site = await RecordingEndpoint.StartAsync();
        await Server.SetAsync(("webhooks.allow_private_targets", true));
        var key = new ClientKey(Server);
        var client = Publish(
            site,
            ("token_endpoint_auth_method", "private_key_jwt"),
            ("jwks", new { keys = new[] { key.Jwk } })
        );
        var code = Returned(await AskAsync(client).SubmitAsync("Allow"), "code");

        await client.RedeemAsync(code).Expect(401, "invalid_client");
        var tokens = await client
            .RedeemAsync(
                code,
                ("client_assertion_type", "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"),
                ("client_assertion", key.Assertion(client.ClientId))
            )
            .Expect(200);

        Publish(site);
        Server.Clock.Advance(TimeSpan.FromHours(1));
        await SignInAsync(client);
        await client.RefreshAsync(tokens).Expect(400, "invalid_grant");
    }

    [Fact]
    public async Task A_document_that_is_wrong_large_slow_or_moved_is_refused_and_fetches_are_limited()
    {
        await using var site = await RecordingEndpoint.StartAsync();
        await Server.SetAsync(("webhooks.allow_private_targets", true));

        await AskAsync(Publish(site, ("client_id", $"{site.Url}/other.json"))).Expect(400, "its own URL");
        await AskAsync(Publish(site, ("token_endpoint_auth_method", "client_secret_post")))
            .Expect(400, "cannot use a secret");
        await AskAsync(Publish(site, ("redirect_uris", new string?[] { null })))
            .Expect(400, "The document at the client_id is not valid: redirect_uris");
        await AskAsync(Publish(site, ("redirect_uris", 7))).Expect(400, "cannot be read at redirect_uris");
        await AskAsync(Publish(site, ("padding", new string('x', 11_000)))).Expect(400, "larger than 10 KB");
        var client = Publish(site);
        foreach (var path in new[] { "/", "/a/../client.json", "/client.json#part" })
            await AskAsync(client with { ClientId = site.Url + path }).Expect(400, "normal form");

        var released = new TaskCompletionSource();
        site.BeforeAnswering = () =>
        {
            Server.Clock.Advance(TimeSpan.FromSeconds(5));
            return released.Task;
        };
        await AskAsync(client).Expect(400, "within 5 seconds");
        site.BeforeAnswering = () => Task.CompletedTask;
        released.SetResult();

        site.Answer = site.Answer with { Status = 302 };
        for (var fetch = site.Received.Count; fetch < 30; fetch++)
            await AskAsync(client).Expect(400, "answered 302");
        await AskAsync(client).Expect(400, "Too many requests");
        Assert.Equal(Enumerable.Repeat("/client.json", 30), site.Received.Select(request => request.Path));
        Assert.Empty(await ListedAsync());
    }

    [Fact]
    public async Task No_visitor_can_make_the_server_call_a_private_network()
    {
        await using var site = await RecordingEndpoint.StartAsync();
        var client = Publish(site);
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var secure = client with { ClientId = $"https://{listener.LocalEndpoint}/client.json" };

        await AskAsync(client).Expect(400, "must be https");
        await AskAsync(secure).Expect(400, "public IP address");
        await Server.SetAsync(("webhooks.allow_private_targets", true), ("oidc.dynamic_registration", false));
        await AskAsync(client).Expect(400, "does not take applications that register themselves");
        await Server.SetAsync(("oidc.dynamic_registration", true));
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "https://auth.example.com"));
        await AskAsync(secure).Expect(400, "public IP address");

        Assert.Empty(site.Received);
        Assert.False(listener.Pending());
    }

    private TestApplication Publish(RecordingEndpoint site, params (string, object?)[] changes)
    {
        var url = $"{site.Url}/client.json";
        site.Answer = (200, JsonSerializer.Serialize(Metadata([("client_id", url), .. changes])));
        return new(Server, url, Secret: null);
    }
}
