namespace Studio.E2E.Administration;

/// <summary>
/// Collections, the settings history and Ctrl+K, each inspected as <see cref="EveryPageTests"/> does.
/// </summary>
public sealed class ConfigurationPagesTests : BrowserTest
{
    [Fact]
    public async Task A_field_added_in_the_Studio_binds_registration_and_another_admins_edit_is_not_lost()
    {
        await OpenAsync("/studio/collections");
        await Page.Field("New collection").FillAsync("research-and-development-contractors-and-visiting-staff");
        await Page.Button("Create").ClickAsync();
        await Page.Button("Add field").ClickAsync();
        await Page.Field("Name").Nth(1).FillAsync("team");
        await Page.Field("Type").Nth(1).ChooseAsync("Choice");
        await Page.Field("Required").CheckAsync();
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Must list its values");
        await Page.Field("Choices").FillAsync("設計\nالمبيعات");
        await Page.SaveAsync();

        var name = await Page.Heading().InnerTextAsync();
        await Server
            .Anonymous.PostAsync(
                $"/api/auth/{name}/register",
                new
                {
                    email = UserEmail,
                    password = Password,
                    team = "設計",
                }
            )
            .Expect(403);
        await Page.Field("Label").FillAsync("Your team");
        await Page.Field("Who can change it").ChooseAsync("The user and admins");
        await Expect(Page.Field("Ask at sign-up")).ToBeCheckedAsync();
        await Page.SaveAsync();
        await Page.InspectAsync("collection");

        await new FormBrowser(Server).OpenAsync($"/account/sign-up?collection={name}").Expect(200, "Your team");
        await Server
            .Anonymous.PostAsync($"/api/auth/{name}/register", new { email = UserEmail, password = Password })
            .Expect(422);
        await Server
            .Anonymous.PostAsync(
                $"/api/auth/{name}/register",
                new
                {
                    email = UserEmail,
                    password = Password,
                    team = "設計",
                }
            )
            .Expect(200);

        await Page.Field("Who can sign up").ChooseAsync("Nobody");
        await Page.SaveAsync();
        Assert.Equal(
            "disabled",
            (await (await Server.AdminAsync()).GetAsync($"/api/collections/{name}"))["data.registration_mode"]
        );

        await (await Server.AdminAsync())
            .PatchAsync($"/api/collections/{name}", """{"fields": [{"name": "desk", "type": "text"}]}""")
            .Expect(200);
        await Page.Field("Required").UncheckAsync();
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Someone else changed these fields");
        await Page.Button("Load their changes").ClickAsync();
        await Expect(Page.Field("Name").Nth(1)).ToHaveValueAsync("desk");
        await Page.GoAsync("Users", "Collections");
        await Page.ShowsAsync("email, verified, desk");
        await Page.InspectAsync("collections");
    }

    [Fact]
    public async Task A_setting_found_by_keyboard_warns_whom_it_strands_and_is_rolled_back()
    {
        await Server.RegisterAsync();
        await Server.SetAsync(
            ("app.name", "会員ポータル"),
            ("smtp.pass", "not for showing"),
            ("cors.allowed_origins", "https://app.example.com,https://admin.example.com")
        );
        await OpenAsync("/studio/security");

        await Page.JumpAsync("password sign-in");
        await Expect(Page.Field("Password sign-in")).ToBeFocusedAsync();
        await Page.Keyboard.PressAsync("Space");
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("1 user can sign in only with a password.");
        await Page.Button("Save anyway").ClickAsync();
        await Page.ShowsAsync("Settings saved");
        await Server.TryLoginAsync().Expect(403);

        await Page.GoAsync("Logs", "Settings history");
        await Page.ShowsAsync("in the Studio");
        await Page.Button("Roll back change 2").ClickAsync();
        await Page.ShowsAsync("rollback of change 2");
        await Server.LoginAsync();
        await Expect(Page.Locator("main")).Not.ToContainTextAsync("not for showing");
        await Page.InspectAsync("history");

        await Page.Keyboard.PressAsync("Control+k");
        await Page.Keyboard.TypeAsync("ali");
        await Expect(Page.GetByRole(AriaRole.Option).Last).ToContainTextAsync(UserEmail);
        await Page.InspectAsync("palette");
        await Page.Keyboard.PressAsync("Escape");
        await Page.JumpAsync("alice@");
        await Expect(Page.Field("Email")).ToHaveValueAsync(UserEmail);
    }

    [Fact]
    public async Task A_rollback_asks_before_it_overwrites_a_change_that_the_page_has_not_shown()
    {
        await Server.SetAsync(("password.min_length", 10));
        await OpenAsync("/studio/history");
        await Expect(Page.Button("Roll back change 1")).ToBeVisibleAsync();
        await Server.SetAsync(("password.min_length", 16));
        async Task<string> LengthAsync() =>
            $"{(await (await Server.AdminAsync()).GetAsync("/api/admin/settings")).Find("data")?["password.min_length"]}";

        await Page.Button("Roll back change 1").ClickAsync();
        await Page.ShowsAsync($"In change 2, {AdminEmail} set");
        Assert.Equal("16", await LengthAsync());
        await Page.Button("Overwrite it").ClickAsync();

        await Page.ShowsAsync("rollback of change 1");
        Assert.Equal("8", await LengthAsync());
    }

    [Fact]
    public async Task Leaving_or_reloading_asks_before_it_loses_a_new_user()
    {
        await OpenAsync("/studio/users?user=new");
        await Page.Field("Password").FillAsync(Password);
        await Page.Button("Close").ClickAsync();
        await Page.Locator(".mud-dialog").GetByText("Cancel").ClickAsync();
        await Expect(Page.Locator(".mud-dialog")).ToBeHiddenAsync();
        await Page.JumpAsync("signing key");
        await Page.Locator(".mud-dialog").GetByText("Cancel").ClickAsync();
        await Expect(Page.Field("Password")).ToHaveValueAsync(Password);
        var asked = new TaskCompletionSource<IDialog>();
        Page.Dialog += (_, dialog) => asked.SetResult(dialog);

        await Page.EvaluateAsync("setTimeout(() => location.reload())");

        var question = await asked.Task.WaitAsync(TimeSpan.FromMilliseconds(PatienceMs));
        await question.DismissAsync();
        Assert.Equal("beforeunload", question.Type);
    }
}
