namespace Studio.Tests.Accounts.Sessions;

/// <summary>An impersonation, crossed with every way to revoke the admin's session or key that started it.</summary>
public sealed class ImpersonationRevocationTests : ServerTest
{
    private const string Own = "/api/admin/auth";

    private static readonly Dictionary<string, Func<Scene, Task<Reply>>> OfSession = new()
    {
        ["signing out"] = scene => scene.Session.PostAsync($"{Own}/logout"),
        ["another session"] = scene => scene.OtherSession.DeleteAsync($"{Own}/sessions/{scene.SessionId}"),
        ["an owner"] = scene => scene.Owner.DeleteAsync($"{scene.AdminPath}/sessions/{scene.SessionId}"),
        ["a password change"] = scene =>
            scene.OtherSession.PostAsync(
                $"{Own}/change-password",
                new { current_password = Password, new_password = "another passphrase" }
            ),
    };

    private static readonly Dictionary<string, Func<Scene, Task<Reply>>> OfKey = new()
    {
        ["its admin"] = scene => scene.Session.DeleteAsync($"{Own}/api-keys/{scene.KeyId}"),
        ["an owner"] = scene => scene.Owner.DeleteAsync($"{scene.AdminPath}/api-keys/{scene.KeyId}"),
    };

    private static readonly Dictionary<string, Func<Scene, Task<Reply>>> OfEither = new()
    {
        ["disabling the admin"] = scene => scene.Owner.PatchAsync(scene.AdminPath, new { disabled = true }),
        ["making the admin a viewer"] = scene => scene.Owner.PatchAsync(scene.AdminPath, new { role = "viewer" }),
        ["removing the admin"] = scene => scene.Owner.DeleteAsync(scene.AdminPath),
        ["signing everyone out"] = scene =>
            scene.Owner.PostAsync("/api/admin/security/sign-out-everyone", new { admins = true, api_keys = true }),
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_impersonation_ends_with_what_started_it(bool byKey)
    {
        var user = await Server.RegisterAsync();
        var survivors = new List<string>();
        foreach (var (index, (name, revoke)) in (byKey ? OfKey : OfSession).Concat(OfEither).Index())
        {
            var scene = await NewSceneAsync($"admin{index}@example.com");
            var started = await (byKey ? scene.Key : scene.Session)
                .PostAsync($"/api/admin/impersonate/users/{user.Id}")
                .Expect(200);
            var impersonation = Anonymous.WithToken(started["data.token"]);
            await impersonation.MeAsync().Expect(200);

            await revoke(scene).Expect(200);

            if ((await impersonation.MeAsync()).Status != 401)
                survivors.Add(name);
        }

        Assert.Empty(survivors);
    }

    private async Task<Scene> NewSceneAsync(string email)
    {
        var (id, other) = await Server.AddAdminAsync(email, "support");
        var token = await Server.AdminTokenAsync(email);
        var key = await other.PostAsync($"{Own}/api-keys", new { name = "script" });
        return new(
            await Server.AdminAsync(),
            $"/api/admin/admins/{id}",
            Anonymous.WithToken(token),
            $"{Jwt.Claims(token)["sid"]}",
            other,
            Anonymous.With("X-API-Key", key["data.key"]),
            key["data.id"]
        );
    }

    private sealed record Scene(
        ApiClient Owner,
        string AdminPath,
        ApiClient Session,
        string SessionId,
        ApiClient OtherSession,
        ApiClient Key,
        string KeyId
    );
}
