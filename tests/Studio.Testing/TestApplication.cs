using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Web;
using Xunit;

namespace Studio.Testing;

/// <summary>
/// A registered OpenID Connect client, and the requests that it makes. A parameter with a null value is left out.
/// </summary>
public sealed record TestApplication(TestServer Server, string ClientId, string? Secret)
{
    public const string Callback = "https://app.example.com/callback";
    public const string Farewell = "https://app.example.com/bye";
    public const string Verifier = "a-verifier-of-at-least-forty-three-characters-0123456789";

    /// <summary>Sent as the DPoP header.</summary>
    public string? Proof { get; init; }

    public string AdminPath => $"/api/admin/applications/{ClientId}";

    /// <param name="values">Replaces the defaults, field by field.</param>
    public static async Task<TestApplication> CreateAsync(TestServer server, object? values = null)
    {
        var body = new Dictionary<string, object>
        {
            ["name"] = "Planner",
            ["type"] = "confidential",
            ["redirect_uris"] = new[] { Callback },
            ["post_logout_redirect_uris"] = new[] { Farewell },
        };
        foreach (var field in JsonSerializer.SerializeToElement(values ?? new { }).EnumerateObject())
            body[field.Name] = field.Value;
        var created = await (await server.AdminAsync()).PostAsync("/api/admin/applications", body).Expect(200);
        return new(server, created["data.client_id"], created.Find("data.client_secret")?.ToString());
    }

    public static string Query(params (string Name, string? Value)[] parameters) =>
        string.Join('&', Given(parameters).Select(entry => $"{entry.Key}={Uri.EscapeDataString(entry.Value)}"));

    /// <summary>A parameter of the address that the page leaves for.</summary>
    public static string? Returned(WebPage page, string name)
    {
        Assert.True(page.LeavesFor is not null, $"Not sent back: {page}");
        return HttpUtility.ParseQueryString(page.LeavesFor.Query)[name];
    }

    public string AuthorizePath(params (string, string?)[] changes) =>
        "/oauth/authorize?"
        + Query([
            ("response_type", "code"),
            ("client_id", ClientId),
            ("redirect_uri", Callback),
            ("scope", "openid email offline_access"),
            ("state", "a state"),
            ("nonce", "a nonce"),
            ("code_challenge", Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(Verifier)))),
            ("code_challenge_method", "S256"),
            .. changes,
        ]);

    /// <summary>The browser must be signed in.</summary>
    public async Task<string> CodeAsync(FormBrowser browser, params (string, string?)[] changes)
    {
        var page = await browser.OpenAsync(AuthorizePath(changes));
        return Returned(page, "code") ?? throw new InvalidOperationException($"No code in {page.LeavesFor}");
    }

    public async Task<Reply> TokensAsync(FormBrowser browser, params (string, string?)[] changes) =>
        await RedeemAsync(await CodeAsync(browser, changes)).Expect(200);

    public Task<Reply> RedeemAsync(string? code, params (string, string?)[] changes) =>
        PostAsync(
            "token",
            [
                ("grant_type", "authorization_code"),
                ("code", code),
                ("redirect_uri", Callback),
                ("code_verifier", Verifier),
                .. changes,
            ]
        );

    public Task<Reply> RefreshAsync(Reply tokens, string? scope = null) =>
        PostAsync(
            "token",
            ("grant_type", "refresh_token"),
            ("refresh_token", tokens["refresh_token"]),
            ("scope", scope)
        );

    public Task<Reply> UserInfoAsync(Reply tokens) =>
        Server.Anonymous.WithToken(tokens["access_token"]).GetAsync("/oauth/userinfo");

    public async Task<bool> IsActiveAsync(string token) =>
        (await PostAsync("introspect", ("token", token)).Expect(200))["active"] == "true";

    public Task<Reply> PostAsync(string endpoint, params (string, string?)[] form) =>
        (Proof is null ? Server.Anonymous : Server.Anonymous.With("DPoP", Proof)).PostAsync(
            $"/oauth/{endpoint}",
            new FormUrlEncodedContent(Given([("client_id", ClientId), ("client_secret", Secret), .. form]))
        );

    private static IEnumerable<KeyValuePair<string, string>> Given(
        IEnumerable<(string Name, string? Value)> parameters
    ) =>
        parameters
            .Reverse()
            .DistinctBy(entry => entry.Name)
            .Where(entry => entry.Value is not null)
            .Select(entry => KeyValuePair.Create(entry.Name, entry.Value ?? ""));
}
