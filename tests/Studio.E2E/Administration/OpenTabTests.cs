namespace Studio.E2E.Administration;

/// <summary>An open tab proves nothing.</summary>
public sealed class OpenTabTests : BrowserTest
{
    private const string OtherAdmin = "second@example.com";
    private const string Lifetimes = "/studio/settings/lifetimes";

    [Fact]
    public async Task After_signing_out_in_another_tab_the_next_read_is_refused()
    {
        await OpenAsync(Lifetimes);
        await Expect(Page.Field("Access token")).ToBeVisibleAsync();
        var other = await Context.NewPageAsync();
        await other.GotoAsync("/studio");
        await other.Button("Sign out").ClickAsync();
        await Expect(other.Heading()).ToHaveTextAsync("Sign in");

        await Page.Link("Users").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Sign in");
    }

    [Fact]
    public async Task A_demoted_admin_cannot_save_and_loses_the_controls()
    {
        var id = await StartEditingAsOtherAdminAsync();
        await (await Server.AdminAsync()).PatchAsync($"/api/admin/admins/{id}", new { role = "viewer" }).Expect(200);

        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Your admin role does not allow this");
        await Expect(Page.Field("Access token")).ToBeDisabledAsync();
        Assert.Empty(await Server.AuditAsync("settings.changed"));
    }

    [Fact]
    public async Task A_deleted_admin_cannot_save_and_is_sent_to_sign_in()
    {
        var id = await StartEditingAsOtherAdminAsync();
        await (await Server.AdminAsync()).DeleteAsync($"/api/admin/admins/{id}").Expect(200);

        await Page.Button("Save changes").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Sign in");
        await Page.SignInAsync();
        await Expect(Page.Field("Access token")).ToHaveValueAsync("15");
    }

    [Fact]
    public async Task A_reconnect_keeps_the_work_of_the_same_admin_and_reloads_under_another()
    {
        await StartEditingAsOtherAdminAsync();
        await Page.DropConnectionAsync();
        await Expect(Page.Locator("#components-reconnect-modal")).ToContainClassAsync("components-reconnect-hide");
        await Page.Field("Unit of Access token").ChooseAsync("hours");
        await Expect(Page.Field("Access token")).ToHaveValueAsync("2");

        var other = await Context.NewPageAsync();
        await other.GotoAsync("/studio/sign-in");
        await other.SignInAsync();
        await Page.DropConnectionAsync();

        await Page.SignedInAsAsync(AdminEmail);
        await Expect(Page.Field("Access token")).ToHaveValueAsync("15");
        await Expect(Page.Button("Save changes")).ToBeHiddenAsync();
    }

    private async Task<string> StartEditingAsOtherAdminAsync()
    {
        var (id, _) = await Server.AddAdminAsync(OtherAdmin, "owner");
        await OpenAsync(Lifetimes, OtherAdmin);
        await Page.Field("Access token").FillAsync("2");
        await Page.ShowsAsync("Unsaved changes");
        return id;
    }
}
