namespace Studio.E2E.Administration;

public sealed class UserViewTests : BrowserTest
{
    [Fact]
    public async Task A_new_user_shows_the_actions_the_diagnosis_and_the_profile_without_scrolling()
    {
        var user = await Server.RegisterAsync();
        await Server.UseMailServerAsync();
        await Page.SetViewportSizeAsync(1366, 768);
        await OpenAsync($"/studio/users?user={user.Id}");

        await Expect(Page.Button("Disable")).ToBeInViewportAsync();
        await Expect(Page.GetByText("Nothing known stops this user")).ToBeInViewportAsync();
        await Expect(Page.Field("Name")).ToBeInViewportAsync();
        await Page.Tab("Sign-in").ClickAsync();
        await Page.ShowsAsync("This user has no second factor, linked provider or API key.");
        await Page.InspectAsync("user-sign-in");

        await Page.Button("Resend verification").ClickAsync();
        await Page.ShowsAsync("The verification email is on its way");
        await Page.Tab("Activity").ClickAsync();
        await Page.ShowsAsync($"by {AdminEmail}");
        await Page.InspectAsync("user-activity");
        var token = (await Server.LastMailAsync("Verify")).Token;
        await Server.Anonymous.PostAsync("/api/v1/auth/verify-email", new { token }).Expect(200);

        await Page.ReloadAsync();
        await Page.ShowsAsync($"by {AdminEmail}");
        await Expect(Page.Button("Resend verification")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task An_edit_outlasts_a_change_of_tab_and_a_reload_and_closing_still_asks()
    {
        var user = await Server.RegisterAsync();
        await OpenAsync($"/studio/users?user={user.Id}");
        await Page.Field("Name").FillAsync("Alice");

        await Page.Tab("Sessions").ClickAsync();
        await Expect(Page).ToHaveURLAsync($"/studio/users?user={user.Id}&tab=sessions");
        await Page.InspectAsync("user-sessions");
        await Page.ConfirmAsync("Close", "Cancel");
        await Page.Tab("Profile (not saved)").ClickAsync();
        await Expect(Page.Field("Name")).ToHaveValueAsync("Alice");

        await Page.Tab("Activity").ClickAsync();
        await Expect(Page).ToHaveURLAsync($"/studio/users?user={user.Id}&tab=activity");
        Page.Dialog += (_, leaving) => leaving.AcceptAsync();
        await Page.ReloadAsync();
        await Page.Tab("Profile (not saved)").ClickAsync();
        await Page.SaveAsync();
        Assert.Equal("Alice", (await user.Api.MeAsync().Expect(200))["name"]);

        await Page.Tab("Sessions").ClickAsync();
        await Page.Button("Close").ClickAsync();
        await Expect(Page).ToHaveURLAsync("/studio/users");
    }

    [Fact]
    public async Task On_a_slow_network_closing_straight_after_an_edit_asks_and_then_stays_closed()
    {
        await Server.RegisterAsync();
        await using var proxy = await OpenSlowlyAsync("/studio/users", TimeSpan.FromMilliseconds(600));
        await Page.Link(UserEmail).ClickAsync();
        await Page.ShowsAsync("Nothing known stops this user");

        await Page.Field("Name").FillAsync("Alice");
        await Page.Tab("Sessions").ClickAsync();
        await Page.ConfirmAsync("Close", "Discard and leave");

        await Expect(Page.Locator(".drawer")).ToBeHiddenAsync();
        await Page.Field($"Select {UserEmail}").CheckAsync();
        await Page.ShowsAsync("1 selected");
        await Expect(Page).ToHaveURLAsync($"{proxy.Url}/studio/users");
    }

    [Fact]
    public async Task The_note_beside_metadata_follows_the_setting()
    {
        var user = await Server.RegisterAsync();
        await OpenAsync($"/studio/users?user={user.Id}");
        await Page.ShowsAsync("JSON that the user can edit.");

        await Server.SetAsync(("metadata.user_editable", false));
        await Page.ReloadAsync();

        await Page.ShowsAsync("JSON that the user can read but not edit");
    }

    [Fact]
    public async Task The_menu_works_from_the_keyboard_and_gives_the_focus_back()
    {
        await Server.RegisterAsync();
        await OpenAsync("/studio/users");
        await Page.Link(UserEmail).PressAsync("Enter");

        await Page.Button("More").PressAsync("Enter");
        await Expect(Page.MenuItem("Mark as verified")).ToBeFocusedAsync();
        await Page.InspectAsync("user-menu");
        await Page.Keyboard.PressAsync("Escape");
        await Expect(Page.MenuItem("Delete")).ToBeHiddenAsync();
        await Expect(Page.Button("More")).ToBeFocusedAsync();

        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.MenuItem("Mark as verified")).ToBeFocusedAsync();
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Button("Cancel")).ToBeFocusedAsync();
        await Page.Keyboard.PressAsync("Escape");
        await Expect(Page.Button("More")).ToBeFocusedAsync();

        // The menu ignores a click that comes at the same moment as a key.
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await Page.PickAsync("More", "Sign out everywhere");
        await Page.Button("Sign out user").ClickAsync();
        await Page.ShowsAsync("Signed out everywhere");
        await Page.Button("Close").ClickAsync();
        await Expect(Page.Link(UserEmail)).ToBeFocusedAsync();
    }
}
