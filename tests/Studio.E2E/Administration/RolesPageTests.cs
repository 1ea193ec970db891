namespace Studio.E2E.Administration;

public sealed class RolesPageTests : BrowserTest
{
    [Fact]
    public async Task An_owner_creates_merges_and_deletes_roles_and_is_told_whom_that_touches()
    {
        var (admin, alice) = (await Server.AdminAsync(), await Server.RegisterAsync());
        await Server.RegisterAsync("bob@example.com");
        await admin.PatchAsync(alice.AdminPath, new { roles = new[] { "editr", "r&d/lead" } }).Expect(200);
        await Server.SetAsync(("second_factor.required_roles", "editr"));
        await OpenAsync("/studio/roles");

        await Page.Link("New role").ClickAsync();
        await Page.Field("Name").FillAsync("editr");
        await Page.Field("Description").FillAsync("Writes and publishes articles");
        await Page.Button("Create role").ClickAsync();
        await Page.ShowsAsync("already exists");
        await Page.Field("Name").FillAsync("editor");
        await Page.Button("Create role").ClickAsync();
        await Expect(Row("editor")).ToContainTextAsync("Writes and publishes");
        await Expect(Page.Locator(".drawer")).ToBeHiddenAsync();
        await Page.InspectAsync("roles");

        await Page.Link("editr").ClickAsync();
        await Page.Field("Name").FillAsync("editor");
        await Page.InspectAsync("role");
        await Page.Button("Save role").ClickAsync();
        await Page.ShowsAsync($"This changes 1 user: {UserEmail}.");
        await Page.ShowsAsync("still will under its new name");
        await Page.InspectAsync("role-merge");
        await Page.Button("Merge roles").ClickAsync();
        await Expect(Row("editor")).ToContainTextAsync("1 user");
        await Expect(Page.Link("editr")).ToBeHiddenAsync();

        await Page.Link("editor").ClickAsync();
        await Page.Button("Delete").ClickAsync();
        await Page.ShowsAsync($"1 user will lose this role: {UserEmail}.");
        await Page.ShowsAsync("will no longer need one");
        await Page.Button("Delete role").ClickAsync();
        await Page.ShowsAsync("1–1 of 1");
        Assert.Equal(["r&d/lead"], (await admin.GetAsync(alice.AdminPath)).Texts("data.roles"));

        await Page.Link("1 user").ClickAsync();
        await Page.ShowsAsync(UserEmail);
        await Expect(Page.GetByText("bob@example.com")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_pinned_role_names_its_variable_and_support_only_describes_it()
    {
        const string Variable = "STUDIO_SETTING_SECOND_FACTOR_REQUIRED_ROLES";
        await Server.RestartAsync((Variable, "billing"));
        await OpenAsync("/studio/roles?open=billing");
        await Page.Button("Delete").ClickAsync();
        await Page.ShowsAsync(Variable);

        await Server.AddAdminAsync("support@example.com", "support");
        await Context.ClearCookiesAsync();
        await OpenAsync("/studio/roles?open=billing", "support@example.com");
        await Expect(Page.Field("Name")).Not.ToBeEditableAsync();
        await Expect(Page.Button("Delete")).ToBeHiddenAsync();
        await Page.Field("Description").FillAsync("Sees invoices");
        await Page.Button("Save role").ClickAsync();
        await Expect(Row("billing")).ToContainTextAsync("Sees invoices");
    }

    private ILocator Row(string role) => Page.GetByRole(AriaRole.Row).Filter(new() { Has = Page.Link(role) });
}
