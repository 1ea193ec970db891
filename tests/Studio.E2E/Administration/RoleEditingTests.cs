namespace Studio.E2E.Administration;

/// <summary>A form gives and takes only the roles and labels that the admin chose.</summary>
public sealed class RoleEditingTests : BrowserTest
{
    private ILocator Picker => Page.Field("Roles");

    private ILocator Prompt => Page.Button("Leave it out");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Saving_keeps_what_was_done_to_the_other_roles_meanwhile(bool reloads)
    {
        var user = await Server.RegisterAsync();
        await SetRolesAsync(user, "revoked", "dropped");
        await OpenAsync($"/studio/users?user={user.Id}");
        await Page.Button("Remove the role dropped").ClickAsync();
        await Picker.PressSequentiallyAsync("added\n");
        await Page.Button("Create role “added”").ClickAsync();
        await Expect(Page.Button("Remove the role added")).ToBeVisibleAsync();

        await SetRolesAsync(user, "dropped", "granted");
        if (reloads)
        {
            Page.Dialog += (_, leaving) => leaving.AcceptAsync();
            await Page.ReloadAsync();
        }
        await Page.SaveAsync();

        Assert.Equal(["granted", "added"], await RolesOfAsync(user));
    }

    [Fact]
    public async Task Saving_a_member_keeps_what_was_done_to_the_other_labels_meanwhile()
    {
        var alice = await Server.SignUpAsync();
        var path = $"/v1/members/{alice.Id}";
        await alice.Api.PatchAsync(path, new { labels = new[] { "revoked" } }).Expect(200);
        await OpenAsync($"/studio/organizations/{alice.OrgId}");
        await Page.Button($"Edit {UserEmail}").ClickAsync();
        await Page.Field("Labels").PressSequentiallyAsync("added\n");
        await Expect(Page.Button("Remove the label added")).ToBeVisibleAsync();

        await alice.Api.PatchAsync(path, new { labels = new[] { "granted" } }).Expect(200);
        await Page.Button("Save member").ClickAsync();
        await Page.ShowsAsync("Member saved");

        Assert.Contains("""["granted","added"]""", (await alice.Api.GetAsync("/v1/members").Expect(200)).Body);
    }

    [Fact]
    public async Task Enter_never_takes_a_role_that_only_resembles_what_was_typed()
    {
        var user = await Server.RegisterAsync();
        await (await Server.AdminAsync()).PostAsync("/api/admin/roles", new { name = "superadmin" }).Expect(200);
        await OpenAsync($"/studio/users?user={user.Id}");

        await Picker.PressSequentiallyAsync("admin\n");
        await Page.ShowsAsync("“admin” is not a role yet");

        // The first suggestion is highlighted, though nobody chose it.
        await Picker.PressSequentiallyAsync("super");
        await Expect(Page.GetByRole(AriaRole.Option).Last).ToHaveTextAsync("Create role “super”");
        await Picker.ClickAsync();
        await Picker.PressAsync("Enter");
        await Page.ShowsAsync("“super” is not a role yet");
        await Expect(Page.Button("Remove the role superadmin")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task A_bulk_change_waits_for_every_typed_role_and_names_the_roles()
    {
        var user = await Server.RegisterAsync();
        await SetRolesAsync(user, "billing", "editor");
        await OpenAsync("/studio/users");
        await Page.Field("Select all on this page").CheckAsync();
        await Page.Button("Change roles").ClickAsync();
        var picker = Page.Field("Roles to add or remove");
        await picker.PressSequentiallyAsync("billing\neditr\n");
        await Expect(Prompt).ToBeVisibleAsync();

        await Page.Button("Remove roles").ClickAsync();
        await Expect(Page.Button("Create role “editr”")).ToBeFocusedAsync();
        await Prompt.ClickAsync();
        await picker.FillAsync("editor");
        await Page.Button("Remove roles").PressAsync("Enter");
        await Expect(picker).ToHaveJSPropertyAsync("validity.valid", false);
        await picker.PressAsync("Enter");
        await Expect(Page.Button("Remove the role editor")).ToBeVisibleAsync();

        await Page.Button("Remove roles").ClickAsync();
        await Page.ShowsAsync("They lose “billing”, “editor”");
        await Page.Button("Remove roles from 1 user").ClickAsync();
        await Page.ShowsAsync("Done for 1 user");
        Assert.Empty(await RolesOfAsync(user));
    }

    [Fact]
    public async Task An_undecided_role_is_unsaved_work_until_it_is_discarded()
    {
        var user = await Server.RegisterAsync();
        await OpenAsync($"/studio/users?user={user.Id}");
        await Picker.PressSequentiallyAsync("editr\n");
        await Expect(Prompt).ToBeVisibleAsync();

        await Page.ConfirmAsync("Close", "Cancel");
        await Page.Button("Discard").ClickAsync();
        await Expect(Prompt).ToBeHiddenAsync();
        await Page.Button("Close").ClickAsync();

        await Page.GetByText("New user").ClickAsync();
        await Picker.PressSequentiallyAsync("editr\n");
        await Expect(Prompt).ToBeVisibleAsync();
        await Page.Button("Invite").ClickAsync();
        await Expect(Page.Button("Create role “editr”")).ToBeFocusedAsync();
        await Page.ConfirmAsync("Close", "Discard and leave");
    }

    private async Task SetRolesAsync(TestUser user, params string[] roles) =>
        await (await Server.AdminAsync()).PatchAsync(user.AdminPath, new { roles }).Expect(200);

    private async Task<List<string>> RolesOfAsync(TestUser user) =>
        (await (await Server.AdminAsync()).GetAsync(user.AdminPath).Expect(200)).Texts("data.roles");
}
