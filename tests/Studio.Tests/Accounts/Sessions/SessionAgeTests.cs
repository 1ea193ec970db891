using Studio.Tests.SignIn.Gate;

namespace Studio.Tests.Accounts.Sessions;

public sealed class SessionAgeTests : ServerTest
{
    private const string MaxAge = "session.max_age_seconds";

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    private long Now => Server.Clock.GetUtcNow().ToUnixTimeSeconds();

    [Fact]
    public async Task No_refresh_carries_a_session_past_its_age()
    {
        await Server.SetAsync((MaxAge, 3600));
        var user = await Server.RegisterAsync();

        Server.Clock.Advance(TimeSpan.FromHours(1) - Second);
        var last = await Server.RefreshAsync(user.RefreshToken).Expect(200);
        Assert.Equal("1", last["expires_in"]);
        await TestUser.From(Server, last).Api.MeAsync().Expect(200);

        Server.Clock.Advance(Second);
        await TestUser.From(Server, last).Api.MeAsync().Expect(401);
        await Server.RefreshAsync(last["refresh_token"]).Expect(401);
        await Server.LoginAsync();
    }

    [Fact]
    public async Task No_token_expires_later_than_the_sign_in_that_it_comes_from_allows()
    {
        await Server.AllowHandOffAsync();
        await Server.SetAsync((MaxAge, 600));
        var end = Now + 600;
        var (app, member) = (await TestApplication.CreateAsync(Server), await Server.SignUpAsync());
        var browser = await Server.HostedSignInAsync();
        var collections = await Server.CollectionTokenAsync();

        Server.Clock.Advance(TimeSpan.FromSeconds(400.5));
        var refreshed = await Server.RefreshAsync(member).Expect(200);
        var linked = await Server.FollowAccountLinkAsync(await member.AsUser().AccountLinkAsync());
        var stepUp = (await member.Api.PostAsync("/v1/auth/step-up", new { password = Password }).Expect(200))[
            "access_token"
        ];
        var ofApplication = await app.TokensAsync(browser);
        string[] tokens =
        [
            collections,
            refreshed["access_token"],
            refreshed["refresh_token"],
            stepUp,
            ofApplication["access_token"],
            ofApplication["id_token"],
            (await Server.ExchangeAsync(await browser.HandOffCodeAsync()).Expect(200))["access_token"],
            (await Anonymous.WithToken(collections).PostAsync("/api/auth/refresh").Expect(200))["data.token"],
        ];

        Assert.All(tokens, token => Assert.Equal(end, (long?)Jwt.Claims(token)["exp"]));
        Assert.Equal(end, (long?)Jwt.Claims(stepUp)["step_up_exp"]);
        Assert.True(await linked.IsSignedInAsync());
        Server.Clock.Advance(TimeSpan.FromSeconds(199.5));
        Assert.False(await linked.IsSignedInAsync());
    }

    [Fact]
    public async Task A_new_limit_ends_old_sessions_and_lifting_it_does_not_bring_them_back()
    {
        var old = await Server.RegisterAsync();
        Server.Clock.Advance(TimeSpan.FromMinutes(10));
        var (young, end) = (await Server.LoginAsync(), Now + 600);

        await Server.SetAsync((MaxAge, 600));
        await old.Api.MeAsync().Expect(401, "session_ended");
        var listed = await young.Api.GetAsync("/api/v1/auth/sessions").Expect(200);
        Assert.Equal([$"{end * 1000}"], listed.Each("sessions", "expires_at"));

        await Server.SetAsync((MaxAge, 0));
        await old.Api.MeAsync().Expect(401, "session_ended");
        await Server.RefreshAsync(old.RefreshToken).Expect(401);
        await Server.RefreshAsync(young.RefreshToken).Expect(200);
    }

    [Fact]
    public async Task An_application_with_a_shorter_limit_asks_for_a_new_sign_in()
    {
        await Server.SetAsync(("oidc.session_max_age_seconds", 600));
        var app = await TestApplication.CreateAsync(Server);
        await Server.RegisterAsync();
        var browser = await Server.HostedSignInAsync();
        Server.Clock.Advance(TimeSpan.FromMinutes(10));

        Assert.Equal(
            "login_required",
            TestApplication.Returned(await browser.OpenAsync(app.AuthorizePath(("prompt", "none"))), "error")
        );
        var back = await browser
            .OpenAsync(app.AuthorizePath())
            .SubmitAsync("Sign in", ("email", UserEmail), ("password", Password));

        Assert.Equal(
            600,
            Jwt.LifetimeSeconds((await app.RedeemAsync(HandOffs.CodeIn(back)).Expect(200))["access_token"])
        );
    }

    [Fact]
    public async Task An_application_with_a_longer_limit_outlasts_the_hosted_session()
    {
        await Server.SetAsync((MaxAge, 600), ("oidc.session_max_age_seconds", 3600));
        var app = await TestApplication.CreateAsync(Server);
        await Server.RegisterAsync();
        var browser = await Server.HostedSignInAsync();
        var tokens = await app.TokensAsync(browser);

        Server.Clock.Advance(TimeSpan.FromMinutes(30));

        Assert.False(await browser.IsSignedInAsync());
        await app.RefreshAsync(tokens).Expect(200);
    }

    [Theory]
    [InlineData(MaxAge, "-1")]
    [InlineData(MaxAge, "a week")]
    [InlineData("admins.session_max_age_seconds", "59")]
    public async Task A_bad_limit_is_refused_and_does_not_fall_back_to_none(string key, string value)
    {
        await Server.SetAsync((key, 3600));
        var admin = await Server.AdminAsync();

        await admin.PatchAsync("/api/admin/settings", new Dictionary<string, string> { [key] = value }).Expect(422);

        Assert.Equal("3600", $"{(await admin.GetAsync("/api/admin/settings")).Find("data")?[key]}");
    }

    [Fact]
    public async Task The_dry_run_counts_whom_a_limit_signs_out_and_the_guests_who_cannot_return()
    {
        await Server.SetAsync(("auth.anonymous.enabled", true));
        await Server.RegisterAsync();
        Server.Clock.Advance(TimeSpan.FromHours(1));
        await Server.RegisterAsync("bob@example.com");
        await Anonymous.PostAsync("/api/auth/users/anonymous").Expect(200);

        Assert.Equal(["sessions_too_old: 1", "guests_cannot_return: 1"], await Server.StrandedByAsync((MaxAge, 3600)));
    }
}
