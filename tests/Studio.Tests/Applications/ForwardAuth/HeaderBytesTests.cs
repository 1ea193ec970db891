using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.RegularExpressions;

namespace Studio.Tests.Applications.ForwardAuth;

/// <summary>A proxy passes on whatever its visitor sent, and takes a 400 from us for an outage.</summary>
public sealed class HeaderBytesTests : ServerTest
{
    private static readonly string[] HeadersThatAreRead =
    [
        "X-File-Name",
        "Cookie",
        "Authorization",
        "X-API-Key",
        "User-Agent",
        "Origin",
        "X-Forwarded-For",
        "X-Forwarded-Proto",
        "X-Forwarded-Host",
        "X-Forwarded-Uri",
    ];

    [Fact]
    public async Task A_header_that_is_not_UTF8_changes_no_answer_and_can_be_echoed_and_stored()
    {
        var user = await Server.RegisterAsync();
        await Server.SetAsync(("cors.allowed_origins", "*"), ("forward_auth.cookie_domain", "example.com"));
        using var latin1 = ClientWriting(Encoding.Latin1);
        using var utf8 = ClientWriting(Encoding.UTF8);

        foreach (var name in HeadersThatAreRead)
        {
            foreach (var value in new[] { "résumé.pdf", "/résumé", "https://résumé.example.com" })
            {
                using var request = Request(HttpMethod.Get, "/api/verify", (name, value));
                if (!request.Headers.Contains("X-Forwarded-Uri"))
                    request.Headers.Add("X-Forwarded-Uri", "/");
                Assert.Equal((name, HttpStatusCode.Unauthorized), (name, (await latin1.SendAsync(request)).StatusCode));
            }
        }

        using var preflight = Request(
            HttpMethod.Options,
            "/api/verify",
            ("Origin", "https://example.com"),
            ("Access-Control-Request-Method", "é"),
            ("Access-Control-Request-Headers", "é")
        );
        Assert.Equal(HttpStatusCode.NoContent, (await latin1.SendAsync(preflight)).StatusCode);

        foreach (var (client, stored) in new[] { (latin1, "caf\uFFFD"), (utf8, "café") })
        {
            using var signIn = Request(HttpMethod.Post, "/api/v1/auth/login", ("User-Agent", "café"));
            signIn.Content = JsonContent.Create(new { email = UserEmail, password = Password });
            Assert.Equal(HttpStatusCode.OK, (await client.SendAsync(signIn)).StatusCode);
            var sessions = await user.Api.GetAsync("/api/v1/auth/sessions").Expect(200);
            Assert.Contains(stored, Regex.Unescape(sessions.Body), StringComparison.Ordinal);
        }
    }

    private static HttpClient ClientWriting(Encoding encoding) =>
        new(
            new SocketsHttpHandler
            {
                UseProxy = false,
                UseCookies = false,
                RequestHeaderEncodingSelector = (_, _) => encoding,
            }
        );

    private HttpRequestMessage Request(HttpMethod method, string path, params (string Name, string Value)[] headers)
    {
        var request = new HttpRequestMessage(method, Server.Url + path);
        foreach (var (name, value) in headers)
            request.Headers.TryAddWithoutValidation(name, value);
        return request;
    }
}
