using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.SignIn.Recovery;

public sealed class RecoveryTests : MailTest
{
    private const string Recovery = "/v1/auth/recovery";

    private static readonly Dictionary<string, string> Answers = new()
    {
        ["first_pet"] = "Mr. Whiskers",
        ["toy"] = "Bamse",
        ["teacher"] = "Ødegård",
    };

    [Fact]
    public async Task The_mailbox_and_the_password_together_clear_the_factors_end_all_sessions_and_tell_the_owner()
    {
        var alice = await Server.SignUpAsync();
        await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        var started = await InitiateAsync("email");
        await VerifyAsync(started, "wrong").Expect(401, "invalid_code");

        var verified = await VerifyAsync(started, await MailedTokenAsync()).Expect(200);

        await VerifyAsync(started, await MailedTokenAsync()).Expect(401);
        var temporary = Anonymous.WithToken(verified["temp_access_token"]);
        Assert.Equal((alice.Id, "1"), (verified["user_id"], verified["org_id"]));
        await temporary.GetAsync("/v1/auth/2fa/status").Expect(401);
        await temporary.PostAsync($"{Recovery}/complete", new { password = "wrong" }).Expect(401, "wrong_password");
        await temporary.PostAsync($"{Recovery}/complete", new { password = Password }).Expect(200);

        await temporary.PostAsync($"{Recovery}/complete", new { password = Password }).Expect(401);
        await alice.Api.GetAsync("/v1/whoami").Expect(401);
        await Server.LoginAsync();
        Assert.Contains(
            "Account recovery",
            (await Server.LastMailAsync("Second factors")).Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task After_a_reset_the_mailbox_cannot_recover_too_but_the_phone_can()
    {
        var alice = await Server.SignUpAsync();
        await Server.EnrolPhoneAsync(alice.Api);
        await ResetAsync(await Server.ResetTokenAsync(), Password).Expect(200);

        await VerifyAsync(await InitiateAsync("email"), await MailedTokenAsync()).Expect(403, "recovery_refused");

        var verified = await VerifyAsync(await InitiateAsync("sms"), await Server.LastSmsCodeAsync()).Expect(200);
        Server.Clock.Advance(TimeSpan.FromMinutes(15) - TimeSpan.FromSeconds(1));
        await Anonymous
            .PostAsync(
                $"{Recovery}/complete",
                new { temp_access_token = verified["temp_access_token"], password = Password }
            )
            .Expect(200);
    }

    [Fact]
    public async Task Security_questions_are_off_by_default_hashed_and_all_needed()
    {
        var alice = await Server.SignUpAsync();
        Task<Reply> SetAsync() => alice.Api.SendAsync("PUT", $"{Recovery}/questions", new { answers = Answers });
        await SetAsync().Expect(403, "method_disabled");
        await Server.SetAsync(("recovery.security_questions.enabled", true));
        await SetAsync().Expect(400, "no_second_factor");
        await Server.EnrolPhoneAsync(alice.Api);
        await SetAsync().Expect(200);

        var started = await InitiateAsync("security_questions");
        Task<Reply> AnswerAsync(string pet) =>
            Anonymous.PostAsync(
                $"{Recovery}/verify",
                new
                {
                    recovery_id = started["recovery_id"],
                    answers = new Dictionary<string, string>(Answers) { ["first_pet"] = pet },
                }
            );

        Assert.Equal(["first_pet", "teacher", "toy"], started.Each("questions", "id"));
        await VerifyAsync(started, "a token").Expect(400, "invalid_input");
        await AnswerAsync("Rex").Expect(401, "invalid_code");
        await AnswerAsync("mr whiskers").Expect(200);
        Assert.StartsWith(
            "$argon2id$",
            await Server.InDatabaseAsync(db => Task.FromResult(db.SecurityQuestions.Single().AnswersHash)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task An_unknown_address_gets_the_same_replies_up_to_the_lock()
    {
        await Server.SetAsync(("recovery.security_questions.enabled", true), ("lockout_max_attempts", 2));
        await Server.SignUpAsync();

        foreach (var email in new[] { UserEmail, "other@example.com" })
        {
            var (first, again) = (
                await InitiateAsync("security_questions", email),
                await InitiateAsync("security_questions", email.ToUpperInvariant())
            );
            Assert.Equal((3, first["questions"]), (first.Each("questions", "id").Count, again["questions"]));

            var started = await InitiateAsync("sms", email);
            foreach (var status in new[] { 401, 401, 429 })
                await VerifyAsync(started, "12345678").Expect(status);
        }
    }

    [Fact]
    public async Task The_last_step_heeds_the_lock_and_the_methods_switch_and_expires()
    {
        await Server.SetAsync(("lockout_max_attempts", 1));
        var alice = await Server.SignUpAsync();
        await AuthenticatorApp.EnrolAsync(Server, alice.AsUser());
        var verified = await VerifyAsync(await InitiateAsync("email"), await MailedTokenAsync()).Expect(200);
        Task<Reply> CompleteAsync(string password = Password) =>
            Anonymous.WithToken(verified["temp_access_token"]).PostAsync($"{Recovery}/complete", new { password });

        await CompleteAsync(new string('x', 1025)).Expect(400);
        await Server.SetAsync(("recovery.email.enabled", false));
        await CompleteAsync().Expect(403, "method_disabled");
        await Server.SetAsync(("recovery.email.enabled", true));
        await CompleteAsync("wrong").Expect(401, "wrong_password");
        await CompleteAsync().Expect(429, "account_locked");
        Server.Clock.Advance(TimeSpan.FromMinutes(15));
        await CompleteAsync().Expect(401, "invalid_token");

        Assert.Empty(await Server.AuditAsync("recovery.completed"));
    }

    [Fact]
    public async Task A_known_and_an_unknown_address_can_each_ask_five_times_an_hour()
    {
        await Server.SignUpAsync();
        Server.Clock.Advance(TimeSpan.FromHours(1));

        foreach (var email in new[] { UserEmail, "other@example.com" })
        {
            for (var request = 0; request < 5; request++)
                await InitiateAsync("email", email);
            await Anonymous.PostAsync($"{Recovery}/initiate", new { email, method = "email" }).Expect(429);
        }

        Assert.Equal(5, (await Server.MailsAsync("Recover")).Count);
    }

    [Fact]
    public async Task Security_questions_take_three_real_answers_to_listed_questions()
    {
        await Server.SetAsync(("recovery.security_questions.enabled", true));
        var alice = await Server.SignUpAsync();
        await Server.EnrolPhoneAsync(alice.Api);
        Dictionary<string, string>[] unfit =
        [
            new(Answers.Take(2)),
            new(Answers.Take(2)) { ["my_own_question"] = "Bamse" },
            new(Answers) { ["toy"] = "?!x" },
            new(Answers) { ["toy"] = new('x', 201) },
        ];

        foreach (var answers in unfit)
            await alice.Api.SendAsync("PUT", $"{Recovery}/questions", new { answers }).Expect(400, "invalid_input");
        await alice.Api.SendAsync("PUT", $"{Recovery}/questions", new { answers = Answers }).Expect(200);
    }

    private Task<Reply> InitiateAsync(string method, string email = UserEmail) =>
        Anonymous
            .PostAsync(
                $"{Recovery}/initiate",
                new
                {
                    org_id = 1,
                    email,
                    method,
                }
            )
            .Expect(200);

    private Task<Reply> VerifyAsync(Reply started, string token) =>
        Anonymous.PostAsync($"{Recovery}/verify", new { recovery_id = started["recovery_id"], token });

    private async Task<string> MailedTokenAsync() =>
        System.Text.RegularExpressions.Regex.Match((await Server.LastMailAsync("Recover")).Text, "[0-9a-f]{16}").Value;
}
