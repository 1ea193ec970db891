namespace Studio.E2E.Administration;

public sealed class UsersTests : BrowserTest
{
    private ILocator Rows => Page.Locator(".users tbody tr");

    [Fact]
    public async Task Paging_search_sort_and_filters_live_in_the_address()
    {
        var admin = await Server.AdminAsync();
        for (var number = 1; number <= 32; number++)
        {
            Server.Clock.Advance(TimeSpan.FromSeconds(1));
            await admin
                .PostAsync(
                    "/api/admin/users/users",
                    new
                    {
                        email = $"user{number:00}@example.com",
                        verified = number == 12,
                        roles = number == 1 ? new[] { "editor" } : [],
                    }
                )
                .Expect(200);
        }

        await OpenAsync("/studio/users?page=x&sort=y");
        await Page.Button("Next page").ClickAsync();
        await Page.ShowsAsync("31–32 of 32");
        await Page.Field("Search by email, name or ID").FillAsync("USER1");
        await Expect(Rows).ToHaveCountAsync(10);
        await Page.Link("Created").ClickAsync();
        await Expect(Rows.First).ToContainTextAsync("user10@");
        await Page.Field("Filter by verified").ChooseAsync("Verified: yes");
        await Expect(Page).ToHaveURLAsync("/studio/users?q=USER1&sort=oldest_first&verified=yes");

        await Page.ReloadAsync();
        await Expect(Rows).ToHaveCountAsync(1);
        await Expect(Rows).ToContainTextAsync("user12@");
        await Page.Field("Filter by role").FillAsync("editor");
        await Page.Keyboard.PressAsync("Enter");
        await Page.Link("Clear search and filters").ClickAsync();
        await Expect(Rows).ToHaveCountAsync(30);
        await Expect(Page.Field("Search by email, name or ID")).ToBeEmptyAsync();
    }

    [Fact]
    public async Task A_user_is_created_with_typed_fields_and_an_edit_sends_only_what_changed()
    {
        await Server.CreateCollectionAsync(
            "staff",
            new
            {
                name = "desk",
                type = "number",
                required = true,
            },
            new { name = "team", type = "text" }
        );
        await OpenAsync("/studio/users");
        await Page.Field("Collection").ChooseAsync("staff");
        await Expect(Page).ToHaveURLAsync("/studio/users?collection=staff");
        await Page.Link("New user").ClickAsync();
        await Page.Field("desk").FillAsync("by the window");
        await Page.SubmitCredentialsAsync("Create user", UserEmail);
        await Expect(Page.Field("desk")).ToHaveAccessibleDescriptionAsync("Must be a number");
        await Page.Field("desk").FillAsync("7");
        await Page.Button("Create user").ClickAsync();
        await Expect(Page.Tab("Profile")).ToBeVisibleAsync();

        var admin = await Server.AdminAsync();
        var id = (await admin.GetAsync("/api/admin/users/staff").Expect(200))["data.0.id"];
        await admin.PatchAsync($"/api/admin/users/staff/{id}", new { roles = new[] { "set elsewhere" } }).Expect(200);
        await Page.Field("Name").FillAsync("<b>Alice</b>");
        await Page.Field("Metadata").FillAsync("{broken");
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Must be a JSON object");
        await Page.Field("Metadata").FillAsync("""{"plan":"pro"}""");
        await Page.SaveAsync();

        await Expect(Rows).ToContainTextAsync("<b>Alice</b>");
        await Expect(Rows).ToContainTextAsync("set elsewhere");
        var record = await admin.GetAsync($"/api/admin/users/staff/{id}").Expect(200);
        Assert.Contains("\"desk\":7", record.Body, StringComparison.Ordinal);
        Assert.Equal("pro", record["data.metadata.plan"]);
        await Server.TryCollectionLoginAsync(collection: "staff").Expect(200);
    }

    [Fact]
    public async Task Each_action_in_the_drawer_governs_the_next_API_call()
    {
        const string newPassword = "another long phrase";
        var user = await Server.RegisterAsync();
        await Server.SetAsync(("lockout_max_attempts", 1));
        await Server.TryLoginAsync(password: "not the password");
        await OpenAsync($"/studio/users?user={user.Id}");

        await Page.Button("Unlock").ClickAsync();
        await Page.ShowsAsync("User unlocked");
        user = await Server.LoginAsync();

        await Page.Tab("Sessions").ClickAsync();
        await Page.ConfirmAsync("Sign out everywhere", "Sign out user");
        await Page.ShowsAsync("Not signed in anywhere");
        await user.Api.MeAsync().Expect(401);

        await Page.Tab("Sign-in").ClickAsync();
        await Page.Field("New password").FillAsync(newPassword);
        await Page.ConfirmAsync("Set password", "Set and sign out");
        await Expect(Page.GetByText("Password set", new() { Exact = true })).ToBeVisibleAsync();
        await Page.ConfirmAsync("Disable", "Disable user");
        await Page.ShowsAsync("An admin has disabled this account");
        await Server.TryLoginAsync(password: newPassword).Expect(403);
        await Page.Button("Enable").ClickAsync();
        await Page.ShowsAsync("User enabled");

        await Page.PickAsync("More", "Delete");
        await Page.Button("Cancel").ClickAsync();
        user = await Server.LoginAsync(password: newPassword);
        await Page.Tab("Profile").ClickAsync();
        await Page.Field("Name").FillAsync("Never saved");
        await Page.PickAsync("More", "Delete");
        await Page.Button("Delete user").ClickAsync();
        await Expect(Page).ToHaveURLAsync("/studio/users");
        await Page.ShowsAsync("No users yet");
        await user.Api.MeAsync().Expect(401);
    }

    [Fact]
    public async Task Ticked_users_get_a_role_and_the_verification_email()
    {
        var alice = await Server.RegisterAsync();
        var bob = await Server.RegisterAsync("bob@example.com");
        var admin = await Server.AdminAsync();
        await admin.PatchAsync(bob.AdminPath, new { verified = true }).Expect(200);
        var carol = await Server.RegisterAsync("carol@example.com");
        await admin.PatchAsync(carol.AdminPath, new { disabled = true }).Expect(200);
        await Server.UseMailServerAsync();
        await OpenAsync("/studio/users");

        await Page.Field("Select all on this page").CheckAsync();
        await Page.PickAsync("More", "Resend verification");
        await Page.Button("Email 3 users").ClickAsync();
        await Page.ShowsAsync("Done for 1 user, 1 already verified, refused for 1");
        await Server.LastMailAsync("Verify");
        await Expect(Page.Field("Select carol@example.com")).ToBeCheckedAsync();
        await Expect(Page.Field("Select bob@example.com")).Not.ToBeCheckedAsync();
        await Expect(Page.Field($"Select {UserEmail}")).Not.ToBeCheckedAsync();

        await Page.Field($"Select {UserEmail}").PressAsync("Space");
        await Page.ShowsAsync("2 selected");
        await Page.Button("Change roles").ClickAsync();
        await Page.Field("Roles to add or remove").FillAsync("billing");
        await Page.GetByRole(AriaRole.Option, new() { Name = "Create role" }).ClickAsync();
        await Expect(Page.Button("Add roles")).ToBeEnabledAsync();
        await Page.InspectAsync("users-roles");
        await Page.ConfirmAsync("Add roles", "Add roles to 2 users");
        await Page.ShowsAsync("Done for 2 users");
        Assert.Equal(["billing"], (await admin.GetAsync(alice.AdminPath)).Texts("data.roles"));

        await Page.Field("Filter by role").FillAsync("billing");
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page).ToHaveURLAsync("/studio/users?role=billing");
        await Expect(Rows).ToHaveCountAsync(2);
        await Page.InspectAsync("users-by-role");
    }

    [Fact]
    public async Task A_viewer_is_offered_nothing_to_change()
    {
        var user = await Server.RegisterAsync();
        await Server.AddAdminAsync("viewer@example.com", "viewer");
        await OpenAsync($"/studio/users?user={user.Id}", "viewer@example.com");

        await Expect(Page.Field("Email")).ToBeDisabledAsync();
        await Page.Tab("Sessions").ClickAsync();
        await Page.ShowsAsync("Sessions API");
        await Expect(Page.Locator(".drawer .mud-button")).ToHaveCountAsync(0);
        await Expect(Page.Button("Export")).ToHaveCountAsync(0);
        await Expect(Page.Link("New user")).ToHaveCountAsync(0);
    }
}
