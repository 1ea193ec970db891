using System.Text.Json.Nodes;
using Studio.Auth.Administration.Admins;

namespace Studio.Testing;

/// <summary>A user with one Sessions API session.</summary>
public sealed record TestUser(string Id, string Email, string AccessToken, string RefreshToken, ApiClient Api)
{
    public string Collection { get; init; } = "users";

    public string AdminPath => $"/api/admin/users/{Collection}/{Id}";

    public static TestUser From(TestServer server, Reply reply) =>
        new(
            reply["user.id"],
            reply["user.email"],
            reply["access_token"],
            reply["refresh_token"],
            server.Anonymous.WithToken(reply["access_token"])
        );
}

/// <summary>The steps that many tests start with, each taken through HTTP.</summary>
public static class Scenarios
{
    public const string Password = "correct horse battery";
    public const string AdminEmail = "owner@example.com";
    public const string UserEmail = "alice@example.com";

    /// <summary>The first admin, who is created on first use.</summary>
    public static async Task<ApiClient> AdminAsync(this TestServer server)
    {
        if (server.AdminToken is null)
        {
            if (await server.Service<FirstAdminSetup>().KeyAsync() is { } key)
            {
                await server
                    .Anonymous.With("X-Setup-Key", key)
                    .PostAsync("/api/admin/setup", new { email = AdminEmail, password = Password })
                    .Expect(200);
            }
            server.AdminToken = await server.AdminTokenAsync(AdminEmail);
        }
        return server.Anonymous.WithToken(server.AdminToken);
    }

    public static async Task<string> AdminTokenAsync(this TestServer server, string email) =>
        (await server.Anonymous.PostAsync("/api/admin/auth/login", new { email, password = Password }).Expect(200))[
            "data.token"
        ];

    public static async Task<(string Id, ApiClient Api)> AddAdminAsync(
        this TestServer server,
        string email,
        string role
    )
    {
        var created = await (await server.AdminAsync())
            .PostAsync(
                "/api/admin/admins",
                new
                {
                    email,
                    password = Password,
                    role,
                }
            )
            .Expect(200);
        return (created["data.id"], server.Anonymous.WithToken(await server.AdminTokenAsync(email)));
    }

    public static async Task<Reply> SetAsync(this TestServer server, params (string Key, object? Value)[] settings) =>
        await (await server.AdminAsync()).PatchAsync("/api/admin/settings", settings.ToDictionary()).Expect(200);

    public static async Task<TestUser> RegisterAsync(this TestServer server, string email = UserEmail) =>
        TestUser.From(
            server,
            await server.Anonymous.PostAsync("/api/v1/auth/register", new { email, password = Password }).Expect(201)
        );

    public static Task<Reply> TryLoginAsync(
        this TestServer server,
        string email = UserEmail,
        string password = Password
    ) => server.Anonymous.PostAsync("/api/v1/auth/login", new { email, password });

    public static async Task<TestUser> LoginAsync(
        this TestServer server,
        string email = UserEmail,
        string password = Password
    ) => TestUser.From(server, await server.TryLoginAsync(email, password).Expect(200));

    public static Task<Reply> RefreshAsync(this TestServer server, string refreshToken) =>
        server.Anonymous.PostAsync("/api/v1/auth/refresh", new { refresh_token = refreshToken });

    public static Task<Reply> TryCollectionLoginAsync(
        this TestServer server,
        string email = UserEmail,
        string password = Password,
        string collection = "users"
    ) => server.Anonymous.PostAsync($"/api/auth/{collection}/login", new { email, password });

    public static async Task<string> CollectionTokenAsync(
        this TestServer server,
        string email = UserEmail,
        string collection = "users"
    ) => (await server.TryCollectionLoginAsync(email, Password, collection).Expect(200))["data.token"];

    public static async Task CreateCollectionAsync(this TestServer server, string name, params object[] fields) =>
        await (await server.AdminAsync())
            .PostAsync(
                "/api/collections",
                new
                {
                    name,
                    type = "auth",
                    fields,
                }
            )
            .Expect(200);

    public static Task<Reply> MeAsync(this ApiClient client) => client.GetAsync("/api/v1/auth/me");

    /// <summary>The audit events of one kind, newest first.</summary>
    public static async Task<List<JsonNode>> AuditAsync(this TestServer server, string action)
    {
        var events = await (await server.AdminAsync())
            .GetAsync($"/api/admin/audit?action={action}&perPage=500")
            .Expect(200);
        return [.. events.Find("data")?.AsArray().OfType<JsonNode>() ?? []];
    }

    /// <summary>Sends the same request many times at once.</summary>
    public static Task<Reply[]> AtOnceAsync(int count, Func<int, Task<Reply>> send) =>
        Task.WhenAll(Enumerable.Range(0, count).Select(index => Task.Run(() => send(index))));
}
