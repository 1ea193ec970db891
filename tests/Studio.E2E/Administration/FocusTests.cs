namespace Studio.E2E.Administration;

/// <summary>
/// Uses the keyboard as soon as something shows, while whatever else the server has to say is still on its way.
/// </summary>
public sealed class FocusTests : BrowserTest
{
    private const int RoundTripMs = 300;

    // Notes what has the focus when an element is first painted. Asking from here would come too late to tell.
    private const string WatchForElement = """
        selector => {
          window.focusedOnArrival = new Promise(resolve => {
            const look = () => document.querySelector(selector) ? resolve(document.activeElement) : requestAnimationFrame(look);
            look();
          });
        }
        """;

    private static readonly TimeSpan RoundTrip = TimeSpan.FromMilliseconds(RoundTripMs);

    [Fact]
    public async Task A_key_that_is_down_while_a_new_page_settles_still_counts()
    {
        await using var proxy = await OpenSlowlyAsync("/studio/security", RoundTrip);
        await Page.SignedInAsAsync(AdminEmail);

        await ShowAsync(".setting", () => Page.JumpAsync("password sign-in"));
        await HoldAsync("Space");

        await Expect(Page.Field("Password sign-in")).Not.ToBeCheckedAsync();
        await Page.SaveAsync();
    }

    [Fact]
    public async Task A_new_page_starts_at_its_heading()
    {
        await using var proxy = await OpenSlowlyAsync("/studio/security", RoundTrip);

        var focused = await ShowAsync("[href$='user=new']", () => Page.Link("Users").ClickAsync());

        Assert.Equal("h1: Users", focused);
    }

    [Fact]
    public async Task A_drawer_takes_the_focus_as_it_shows_keeps_it_inside_and_gives_it_back()
    {
        await using var proxy = await OpenSlowlyAsync("/studio/users", RoundTrip);

        await ShowAsync(".drawer", () => Page.Link("New user").PressAsync("Enter"));
        await PressAsync("Tab", "Shift+Tab", "Tab");
        await HoldAsync("Space");

        await Expect(Page.Locator(".drawer")).ToBeHiddenAsync();
        await Expect(Page.Link("New user")).ToBeFocusedAsync();
    }

    [Fact]
    public async Task A_question_starts_at_Cancel_and_takes_the_answer_that_was_chosen()
    {
        var user = await Server.RegisterAsync();
        await using var proxy = await OpenSlowlyAsync($"/studio/users?user={user.Id}", RoundTrip);

        Assert.Equal(
            "button: Cancel",
            await ShowAsync(".mud-dialog", () => Page.Button("Disable").PressAsync("Enter"))
        );
        await PressAsync("Escape");
        await Expect(Page.Button("Disable")).ToBeFocusedAsync();

        await ShowAsync(".mud-dialog", () => PressAsync("Enter"));
        await PressAsync("Shift+Tab");
        await HoldAsync("Space");

        await Page.ShowsAsync("An admin has disabled this account");
    }

    [Fact]
    public async Task A_password_that_is_typed_as_soon_as_it_is_asked_for_arrives_whole()
    {
        await using var proxy = await OpenSlowlyAsync("/studio/account", RoundTrip);
        await Page.Field("Key name").FillAsync("Deploy");
        Server.Clock.Advance(TimeSpan.FromMinutes(16));

        await ShowAsync(".mud-dialog", () => Page.Button("Create key").ClickAsync());
        await Page.Keyboard.TypeAsync(Password);

        await Expect(Page.Field("Your password")).ToHaveValueAsync(Password);
        await PressAsync("Enter");
        await Page.ShowsAsync("Copy the key now.");
    }

    /// <summary>Returns in the frame in which the action has brought the element up.</summary>
    /// <returns>The tag and text of what had the focus then.</returns>
    private async Task<string> ShowAsync(string selector, Func<Task> action)
    {
        await Page.EvaluateAsync(WatchForElement, selector);
        await action();
        return await Page.EvaluateAsync<string>(
                "focusedOnArrival.then(focused => `${focused.localName}: ${focused.textContent}`)"
            )
            .WaitAsync(TimeSpan.FromMilliseconds(PatienceMs));
    }

    private async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
            await Page.Keyboard.PressAsync(key);
    }

    // Space acts when it comes up, and only if the focus has not left in between.
    private Task HoldAsync(string key) => Page.Keyboard.PressAsync(key, new() { Delay = 3 * RoundTripMs });
}
