using System.Text.Json.Nodes;
using static Studio.Testing.VaultScenarios;

namespace Studio.Tests.SignIn.ByAuthHash;

public sealed class VaultSignInTests : ServerTest
{
    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task Login_returns_the_keys_and_vaults_that_were_stored()
    {
        var registered = await Server
            .TryVaultRegisterAsync(
                more: new { masterPasswordPreflight = "never read", inviteToken = "ignored while open" }
            )
            .Expect(201);
        Assert.Equal("owner", registered["role"]);
        Assert.Equal("member", (await Server.TryVaultRegisterAsync("bob@example.com").Expect(201))["role"]);
        Assert.Equal(
            "email",
            (await Server.TryVaultRegisterAsync("ALICE@example.com").Expect(409, "CONFLICT"))["error.field"]
        );
        Assert.Equal("[]", (await Server.TryVaultLoginAsync())["vaults"]);

        var vaultId = await (await Server.VaultLoginAsync()).CreateVaultAsync();
        var login = await Server.TryVaultLoginAsync().Expect(200);
        var claims = Jwt.Claims(login["accessToken"]);
        Assert.Equal(
            [registered["userId"], "owner", "zero-knowledge", login["sessionId"]],
            [login["userId"], login["role"], $"{claims["aud"]}", $"{claims["sid"]}"]
        );
        Assert.Equal(
            [Blob("private"), Blob("identity private"), Blob("public"), Blob("signature"), Blob("identity public")],
            [
                login["encryptedPrivateKey"],
                login["encryptedIdentityPrivateKey"],
                login["publicKey"],
                login["publicKeySignature"],
                login["identityPublicKey"],
            ]
        );
        Assert.Equal($"{Server.Clock.GetUtcNow().AddDays(7):s}Z", login["refreshExpiresAt"]);
        Assert.Equal(
            $$"""[{"vaultId":"{{vaultId}}","vaultName":"Personal","vaultType":"personal","encryptedVaultKey":"{{Blob("vault key")}}","senderId":"{{login["userId"]}}","wrapSignature":"{{Blob("wrap")}}","role":"owner"}]""",
            login["vaults"]
        );
    }

    [Fact]
    public async Task Of_accounts_that_register_at_once_only_one_is_the_owner()
    {
        var replies = await AtOnceAsync(6, index =>
            Server.TryVaultRegisterAsync($"user{index}@example.com").Expect(201)
        );
        Assert.Single(replies, reply => reply["role"] == "owner");
    }

    [Fact]
    public async Task A_bad_field_is_named_and_nothing_is_stored()
    {
        (string Field, JsonNode Value)[] bad =
        [
            ("email", "nobody"),
            ("name", " "),
            ("name", new string('x', 256)),
            ("authHash", ""),
            ("authHash", "YQ"),
            ("salt", "YQ== "),
            ("salt", "a-_b"),
            ("publicKey", Blob(new string('x', 16 * 1024 + 1))),
            ("encryptedPrivateKey", "!"),
            ("kdfIterations", 0),
            ("kdfMemoryKB", 19_455),
            ("kdfParallelism", 65),
        ];
        foreach (var (field, value) in bad)
        {
            Assert.Equal(
                field,
                (await Server.TryVaultRegisterAsync(more: new JsonObject { [field] = value }).Expect(400, "INVALID"))[
                    "error.field"
                ]
            );
        }

        Assert.Equal(
            "owner",
            (await Server.TryVaultRegisterAsync(more: new { kdfMemoryKB = 19_456 }).Expect(201))["role"]
        );
    }

    [Fact]
    public async Task Prelogin_answers_for_an_unknown_address_as_for_a_real_one()
    {
        static Task<Reply> AskAsync(TestServer node, string email) =>
            node.Anonymous.GetAsync($"/api/v1/auth/prelogin?email={Uri.EscapeDataString(email)}").Expect(200);

        await Server.TryVaultRegisterAsync().Expect(201);
        var (real, unknown) = (
            await AskAsync(Server, " Alice@Example.com"),
            await AskAsync(Server, "nobody@example.com")
        );
        Assert.Equal(
            $$"""{"salt":"{{Blob("sixteen byte sal")}}","iterations":3,"memoryKB":65536,"parallelism":4}""",
            real.Body
        );
        Assert.True(JsonNode.DeepEquals(real.Json, Merge(new { salt = real["salt"] }, unknown.Json ?? "")));
        Assert.Equal(16, Convert.FromBase64String(unknown["salt"]).Length);
        Assert.Equal(real.Headers.Keys, unknown.Headers.Keys);
        Assert.NotEqual(unknown["salt"], (await AskAsync(Server, "other@example.com"))["salt"]);

        await Server.RestartAsync();
        await using var sameInstallation = await TestServer.StartAsync([
            .. Server.Variables.Select(variable => (variable.Key, variable.Value)),
        ]);
        await using var otherInstallation = await TestServer.StartAsync();
        Assert.Equal(unknown.Body, (await AskAsync(Server, "NOBODY@Example.COM")).Body);
        Assert.Equal(unknown.Body, (await AskAsync(sameInstallation, "nobody@example.com")).Body);
        Assert.NotEqual(unknown.Body, (await AskAsync(otherInstallation, "nobody@example.com")).Body);
    }

    [Fact]
    public async Task Wrong_hashes_lock_known_and_unknown_addresses_alike()
    {
        await Server.SetAsync(("lockout_max_attempts", 2));
        var user = await Server.VaultRegisterAsync();
        await user
            .Api.PostAsync("/api/v1/auth/step-up", new { authHash = Blob("wrong") })
            .Expect(401, "INVALID_CREDENTIALS");
        await Server.TryVaultLoginAsync("nobody@example.com").Expect(401);

        foreach (var email in new[] { UserEmail, "nobody@example.com" })
        {
            await Server.TryVaultLoginAsync(email, Blob("wrong")).Expect(401, "INVALID_CREDENTIALS");
            Assert.Equal(
                "900",
                (await Server.TryVaultLoginAsync(email).Expect(423, "ACCOUNT_LOCKED")).Headers["Retry-After"]
            );
        }
    }

    [Fact]
    public async Task Refresh_rotates_and_logout_ends_the_session()
    {
        var user = await Server.VaultRegisterAsync();
        await Server.RefreshAsync(user.RefreshToken).Expect(401, "invalid_refresh_token");
        await Server.VaultRefreshAsync((await Server.RegisterAsync()).RefreshToken).Expect(401, "INVALID_CREDENTIALS");

        var renewed = await Server.VaultRefreshAsync(user.RefreshToken).Expect(200);
        await Anonymous.PostAsync("/api/v1/auth/logout", new { refreshToken = renewed["refreshToken"] }).Expect(204);
        await Anonymous.PostAsync("/api/v1/auth/logout", new { refreshToken = renewed["refreshToken"] }).Expect(204);
        await Anonymous.WithToken(renewed["accessToken"]).MeAsync().Expect(401, "SESSION_EXPIRED");

        var stolen = await Server.VaultLoginAsync();
        await Server.VaultRefreshAsync(stolen.RefreshToken).Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(11));
        await Server.VaultRefreshAsync(stolen.RefreshToken).Expect(401, "TOKEN_REUSE_DETECTED");
    }

    [Fact]
    public async Task The_two_APIs_on_one_path_keep_their_own_accounts_and_switches()
    {
        var (vaultUser, user) = (await Server.VaultRegisterAsync(), await Server.RegisterAsync());
        Assert.Equal(
            [vaultUser.Id, user.Id],
            [(await vaultUser.Api.MeAsync())["id"], (await user.Api.MeAsync())["id"]]
        );
        await user.Api.GetAsync("/api/v1/vaults").Expect(401, "TOKEN_INVALID");

        await Server.SetAsync(("api.sessions.enabled", false));
        await Server.TryLoginAsync().Expect(404, "api_disabled");
        await (await Server.VaultLoginAsync()).Api.MeAsync().Expect(200);

        await Server.SetAsync(("api.sessions.enabled", true), ("api.zero_knowledge.enabled", false));
        await Server.TryVaultLoginAsync().Expect(404, "NOT_FOUND");
        await vaultUser.Api.MeAsync().Expect(404, "NOT_FOUND");
        await (await Server.LoginAsync()).Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task A_second_factor_is_managed_under_step_up_and_guards_the_keys()
    {
        var user = await Server.VaultRegisterAsync();
        await user.Api.PostAsync("/api/v1/auth/2fa/setup").Expect(403, "STEP_UP_REQUIRED");
        await user.Api.PostAsync("/api/auth/vault_users/totp/setup").Expect(403, "step_up_required");
        var app = await AuthenticatorApp.EnrolAsync(Server, await user.SteppedUpAsync());

        var challenge = await Server.TryVaultLoginAsync().Expect(200);
        Assert.Equal(
            ["totp_required", "totp_token", "methods"],
            challenge.Json?.AsObject().Select(member => member.Key)
        );
        await Anonymous
            .PostAsync("/api/v1/auth/2fa/verify", new { totp_token = challenge["totp_token"], code = app.WrongCode() })
            .Expect(401, "INVALID_CODE");
        var login = await Anonymous
            .PostAsync("/api/v1/auth/2fa/verify", new { totp_token = challenge["totp_token"], code = app.NextCode() })
            .Expect(200);
        Assert.Equal(Blob("private"), login["encryptedPrivateKey"]);
        await user
            .Api.PostAsync("/api/v1/auth/step-up", new { authHash = AuthHash, code = app.WrongCode() })
            .Expect(401, "INVALID_CODE");
        var full = await user
            .Api.PostAsync("/api/v1/auth/step-up", new { authHash = AuthHash, code = app.NextCode() })
            .Expect(200);
        Assert.Equal("false", $"{Jwt.Claims(full["accessToken"])["step_up_partial"]}");

        await user
            .Api.DeleteAsync("/api/v1/auth/2fa/disable", new { code = app.NextCode() })
            .Expect(403, "STEP_UP_REQUIRED");
        await (await user.SteppedUpAsync())
            .Api.DeleteAsync("/api/v1/auth/2fa/disable", new { code = app.NextCode() })
            .Expect(200);
    }

    [Fact]
    public async Task Where_verification_is_required_the_mailed_token_opens_the_account()
    {
        await Server.UseMailServerAsync();
        await Server.SetAsync(("require_email_verification", true));
        await Server.TryVaultRegisterAsync().Expect(201);
        await Server.TryVaultLoginAsync().Expect(403, "EMAIL_NOT_VERIFIED");

        await Anonymous.PostAsync("/api/v1/auth/verification/resend", new { email = UserEmail }).Expect(200);
        var mails = await Server.MailsAsync("Verify");
        Assert.Equal(2, mails.Count);
        await Anonymous.PostAsync("/api/v1/auth/verify-email", new { token = mails[1].Token }).Expect(200);
        await Server.TryVaultLoginAsync().Expect(200);
    }
}
