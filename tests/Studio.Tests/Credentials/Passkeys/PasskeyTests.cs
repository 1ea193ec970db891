using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Credentials.Passkeys;

[Trait("Suite", "Quick")]
public sealed class PasskeyTests : MailTest
{
    private const string Passkeys = "/api/v1/auth/passkeys";
    private const string Register = "/v1/auth/2fa/webauthn/register";

    [Fact]
    public async Task A_passkey_for_an_allowed_site_registers_answers_a_challenge_and_signs_in_alone()
    {
        await Server.SetAsync(
            ("webauthn.allowed_origins", "https://app.example.com"),
            ("webauthn.rp_id", "example.com")
        );
        var alice = await Server.SignUpAsync();
        using var passkey = new SoftwarePasskey("https://app.example.com");
        foreach (
            var (origin, id) in new[]
            {
                ("https://evil.example", "evil.example"),
                ("https://app.example.com.evil.example", "example.com"),
                (passkey.Origin, "com"),
                (passkey.Origin, "127.0.0.1"),
            }
        )
        {
            await alice.Api.PostAsync(Register, new { rp_origin = origin, rp_id = id }).Expect(400, "invalid_input");
        }

        var started = await alice
            .Api.PostAsync(
                Register,
                new
                {
                    rp_origin = passkey.Origin,
                    rp_id = "example.com",
                    rp_name = "Ours",
                    user_email = UserEmail,
                }
            )
            .Expect(200);
        var body = new
        {
            session_id = started["session_data.session_id"],
            credential = passkey.Create(started.Find("creation_options")),
            credential_name = "My key",
        };
        Assert.Equal("My key", (await alice.Api.PostAsync($"{Register}/finish", body).Expect(200))["name"]);

        var challenge = await Server
            .StartChallengeAsync(await Server.TryOrganizationLoginAsync(), "webauthn")
            .Expect(200);
        await Server
            .AnswerAsync(challenge, new { credential = passkey.Get(challenge.Find("request_options")) })
            .Expect(200);

        var prompt = await Anonymous.With("Origin", passkey.Origin).PostAsync($"{Passkeys}/login/options").Expect(200);
        var answer = new { challenge_id = prompt["challenge_id"], credential = passkey.Get(prompt.Find("options")) };
        Assert.Equal(
            alice.Id,
            Assert.Single(await AtOnceAsync(20, _ => Anonymous.PostAsync($"{Passkeys}/login", answer)), reply =>
                reply.Status == 200
            )["user.id"]
        );
    }

    [Fact]
    public async Task A_wrong_origin_an_old_answer_a_clone_and_an_unverified_user_are_refused()
    {
        using var passkey = await SoftwarePasskey.EnrolAsync(Server, (await Server.RegisterAsync()).Api);
        var old = passkey.Get((await Anonymous.PostAsync($"{Passkeys}/login/options")).Find("options"));
        await Anonymous
            .PostAsync(
                $"{Passkeys}/login",
                new
                {
                    challenge_id = (await Anonymous.PostAsync($"{Passkeys}/login/options"))["challenge_id"],
                    credential = old,
                }
            )
            .Expect(401, "invalid_passkey");

        passkey.Origin = "https://evil.example";
        await passkey.SignInAsync(Server).Expect(401, "invalid_passkey");
        (passkey.Origin, passkey.VerifiesUser) = (Server.Url, false);
        await passkey.SignInAsync(Server).Expect(401, "invalid_passkey");

        // Without verifying its user it is still a second factor.
        var token = (await Server.TryLoginAsync())["totp_token"];
        var options = (
            await Anonymous.PostAsync("/api/v1/auth/2fa/challenge", new { totp_token = token }).Expect(200)
        ).Find("options");
        await Anonymous
            .PostAsync("/api/v1/auth/2fa/verify", new { totp_token = token, credential = passkey.Get(options) })
            .Expect(200);

        (passkey.VerifiesUser, passkey.Counter) = (true, 1);
        await passkey.SignInAsync(Server).Expect(401, "invalid_passkey");
        passkey.Counter = 100;
        await passkey.SignInAsync(Server).Expect(200);
    }

    [Fact]
    public async Task A_registration_lasts_five_minutes_and_takes_only_its_own_origin()
    {
        var user = await Server.RegisterAsync();
        using var passkey = new SoftwarePasskey("https://evil.example");
        var prompt = await user.Api.PostAsync($"{Passkeys}/register/options").Expect(200);
        Task<Reply> FinishAsync(object credential) =>
            user.Api.PostAsync($"{Passkeys}/register", new { challenge_id = prompt["challenge_id"], credential });

        await FinishAsync(passkey.Create(prompt.Find("options"))).Expect(400, "passkey_rejected");
        await FinishAsync(new { id = 5, response = "nonsense" }).Expect(400, "passkey_rejected");
        passkey.Origin = Server.Url;
        Server.Clock.Advance(TimeSpan.FromMinutes(5));
        await FinishAsync(passkey.Create(prompt.Find("options"))).Expect(400, "no_enrolment");
    }

    [Fact]
    public async Task Adding_or_removing_a_passkey_takes_a_passed_factor_and_someone_elses_does_not_pass()
    {
        var (user, bob) = (await Server.RegisterAsync(), await Server.RegisterAsync("bob@example.com"));
        var fromBefore = await Server.LoginAsync();
        using var own = await SoftwarePasskey.EnrolAsync(Server, user.Api);
        using var bobs = await SoftwarePasskey.EnrolAsync(Server, bob.Api);
        var path = $"{Passkeys}/{(await user.Api.GetAsync(Passkeys))["passkeys.0.id"]}";

        await fromBefore.Api.PostAsync($"{Passkeys}/register/options").Expect(403, "second_factor_required");
        await fromBefore.Api.DeleteAsync(path).Expect(403, "second_factor_required");
        await bob.Api.DeleteAsync(path).Expect(404);

        var options = (await fromBefore.Api.PostAsync("/api/v1/auth/2fa/challenge").Expect(200)).Find("options");
        await fromBefore.Api.DeleteAsync(path, new { credential = bobs.Get(options) }).Expect(401, "invalid_passkey");
        await fromBefore.Api.DeleteAsync(path, new { credential = own.Get(options) }).Expect(200);
        await own.SignInAsync(Server).Expect(401);
    }

    [Fact]
    public async Task A_strangers_passkey_does_not_open_the_account_after_its_owner_resets_it()
    {
        using var strangers = await SoftwarePasskey.EnrolAsync(Server, (await Server.RegisterAsync()).Api);

        await ResetAsync(await Server.ResetTokenAsync()).Expect(200);

        await strangers.SignInAsync(Server).Expect(401, "invalid_passkey");
        Server.Clock.Advance(TimeSpan.FromDays(7));
        await strangers.SignInAsync(Server).Expect(401, "invalid_passkey");
        await Server.LoginAsync(password: "a new password");
    }

    [Fact]
    public async Task A_passkey_of_an_account_that_was_deleted_signs_nobody_in()
    {
        var bob = await Server.RegisterAsync("bob@example.com");
        using var passkey = await SoftwarePasskey.EnrolAsync(Server, bob.Api);
        await passkey.SignInAsync(Server).Expect(200);

        await (await Server.AdminAsync()).DeleteAsync(bob.AdminPath).Expect(200);

        await passkey.SignInAsync(Server).Expect(401, "invalid_passkey");
    }
}
