namespace Studio.E2E.Administration;

public sealed class RolePickerTests : BrowserTest
{
    private static readonly TimeSpan RoundTrip = TimeSpan.FromMilliseconds(200);

    private ILocator Picker => Page.Field("Roles");

    [Fact]
    public async Task Roles_typed_one_after_another_on_a_slow_network_all_arrive_and_a_misspelt_one_waits()
    {
        var user = await UserAndRolesAsync();
        await using var proxy = await OpenSlowlyAsync($"/studio/users?user={user.Id}", RoundTrip);

        await Picker.FocusAsync();
        await Page.Keyboard.TypeAsync("editor\nbilling\neditr\nsupport\nlate", new() { Delay = 80 });
        await Page.ShowsAsync("“editr” is not a role yet");
        await Expect(Page.Button("Remove the role support")).ToBeVisibleAsync();
        await Expect(Page.GetByRole(AriaRole.Option)).ToHaveTextAsync("Create role “late”");
        await Expect(Picker).ToHaveValueAsync("late");

        await Page.Keyboard.PressAsync("Control+s");
        await Expect(Picker).ToHaveJSPropertyAsync("validity.valid", false);
        await Picker.ClearAsync();
        await Page.Keyboard.PressAsync("Control+s");
        await Expect(Page.Button("Create role “editr”")).ToBeFocusedAsync();
        Assert.Empty(await RolesOfAsync(user));

        await Page.Button("Leave it out").ClickAsync();
        await Expect(Page.Button("Leave it out")).ToBeHiddenAsync();
        await Page.SaveAsync();
        Assert.Equal(["editor", "billing", "support"], await RolesOfAsync(user));
    }

    [Fact]
    public async Task A_role_is_picked_by_mouse_or_arrow_and_a_new_one_is_created_on_purpose()
    {
        var user = await UserAndRolesAsync();
        await OpenAsync($"/studio/users?user={user.Id}");

        await Picker.ClickAsync();
        await Page.GetByRole(AriaRole.Option).Filter(new() { HasText = "Does the support work" }).ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Listbox)).ToBeHiddenAsync();
        await Page.Keyboard.TypeAsync("edit");
        await Expect(Page.GetByRole(AriaRole.Option).Last).ToHaveTextAsync("Create role “edit”");
        await Page.Keyboard.PressAsync("ArrowDown");
        await Expect(Page.GetByRole(AriaRole.Option, new() { Selected = true })).ToHaveTextAsync("Create role “edit”");
        await Page.InspectAsync("role-picker");
        await Page.Keyboard.PressAsync("Enter");
        await Page.Keyboard.TypeAsync("auditor\n");
        await Expect(Page.Button("Create role “auditor”")).ToBeVisibleAsync();
        await Page.InspectAsync("role-picker-undecided");
        await Page.Button("Create role “auditor”").ClickAsync();
        await Page.Button("Remove the role support").ClickAsync();
        await Expect(Picker).ToBeFocusedAsync();
        await Expect(Page.Button("Remove the role support")).ToBeHiddenAsync();
        await Page.SaveAsync();

        Assert.Equal(["edit", "auditor"], await RolesOfAsync(user));
    }

    private async Task<TestUser> UserAndRolesAsync()
    {
        var admin = await Server.AdminAsync();
        foreach (var name in new[] { "billing", "editor", "support" })
            await admin.PostAsync("/api/admin/roles", new { name, description = $"Does the {name} work" }).Expect(200);
        return await Server.RegisterAsync();
    }

    private async Task<List<string>> RolesOfAsync(TestUser user) =>
        (await (await Server.AdminAsync()).GetAsync(user.AdminPath).Expect(200)).Texts("data.roles");
}
