using System.Net.Sockets;
using System.Text;
using Studio.Testing.OAuth;

namespace Studio.Tests.Applications.ForwardAuth;

/// <summary>The ways in which proxies ask, and what they can take for an answer.</summary>
public sealed class ProxyRequestTests : ServerTest
{
    private const string App = "https://wiki.example.com";
    private const string Link = "/r/7?tab=a&page=2&q=a%26b+c";

    private ApiClient Proxy =>
        Anonymous
            .With("X-Forwarded-Proto", "https")
            .With("X-Forwarded-Host", "wiki.example.com")
            .With("X-Forwarded-Uri", Link);

    [Fact]
    public async Task A_signed_out_browser_is_sent_to_sign_in_and_back_to_its_link_if_that_is_allowed()
    {
        // A trusted proxy's X-Forwarded-Proto is consumed before the route sees it.
        await Server.RestartAsync(("STUDIO_TRUSTED_PROXIES", "127.0.0.1"));
        await Server.SetAsync(("redirect.allowed_urls", App));

        var refused = await Proxy.GetAsync("/api/verify").Expect(401, "missing_token");
        var redirected = await Proxy.With("Accept", "text/html").GetAsync("/api/verify?redirect=true").Expect(302);
        Assert.Equal(refused.Headers["Location"], redirected.Headers["Location"]);
        Assert.StartsWith($"{Server.Url}/account/sign-in?", refused.Headers["Location"], StringComparison.Ordinal);
        Assert.Equal(App + Link, ReturnUrlOf(refused));

        ApiClient[] programs =
        [
            Proxy.With("Accept", "application/json"),
            Proxy.With("Sec-Fetch-Dest", "empty"),
            Proxy.WithToken("expired"),
            Proxy.With("X-Forwarded-Method", "OPTIONS"),
        ];
        foreach (var program in programs)
            await program.GetAsync("/api/verify?redirect=true").Expect(401);

        (string Header, string Value, string? ReturnUrl)[] cases =
        [
            ("X-Forwarded-Host", "evil.example", null),
            ("X-Forwarded-Host", "wiki.example.com@evil.example", null),
            ("X-Forwarded-Uri", ".evil.example/", null),
            ("X-Forwarded-Uri", @"/find?q=a\b", $"{App}/find?q=a%5Cb"),
            ("X-Forwarded-Uri", $"/board?state={new string('x', 3000)}", $"{App}/board"),
        ];
        foreach (var (header, value, returnUrl) in cases)
            Assert.Equal(returnUrl, ReturnUrlOf(await Proxy.With(header, value).GetAsync("/api/verify").Expect(401)));

        var forStaff = await Proxy.GetAsync("/api/verify?collection=staff").Expect(401);
        Assert.Equal("staff", ProviderScenarios.QueryOf(forStaff.Headers["Location"])["collection"]);
    }

    [Fact]
    public async Task Any_method_and_an_appended_path_get_the_same_answer_and_a_visitor_cannot_loosen_it()
    {
        await Server.SetAsync(("redirect.allowed_urls", App), ("auth.anonymous.enabled", true));
        var user = await Server.RegisterAsync();
        var guest = Anonymous.WithToken((await Anonymous.PostAsync("/api/auth/users/anonymous"))["data.token"]);

        foreach (var method in new[] { "GET", "HEAD", "POST", "DELETE", "OPTIONS", "PROPFIND" })
        {
            foreach (var target in new[] { "/api/verify", $"/api/verify{Link}", $"/api/verify?path={Link}" })
            {
                Assert.Equal(user.Id, (await user.Api.SendAsync(method, target).Expect(200)).Headers["X-Auth-User-Id"]);
                await Anonymous.SendAsync(method, target).Expect(401);
            }
        }

        (ApiClient Caller, string Target, int Status)[] cases =
        [
            (user.Api, "?role=editor&path=/r?role=", 403),
            (user.Api, "?path=/users?role=editor&collection=shoes", 200),
            (user.Api, "/r?role=editor", 403),
            (user.Api, "/r?collection=staff", 400),
            (guest, "?path=/r?a=1&guests=true", 403),
            (guest, "/r?guests=true", 403),
            (guest.With("X-Envoy-Internal", "true"), "/?guests=true", 403),
            (guest, "/?guests=true", 200),
        ];
        foreach (var (caller, target, status) in cases)
            await caller.GetAsync($"/api/verify{target}").Expect(status);

        var envoy = Anonymous.With("Host", "wiki.example.com").With("X-Forwarded-Proto", "https");
        Assert.Equal(App + Link, ReturnUrlOf(await envoy.PostAsync($"/api/verify{Link}").Expect(401)));
        Assert.Equal(
            App + Link,
            ReturnUrlOf(await envoy.GetAsync($"/api/verify?redirect=true&path={Link}").Expect(302))
        );
        Assert.Equal("HTTP/1.1 401 Unauthorized", await StatusLineAsync("/api/verify/%2e%2e/../healthz"));
        Assert.Equal("HTTP/1.1 400 Bad Request", await StatusLineAsync("/api/verify", "X-API-Key: a\0b"));

        var preflight = Anonymous.With("Origin", "http://localhost:3000").With("Access-Control-Request-Method", "GET");
        await preflight.SendAsync("OPTIONS", "/api/verify").Expect(204);
        await preflight.SendAsync("OPTIONS", "/api/verify/r").Expect(401);
        await preflight.SendAsync("OPTIONS", "/api/verify?redirect=true&path=/r").Expect(401);
        await preflight.With("X-Forwarded-Uri", "/r").SendAsync("OPTIONS", "/api/verify").Expect(401);
    }

    [Fact]
    public async Task Roles_that_would_overflow_a_proxy_are_left_out_whole_and_counted()
    {
        var user = await Server.RegisterAsync();
        var admin = await Server.AdminAsync();
        var cyrillic = Enumerable.Range(0, 50).Select(number => $"{new string('я', 60)}{number}").ToList();
        await admin.PatchAsync(user.AdminPath, new { roles = cyrillic }).Expect(200);

        var reply = await user.Api.GetAsync($"/api/verify?role={cyrillic[^1]}").Expect(200);

        var sent = Uri.UnescapeDataString(reply.Headers["X-Auth-Roles"]).Split(',');
        Assert.Contains(cyrillic[^1], sent);
        Assert.Empty(sent.Except(cyrillic));
        Assert.Equal($"{50 - sent.Length}", reply.Headers["X-Auth-Roles-Omitted"]);
        Assert.InRange(reply.Headers.Sum(header => header.Key.Length + header.Value.Length + 4), 3000, 4000);
        Assert.Equal(50, reply.Texts("roles").Count);

        await Server.SetAsync(("forward_auth.max_header_bytes", 20_000));
        Assert.Equal("0", (await user.Api.GetAsync("/api/verify")).Headers["X-Auth-Roles-Omitted"]);
        await Server.SetAsync(("forward_auth.max_header_bytes", 3600));

        var ascii = Enumerable.Range(10, 50).Select(number => $"{new string('r', 62)}{number}");
        await admin.PatchAsync(user.AdminPath, new { roles = ascii }).Expect(200);
        Assert.Equal("0", (await user.Api.GetAsync("/api/verify")).Headers["X-Auth-Roles-Omitted"]);
    }

    private static string? ReturnUrlOf(Reply reply) =>
        ProviderScenarios.QueryOf(reply.Headers["Location"]).GetValueOrDefault("return_to");

    // HttpClient would resolve the dots itself.
    private async Task<string?> StatusLineAsync(string target, string header = "Accept: */*")
    {
        var server = new Uri(Server.Url);
        using var socket = new TcpClient(server.Host, server.Port);
        await socket
            .GetStream()
            .WriteAsync(Encoding.ASCII.GetBytes($"GET {target} HTTP/1.1\r\nHost: app\r\n{header}\r\n\r\n"));
        using var reply = new StreamReader(socket.GetStream());
        return await reply.ReadLineAsync();
    }
}
