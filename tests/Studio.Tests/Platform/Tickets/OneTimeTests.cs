using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Platform.Tickets;

[Trait("Suite", "Quick")]
public sealed class OneTimeTests : MailTest
{
    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task A_link_code_or_reset_sent_twenty_times_at_once_succeeds_once()
    {
        await Server.SetAsync(("lockout_max_attempts", 100));
        await Server.RegisterVerifiedAsync();

        var magic = await Server.MagicLinkTokenAsync();
        Assert.Single(await AtOnceAsync(20, _ => FollowMagicLinkAsync(magic)), reply => reply.Status == 200);

        var mail = await Server.SignInCodeMailAsync();
        var byEither = await AtOnceAsync(20, index =>
            index % 2 == 0
                ? EnterCodeAsync(mail.Code)
                : Anonymous.PostAsync("/api/auth/users/otp/auth", new { token = mail.Token })
        );
        Assert.Single(byEither, reply => reply.Status == 200);

        var reset = await Server.ResetTokenAsync();
        Assert.Single(await AtOnceAsync(20, _ => ResetAsync(reset)), reply => reply.Status == 200);
    }

    [Fact]
    public async Task A_code_dies_after_five_wrong_guesses_and_guesses_in_parallel_end_in_a_lock()
    {
        await Server.RegisterVerifiedAsync();
        var code = (await Server.SignInCodeMailAsync()).Code;
        var wrong = code == "000000" ? "000001" : "000000";

        await AtOnceAsync(5, _ => EnterCodeAsync(wrong).Expect(401, "invalid_code"));
        await EnterCodeAsync(code).Expect(401, "invalid_code");

        Assert.Equal(4, (await AtOnceAsync(20, _ => EnterCodeAsync(wrong))).Count(reply => reply.Status == 401));
        Assert.Equal(
            10,
            (await AtOnceAsync(20, _ => EnterCodeAsync(wrong, "nobody@example.com"))).Count(reply =>
                reply.Status == 401
            )
        );
        await Server.TryLoginAsync().Expect(429, "account_locked");
    }

    [Fact]
    public async Task A_new_code_replaces_the_one_before_and_neither_is_stored_as_it_is()
    {
        await Server.RegisterVerifiedAsync();
        var (first, second) = (await Server.SignInCodeMailAsync(), await Server.SignInCodeMailAsync());

        var stored = await Server.InDatabaseAsync(db => Task.FromResult(db.Tickets.Single()));

        Assert.Equal((false, false), (stored.TokenHash == second.Token, stored.CodeHash == second.Code));
        await Anonymous.PostAsync("/api/auth/users/otp/auth", new { token = first.Token }).Expect(400);
        await FollowMagicLinkAsync(second.Token).Expect(400);
        await EnterCodeAsync($"{second.Code[..3]} {second.Code[3..]}").Expect(200);
    }

    [Fact]
    public async Task A_link_that_the_gate_refuses_is_not_spent()
    {
        await Server.SetAsync(("lockout_max_attempts", 1));
        await Server.RegisterVerifiedAsync();
        var token = await Server.MagicLinkTokenAsync();
        await Server.TryLoginAsync(password: "wrong").Expect(401);

        await FollowMagicLinkAsync(token).Expect(429, "account_locked");

        Assert.Equal("account_locked", $"{(await Server.AuditAsync("sign_in.failed"))[0]["details"]?["reason"]}");
        Server.Clock.Advance(TimeSpan.FromMinutes(15));
        await FollowMagicLinkAsync(token).Expect(200);
    }
}
