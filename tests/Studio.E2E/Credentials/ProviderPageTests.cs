using Studio.Testing.OAuth;

namespace Studio.E2E.Credentials;

public sealed class ProviderPageTests : BrowserTest
{
    [Fact]
    public async Task Test_sign_in_shows_the_exact_failure_or_the_profile_and_makes_no_account()
    {
        var github = await Server.UseProviderAsync("github");
        AllowOrigin(github.Url);
        await Server.UseProviderAsync("google");
        await Server.SetAsync(
            ("oauth2.github.enabled", false),
            ("oauth2.github.client_secret", "mistyped"),
            ("oauth2.apple.client_id", "half")
        );

        await OpenAsync("/studio/providers");
        await Page.ShowsAsync("Incomplete");
        await Page.InspectAsync("providers");
        await Page.Link("GitHub Off").ClickAsync();
        await Page.ShowsAsync($"{Server.Url}/api/v1/auth/oauth/github/callback");
        await Page.Button("Test sign-in").ClickAsync();
        await Page.ShowsAsync("token endpoint answered with invalid_client");
        await Page.ShowsAsync("The double refuses this.");
        await Page.InspectAsync("provider-failed");

        await Expect(Page.Field("Client secret")).ToBeEmptyAsync();
        await Page.Field("Client secret").FillAsync(ProviderDouble.ClientSecret);
        await Page.SaveAsync();
        await Page.Button("Test sign-in").ClickAsync();
        await Page.ShowsAsync("Alice Liddell");
        await Page.Button("What the provider sent").ClickAsync();
        await Expect(Page.Field("Test result").Locator("pre")).ToContainTextAsync("Alice Liddell");
        await Page.Button("Show advanced").ClickAsync();
        await Expect(Page.Field("Token endpoint")).ToHaveValueAsync($"{github.Url}/token");
        await Page.InspectAsync("provider-tested");

        Assert.Equal("0", (await (await Server.AdminAsync()).GetAsync("/api/admin/users/users"))["totalItems"]);
        Assert.Equal(2, (await Server.AuditAsync("admin.provider_tested")).Count);
        await Page.ConfirmAsync("Remove", "Remove settings");
        await Expect(Page.Locator(".provider-card", new() { HasText = "GitHub" })).ToContainTextAsync("Not set up");
    }

    [Fact]
    public async Task A_self_managed_server_says_that_its_addresses_match_nobody_until_they_are_trusted()
    {
        await Server.SetAsync(("oauth2.gitlab.base_url", "https://git.example.com"));
        await OpenAsync("/studio/providers/gitlab");
        await Page.ShowsAsync("match no existing account");
        await Page.InspectAsync("provider-self-managed");

        await Page.Button("Show advanced").ClickAsync();
        await Page.Field("Trust every email address").CheckAsync();
        await Page.SaveAsync();
        await Page.ShowsAsync("Every email address from this provider counts as verified");
    }

    [Fact]
    public async Task A_return_by_cross_site_POST_signs_in_and_an_admin_sees_and_removes_the_link()
    {
        var apple = await Server.UseProviderAsync("apple");
        await Server.UseProviderAsync("gitlab");
        await Server.RegisterAsync("bob@example.com");

        // To a browser, localhost and 127.0.0.1 are two sites.
        var otherSite = apple.Url.Replace("127.0.0.1", "localhost", StringComparison.Ordinal);
        AllowOrigin(otherSite);
        await Server.SetAsync(("oauth2.apple.authorization_url", $"{otherSite}/authorize"));

        await Page.GotoAsync("/account/sign-in");
        await Page.InspectAsync("hosted-providers");
        await Page.Button("Continue with Apple").ClickAsync();
        var post = await Page.RunAndWaitForRequestAsync(
            () => Page.Button("Continue").ClickAsync(),
            request => request.Url.EndsWith("/callback", StringComparison.Ordinal)
        );
        await Expect(Page.Field("Name")).ToHaveValueAsync("Alice Liddell");
        Assert.Equal(("POST", null), (post.Method, await post.HeaderValueAsync("cookie")));
        await Page.Link("Manage linked accounts").ClickAsync();
        await Page.InspectAsync("hosted-linked");

        await OpenAsync("/studio/users");
        await Page.Field("Filter by provider").ChooseAsync("Apple");
        await Expect(Page.Locator("tbody tr")).ToHaveCountAsync(1);
        await Page.Link(UserEmail).ClickAsync();
        await Page.Tab("Sign-in").ClickAsync();
        await Expect(Page.Button("Unlink Apple")).ToBeVisibleAsync();
        await Page.InspectAsync("user-providers");
        await Page.ConfirmAsync("Unlink Apple", "Unlink");
        await Expect(Page.Button("Unlink Apple")).ToBeHiddenAsync();
        Assert.Single(await Server.AuditAsync("provider.unlinked"));
    }
}
