namespace Studio.Tests.Credentials.BruteForce;

[Trait("Suite", "Quick")]
public sealed class LockoutTests : ServerTest
{
    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task Ten_wrong_passwords_across_APIs_lock_for_fifteen_minutes_and_end_no_session()
    {
        var user = await Server.RegisterAsync();
        for (var round = 0; round < 3; round++)
        {
            await Server.TryLoginAsync(password: "wrong").Expect(401);
            await Server.TryCollectionLoginAsync("ALICE@example.com", "wrong").Expect(401);
            await user
                .Api.PostAsync(
                    "/api/v1/auth/change-password",
                    new { current_password = "wrong", new_password = Password }
                )
                .Expect(401);
        }
        await Server.TryLoginAsync(password: "wrong").Expect(401);

        Assert.Equal("900", (await Server.TryLoginAsync().Expect(429, "account_locked")).Headers["Retry-After"]);
        await Server.RefreshAsync(user.RefreshToken).Expect(200);
        Assert.Single(await Server.AuditAsync("account.locked"));

        Server.Clock.Advance(TimeSpan.FromSeconds(899));
        Assert.Equal("1", (await Server.TryCollectionLoginAsync().Expect(429)).Headers["Retry-After"]);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await Server.TryLoginAsync(password: "wrong").Expect(401);
        await Server.LoginAsync();
    }

    [Fact]
    public async Task Guesses_in_parallel_get_no_extra_tries_and_sign_ins_in_parallel_cause_no_lock()
    {
        await Server.SetAsync(("lockout_max_attempts", 3));
        await Server.RegisterAsync();

        await AtOnceAsync(8, _ => Server.TryLoginAsync().Expect(200));
        var guesses = await AtOnceAsync(20, index => Server.TryLoginAsync(password: $"guess {index}"));

        Assert.Equal(
            (3, 17),
            (guesses.Count(reply => reply.Status == 401), guesses.Count(reply => reply.Status == 429))
        );
    }

    [Fact]
    public async Task A_completed_sign_in_clears_the_count_and_an_admin_lifts_a_lock()
    {
        await Server.SetAsync(("lockout_max_attempts", 2));
        var user = await Server.RegisterAsync();
        await Server.TryLoginAsync(password: "wrong").Expect(401);
        await Server.LoginAsync();

        await Server.TryLoginAsync(password: "wrong").Expect(401);
        await Server.TryLoginAsync(password: "wrong").Expect(401);
        await Server.TryLoginAsync().Expect(429);

        await (await Server.AdminAsync()).PostAsync($"{user.AdminPath}/unlock").Expect(200);
        await Server.LoginAsync();
    }

    [Fact]
    public async Task An_unknown_address_and_an_account_with_no_password_get_the_same_replies_as_any_other()
    {
        await Server.SetAsync(("lockout_max_attempts", 2));
        await Server.RegisterAsync();
        await (await Server.AdminAsync())
            .PostAsync("/api/admin/users/users", new { email = "invited@example.com" })
            .Expect(200);

        foreach (var status in new[] { 401, 401, 429 })
        {
            var known = await Server.TryLoginAsync(password: "wrong").Expect(status);
            foreach (var email in new[] { "nobody@example.com", "invited@example.com" })
            {
                var other = await Server.TryLoginAsync(email, "wrong").Expect(status);
                Assert.Equal(
                    (known.Body, known.Headers.GetValueOrDefault("Retry-After")),
                    (other.Body, other.Headers.GetValueOrDefault("Retry-After"))
                );
            }
        }
    }
}
