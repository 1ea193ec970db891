using Microsoft.EntityFrameworkCore;
using static Studio.Testing.VaultScenarios;

namespace Studio.Tests.Credentials.ZeroKnowledge;

public sealed class VaultAccountTests : ServerTest
{
    private static readonly string NewHash = Blob("new auth hash");

    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task A_password_change_replaces_all_key_material_and_ends_every_session()
    {
        var (user, otherDevice) = (await Server.VaultRegisterAsync(), await Server.VaultLoginAsync());
        var vault = await user.CreateVaultAsync();
        await user.CreateVaultAsync("shared");
        await ChangeAsync(user).Expect(403, "STEP_UP_REQUIRED");

        var steppedUp = await user.SteppedUpAsync();
        var changed = await ChangeAsync(steppedUp, new { vaultKeys = new[] { Rewrapped(vault) } }).Expect(200);

        foreach (var ended in new[] { user, steppedUp, otherDevice })
        {
            await ended.Api.MeAsync().Expect(401, "SESSION_EXPIRED");
            await Server.VaultRefreshAsync(ended.RefreshToken).Expect(401);
        }
        Assert.Equal(
            ["Laptop"],
            (await Anonymous.WithToken(changed["accessToken"]).GetAsync("/api/v1/auth/sessions")).Each(
                "sessions",
                "device_name"
            )
        );
        Assert.Null(Jwt.Claims(changed["accessToken"])["step_up"]);
        await Server.VaultRefreshAsync(changed["refreshToken"]).Expect(200);

        await Server.TryVaultLoginAsync().Expect(401);
        var login = await Server.TryVaultLoginAsync(authHash: NewHash).Expect(200);
        Assert.Equal(
            [Blob("new private"), Blob("new identity"), Blob("public")],
            [login["encryptedPrivateKey"], login["encryptedIdentityPrivateKey"], login["publicKey"]]
        );
        Assert.Equal(
            new[] { Blob("new vault key"), Blob("vault key") }.Order(),
            login.Each("vaults", "encryptedVaultKey").Order()
        );
    }

    [Fact]
    public async Task A_password_change_that_fails_half_way_changes_nothing()
    {
        var user = await (await Server.VaultRegisterAsync()).SteppedUpAsync();
        var (first, second) = (await user.CreateVaultAsync(), await user.CreateVaultAsync());
        var someoneElses = await (await Server.VaultRegisterAsync("bob@example.com")).CreateVaultAsync();
        var before = await Server.TryVaultLoginAsync().Expect(200);

        foreach (var ids in new[] { [first, second, someoneElses], [first, first], new[] { first } })
        {
            await ChangeAsync(user, new { salt = Blob("new salt"), vaultKeys = ids.Select(Rewrapped) })
                .Expect(400, "INVALID");
        }
        await ChangeAsync(user, new { oldAuthHash = Blob("wrong") }).Expect(401, "INVALID_CREDENTIALS");

        await user.Api.MeAsync().Expect(200);
        var after = await Server.TryVaultLoginAsync().Expect(200);
        Assert.Equal(
            [before["encryptedPrivateKey"], before["vaults"]],
            [after["encryptedPrivateKey"], after["vaults"]]
        );
        Assert.Equal(Blob("sixteen byte sal"), (await PreloginAsync())["salt"]);
        Assert.Empty(await Server.AuditAsync("password.changed"));
    }

    [Fact]
    public async Task Of_two_devices_that_change_the_password_at_once_one_wins_whole()
    {
        TestUser[] devices =
        [
            await (await Server.VaultRegisterAsync()).SteppedUpAsync(),
            await (await Server.VaultLoginAsync()).SteppedUpAsync(),
        ];
        var replies = await AtOnceAsync(2, index =>
            ChangeAsync(
                devices[index],
                new { newAuthHash = Blob($"hash {index}"), encryptedPrivateKey = Blob($"key {index}") }
            )
        );

        var winner = Array.IndexOf(replies, Assert.Single(replies, reply => reply.Status == 200));
        Assert.Equal(
            Blob($"key {winner}"),
            (await Server.TryVaultLoginAsync(authHash: Blob($"hash {winner}")).Expect(200))["encryptedPrivateKey"]
        );
    }

    [Fact]
    public async Task An_account_with_weaker_KDF_settings_than_are_allowed_now_can_keep_or_raise_them()
    {
        var user = await (await Server.VaultRegisterAsync()).SteppedUpAsync();
        await Server.InDatabaseAsync(db =>
            db.KeyBundles.ExecuteUpdateAsync(set => set.SetProperty(keys => keys.KdfMemoryKB, 1024))
        );
        await ChangeAsync(user, new { newAuthHash = AuthHash }).Expect(200);
        Assert.Equal("1024", (await PreloginAsync())["memoryKB"]);

        await ChangeAsync(
                await (await Server.VaultLoginAsync()).SteppedUpAsync(),
                new { salt = Blob("new salt"), kdfMemoryKB = 131_072 }
            )
            .Expect(200);
        Assert.Equal(
            $$"""{"salt":"{{Blob("new salt")}}","iterations":3,"memoryKB":131072,"parallelism":4}""",
            (await PreloginAsync()).Body
        );
    }

    [Fact]
    public async Task Deleting_a_vault_or_the_account_takes_a_live_step_up_token()
    {
        var (user, stranger) = (
            await Server.VaultRegisterAsync(),
            await (await Server.VaultRegisterAsync("bob@example.com")).SteppedUpAsync()
        );
        var vault = $"/api/v1/vaults/{await user.CreateVaultAsync()}";
        await user.CreateVaultAsync();
        await user.Api.DeleteAsync(vault).Expect(403, "STEP_UP_REQUIRED");
        await user.Api.DeleteAsync("/api/v1/auth/me").Expect(403, "STEP_UP_REQUIRED");
        await stranger.Api.DeleteAsync(vault).Expect(404, "NOT_FOUND");
        Assert.Equal("[]", (await stranger.Api.GetAsync("/api/v1/vaults")).Body);

        var steppedUp = await user.SteppedUpAsync();
        var claims = Jwt.Claims(steppedUp.AccessToken);
        Assert.Equal(["true", $"{claims["exp"]}"], [$"{claims["step_up"]}", $"{claims["step_up_exp"]}"]);
        Server.Clock.Advance(TimeSpan.FromSeconds(299));
        await steppedUp.Api.DeleteAsync(vault).Expect(204);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await steppedUp.Api.DeleteAsync("/api/v1/auth/me").Expect(401, "TOKEN_INVALID");

        await (await user.SteppedUpAsync()).Api.DeleteAsync("/api/v1/auth/me").Expect(200);
        Assert.Equal(
            (1, 0),
            await Server.InDatabaseAsync(async db => (await db.KeyBundles.CountAsync(), await db.Vaults.CountAsync()))
        );
    }

    [Fact]
    public async Task Every_other_way_in_is_barred()
    {
        await Server.UseMailServerAsync();
        await Server.SetAsync(("auth.otp.enabled", true), ("auth.anonymous.enabled", true));
        var (user, admin) = (await (await Server.VaultRegisterAsync()).SteppedUpAsync(), await Server.AdminAsync());
        var body = new
        {
            email = UserEmail,
            password = AuthHash,
            current_password = AuthHash,
            new_password = Password,
            code = "123456",
        };

        foreach (
            var path in new[] { "login", "register", "anonymous", "otp/request", "otp/auth", "request-password-reset" }
        )
        {
            await Anonymous.PostAsync($"/api/auth/vault_users/{path}", body).Expect(422, "not_an_auth_collection");
        }
        await Anonymous.GetAsync("/api/auth/vault_users/oauth2/providers").Expect(422, "not_an_auth_collection");
        foreach (var path in new[] { "change-password", "step-up", "account-link" })
            await user.Api.PostAsync($"/api/auth/vault_users/{path}", body).Expect(403, "zero_knowledge_account");
        await user.Api.PostAsync("/api/v1/auth/api-keys", new { name = "script" }).Expect(401);
        await user.Api.PostAsync("/api/auth/refresh").Expect(401, "not_refreshable");

        await Server.TryLoginAsync(UserEmail, AuthHash).Expect(401);
        await Server.TryOrganizationLoginAsync().Expect(401);
        await Anonymous.PostAsync("/api/v1/auth/forgot-password", body).Expect(200);
        await Anonymous.PostAsync("/api/v1/auth/magic-link", body).Expect(200);
        await new FormBrowser(Server).OpenAsync("/account/sign-in?collection=vault_users").Expect(400);

        foreach (
            var path in new[]
            {
                $"/api/admin/impersonate/vault_users/{user.Id}",
                $"{user.AdminPath}/send-reset",
                $"{user.AdminPath}/send-invite",
                "/api/admin/users/vault_users",
            }
        )
        {
            await admin.PostAsync(path, new { email = "bob@example.com" }).Expect(422, "not_an_auth_collection");
        }
        await admin.PatchAsync(user.AdminPath, new { password = Password }).Expect(422, "not_an_auth_collection");

        Assert.StartsWith("Verify", Assert.Single(await Server.MailsAsync()).Subject, StringComparison.Ordinal);
        Assert.Equal("1", (await user.Api.PostAsync("/api/v1/auth/logout-all").Expect(200))["sessions_revoked"]);
    }

    [Fact]
    public async Task Admins_see_the_KDF_parameters_and_fingerprints()
    {
        var user = await Server.VaultRegisterAsync();
        var keys = await (await Server.AdminAsync()).GetAsync($"{user.AdminPath}/keys").Expect(200);
        Assert.Equal(
            ["65536", Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData("public"u8))],
            [keys["data.kdf_memory_kb"], keys["data.fingerprint"]]
        );
    }

    private static object Rewrapped(string vaultId) =>
        new
        {
            vaultId,
            encryptedVaultKey = Blob("new vault key"),
            wrapSignature = Blob("new wrap"),
        };

    private static Task<Reply> ChangeAsync(TestUser user, object? more = null) =>
        user.Api.PostAsync(
            "/api/v1/auth/password/change",
            Merge(
                more,
                new
                {
                    oldAuthHash = AuthHash,
                    newAuthHash = NewHash,
                    encryptedPrivateKey = Blob("new private"),
                    encryptedIdentityPrivateKey = Blob("new identity"),
                }
            )
        );

    private Task<Reply> PreloginAsync() => Anonymous.GetAsync($"/api/v1/auth/prelogin?email={UserEmail}").Expect(200);
}
