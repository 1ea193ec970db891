using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Credentials.Addresses;

/// <summary>A stranger registers an address that is not theirs, and then its owner arrives.</summary>
public sealed class FirstProofTests : MailTest
{
    [Theory]
    [InlineData("magic link")]
    [InlineData("email code")]
    public async Task The_owners_first_sign_in_by_mail_drops_what_the_stranger_attached(string way)
    {
        var stranger = await Server.RegisterAsync();
        var key = (await stranger.Api.PostAsync("/api/v1/auth/api-keys", new { name = "left behind" }).Expect(201))[
            "key"
        ];
        await stranger.Api.PostAsync("/api/v1/auth/change-email", new { email = "stranger@example.com" }).Expect(200);
        await Anonymous
            .PostAsync("/api/v1/auth/register", new { email = UserEmail, password = "the owner's password" })
            .Expect(409);

        var reply =
            way == "magic link"
                ? await FollowMagicLinkAsync(await Server.MagicLinkTokenAsync())
                : await EnterCodeAsync((await Server.SignInCodeMailAsync()).Code);

        var (told, token) =
            way == "magic link"
                ? (reply["credentials_reset"], reply["access_token"])
                : (reply["data.credentials_reset"], reply["data.token"]);
        Assert.Equal("true", told);
        await Server.TryLoginAsync().Expect(401);
        await stranger.Api.MeAsync().Expect(401);
        await Anonymous.With("X-API-Key", key).MeAsync().Expect(401);
        await Anonymous
            .PostAsync(
                "/api/v1/auth/confirm-email-change",
                new { token = (await Server.LastMailAsync("Confirm", "stranger@example.com")).Token }
            )
            .Expect(400);

        var owner = Anonymous.WithToken(token);
        Assert.Equal("true", (await owner.MeAsync().Expect(200))["is_verified"]);
        await (
            way == "magic link"
                ? owner.PostAsync("/api/v1/auth/change-password", new { new_password = "the owner's password" })
                : ResetAsync((await Server.LastMailAsync("yours alone")).Token, "the owner's password")
        ).Expect(200);
        await Server.LoginAsync(password: "the owner's password");
    }

    [Fact]
    public async Task Nothing_is_dropped_when_the_proof_comes_with_the_accounts_own_session()
    {
        var (user, bob) = (await Server.RegisterAsync(), await Server.RegisterAsync("bob@example.com"));

        var own = await FollowMagicLinkAsync(await Server.MagicLinkTokenAsync(), user.Api).Expect(200);
        var borrowed = await FollowMagicLinkAsync(await Server.MagicLinkTokenAsync(bob.Email), user.Api).Expect(200);

        Assert.Equal((null, "true"), (own.Find("credentials_reset"), own["user.is_verified"]));
        await Server.LoginAsync();
        Assert.Equal("true", borrowed["credentials_reset"]);
    }

    [Fact]
    public async Task An_account_with_a_second_factor_is_challenged_first_and_keeps_everything_if_it_passes()
    {
        var user = await Server.RegisterAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, user);

        var challenge = await FollowMagicLinkAsync(await Server.MagicLinkTokenAsync()).Expect(200);
        Assert.Equal("false", (await user.Api.MeAsync().Expect(200))["is_verified"]);
        await Anonymous
            .PostAsync("/api/v1/auth/2fa/verify", new { totp_token = challenge["totp_token"], code = app.NextCode() })
            .Expect(200);

        Assert.Equal("true", (await user.Api.MeAsync().Expect(200))["is_verified"]);
        Assert.Equal("true", (await Server.TryLoginAsync().Expect(200))["totp_required"]);
    }

    [Fact]
    public async Task A_reset_drops_a_strangers_second_factor_after_seven_days()
    {
        await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());

        var reset = await ResetAsync(await Server.ResetTokenAsync()).Expect(200);

        Assert.Equal($"{Server.Clock.GetUtcNow().AddDays(7).ToUnixTimeMilliseconds()}", reset["factors_expire_at"]);
        Server.Clock.Advance(TimeSpan.FromDays(7) - TimeSpan.FromSeconds(1));
        Assert.Equal("true", (await Server.TryLoginAsync(password: "a new password").Expect(200))["totp_required"]);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        var owner = await Server.LoginAsync(password: "a new password");
        Assert.Equal("false", (await owner.Api.GetAsync("/api/v1/auth/2fa/status"))["enabled"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_second_factor_outlasts_a_reset_if_the_account_was_verified_or_someone_passes_it(bool verified)
    {
        var app = await AuthenticatorApp.EnrolAsync(
            Server,
            await (verified ? Server.RegisterVerifiedAsync() : Server.RegisterAsync())
        );
        await ResetAsync(await Server.ResetTokenAsync(), Password).Expect(200);
        if (!verified)
        {
            await Anonymous
                .PostAsync(
                    "/api/v1/auth/2fa/verify",
                    new { totp_token = (await Server.TryLoginAsync())["totp_token"], code = app.NextCode() }
                )
                .Expect(200);
        }

        Server.Clock.Advance(TimeSpan.FromDays(8));

        Assert.Equal("true", (await Server.TryLoginAsync().Expect(200))["totp_required"]);
    }
}
