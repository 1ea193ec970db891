namespace Studio.E2E.Administration;

/// <summary>Unsaved work outlives the server that was showing it.</summary>
public sealed class DraftTests : BrowserTest
{
    private const string Restored = "Your unsaved changes are back";
    private const string Secret = "hunter-gatherer-77";

    [Fact]
    public async Task A_template_comes_back_after_a_restart_with_the_keys_typed_while_the_server_was_away()
    {
        AllowErrors("Connection disconnected", "ERR_CONNECTION", "Failed to complete negotiation", "Failed to start");
        await OpenAsync("/studio/settings/templates");
        await Page.Link("Reset password").ClickAsync();
        await Page.Field("Subject").FillAsync("Back in");
        await Page.Field("Body").ClickAsync();
        await Page.Field("Body").FillAsync("Go to {{link}}");
        await Page.ShowsAsync("Unsaved changes");

        var prompts = 0;
        Page.Dialog += (_, prompt) => _ = prompts++ == 0 ? prompt.DismissAsync() : prompt.AcceptAsync();
        await Server.RestartAsync();
        await Page.ShowsAsync("This page is no longer connected");
        await Page.Keyboard.TypeAsync(" today");
        await Page.Button("Reload").ClickAsync();

        await Page.ShowsAsync(Restored);
        await Expect(Page.Field("Subject")).ToHaveValueAsync("Back in");
        await Expect(Page.Field("Body")).ToHaveValueAsync("Go to {{link}} today");
        await Page.SaveAsync();
        await Page.ReloadAsync();
        await Expect(Page.Field("Body")).ToHaveValueAsync("Go to {{link}} today");
        await Expect(Page.GetByText("Unsaved changes", new() { Exact = true })).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_secret_is_never_stored_and_a_change_made_since_is_not_overwritten()
    {
        await OpenMailServerAsync();
        await Page.Field("Password").FillAsync(Secret);
        await TypeUserNameAsync();
        await Page.GotoAsync("/healthz");
        var stored = await StoredAsync();
        Assert.Contains("postmaster", stored, StringComparison.Ordinal);
        Assert.DoesNotContain(Secret, stored, StringComparison.Ordinal);

        await Server.SetAsync(("smtp.user", "someone else's"));
        await Page.GotoAsync("/studio/settings/mail");
        await Expect(Page.Field("User name")).ToHaveValueAsync("postmaster");
        await Expect(Page.Field("Password")).ToBeEmptyAsync();
        await Page.Button("Save changes").ClickAsync();
        await Expect(Page.Button("Load their changes")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_draft_outlasts_its_session()
    {
        await OpenMailServerAsync();
        await TypeUserNameAsync();
        Server.Clock.Advance(TimeSpan.FromDays(30));
        await Page.Button("Save changes").ClickAsync();

        await Page.SignInAsync();
        await Expect(Page.Field("User name")).ToHaveValueAsync("postmaster");
    }

    [Fact]
    public async Task Signing_out_leaves_no_draft_in_the_browser()
    {
        await OpenMailServerAsync();
        await TypeUserNameAsync();
        await Page.GotoAsync("/studio/users");
        Assert.Contains("postmaster", await StoredAsync(), StringComparison.Ordinal);

        await Page.Button("Sign out").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Sign in");
        Assert.DoesNotContain("postmaster", await StoredAsync(), StringComparison.Ordinal);
    }

    private async Task OpenMailServerAsync()
    {
        Page.Dialog += (_, prompt) => _ = prompt.AcceptAsync();
        await OpenAsync("/studio/settings/mail");
    }

    private async Task TypeUserNameAsync()
    {
        await Page.Field("User name").FillAsync("postmaster");
        await Expect(Page.Locator("[data-changes*=postmaster]")).ToBeAttachedAsync();
    }

    private Task<string> StoredAsync() => Page.EvaluateAsync<string>("JSON.stringify([sessionStorage, localStorage])");
}
