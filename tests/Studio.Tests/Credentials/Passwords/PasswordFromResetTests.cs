using System.Text.RegularExpressions;
using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Credentials.Passwords;

/// <summary>
/// A password from a reset proves no more than the mailbox, so the two together must not clear a second factor.
/// </summary>
public sealed class PasswordFromResetTests : MailTest
{
    private const string Chosen = "chosen at the reset";

    private AuthenticatorApp app = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterVerifiedAsync());
        await ResetAsync(await Server.ResetTokenAsync(), Chosen).Expect(200);
    }

    [Fact]
    public async Task A_sign_in_that_skips_the_password_does_not_vouch_for_it()
    {
        var owner = await PassFactorAsync(await FollowMagicLinkAsync(await Server.MagicLinkTokenAsync()));
        using var passkey = await SoftwarePasskey.EnrolAsync(Server, owner.Api);
        await passkey.SignInAsync(Server).Expect(200);
        await RecoverByMailAsync().Expect(403);

        await owner
            .Api.PostAsync("/api/v1/auth/change-password", new { current_password = Chosen, new_password = Password })
            .Expect(200);
        await RecoverByMailAsync().Expect(200);
    }

    [Fact]
    public async Task A_sign_in_with_the_password_and_a_factor_does()
    {
        await PassFactorAsync(await Server.TryLoginAsync(password: Chosen));
        await RecoverByMailAsync().Expect(200);
    }

    private async Task<TestUser> PassFactorAsync(Reply challenge) =>
        TestUser.From(
            Server,
            await Anonymous
                .PostAsync(
                    "/api/v1/auth/2fa/verify",
                    new { totp_token = challenge["totp_token"], code = app.NextCode() }
                )
                .Expect(200)
        );

    private async Task<Reply> RecoverByMailAsync()
    {
        var started = await Anonymous
            .PostAsync("/v1/auth/recovery/initiate", new { email = UserEmail, method = "email" })
            .Expect(200);
        var token = Regex.Match((await Server.LastMailAsync("Recover your")).Text, @"\b[0-9a-f]{16}\b").Value;
        return await Anonymous.PostAsync(
            "/v1/auth/recovery/verify",
            new { recovery_id = started["recovery_id"], token }
        );
    }
}
