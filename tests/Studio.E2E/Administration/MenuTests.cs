using System.Text.RegularExpressions;

namespace Studio.E2E.Administration;

public sealed class MenuTests : BrowserTest
{
    private ILocator Entries => Page.Locator(".mud-nav-link");

    private ILocator Tabs => Page.GetByRole(AriaRole.Tab);

    [Fact]
    public async Task The_twelve_entries_fit_the_window_of_a_small_laptop()
    {
        // A browser's own bars leave this much of a 1366×768 screen.
        await Page.SetViewportSizeAsync(1366, 650);
        await OpenAsync("/studio/users");

        await Expect(Entries).ToHaveCountAsync(12);
        await Expect(Entries.Last).ToBeInViewportAsync(new() { Ratio = 1 });
        await Expect(Page.Button("Sign out")).ToBeInViewportAsync(new() { Ratio = 1 });
    }

    [Fact]
    public async Task What_a_role_cannot_use_and_an_API_that_is_off_stay_out_of_the_way()
    {
        await Server.SetAsync(("api.organizations.enabled", false));
        await Server.AddAdminAsync("viewer@example.com", "viewer");
        await OpenAsync("/studio/users", "viewer@example.com");

        await Expect(Tabs).ToHaveTextAsync(["Users", "Invitations", "Roles", "Collections"]);
        await Expect(Entries).ToHaveCountAsync(11);
        await Expect(Page.Link("Organizations")).ToBeHiddenAsync();
        await Page.GoAsync("Security");
        await Expect(Tabs).ToHaveTextAsync(["Hardening", "Passwords and lockout", "Rate limits"]);
    }

    [Fact]
    public async Task The_menu_follows_an_API_switch_as_it_is_saved()
    {
        await OpenAsync("/studio/settings/apis");
        await Page.Locator("[id='setting-api.organizations.enabled'] input").UncheckAsync();
        await Page.SaveAsync();
        await Expect(Entries).ToHaveCountAsync(11);
    }

    [Fact]
    public async Task A_tab_stays_open_while_its_unsaved_work_is_kept()
    {
        await OpenAsync("/studio/settings/mail");
        await Page.Field("User name").FillAsync("postmaster");
        await Page.Tab("Links").ClickAsync();
        await Page.Button("Cancel").ClickAsync();
        await Expect(Page.Tab("Mail server")).ToHaveAttributeAsync("aria-selected", "true");
        await Expect(Page.Field("User name")).ToHaveValueAsync("postmaster");

        await Page.Tab("Links").ClickAsync();
        await Page.Button("Discard and leave").ClickAsync();
        await Expect(Page.Tab("Links")).ToHaveAttributeAsync("aria-selected", "true");
        await Page.GoBackAsync();
        await Expect(Page.Tab("Mail server")).ToHaveAttributeAsync("aria-selected", "true");
    }

    [Fact]
    public async Task A_full_load_shows_the_menu_before_there_is_a_circuit()
    {
        AllowErrors("ERR_FAILED");
        await OpenAsync("/studio/users");
        await Page.RouteAsync("**/blazor.web*.js", route => route.AbortAsync());
        await Page.GotoAsync("/studio/audit");

        await Expect(Page.Locator("[inert] .mud-nav-link[aria-current]")).ToHaveTextAsync("Logs");
        await Expect(Entries.Last).ToBeVisibleAsync();
    }

    [Theory]
    [InlineData("login", "Auth features")]
    [InlineData("feature flag", "Auth features")]
    [InlineData("signup", "Sign-up form")]
    [InlineData("jwt", "Token lifetimes")]
    [InlineData("sso", "Providers")]
    [InlineData("role", "Roles")]
    [InlineData("export", "Import and export")]
    [InlineData("2fa", "Second factors and recovery")]
    [InlineData("logs", "Audit")]
    [InlineData("password", "Passwords and lockout")]
    public async Task The_word_that_people_know_leads_to_the_page_that_they_meant(string word, string tab)
    {
        await OpenAsync("/studio/overview");
        await Page.JumpAsync(word);
        await Expect(Page.Tab(tab)).ToHaveAttributeAsync("aria-selected", "true");
    }

    [Fact]
    public async Task Logout_leads_to_signing_oneself_out()
    {
        await OpenAsync("/studio/overview");
        await Page.JumpAsync("logout");
        await Expect(Page.Heading()).ToHaveTextAsync("Sign out");
    }

    [Fact]
    public async Task A_page_links_to_its_chapter_of_the_manual()
    {
        await OpenAsync("/studio/webhooks");
        var manual = await Context.RunAndWaitForPageAsync(() => Page.Link("Read more").ClickAsync());
        await Expect(manual).ToHaveURLAsync(new Regex("/studio/manual/webhooks$"));
        await Expect(manual.Locator(".manual")).ToContainTextAsync("account.updated");
        await manual.InspectAsync("manual-page");

        await manual.Link("All pages").ClickAsync();
        await Expect(manual.Link("Webhooks").Last).ToHaveAttributeAsync("href", "studio/manual/webhooks");
        await manual.InspectAsync("manual");
    }
}
