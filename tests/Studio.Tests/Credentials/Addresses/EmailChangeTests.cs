using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Credentials.Addresses;

public sealed class EmailChangeTests : MailTest
{
    private const string NewEmail = "new@example.com";
    private const string ChangeEmail = "/api/v1/auth/change-email";

    [Fact]
    public async Task A_new_address_takes_effect_once_confirmed_there_and_the_old_one_is_told_and_loses_its_links()
    {
        var user = await Server.RegisterVerifiedAsync();
        var reset = await Server.ResetTokenAsync();

        var record = await user
            .Api.PatchAsync($"/api/records/users/{user.Id}", new { email = "New@Example.com", name = "Alice" })
            .Expect(200);

        Assert.Equal(
            (UserEmail, NewEmail, "Alice"),
            (record["data.email"], record["data.pending_email"], record["data.name"])
        );
        Assert.Contains(NewEmail, (await Server.LastMailAsync("about to change")).Text, StringComparison.Ordinal);
        await ConfirmAsync().Expect(200);
        await ConfirmAsync().Expect(400);
        Assert.Contains(NewEmail, (await Server.LastMailAsync("address was changed")).Text, StringComparison.Ordinal);
        await ResetAsync(reset).Expect(400, "invalid_ticket");
        await Server.TryLoginAsync().Expect(401);
        Assert.Equal("true", (await (await Server.LoginAsync(NewEmail)).Api.MeAsync())["is_verified"]);
    }

    [Fact]
    public async Task It_takes_the_password_once_the_sign_in_is_over_fifteen_minutes_old_however_often_it_was_refreshed()
    {
        var registered = await Server.RegisterAsync();
        Server.Clock.Advance(TimeSpan.FromMinutes(15));
        var user = TestUser.From(Server, await Server.RefreshAsync(registered.RefreshToken));
        await user.Api.PostAsync(ChangeEmail, new { email = NewEmail }).Expect(200);

        Server.Clock.Advance(TimeSpan.FromSeconds(1));

        await user.Api.PostAsync(ChangeEmail, new { email = NewEmail }).Expect(403, "recent_sign_in_required");
        await user
            .Api.PatchAsync($"/api/records/users/{user.Id}", new { email = NewEmail, name = "Changed" })
            .Expect(403);
        await user
            .Api.PostAsync(ChangeEmail, new { email = NewEmail, password = "wrong" })
            .Expect(401, "wrong_password");
        await user
            .Api.PostAsync("/api/auth/users/request-email-change", new { email = NewEmail, password = Password })
            .Expect(200);
        Assert.Null((await user.Api.MeAsync()).Find("name"));
    }

    [Fact]
    public async Task With_a_second_factor_the_password_is_not_enough()
    {
        await Server.SetAsync(("access_token_ttl_seconds", 3600));
        var user = await Server.RegisterAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, user);
        Server.Clock.Advance(TimeSpan.FromMinutes(16));

        await user
            .Api.PostAsync(ChangeEmail, new { email = NewEmail, password = Password })
            .Expect(403, "second_factor_required");

        await user.Api.PostAsync(ChangeEmail, new { email = NewEmail, code = app.Code() }).Expect(200);
    }

    [Fact]
    public async Task An_address_that_is_taken_before_or_in_between_is_refused()
    {
        var user = await Server.RegisterAsync();
        await user.Api.PostAsync(ChangeEmail, new { email = NewEmail }).Expect(200);
        await Server.RegisterAsync(NewEmail);

        await ConfirmAsync().Expect(409, "email_taken");

        await user.Api.PostAsync(ChangeEmail, new { email = NewEmail }).Expect(409, "email_taken");
        Assert.Equal(UserEmail, (await user.Api.MeAsync())["email"]);
    }

    [Fact]
    public async Task Changing_the_password_cancels_a_pending_change_but_not_the_verification_link()
    {
        var user = await Server.RegisterAsync();
        await user.Api.PostAsync(ChangeEmail, new { email = NewEmail }).Expect(200);

        await user
            .Api.PostAsync(
                "/api/auth/users/change-password",
                new { current_password = Password, new_password = "a new password" }
            )
            .Expect(200);

        await ConfirmAsync().Expect(400, "invalid_ticket");
        Assert.Single(await Server.MailsAsync("password was changed"));
        await Anonymous
            .PostAsync("/api/v1/auth/verify-email", new { token = (await Server.LastMailAsync("Verify")).Token })
            .Expect(200);
    }

    [Fact]
    public async Task An_admins_change_of_address_is_announced_to_the_old_one_and_ends_its_links()
    {
        var user = await Server.RegisterAsync();
        var magic = await Server.MagicLinkTokenAsync();

        await (await Server.AdminAsync()).PatchAsync(user.AdminPath, new { email = NewEmail }).Expect(200);

        Assert.Single(await Server.MailsAsync("address was changed"));
        await FollowMagicLinkAsync(magic).Expect(400);
    }

    private async Task<Reply> ConfirmAsync() =>
        await Anonymous.PostAsync(
            "/api/v1/auth/confirm-email-change",
            new { token = (await Server.LastMailAsync("Confirm your new", NewEmail)).Token }
        );
}
