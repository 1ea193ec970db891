namespace Studio.Tests.SignIn.Refresh;

[Trait("Suite", "Quick")]
public sealed class RefreshTests : ServerTest
{
    [Fact]
    public async Task Refresh_rotates_both_tokens_within_one_session()
    {
        var before = await Server.RegisterAsync();

        var after = TestUser.From(Server, await Server.RefreshAsync(before.RefreshToken).Expect(200));

        Assert.NotEqual(before.RefreshToken, after.RefreshToken);
        Assert.NotEqual(before.AccessToken, after.AccessToken);
        Assert.Equal($"{Jwt.Claims(before.AccessToken)["sid"]}", $"{Jwt.Claims(after.AccessToken)["sid"]}");
        await after.Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task Tabs_that_race_leave_the_winner_signed_in()
    {
        var user = await Server.RegisterAsync();
        var winner = await Server.RefreshAsync(user.RefreshToken).Expect(200);
        var winnerAgain = await Server.RefreshAsync(winner["refresh_token"]).Expect(200);

        Server.Clock.Advance(TimeSpan.FromSeconds(10));

        await Server.RefreshAsync(user.RefreshToken).Expect(401, "refresh_token_spent");
        await Server.RefreshAsync(winner["refresh_token"]).Expect(401, "refresh_token_spent");
        await Server.RefreshAsync(winnerAgain["refresh_token"]).Expect(200);
    }

    [Fact]
    public async Task Reuse_after_ten_seconds_ends_the_session_even_if_it_has_just_rotated_again()
    {
        var user = await Server.RegisterAsync();
        var second = await Server.RefreshAsync(user.RefreshToken).Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(10.001));
        var third = TestUser.From(Server, await Server.RefreshAsync(second["refresh_token"]).Expect(200));

        await Server.RefreshAsync(user.RefreshToken).Expect(401, "refresh_token_reused");

        await third.Api.MeAsync().Expect(401, "session_ended");
        await Server.RefreshAsync(third.RefreshToken).Expect(401);
        Assert.Equal(user.Id, $"{Assert.Single(await Server.AuditAsync("session.refresh_token_reused"))["target_id"]}");
    }

    [Fact]
    public async Task Within_the_grace_period_every_retry_gets_the_same_successor()
    {
        await Server.SetAsync(("refresh.grace_seconds", 30));
        var user = await Server.RegisterAsync();

        var tabs = await AtOnceAsync(3, _ => Server.RefreshAsync(user.RefreshToken).Expect(200));
        Server.Clock.Advance(TimeSpan.FromSeconds(30));
        var retry = await Server.RefreshAsync(user.RefreshToken).Expect(200);

        Assert.Single(tabs.Append(retry).Select(reply => reply["refresh_token"]).Distinct());
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await Server.RefreshAsync(user.RefreshToken).Expect(401, "refresh_token_reused");
        await Server.RefreshAsync(retry["refresh_token"]).Expect(401);
    }

    [Fact]
    public async Task Twenty_refreshes_at_once_make_one_successor()
    {
        var user = await Server.RegisterAsync();

        var replies = await AtOnceAsync(20, _ => Server.RefreshAsync(user.RefreshToken));

        var winner = Assert.Single(replies, reply => reply.Status == 200);
        Assert.Equal(19, replies.Count(reply => reply.ErrorCode == "refresh_token_spent"));
        await Server.RefreshAsync(winner["refresh_token"]).Expect(200);
    }

    [Fact]
    public async Task A_token_that_was_never_issued_ends_nothing()
    {
        var user = await Server.RegisterAsync();
        var current = await Server.RefreshAsync(user.RefreshToken).Expect(200);
        Server.Clock.Advance(TimeSpan.FromMinutes(1));
        var altered = user.RefreshToken[..40] + (user.RefreshToken[40] == 'A' ? 'B' : 'A') + user.RefreshToken[41..];

        foreach (var token in new[] { altered, "", "nonsense", user.AccessToken })
            await Server.RefreshAsync(token).Expect(401, "invalid_refresh_token");

        await Server.RefreshAsync(current["refresh_token"]).Expect(200);
    }

    [Fact]
    public async Task A_refresh_token_lasts_thirty_days_from_its_own_issue()
    {
        var user = await Server.RegisterAsync();

        Server.Clock.Advance(TimeSpan.FromDays(30) - TimeSpan.FromSeconds(1));
        var second = await Server.RefreshAsync(user.RefreshToken).Expect(200);
        Server.Clock.Advance(TimeSpan.FromDays(30) - TimeSpan.FromSeconds(1));
        var third = await Server.RefreshAsync(second["refresh_token"]).Expect(200);
        Server.Clock.Advance(TimeSpan.FromDays(30));

        await Server.RefreshAsync(third["refresh_token"]).Expect(401, "invalid_refresh_token");
    }

    [Fact]
    public async Task A_refused_refresh_does_not_spend_the_token()
    {
        var user = await Server.RegisterAsync();
        await Server.SetAsync(("require_email_verification", true));

        await Server.RefreshAsync(user.RefreshToken).Expect(403, "email_not_verified");

        await Server.SetAsync(("require_email_verification", false));
        await Server.RefreshAsync(user.RefreshToken).Expect(200);
    }
}
