using System.Buffers.Text;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;

namespace Studio.Testing.OAuth;

/// <summary>
/// A provider on a loopback port. It approves at once, as <see cref="User"/>, and refuses what its dialect would.
/// </summary>
public sealed class ProviderDouble : IAsyncDisposable
{
    public const string ClientId = "the-client";
    public const string ClientSecret = "the-client-secret";

    private readonly ConcurrentDictionary<string, Grant> codes = new();
    private readonly ConcurrentDictionary<string, Grant> accessTokens = new();
    private readonly ConcurrentDictionary<long, bool> seenUsers = new();
    private readonly WebApplication app;
    private readonly TimeProvider clock;
    private readonly string id;

    private ProviderDouble(string id, TimeProvider clock)
    {
        (this.id, this.clock) = (id, clock);
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        app = builder.Build();
        app.Run(ServeAsync);
    }

    public string Url => app.Urls.Single();
    public ProviderDialect Dialect => ProviderDialects.For(id, Url);
    public TestProfile User { get; set; } = new();
    public DoubleKeys Keys { get; } = new();
    public Action<JsonObject> EditIdToken { get; set; } = _ => { };

    /// <summary>Answers that replace the double's own, by path.</summary>
    public ConcurrentDictionary<string, RequestDelegate> Faults { get; } = new();
    public ConcurrentQueue<string> RequestedPaths { get; } = new();

    /// <summary>What turns the provider on, with every endpoint pointing here.</summary>
    public (string Key, object? Value)[] Settings
    {
        get
        {
            var isGeneric = Dialect.Issuer == Url;
            (string Field, string Value, bool Applies)[] fields =
            [
                ("client_id", ClientId, true),
                ("client_secret", ClientSecret, id is not "apple"),
                ("team_id", DoubleKeys.AppleTeam, id is "apple"),
                ("key_id", DoubleKeys.AppleKeyId, id is "apple"),
                ("private_key", DoubleKeys.ApplePrivateKey, id is "apple"),
                ("issuer", Url, isGeneric),
                ("authorization_url", $"{Url}/authorize", !isGeneric),
                ("token_url", $"{Url}/token", !isGeneric),
                ("userinfo_url", $"{Url}/user", !isGeneric),
                ("emails_url", $"{Url}/user/emails", Dialect.Emails is not null),
                ("jwks_url", $"{Url}/keys", !isGeneric && Dialect.Issuer is not null),
            ];
            return
            [
                .. fields
                    .Where(entry => entry.Applies)
                    .Select(entry => ($"oauth2.{id}.{entry.Field}", (object?)entry.Value)),
            ];
        }
    }

    public static async Task<ProviderDouble> StartAsync(string id, TimeProvider clock)
    {
        var provider = new ProviderDouble(id, clock);
        await provider.app.StartAsync();
        return provider;
    }

    public static RequestDelegate Answer(int status, string body) =>
        http =>
        {
            http.Response.StatusCode = status;
            return http.Response.WriteAsync(body);
        };

    public Task StopAsync() => app.StopAsync();

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private static Task Json(HttpContext http, object body, int status = 200)
    {
        http.Response.ContentType = "application/json";
        return Answer(status, JsonSerializer.Serialize(body))(http);
    }

    private Task ServeAsync(HttpContext http)
    {
        var path = http.Request.Path.Value ?? "";
        RequestedPaths.Enqueue(path);
        return Faults.TryGetValue(path, out var fault)
            ? fault(http)
            : path switch
            {
                "/.well-known/openid-configuration" => Json(
                    http,
                    new
                    {
                        issuer = Url,
                        authorization_endpoint = $"{Url}/authorize",
                        token_endpoint = $"{Url}/token",
                        userinfo_endpoint = $"{Url}/user",
                        jwks_uri = $"{Url}/keys",
                    }
                ),
                "/keys" => Json(http, Keys.Published),
                "/authorize" => AuthorizeAsync(http),
                "/token" => TokenAsync(http),
                "/user" when Dialect.Profile is { } profile => DescribeUserAsync(http, profile),
                "/user/emails" when Dialect.Emails is { } emails => DescribeUserAsync(http, emails),
                _ => Answer(404, "")(http),
            };
    }

    private Task AuthorizeAsync(HttpContext http)
    {
        var (query, dialect) = (http.Request.Query, Dialect);
        var usesPkce = query.ContainsKey("code_challenge");
        var problem =
            query["client_id"] != ClientId || query["response_type"] != "code" || !query.ContainsKey("redirect_uri")
                ? "a bad request"
            : dialect.Scopes.Except($"{query["scope"]}".Split(' ')).Any() ? "a missing scope"
            : usesPkce ? (dialect.RefusesPkce || query["code_challenge_method"] != "S256" ? "this use of PKCE" : null)
            : dialect.NeedsPkce ? "a request without PKCE"
            : null;
        if (
            (
                problem
                ?? (
                    dialect.NeedsParameter is var (name, value) && query[name] != value
                        ? $"a request without {name}"
                        : null
                )
            ) is
            { } refused
        )
        {
            return Answer(400, $"{id} refuses {refused}")(http);
        }

        var code = Guid.NewGuid().ToString("N");
        codes[code] = new(User, new QueryCollection(query.ToDictionary()));
        var fields = new Dictionary<string, string?> { ["code"] = code, ["state"] = query["state"] };
        if (query["response_mode"] != "form_post")
        {
            http.Response.Redirect(QueryHelpers.AddQueryString($"{query["redirect_uri"]}", fields));
            return Task.CompletedTask;
        }

        if (seenUsers.TryAdd(User.Id, true))
        {
            fields["user"] = JsonSerializer.Serialize(
                new { name = new { firstName = User.Name.Split(' ')[0], lastName = User.Name.Split(' ')[^1] } }
            );
        }
        var inputs = fields
            .Where(field => field.Value is not null)
            .Select(field =>
                $"""<input type="hidden" name="{field.Key}" value="{WebUtility.HtmlEncode(field.Value)}"/>"""
            );
        http.Response.ContentType = "text/html";
        return http.Response.WriteAsync(
            $"""<form method="post" action="{WebUtility.HtmlEncode(query["redirect_uri"])}">{string.Concat(inputs)}<button>Continue</button></form>"""
        );
    }

    private async Task TokenAsync(HttpContext http)
    {
        var (form, dialect) = (await http.Request.ReadFormAsync(), Dialect);
        var isClient = dialect.NeedsBasicAuth
            ? http.Request.Headers.Authorization
                == $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{ClientId}:{ClientSecret}"))}"
            : form["client_id"] == ClientId
                && (
                    id is "apple"
                        ? DoubleKeys.IsAppleSecret($"{form["client_secret"]}", clock)
                        : form["client_secret"] == ClientSecret
                );
        var challenge = form["code_verifier"] is [{ } verifier]
            ? Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(verifier)))
            : "";
        if (
            !isClient
            || form["grant_type"] != "authorization_code"
            || !codes.TryRemove($"{form["code"]}", out var grant)
            || grant.Asked["redirect_uri"] != form["redirect_uri"]
            || $"{grant.Asked["code_challenge"]}" != challenge
        )
        {
            await Json(
                http,
                dialect.TokenError(isClient ? "invalid_grant" : "invalid_client"),
                dialect.TokenErrorStatus
            );
            return;
        }

        var token = Guid.NewGuid().ToString("N");
        accessTokens[token] = grant;
        object scope = id is "twitch" ? dialect.Scopes : string.Join(' ', dialect.Scopes);
        await (
            id is "github" && http.Request.Headers.Accept != "application/json"
                ? http.Response.WriteAsync($"access_token={token}&token_type=bearer")
                : Json(
                    http,
                    new
                    {
                        access_token = token,
                        token_type = "bearer",
                        scope,
                        id_token = IdToken(grant),
                    }
                )
        );
    }

    private string? IdToken(Grant grant)
    {
        if (
            Dialect.IdToken is not { } describe
            || JsonSerializer.SerializeToNode(describe(grant.User, grant.Asked)) is not JsonObject claims
        )
        {
            return null;
        }

        var now = clock.GetUtcNow().ToUnixTimeSeconds();
        (claims["iss"], claims["aud"], claims["iat"], claims["exp"]) = (Dialect.Issuer, ClientId, now, now + 3600);
        if (Dialect.EchoesNonce && grant.Asked["nonce"] is [{ } nonce])
            claims["nonce"] = nonce;
        EditIdToken(claims);
        return Keys.Sign(claims);
    }

    private Task DescribeUserAsync(HttpContext http, Func<TestProfile, object> describe) =>
        $"{http.Request.Headers.Authorization}".Split(' ') is ["Bearer", var token]
        && accessTokens.TryGetValue(token, out var grant)
        && Dialect.AcceptsProfileRequest(http.Request, token)
            ? Json(http, describe(grant.User))
            : Json(http, new { message = "The double refuses this." }, 401);

    private sealed record Grant(TestProfile User, IQueryCollection Asked);
}
