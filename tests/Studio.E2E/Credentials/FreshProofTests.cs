namespace Studio.E2E.Credentials;

public sealed class FreshProofTests : BrowserTest
{
    private static readonly TimeSpan AWhile = TimeSpan.FromMinutes(16);

    [Fact]
    public async Task The_Studio_asks_an_old_session_for_its_password_and_then_makes_the_change()
    {
        await OpenAsync("/studio/account");
        Server.Clock.Advance(AWhile);
        await Page.Field("Key name").FillAsync("Deploy");
        await Page.Button("Create key").ClickAsync();
        await Page.Button("Cancel").ClickAsync();
        await Page.ShowsAsync("Nothing was changed.");

        await Page.Button("Create key").ClickAsync();
        await Page.Field("Your password").FillAsync("a wrong guess");
        await Page.Button("Confirm").ClickAsync();
        await Page.ShowsAsync("The current password is wrong.");
        await Page.InspectAsync("studio-confirm-password");
        await Page.Field("Your password").FillAsync(Password);
        await Page.Field("Your password").PressAsync("Enter");

        await Page.ShowsAsync("Copy the key now.");
        await Expect(Page.GetByText("On probation", new() { Exact = true })).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task An_owner_is_shown_whose_link_it_is_and_can_disown_what_a_thief_added()
    {
        await Server.UseMailServerAsync();
        await Server.SetAsync(("access_token_ttl_seconds", 3600));
        var user = await Server.RegisterVerifiedAsync();
        Server.Clock.Advance(AWhile);
        await user.Api.PostAsync("/api/v1/auth/api-keys", new { name = "Stolen" }).Expect(201);

        await Page.GotoAsync((await user.Api.PostAsync("/api/v1/auth/account-link", new { page = "totp" }))["url"]);
        await Expect(Page.Heading()).ToHaveTextAsync("Is this your account?");
        await Page.InspectAsync("account-link");
        await Page.Button("Continue").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Confirm that it's you");
        await Page.InspectAsync("account-confirm-password");

        await OpenAsync($"/studio/users?user={user.Id}&tab=sign_in");
        await Page.ShowsAsync("On probation");

        await Page.GotoAsync((await Server.LastMailAsync("Was this you")).Link);
        await Page.InspectAsync("account-not-me");
        await Page.Button("Secure my account").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Every device is signed out");
        await Page.InspectAsync("account-not-me-done");
        await user.Api.MeAsync().Expect(401);
    }
}
