using Studio.Auth.Administration.Admins;

namespace Studio.E2E.Administration;

public sealed class FirstRunTests : BrowserTest
{
    [Fact]
    public async Task A_newcomer_sets_up_manages_a_user_changes_a_lifetime_and_restarts()
    {
        await Page.GotoAsync("/");
        await Page.SubmitCredentialsAsync("Create admin");
        await Page.GoAsync("Users");
        await Page.ShowsAsync("No users yet");

        var user = await Server.RegisterAsync();
        await user.Api.PostAsync("/api/v1/auth/logout").Expect(200);
        user = await Server.LoginAsync();
        await user.Api.MeAsync().Expect(200);
        await Page.ReloadAsync();
        await Page.Link(UserEmail).ClickAsync();
        await Page.Tab("Sessions").ClickAsync();
        await Page.Locator(".drawer").GetByText("Sign out", new() { Exact = true }).ClickAsync();
        await Page.Button("Sign out session").ClickAsync();
        await Page.ShowsAsync("Not signed in anywhere");
        await user.Api.MeAsync().Expect(401);

        await Page.Button("Close").ClickAsync();
        await Page.GoAsync("Tokens");
        await Page.Field("Access token").FillAsync("2");
        await Page.SaveAsync();
        Assert.Equal(120, Jwt.LifetimeSeconds((await Server.LoginAsync()).AccessToken));

        // The open tab loses its connection, and then finds its own way back.
        AllowErrors(
            "ERR_CONNECTION",
            "Failed to complete negotiation",
            "Failed to start the",
            "Connection disconnected",
            "WebSocket"
        );
        await Server.StopAsync();
        await Page.ShowsAsync("Reconnecting");
        await Page.RunAndWaitForRequestFinishedAsync(
            () => Server.RestartAsync(),
            new() { Predicate = request => request.IsNavigationRequest }
        );
        await Expect(Page.Field("Access token")).ToHaveValueAsync("2");
        await Page.Link("Users").ClickAsync();
        await Expect(Page.Link(UserEmail)).ToBeVisibleAsync();
        Assert.Equal(120, Jwt.LifetimeSeconds((await Server.LoginAsync()).AccessToken));
    }

    [Fact]
    public async Task Late_set_up_asks_for_the_key_and_never_reopens()
    {
        var key = await Server.Service<FirstAdminSetup>().KeyAsync() ?? "";
        Server.Clock.Advance(TimeSpan.FromMinutes(31));
        await Page.GotoAsync($"/studio/setup?key={key}");
        await Expect(Page.Field("Set-up key")).ToHaveCountAsync(0);

        await Page.GotoAsync("/studio");
        await Page.Field("Set-up key").FillAsync("wrong");
        await Page.SubmitCredentialsAsync("Create admin");
        await Page.ShowsAsync("Set-up needs the key");
        await Page.Field("Set-up key").FillAsync(key);
        await Page.SubmitCredentialsAsync("Create admin", password: "short");
        await Expect(Page.Field("Password")).ToHaveAttributeAsync("aria-invalid", "true");
        await Page.SubmitCredentialsAsync("Create admin");
        await Page.SignedInAsAsync(AdminEmail);

        await Page.Button("Sign out").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Sign in");
        await Page.GotoAsync($"/studio/setup?key={key}");
        await Expect(Page.Heading()).ToHaveTextAsync("Sign in");
    }
}
