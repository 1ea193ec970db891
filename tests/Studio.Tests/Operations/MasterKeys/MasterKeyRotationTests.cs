using System.Buffers.Text;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.EntityFrameworkCore;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Operations.MasterKeys;
using Studio.Auth.Platform.Secrets;
using Studio.Data.Entities;
using Studio.Data.HotPaths;
using Studio.Testing.OAuth;

namespace Studio.Tests.Operations.MasterKeys;

public sealed partial class MasterKeyRotationTests : MasterKeyTest
{
    private const string History = "/api/admin/settings/history";

    [Fact]
    public async Task Every_kind_of_session_and_factor_outlives_two_rotations_and_the_old_keys_are_refused()
    {
        var credentials = await StoredCredentials.CreateAsync(Server);
        var member = await Server.SignUpAsync("member@example.com");
        var vaultUser = await Server.VaultRegisterAsync("vault@example.com");
        using var passkey = await SoftwarePasskey.EnrolAsync(
            Server,
            (await Server.RegisterAsync("passkey@example.com")).Api
        );
        var studio = new FormBrowser(Server);
        await studio.OpenAsync("/studio/sign-in").SubmitAsync("Sign in", ("Email", AdminEmail), ("Password", Password));
        var browser = new FormBrowser(Server);
        await browser.SignInAsync();
        var application = await TestApplication.CreateAsync(Server);
        var tokens = await application.TokensAsync(browser);
        var code = await application.CodeAsync(browser);
        var published = (await Anonymous.GetAsync("/.well-known/jwks.json")).Body;

        var first = KeyInForce;
        await RotateAndRestartAsync();
        var second = KeyInForce;
        await RotateAndRestartAsync();

        await AssertRefusedAtStartAsync(first);
        await AssertRefusedAtStartAsync(second);
        await application.RedeemAsync(code).Expect(200);
        await application.UserInfoAsync(await application.RefreshAsync(tokens).Expect(200)).Expect(200);
        await Server.RefreshAsync(member).Expect(200);
        await Server.VaultRefreshAsync(vaultUser.RefreshToken).Expect(200);
        await passkey.SignInAsync(Server).Expect(200);
        Assert.True(await browser.IsSignedInAsync());
        Assert.Equal("/studio/users", (await studio.OpenAsync("/studio/users")).Url.AbsolutePath);
        await credentials.AssertIntactAsync();
        Assert.Equal(published, (await Anonymous.GetAsync("/.well-known/jwks.json")).Body);
        Assert.Equal(2, (await Server.AuditAsync("keys.master_rotated")).Count);
    }

    [Fact]
    public async Task What_was_under_way_can_be_finished()
    {
        var smtp = await Server.UseMailServerAsync();
        await Server.SetAsync(("auth.otp.enabled", true));
        await Server.RegisterVerifiedAsync();
        var mailedCode = (await Server.SignInCodeMailAsync()).Code;
        var atProvider = await Server.StartRedirectAsync(new("visitor@example.com"));
        var enrolling = await Server.RegisterAsync("enrolling@example.com");
        var app = new AuthenticatorApp(
            (await enrolling.Api.PostAsync("/api/v1/auth/2fa/setup").Expect(200))["otpauth_url"],
            Server.Clock
        );
        await Server.DeliverMailAsync();
        smtp.RefuseWith = 451;
        await Server.RegisterAsync("queued@example.com");
        Assert.Empty(await Server.MailsAsync(to: "queued@example.com"));

        await RotateAndRestartAsync();

        await Anonymous.PostAsync("/api/auth/users/otp/auth", new { email = UserEmail, code = mailedCode }).Expect(200);
        Assert.NotNull((await atProvider.ReturnAsync()).Find("access_token"));
        await enrolling.Api.PostAsync("/api/v1/auth/2fa/enable", new { code = app.Code() }).Expect(200);
        smtp.RefuseWith = null;
        Server.Clock.Advance(TimeSpan.FromMinutes(10));
        await Anonymous
            .PostAsync(
                "/api/v1/auth/verify-email",
                new { token = (await Server.LastMailAsync("", "queued@example.com")).Token }
            )
            .Expect(200);
    }

    [Fact]
    public async Task Made_up_answers_and_the_fingerprints_of_variables_do_not_seem_to_change()
    {
        await Server.RestartAsync(("STUDIO_JWT_SECRET", new string('s', 32)), ("STUDIO_SETTING_SMTP_PASS", "pinned"));
        await Server.SetAsync(("recovery.security_questions.enabled", true));
        var before = await AnswersAsync();
        await Server.StopAsync();

        // The operator's shell lacks the server's variables.
        var shell = Server
            .Variables.Where(variable => variable.Key is "STUDIO_DATA_DIR" or "STUDIO_DATABASE_URL")
            .ToDictionary();
        await CommandLine.RunAsync(shell, ["master-key", "rotate"]).Succeeds();
        await Server.RestartAsync();
        Assert.Equal(before, await AnswersAsync());

        await ForgetOldKeyAsync();
        Assert.Equal(before, await AnswersAsync());

        async Task<List<string>> AnswersAsync()
        {
            var recovery = await Anonymous.PostAsync(
                "/v1/auth/recovery/initiate",
                new
                {
                    org_id = 1,
                    email = "nobody@example.com",
                    method = "security_questions",
                }
            );
            return
            [
                (await Anonymous.GetAsync("/api/v1/auth/prelogin?email=nobody@example.com").Expect(200)).Body,
                recovery.Expect(200)["questions"],
                (await (await Server.AdminAsync()).GetAsync(History).Expect(200)).Body,
                $"{await Server.InDatabaseAsync(db => db.AuditEvents.CountAsync(entry => entry.Action.Contains("jwt")))}",
            ];
        }
    }

    [Fact]
    public async Task No_stored_secret_stays_under_the_old_key_and_each_still_opens_once_that_is_forgotten()
    {
        await using var receiver = await RecordingEndpoint.StartAsync();
        var credentials = await StoredCredentials.CreateAsync(Server);
        var texted = await Server.SignUpAsync("texted@example.com");
        await Server.EnrolPhoneAsync(texted.Api);
        await texted.Api.PostAsync("/api/v1/auth/2fa/setup").Expect(200);
        using var passkey = await SoftwarePasskey.EnrolAsync(
            Server,
            (await Server.RegisterAsync("passkey@example.com")).Api
        );
        await Anonymous.GetAsync("/.well-known/jwks.json").Expect(200);
        await Server.SetAsync(("webhooks.allow_private_targets", true), ("smtp.pass", "a wrong password"));
        await (await Server.AdminAsync()).PostAsync("/api/admin/webhooks", new { url = receiver.Url }).Expect(200);
        var oldMark = MarkOfSealedValues();
        var oldWrapping = await Server.InDatabaseAsync(db => db.FactAsync(InstallationKeys.DataProtectionFact));
        Assert.Equal(
            [
                "outbox",
                "second_factors",
                "setting_revisions",
                "settings",
                "signing_keys",
                "tickets",
                "webhook_endpoints",
            ],
            await TablesContainingAsync(oldMark)
        );

        await Server.StopAsync();
        await RunRotateAsync().Succeeds();
        var files = string.Concat(
            Directory.GetFiles(Server.DataDirectory).Select(path => File.ReadAllText(path, Encoding.Latin1))
        );
        await Server.RestartAsync();

        Assert.Empty(await TablesContainingAsync(oldMark));
        Assert.DoesNotContain(oldMark, files, StringComparison.Ordinal);
        Assert.DoesNotContain(Assert.IsType<string>(oldWrapping)[..40], files, StringComparison.Ordinal);

        await ForgetOldKeyAsync();
        var admin = await Server.AdminAsync();
        await admin.PostAsync($"{History}/{(await admin.GetAsync(History))["data.0.id"]}/rollback").Expect(200);
        await Server.SetAsync(("webhooks.allow_private_targets", true));
        await (credentials with { User = await Server.LoginAsync() }).AssertIntactAsync();
        await passkey.SignInAsync(Server).Expect(200);
        var challenge = await Server
            .StartChallengeAsync(await Server.TryOrganizationLoginAsync("texted@example.com"), "sms")
            .Expect(200);
        await Server.AnswerAsync(challenge, new { code = await Server.LastSmsCodeAsync() }).Expect(200);
        await Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Webhook);
        Assert.NotEmpty(receiver.Received);
        Assert.Equal([UserEmail], (await admin.GetAsync("/api/admin/users/users?search=alice")).Each("data", "email"));
    }

    // A new place that seals a secret must be added to Reencryption, or the secret is lost some time after a rotation.
    [Fact]
    public void Every_place_that_seals_a_secret_is_known_to_the_rotation()
    {
        string[] known =
        [
            "DemoActivity",
            "LiveSettings",
            "OutboxQueue",
            "PasskeyCeremonies",
            "PortableFactors",
            "RecoveryRequests",
            "Reencryption",
            "RotatingKeys",
            "SentCodeEnrolment",
            "SentCodes",
            "TotpEnrolment",
            "WebhookEndpoints",
        ];

        var sealing = Directory
            .EnumerateFiles(Repository.PathOf("src/Studio.Auth"), "*.cs", SearchOption.AllDirectories)
            .Where(path => Sealing().IsMatch(File.ReadAllText(path)))
            .Select(Path.GetFileNameWithoutExtension);

        Assert.Equal(known, sealing.Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task The_old_key_cannot_make_a_later_refresh_token_and_a_spent_one_still_counts_as_a_reuse()
    {
        var user = await Server.RegisterAsync();
        var withOldKey = Server.Service<RefreshTokens>();
        await RotateAndRestartAsync();

        // The command's clock is the real one, and so ahead of the test's.
        Server.Clock.Advance(TimeSpan.FromHours(1));
        var renewed = await Server.RefreshAsync(user.RefreshToken).Expect(200);
        var session = await Server.InDatabaseAsync(db => db.Sessions.SingleAsync(row => row.AccountId == user.Id));

        await Server.RefreshAsync(withOldKey.Current(session)).Expect(401);
        await Anonymous.WithToken(renewed["access_token"]).MeAsync().Expect(200);
        Server.Clock.Advance(TimeSpan.FromMinutes(1));
        await Server.RefreshAsync(user.RefreshToken).Expect(401);
        await Anonymous.WithToken(renewed["access_token"]).MeAsync().Expect(401, "session_ended");
    }

    [Fact]
    public async Task The_old_key_is_kept_for_as_long_as_the_last_refresh_token_under_it()
    {
        var user = await Server.RegisterAsync();
        await RotateAndRestartAsync();

        Server.Clock.Advance(TimeSpan.FromDays(30) - TimeSpan.FromSeconds(1));
        await Server.Service<RetiredKeyPruning>().RunAsync(CancellationToken.None);
        await Server.RestartAsync();
        var renewed = await Server.RefreshAsync(user.RefreshToken).Expect(200);

        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await Server.Service<RetiredKeyPruning>().RunAsync(CancellationToken.None);
        await Server.RestartAsync();
        Assert.Single(await Server.AuditAsync("keys.master_forgotten"));
        await Server.RefreshAsync(renewed["refresh_token"]).Expect(200);
    }

    [Fact]
    public async Task After_a_leak_nothing_that_the_old_key_made_is_accepted_and_people_can_sign_in_again()
    {
        var credentials = await StoredCredentials.CreateAsync(Server);
        var browser = new FormBrowser(Server);
        await browser.SignInAsync();
        var application = await TestApplication.CreateAsync(Server);
        var ownToken = await application.PostAsync("token", ("grant_type", "client_credentials")).Expect(200);
        var reset = await Server.ResetTokenAsync();
        var published = (await Anonymous.GetAsync("/.well-known/jwks.json")).Each("keys", "kid");

        await RotateAndRestartAsync("--leaked");

        Assert.Empty(Server.Service<MasterKey>().Retired);
        Assert.Empty((await Anonymous.GetAsync("/.well-known/jwks.json")).Each("keys", "kid").Intersect(published));
        await credentials.User.Api.MeAsync().Expect(401);
        await Server.RefreshAsync(credentials.User.RefreshToken).Expect(401);
        Assert.False(await browser.IsSignedInAsync());
        Assert.False(await application.IsActiveAsync(ownToken["access_token"]));
        await Anonymous
            .PostAsync("/api/v1/auth/reset-password", new { token = reset, password = "a new password" })
            .Expect(400);
        Server.AdminToken = null;
        await (credentials with { User = await Server.LoginAsync() }).AssertIntactAsync();
    }

    [GeneratedRegex(@"\.Seal\(")]
    private static partial Regex Sealing();

    private async Task ForgetOldKeyAsync()
    {
        Server.Clock.Advance(TimeSpan.FromDays(31));
        await Server.Service<RetiredKeyPruning>().RunAsync(CancellationToken.None);
        await Server.RestartAsync();
        Server.AdminToken = null;
        Assert.Empty(Server.Service<MasterKey>().Retired);
    }

    // Data Protection begins each value with a magic number and the id of its key.
    private string MarkOfSealedValues()
    {
        var id = (Guid?)XElement.Parse(Server.Service<KeyRing>().Keys.DataProtectionKey).Attribute("id");
        return Base64Url.EncodeToString([0x09, 0xF0, 0xC9, 0xF0, .. Assert.NotNull(id).ToByteArray()[..14]]);
    }

    private Task<List<string>> TablesContainingAsync(string text) =>
        Server.InDatabaseAsync(async db =>
        {
            var found = new SortedSet<string>(StringComparer.Ordinal);
            await db.Database.OpenConnectionAsync();
            foreach (var table in db.Model.GetEntityTypes().Select(entity => entity.GetTableName()).OfType<string>())
            {
                await using var command = db.Database.GetDbConnection().CreateCommand();
                command.CommandText = $"SELECT * FROM \"{table}\"";
                await using var row = await command.ExecuteReaderAsync();
                while (await row.ReadAsync())
                {
                    if (
                        Enumerable
                            .Range(0, row.FieldCount)
                            .Any(column => $"{row[column]}".Contains(text, StringComparison.Ordinal))
                    )
                    {
                        found.Add(table);
                    }
                }
            }

            await db.Database.CloseConnectionAsync();
            return found.ToList();
        });
}
