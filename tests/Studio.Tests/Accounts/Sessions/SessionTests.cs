using Studio.Auth.Accounts.Sessions;

namespace Studio.Tests.Accounts.Sessions;

[Trait("Suite", "Quick")]
public sealed class SessionTests : ServerTest
{
    private const string Sessions = "/api/v1/auth/sessions";

    [Fact]
    public async Task Logout_ends_both_tokens_of_one_session()
    {
        var (phone, laptop) = (await Server.RegisterAsync(), await Server.LoginAsync());

        await phone.Api.PostAsync("/api/v1/auth/logout").Expect(200);

        await phone.Api.MeAsync().Expect(401, "session_ended");
        await Server.RefreshAsync(phone.RefreshToken).Expect(401);
        await laptop.Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task Logout_takes_the_refresh_token_when_the_access_token_has_expired()
    {
        var user = await Server.RegisterAsync();
        Server.Clock.Advance(TimeSpan.FromHours(1));

        await user.Api.PostAsync("/api/v1/auth/logout", new { refresh_token = user.RefreshToken }).Expect(200);

        await Server.RefreshAsync(user.RefreshToken).Expect(401);
    }

    [Fact]
    public async Task Logout_all_ends_the_sessions_of_every_API_and_of_nobody_else()
    {
        var (user, bob) = (await Server.RegisterAsync(), await Server.RegisterAsync("bob@example.com"));
        var collectionToken = await Server.CollectionTokenAsync();

        var reply = await user.Api.PostAsync("/api/v1/auth/logout-all").Expect(200);

        Assert.Equal(("2", "0"), (reply["sessions_revoked"], reply["api_keys_revoked"]));
        await user.Api.MeAsync().Expect(401);
        await Anonymous.WithToken(collectionToken).GetAsync("/api/auth/me").Expect(401);
        await bob.Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task Users_list_and_revoke_their_own_sessions_only()
    {
        var (user, bob) = (await Server.RegisterAsync(), await Server.RegisterAsync("bob@example.com"));
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        var phone = TestUser.From(
            Server,
            await Anonymous
                .With("User-Agent", "Phone/1.0")
                .PostAsync("/api/v1/auth/login", new { email = UserEmail, password = Password })
        );

        var list = await user.Api.GetAsync(Sessions).Expect(200);
        Assert.Equal(["false", "true"], list.Each("sessions", "current"));
        Assert.Equal(("Phone/1.0", "127.0.0.1"), (list["sessions.0.user_agent"], list["sessions.0.ip"]));

        await bob.Api.DeleteAsync($"{Sessions}/{list["sessions.0.id"]}").Expect(404, "session_not_found");
        await phone.Api.MeAsync().Expect(200);
        await user.Api.DeleteAsync($"{Sessions}/{list["sessions.0.id"]}").Expect(200);
        await phone.Api.MeAsync().Expect(401);
    }

    [Fact]
    public async Task Using_a_token_moves_the_sessions_last_activity()
    {
        var user = await Server.RegisterAsync();
        Server.Clock.Advance(TimeSpan.FromMinutes(2));

        await user.Api.MeAsync().Expect(200);
        await Server.Service<SessionActivity>().RunAsync(CancellationToken.None);

        Assert.Equal(
            $"{Server.Clock.GetUtcNow().ToUnixTimeMilliseconds()}",
            (await user.Api.GetAsync(Sessions))["sessions.0.last_active_at"]
        );
    }

    [Fact]
    public async Task In_single_session_mode_a_sign_in_ends_the_one_before()
    {
        await Server.SetAsync(("single_session_mode", true));
        var (first, second) = (await Server.RegisterAsync(), await Server.LoginAsync());

        await first.Api.MeAsync().Expect(401);
        await second.Api.MeAsync().Expect(200);
    }
}
