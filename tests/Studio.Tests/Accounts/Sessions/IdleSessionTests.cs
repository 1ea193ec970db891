using Studio.Auth.Accounts.Sessions;

namespace Studio.Tests.Accounts.Sessions;

public sealed class IdleSessionTests : ServerTest
{
    private const string Me = "/api/admin/auth/me";

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    [Fact]
    public async Task A_session_ends_a_week_after_its_last_use()
    {
        var alice = await Server.RegisterAsync();
        await AuthenticatorApp.EnrolAsync(Server, alice);
        await Server.HardenAsync();
        var token = alice.RefreshToken;

        for (var week = 0; week < 2; week++)
        {
            Server.Clock.Advance(TimeSpan.FromDays(7) - Second);
            token = (await Server.RefreshAsync(token).Expect(200))["refresh_token"];
        }
        Server.Clock.Advance(TimeSpan.FromDays(7));

        await Server.RefreshAsync(token).Expect(401);
    }

    [Fact]
    public async Task An_admin_has_an_hour_and_each_request_starts_it_anew()
    {
        var admin = await Server.AdminAsync();
        Server.Clock.Advance(TimeSpan.FromHours(2));
        await Server.HardenAsync();

        for (var hour = 0; hour < 2; hour++)
        {
            Server.Clock.Advance(TimeSpan.FromHours(1) - Second);
            await admin.GetAsync(Me).Expect(200);
            await Server.Service<SessionActivity>().RunAsync(CancellationToken.None);
        }
        Server.Clock.Advance(TimeSpan.FromHours(1));

        await admin.GetAsync(Me).Expect(401);
    }

    [Fact]
    public async Task A_new_limit_ends_idle_sessions_of_every_kind_and_lifting_it_does_not_bring_them_back()
    {
        var (alice, browser) = (await Server.RegisterAsync(), new FormBrowser(Server));
        var collections = Anonymous.WithToken(await Server.CollectionTokenAsync());
        await browser.SignInAsync();
        var application = await TestApplication.CreateAsync(Server);
        var tokens = await application.TokensAsync(browser);
        Server.Clock.Advance(TimeSpan.FromMinutes(10));
        var recent = await Server.LoginAsync();
        var limit = new Dictionary<string, int> { ["session.idle_seconds"] = 600 };
        var dryRun = await (await Server.AdminAsync()).PostAsync("/api/admin/settings/dry-run", limit).Expect(200);
        Assert.Equal(["sessions_idle"], dryRun.Each("stranded", "reason"));

        foreach (var seconds in new[] { 600, 0 })
        {
            await Server.SetAsync(("session.idle_seconds", seconds));

            await alice.Api.MeAsync().Expect(401);
            await Server.RefreshAsync(alice.RefreshToken).Expect(401);
            await collections.MeAsync().Expect(401);
            await application.UserInfoAsync(tokens).Expect(401);
            await application.RefreshAsync(tokens).Expect(400, "invalid_grant");
            Assert.False(await browser.IsSignedInAsync());
            Assert.Single((await recent.Api.GetAsync("/api/v1/auth/sessions").Expect(200)).Each("sessions", "id"));
        }
    }
}
