using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Studio.Testing;

/// <summary>Steps in the Zero-knowledge API. The server cannot tell real keys from these.</summary>
public static class VaultScenarios
{
    public static readonly string AuthHash = Blob("auth hash");

    public static string Blob(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));

    /// <param name="more">Keys to add or replace.</param>
    public static Task<Reply> TryVaultRegisterAsync(
        this TestServer server,
        string email = Scenarios.UserEmail,
        object? more = null
    ) =>
        server.Anonymous.PostAsync(
            "/api/v1/auth/register",
            Merge(
                more,
                new
                {
                    email,
                    name = "Alice",
                    authHash = AuthHash,
                    salt = Blob("sixteen byte sal"),
                    encryptedPrivateKey = Blob("private"),
                    encryptedIdentityPrivateKey = Blob("identity private"),
                    publicKey = Blob("public"),
                    publicKeySignature = Blob("signature"),
                    identityPublicKey = Blob("identity public"),
                }
            )
        );

    public static Task<Reply> TryVaultLoginAsync(
        this TestServer server,
        string email = Scenarios.UserEmail,
        string? authHash = null
    ) =>
        server.Anonymous.PostAsync(
            "/api/v1/auth/login",
            new
            {
                email,
                authHash = authHash ?? AuthHash,
                deviceName = "Laptop",
            }
        );

    public static async Task<TestUser> VaultLoginAsync(this TestServer server, string email = Scenarios.UserEmail)
    {
        var login = await server.TryVaultLoginAsync(email).Expect(200);
        return new(
            login["userId"],
            email,
            login["accessToken"],
            login["refreshToken"],
            server.Anonymous.WithToken(login["accessToken"])
        )
        {
            Collection = "vault_users",
        };
    }

    public static async Task<TestUser> VaultRegisterAsync(this TestServer server, string email = Scenarios.UserEmail)
    {
        await server.TryVaultRegisterAsync(email).Expect(201);
        return await server.VaultLoginAsync(email);
    }

    /// <summary>The same user and session, with a step-up token.</summary>
    public static async Task<TestUser> SteppedUpAsync(this TestUser user)
    {
        var token = (await user.Api.PostAsync("/api/v1/auth/step-up", new { authHash = AuthHash }).Expect(200))[
            "accessToken"
        ];
        return user with { AccessToken = token, Api = user.Api.WithToken(token) };
    }

    public static Task<Reply> VaultRefreshAsync(this TestServer server, string refreshToken) =>
        server.Anonymous.PostAsync("/api/v1/auth/refresh", new { refreshToken });

    public static async Task<string> CreateVaultAsync(this TestUser user, string type = "personal") =>
        (
            await user
                .Api.PostAsync(
                    "/api/v1/vaults",
                    new
                    {
                        name = "Personal",
                        type,
                        encryptedVaultKey = Blob("vault key"),
                        wrapSignature = Blob("wrap"),
                    }
                )
                .Expect(201)
        )["id"];

    public static async Task<Reply> InviteToRegisterAsync(
        this TestServer server,
        string collection,
        string email = Scenarios.UserEmail,
        bool sendMail = false
    ) =>
        await (await server.AdminAsync())
            .PostAsync(
                "/api/admin/invites",
                new
                {
                    email,
                    collection,
                    send_mail = sendMail,
                }
            )
            .Expect(200);

    /// <summary>The body with the changes laid over it.</summary>
    public static JsonObject Merge(object? changes, object body)
    {
        var merged = JsonSerializer.SerializeToNode(body)?.AsObject() ?? [];
        foreach (var (key, value) in JsonSerializer.SerializeToNode(changes)?.AsObject() ?? [])
            merged[key] = value?.DeepClone();
        return merged;
    }
}
