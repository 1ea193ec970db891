namespace Studio.E2E.Administration;

/// <summary>Keys that come before the server has answered the ones before them.</summary>
public sealed class KeyboardTests : BrowserTest
{
    private const int KeyGapMs = 80;

    private static readonly TimeSpan RoundTrip = TimeSpan.FromMilliseconds(400);

    [Fact]
    public async Task An_arrow_counts_from_the_current_choice_and_only_Enter_chooses()
    {
        await using var proxy = await OpenSlowlyAsync("/studio/settings/lifetimes", RoundTrip);
        var row = Page.Locator("[id='setting-access_token_ttl_seconds']");
        await row.GetByRole(AriaRole.Textbox).FillAsync("20");
        await Page.ShowsAsync("Unsaved changes");

        await PressAsync("Tab", "Enter", "ArrowUp", "Enter");
        await Expect(row.GetByRole(AriaRole.Combobox)).ToHaveValueAsync("hours");
        await Expect(Page.GetByRole(AriaRole.Listbox)).ToBeHiddenAsync();

        await PressAsync("Enter", "ArrowUp");
        await Expect(Page.GetByRole(AriaRole.Listbox)).ToBeVisibleAsync();
        await PressAsync("Escape");
        await Expect(Page.GetByRole(AriaRole.Listbox)).ToBeHiddenAsync();
        await Expect(row.GetByRole(AriaRole.Combobox)).ToHaveValueAsync("hours");
    }

    [Fact]
    public async Task Tab_goes_on_from_a_select_that_was_just_clicked()
    {
        await using var proxy = await OpenSlowlyAsync("/studio/settings/mail", RoundTrip);
        await Page.Field("Encryption").ClickAsync();
        await Page.GetByRole(AriaRole.Option).First.ClickAsync();
        await PressAsync("Tab");
        await Page.Keyboard.TypeAsync("the postmaster", new() { Delay = KeyGapMs });

        await Expect(Page.Field("User name")).ToHaveValueAsync("the postmaster");
    }

    [Fact]
    public async Task Arrows_and_Enter_open_the_tab_that_they_were_aimed_at()
    {
        await using var proxy = await OpenSlowlyAsync("/studio/settings/features", RoundTrip);
        await Page.Tab("Auth features").FocusAsync();
        await PressAsync("ArrowRight", "ArrowRight", "Enter");

        await Expect(Page.Heading()).ToHaveTextAsync("Passkeys");
    }

    [Fact]
    public async Task A_problem_that_shows_during_typing_does_not_take_the_focus()
    {
        Server.Variables.Remove("STUDIO_SETTING_RATE_LIMIT_RULES");
        await Server.RestartAsync();
        await using var proxy = await OpenSlowlyAsync("/studio/settings/rate-limits", RoundTrip);
        await Page.Field("Seconds").FillAsync("soon");
        await Page.Button("Add rule").FocusAsync();

        await Expect(Page.Field("Seconds")).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(Page.Button("Add rule")).ToBeFocusedAsync();
    }

    private async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys)
            await Page.Keyboard.PressAsync(key, new() { Delay = KeyGapMs });
    }
}
