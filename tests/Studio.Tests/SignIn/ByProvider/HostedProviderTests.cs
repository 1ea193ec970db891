using Studio.Testing.OAuth;

namespace Studio.Tests.SignIn.ByProvider;

public sealed class HostedProviderTests : ProviderTest
{
    [Fact]
    public async Task A_provider_sign_in_goes_on_to_the_app_that_asked_even_with_the_Sessions_API_off()
    {
        await Server.UseProviderAsync();
        await Server.CreateCollectionAsync("staff");
        await Server.SetAsync(("app.url", ProviderScenarios.AppUrl), ("api.sessions.enabled", false));
        var leaving = await new FormBrowser(Server)
            .OpenAsync(
                $"/account/sign-up?collection=staff&return_to={ProviderScenarios.RedirectUri}&code_challenge={Challenge}&state=mine"
            )
            .SubmitAsync("Continue with Google");

        var query = ProviderScenarios.QueryOf($"{(await Server.ComeBackAsync(leaving, Alice)).LeavesFor}");

        Assert.Equal("mine", query["state"]);
        var signedIn = await Anonymous
            .PostAsync("/api/auth/staff/exchange", new { code = query["code"], code_verifier = Verifier })
            .Expect(200);
        Assert.Equal(UserEmail, signedIn["data.record.email"]);
    }

    [Fact]
    public async Task With_passwords_off_the_sign_up_page_offers_the_providers_alone()
    {
        await Server.UseProviderAsync();
        await Server.SetAsync(("auth_password_enabled", false));

        var signUp = await new FormBrowser(Server)
            .OpenAsync("/account/sign-in")
            .FollowAsync("Sign up")
            .Expect(200, "Create your account");

        Assert.Equal(["Continue with Google"], signUp.Texts("button"));
        await Server.ComeBackAsync(await signUp.SubmitAsync("Continue with Google"), Alice).Expect(200, "Your account");
    }

    [Fact]
    public async Task Failures_are_explained_on_a_hosted_page()
    {
        await Server.UseProviderAsync();
        await Server.SetAsync(("app.url", ProviderScenarios.AppUrl));
        var browser = new FormBrowser(Server);
        var leaving = await browser.OpenAsync("/account/sign-in").SubmitAsync("Continue with Google");

        await Server
            .ComeBackAsync(leaving, Alice with { Email = null })
            .Expect(400, "gave no email address")
            .FollowAsync("Back to sign-in")
            .Expect(200, "Welcome back");
        await Server.ComeBackAsync(leaving, Alice).Expect(400, "This sign-in has expired");
        await browser.OpenAsync("/auth/callback?error=invalid_state").Expect(400, "This sign-in has expired");
        Assert.False(await browser.IsSignedInAsync());

        await Server.SetAsync(("auth_oauth_enabled", false));
        Assert.DoesNotContain("Google", (await browser.OpenAsync("/account/sign-in")).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_user_links_and_unlinks_but_not_the_last_way_in()
    {
        await Server.UseProviderAsync();
        await Server.UseProviderAsync("github");
        var browser = new FormBrowser(Server);
        var page = await Server
            .ComeBackAsync(await browser.OpenAsync("/account/sign-in").SubmitAsync("Continue with Google"), Alice)
            .FollowAsync("Manage linked accounts");

        await page.SubmitAsync("Unlink Google").Expect(409, "Set a password or link another provider");
        await Server
            .ComeBackAsync(await page.SubmitAsync("Link GitHub"), new("work@example.com"), "github")
            .Expect(200, "work@example.com")
            .SubmitAsync("Unlink Google")
            .Expect(200, "Google is unlinked");

        Assert.Equal([UserEmail], await UsersAsync("provider=github"));
        Assert.Empty(await UsersAsync("provider=google"));
        Server.Clock.Advance(TimeSpan.FromMinutes(16));
        await browser.OpenAsync("/account/providers").SubmitAsync("Link Google").Expect(403, "Sign in again");
    }

    [Fact]
    public async Task A_link_is_not_made_to_whoever_signed_in_meanwhile()
    {
        await Server.UseProviderAsync();
        await Server.RegisterAsync();
        await Server.RegisterAsync("bob@example.com");
        var browser = new FormBrowser(Server);
        var leaving = await browser.SignInAsync().FollowAsync("Manage linked accounts").SubmitAsync("Link Google");

        await browser.SignInAsync("bob@example.com");
        await Server.ComeBackAsync(leaving, Alice).Expect(400, "started elsewhere");

        Assert.Empty(await UsersAsync("provider=google"));
    }

    [Fact]
    public async Task Only_an_owner_can_start_a_test_sign_in()
    {
        await Server.UseProviderAsync();
        await Server.AddAdminAsync("support@example.com", "support");
        async Task<Uri?> LeavesForAsync(string? admin)
        {
            var browser = new FormBrowser(Server);
            if (admin is not null)
            {
                await browser
                    .OpenAsync("/studio/sign-in")
                    .SubmitAsync("Sign in", ("Email", admin), ("Password", Password));
            }
            return (await browser.OpenAsync("/studio/providers/google/test")).LeavesFor;
        }

        Assert.Null(await LeavesForAsync(admin: null));
        Assert.Null(await LeavesForAsync("support@example.com"));
        Assert.NotNull(await LeavesForAsync(AdminEmail));
    }

    [Fact]
    public async Task A_link_that_the_provider_refuses_is_not_made()
    {
        var google = await Server.UseProviderAsync();
        await Server.RegisterAsync();
        var browser = new FormBrowser(Server);
        var leaving = await browser.SignInAsync().FollowAsync("Manage linked accounts").SubmitAsync("Link Google");
        var approval = await google.ApproveAsync($"{leaving.LeavesFor?.AbsoluteUri}", Alice);
        approval.Fields["error"] = "access_denied";

        await browser.OpenAsync(approval.Address).Expect(400, "cancelled at the provider");

        Assert.Empty(await UsersAsync("provider=google"));
    }
}
