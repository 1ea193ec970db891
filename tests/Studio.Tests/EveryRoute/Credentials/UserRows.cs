using Studio.Testing.OAuth;
using static Studio.Tests.EveryRoute.Credentials.Accounts;

namespace Studio.Tests.EveryRoute.Credentials;

/// <summary>
/// The routes on which users change or mint their own credentials. The outcomes come in four groups:
/// fresh, old, on probation | step-up, link-made | API key, impersonation, guest | support, viewer.
/// </summary>
internal static class UserRows
{
    private const string Sessions = "/api/v1/auth",
        Collections = "/api/auth/{collection}",
        Factors = "/v1/auth/2fa";

    private const string Starts = "yss ys --- --";
    private const string Adds = "ypp yp --- --";
    private const string NeedsFreshProof = "y-- y- --- --";
    private const string NeedsItsFactor = "y-y -- --- --";
    private const string OwnAccount = "yyy yy --- --";
    private const string OwnSession = "yyy yy --y --";
    private const string VaultStepUp = "--. y. ... ..";

    private static readonly object PasswordChange = new
    {
        current_password = Password,
        new_password = "another passphrase",
    };

    public static IEnumerable<CredentialRow> All =>
        [
            new($"POST {Sessions}/2fa/setup", Starts, Users, attempt => attempt.SendAsync()),
            new($"POST {Collections}/totp/setup", Starts, Users, attempt => attempt.SendAsync()),
            new($"POST {Factors}/totp/setup", Starts, Users, attempt => attempt.SendAsync()),
            new($"POST {Factors}/email/setup", Starts, Users, attempt => attempt.SendAsync()),
            new($"POST {Factors}/sms/setup", Starts, Users, attempt =>
                attempt.SendAsync(new { phone_number = NewNumber(attempt) })
            ),
            new($"POST {Factors}/webauthn/register", Starts, Users, attempt => attempt.SendAsync()),
            new($"POST {Sessions}/passkeys/register/options", Starts, Users, attempt => attempt.SendAsync()),
            new($"POST {Sessions}/2fa/enable", Adds, Users, ConfirmAppAsync),
            new($"POST {Collections}/totp/confirm", Adds, Users, ConfirmAppAsync),
            new($"POST {Factors}/totp/verify", Adds, Users, ConfirmAppAsync),
            new($"POST {Factors}/email/verify", Adds, Users, ConfirmMailboxAsync),
            new($"POST {Factors}/sms/verify", Adds, Users, ConfirmPhoneAsync),
            new($"POST {Factors}/webauthn/register/finish", Adds, Users, FinishPasskeyAsync),
            new($"POST {Sessions}/passkeys/register", Adds, Users, FinishPasskeyAsync),
            new($"POST {Sessions}/api-keys", Adds, Users, attempt => attempt.SendAsync(new { name = "New" })),
            new($"POST {Sessions}/change-email", NeedsFreshProof, Users, attempt =>
                attempt.SendAsync(new { email = attempt.Cast.NewEmail() })
            ),
            new($"POST {Collections}/request-email-change", NeedsFreshProof, Users, attempt =>
                attempt.SendAsync(new { email = attempt.Cast.NewEmail() })
            ),
            new("PATCH /api/records/{collection}/{id}", "y-- y- --- y-", Users, ChangeRecordAddressAsync),
            new($"POST {Sessions}/oauth/link", "y-- y- --y --", Users, LinkByCodeAsync),
            new("POST /v1/auth/oauth/link", NeedsFreshProof, Users, LinkByCodeAsync),
            new($"POST {Collections}/oauth2/exchange", "y-- y- --y ..", Users, attempt =>
                attempt.Server.ExchangeSignInAsync(NewProfile(attempt), client: attempt.Api)
            ),
            new($"POST {Sessions}/2fa/recovery-codes", NeedsItsFactor, UsersWithPasskey, attempt =>
                attempt.SendAsync()
            ),
            new($"POST {Collections}/totp/recovery/regenerate", NeedsItsFactor, UsersWithPasskey, attempt =>
                attempt.SendAsync()
            ),
            new($"POST {Factors}/backup-codes", NeedsItsFactor, UsersWithPasskey, attempt => attempt.SendAsync()),
            new($"DELETE {Factors}/method/{{method}}", NeedsItsFactor, UsersWithPasskey, attempt =>
                attempt.SendAsync(body: null, "webauthn")
            ),
            new($"DELETE {Sessions}/passkeys/{{id}}", NeedsItsFactor, UsersWithPasskey, RemovePasskeyAsync),
            new("PUT /v1/auth/recovery/questions", "y-- -- --- --", UsersWithPasskey, attempt => attempt.SendAsync(
                    new
                    {
                        answers = new
                        {
                            first_pet = "Rex",
                            teacher = "Hill",
                            toy = "Bear",
                        },
                    }
                )),
            new("DELETE /v1/auth/recovery/questions", "y-- -- --- --", UsersWithPasskey, attempt =>
                attempt.SendAsync()
            ),
            // These bring their own proof: the password, or a current code.
            new($"DELETE {Sessions}/2fa/disable", OwnAccount, UsersWithApp, SendCodeAsync),
            new($"POST {Collections}/totp/disable", OwnAccount, UsersWithApp, SendCodeAsync),
            new($"POST {Sessions}/change-password", OwnAccount, Users, attempt => attempt.SendAsync(PasswordChange)),
            new($"POST {Collections}/change-password", OwnAccount, Users, attempt => attempt.SendAsync(PasswordChange)),
            new($"POST {Sessions}/step-up", OwnAccount, Users, attempt =>
                attempt.SendAsync(new { password = Password })
            ),
            new($"POST {Collections}/step-up", OwnAccount, Users, attempt =>
                attempt.SendAsync(new { password = Password })
            ),
            new("POST /v1/auth/step-up", OwnAccount, Users, attempt => attempt.SendAsync(new { password = Password })),
            new($"POST {Sessions}/account-link", "yyy -y --- --", Users, attempt => attempt.SendAsync()),
            new($"POST {Collections}/account-link", "yyy -y --- --", Users, attempt => attempt.SendAsync()),
            new("POST /api/auth/refresh", "yy- -y --y yy", Users, attempt => attempt.SendAsync()),
            new($"POST {Collections}/promote", "--- -- --y --", Users, attempt =>
                attempt.SendAsync(new { email = attempt.Cast.NewEmail(), password = Password })
            ),
            new($"DELETE {Sessions}/me", "yss ys --y --", Users, attempt => attempt.SendAsync()),
            new($"DELETE {Sessions}/oauth/{{provider}}", "yss ys --. --", UsersWithProvider, attempt =>
                attempt.SendAsync(body: null, "google")
            ),
            new($"DELETE {Collections}/oauth2/{{provider}}/unlink", "yss ys --. --", UsersWithProvider, attempt =>
                attempt.SendAsync(body: null, "google")
            ),
            new("DELETE /v1/auth/oauth/{provider}", "yss ys --. --", UsersWithProvider, attempt =>
                attempt.SendAsync(body: null, "google")
            ),
            new($"DELETE {Sessions}/api-keys/{{id}}", "yyy yy --. --", Users, RevokeKeyAsync),
            new($"POST {Sessions}/logout-all", OwnSession, Users, attempt => attempt.SendAsync()),
            new($"POST {Sessions}/step-up (zero-knowledge)", "yy. y. ... ..", VaultUsers, attempt =>
                attempt.SendAsync(new { authHash = VaultScenarios.AuthHash })
            ),
            new($"POST {Sessions}/2fa/setup (zero-knowledge)", VaultStepUp, VaultUsers, attempt => attempt.SendAsync()),
            new($"POST {Sessions}/2fa/enable (zero-knowledge)", VaultStepUp, VaultUsers, ConfirmAppAsync),
            new($"POST {Sessions}/2fa/recovery-codes (zero-knowledge)", VaultStepUp, VaultUsers, EnrolAndSendCodeAsync),
            new($"DELETE {Sessions}/2fa/disable (zero-knowledge)", VaultStepUp, VaultUsers, EnrolAndSendCodeAsync),
            new($"DELETE {Sessions}/me (zero-knowledge)", VaultStepUp, VaultUsers, attempt => attempt.SendAsync()),
            new($"POST {Sessions}/password/change (zero-knowledge)", "--- y- --- --", VaultUsers, attempt =>
                attempt.SendAsync(
                    new
                    {
                        oldAuthHash = VaultScenarios.AuthHash,
                        newAuthHash = VaultScenarios.Blob("new"),
                        encryptedPrivateKey = VaultScenarios.Blob("private"),
                        encryptedIdentityPrivateKey = VaultScenarios.Blob("identity"),
                    }
                )
            ),
        ];

    public static Task<Reply> SendCodeAsync(Attempt attempt) =>
        attempt.SendAsync(new { code = attempt.Player.App?.Code(stepsAhead: 1) ?? "123456" });

    private static string NewNumber(Attempt attempt) => $"+1555123{attempt.Cast.NextSerial():0000}";

    private static TestProfile NewProfile(Attempt attempt) =>
        new(attempt.Cast.NewEmail(), Id: attempt.Cast.NextSerial());

    // A caller who may not start still tries to finish, with made-up values.
    private static async Task<Reply> ConfirmAppAsync(Attempt attempt)
    {
        var url = (await attempt.Api.PostAsync($"{Sessions}/2fa/setup")).Find("otpauth_url");
        return await attempt.SendAsync(
            new { code = url is null ? "123456" : new AuthenticatorApp($"{url}", attempt.Server.Clock).Code() }
        );
    }

    private static async Task<Reply> EnrolAndSendCodeAsync(Attempt attempt)
    {
        var url = (await attempt.Api.PostAsync($"{Sessions}/2fa/setup")).Find("otpauth_url");
        var app = url is null ? null : new AuthenticatorApp($"{url}", attempt.Server.Clock);
        await attempt.Api.PostAsync($"{Sessions}/2fa/enable", new { code = app?.Code() });
        return await SendCodeAsync(attempt with { Player = attempt.Player with { App = app } });
    }

    private static async Task<Reply> ConfirmMailboxAsync(Attempt attempt)
    {
        var id = (await attempt.Api.PostAsync($"{Factors}/email/setup")).Find("verification_id");
        var code = id is null
            ? "123456"
            : (await attempt.Server.LastMailAsync("verification code", attempt.Player.Email)).Code;
        return await attempt.SendAsync(new { verification_id = $"{id ?? "none"}", code });
    }

    private static async Task<Reply> ConfirmPhoneAsync(Attempt attempt)
    {
        var id = (await attempt.Api.PostAsync($"{Factors}/sms/setup", new { phone_number = NewNumber(attempt) })).Find(
            "verification_id"
        );
        return await attempt.SendAsync(
            new
            {
                verification_id = $"{id ?? "none"}",
                code = id is null ? "123456" : await attempt.Server.LastSmsCodeAsync(),
            }
        );
    }

    private static async Task<Reply> FinishPasskeyAsync(Attempt attempt)
    {
        using var passkey = new SoftwarePasskey(attempt.Server.Url);
        var prompt = await attempt.Api.PostAsync($"{Sessions}/passkeys/register/options");
        var id = $"{prompt.Find("challenge_id") ?? "none"}";
        return await attempt.SendAsync(
            new
            {
                challenge_id = id,
                session_id = id,
                credential = passkey.Create(prompt.Find("options")),
            }
        );
    }

    private static async Task<Reply> ChangeRecordAddressAsync(Attempt attempt)
    {
        var isUser = (await attempt.Api.MeAsync()).Status == 200;
        return await attempt.SendAsync(
            new { email = attempt.Cast.NewEmail() },
            isUser ? attempt.Player.Id : (await attempt.Cast.NewUserAsync()).Id
        );
    }

    private static async Task<Reply> LinkByCodeAsync(Attempt attempt)
    {
        var back = await attempt.Server.RedirectSignInAsync(
            NewProfile(attempt),
            query: $"response=link&code_challenge={HandOffScenarios.Challenge}"
        );
        return await attempt.SendAsync(
            new { link_code = back["link_code"], code_verifier = HandOffScenarios.Verifier }
        );
    }

    private static async Task<Reply> RemovePasskeyAsync(Attempt attempt) =>
        await attempt.SendAsync(
            body: null,
            $"{(await attempt.Api.GetAsync($"{Sessions}/passkeys")).Find("passkeys.0.id") ?? "none"}"
        );

    private static async Task<Reply> RevokeKeyAsync(Attempt attempt)
    {
        var key = await (attempt.Player.Home ?? attempt.Api).PostAsync(
            $"{Sessions}/api-keys",
            new { name = "Old", password = Password }
        );
        return await attempt.SendAsync(body: null, $"{key.Find("id") ?? "none"}");
    }
}
