using Studio.Tests.SignIn.Gate;

namespace Studio.Tests.Accounts.RequiredFactors;

/// <summary>What a session can still do while a setting holds it back, and what replaces a session.</summary>
public sealed class HeldBackSessionTests : ServerTest
{
    private const string Verification = "require_email_verification";

    [Fact]
    public async Task An_unverified_session_can_ask_for_mail_and_works_again_once_it_is_verified()
    {
        await Server.UseMailServerAsync();
        var user = await Server.RegisterAsync();
        await Server.SetAsync((Verification, true));
        await user.Api.GetAsync("/api/verify").Expect(403, "email_not_verified");
        await user
            .Api.PostAsync("/api/v1/auth/change-email", new { email = "right@example.com", password = Password })
            .Expect(200);

        await user.Api.PostAsync("/api/v1/auth/resend-verification").Expect(200);
        await Anonymous
            .PostAsync("/api/v1/auth/verify-email", new { token = (await Server.MailsAsync("Verify"))[1].Token })
            .Expect(200);

        await user.Api.GetAsync("/api/verify").Expect(200);
        await Server.RefreshAsync(user.RefreshToken).Expect(200);
    }

    [Fact]
    public async Task An_unverified_session_can_sign_out_for_good()
    {
        var user = await Server.RegisterAsync();
        var other = Anonymous.WithToken(await Server.CollectionTokenAsync());
        var browser = await Server.HostedSignInAsync();
        await Server.SetAsync((Verification, true));

        await user.Api.PostAsync("/api/v1/auth/logout").Expect(200);
        await other.PostAsync("/api/auth/logout").Expect(200);
        await browser.OpenAsync("/account/sign-out").SubmitAsync("Sign out");

        await Server.SetAsync((Verification, false));
        await user.Api.MeAsync().Expect(401);
        await other.MeAsync().Expect(401);
        Assert.False(await browser.IsSignedInAsync());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_magic_link_that_comes_with_an_unverified_session_keeps_the_password(bool onHostedPages)
    {
        await Server.UseMailServerAsync();
        var user = await Server.RegisterAsync();
        var browser = await Server.HostedSignInAsync();
        await Server.SetAsync((Verification, true));
        var token = await Server.MagicLinkTokenAsync();

        if (onHostedPages)
            await browser.OpenAsync($"/account/magic?token={token}").SubmitAsync("Sign in").Expect(200, "Your account");
        else
            await user.Api.PostAsync("/api/v1/auth/magic-link/verify", new { token }).Expect(200);

        await Server.LoginAsync();
    }

    [Fact]
    public async Task With_one_session_per_user_each_hand_off_replaces_the_one_before()
    {
        await Server.AllowHandOffAsync();
        await Server.SetAsync(("single_session_mode", true));
        await Server.RegisterAsync();
        var (app, otherApp) = (await TestApplication.CreateAsync(Server), await TestApplication.CreateAsync(Server));
        var browser = await Server.HostedSignInAsync();
        async Task<TestUser> HandOffAsync() =>
            TestUser.From(Server, await Server.ExchangeAsync(await browser.HandOffCodeAsync()).Expect(200));

        var (first, firstOfApp, ofOtherApp) = (
            await HandOffAsync(),
            await app.TokensAsync(browser),
            await otherApp.TokensAsync(browser)
        );
        var (second, secondOfApp) = (await HandOffAsync(), await app.TokensAsync(browser));

        await first.Api.MeAsync().Expect(401);
        await app.UserInfoAsync(firstOfApp).Expect(401);
        await second.Api.MeAsync().Expect(200);
        await app.UserInfoAsync(secondOfApp).Expect(200);
        await otherApp.UserInfoAsync(ofOtherApp).Expect(200);
    }

    [Fact]
    public async Task A_sign_in_to_the_Studio_ends_the_session_that_it_replaces()
    {
        await Server.AdminAsync();
        var (browser, copy) = (new FormBrowser(Server), new FormBrowser(Server));
        Task<WebPage> SignInAsync() =>
            browser.OpenAsync("/studio/sign-in").SubmitAsync("Sign in", ("Email", AdminEmail), ("Password", Password));
        await SignInAsync();
        foreach (var cookie in browser.Cookies.GetAllCookies().ToList())
            copy.Cookies.Add(new System.Net.Cookie(cookie.Name, cookie.Value, cookie.Path, cookie.Domain));
        Assert.Equal("/studio/users", (await copy.OpenAsync("/studio/users")).Url.AbsolutePath);

        await SignInAsync();

        Assert.Equal("/studio/sign-in", (await copy.OpenAsync("/studio/users")).Url.AbsolutePath);
        Assert.Equal("/studio/users", (await browser.OpenAsync("/studio/users")).Url.AbsolutePath);
    }
}
