using Studio.Auth;

namespace Studio.E2E;

/// <summary>
/// Each page in both themes and at two widths. Set STUDIO_TEST_SCREENSHOTS to a folder to keep a picture of each.
/// </summary>
public sealed class EveryPageTests : BrowserTest
{
    internal const string LongAddress =
        "maximiliane.wolfeschlegelsteinhausen-bergerdorff@research-and-development.example.com";

    [Fact]
    public async Task Set_up_and_sign_in()
    {
        await Page.GotoAsync("/studio/setup");
        await Page.InspectAsync("setup");
        await Server.AdminAsync();
        await Page.GotoAsync("/studio/sign-in");
        await Page.SubmitCredentialsAsync("Sign in", password: "not the password");
        await Page.ShowsAsync("Wrong email address");
        await Page.InspectAsync("sign-in");
    }

    [Fact]
    public async Task Every_setting_is_reachable_from_the_menu()
    {
        await Server.RestartAsync(("STUDIO_SETTING_PASSWORD_MIN_LENGTH", "12"));
        await Server.SetAsync(
            ("app.name", "会員ポータル"),
            ("cors.allowed_origins", "https://app.example.com,https://admin.example.com")
        );
        await OpenAsync("/studio/nowhere");
        await Page.InspectAsync("not-found");
        // The templates and SMS have pages and tests of their own.
        foreach (var group in SettingsCatalogue.Groups.Except([SettingGroups.Templates, SettingGroups.Sms]))
        {
            await Page.GotoAsync($"/studio/settings/{group.Id}");
            foreach (var setting in group.Settings)
            {
                await Expect(Page.Locator("form").GetByLabel(setting.Label, new() { Exact = true }).First)
                    .ToBeVisibleAsync();
            }
            await Page.InspectAsync($"settings-{group.Id}");
        }

        await Page.GoAsync("Tokens");
        await Page.Field("Access token").FillAsync("soon");
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Not saved");
        await Page.InspectAsync("settings-refused");
    }

    [Fact]
    public async Task Users_with_long_and_non_Latin_values()
    {
        await OpenAsync("/studio/users");
        await Page.ShowsAsync("No users yet");
        await Page.InspectAsync("users-empty");

        await AddStaffAsync();
        await Page.GotoAsync("/studio/users?collection=staff");
        await Page.ShowsAsync(LongAddress);
        await Page.InspectAsync("users");
        await Page.Link("New user").ClickAsync();
        await Expect(Page.Field("Email")).ToBeVisibleAsync();
        await Page.InspectAsync("user-new");
        await Page.Button("Cancel").ClickAsync();
        await Page.Link(LongAddress).ClickAsync();
        await Page.Tab("Sessions").ClickAsync();
        await Page.ShowsAsync("Safari on iPhone");
        await Page.Tab("Profile").ClickAsync();
        await Expect(Page.Field("Name")).ToBeVisibleAsync();
        await Page.InspectAsync("user");
        await Page.Field("remote").ChooseAsync("Yes");
        await Page.ShowsAsync("Unsaved changes");
        await Page.InspectAsync("user-edited");
        await Page.PickAsync("More", "Delete");
        await Page.ShowsAsync("This cannot be undone");
        await Page.InspectAsync("confirm");
    }

    [Fact]
    public async Task The_chosen_theme_is_remembered_and_the_menu_opens_on_a_phone()
    {
        await Page.SetViewportSizeAsync(375, 800);
        await OpenAsync("/studio");
        await Page.Button("Menu").ClickAsync();
        await Page.Button("Switch between light and dark").ClickAsync();
        await Page.GoAsync("Tokens");
        await Expect(Page.Heading()).ToHaveTextAsync("Token lifetimes");
        await Expect(Page.Link("Users")).ToBeHiddenAsync();
        await Page.ReloadAsync();
        await Expect(Page.Locator("html")).ToHaveCSSAsync("color-scheme", "dark");
    }

    private async Task AddStaffAsync()
    {
        await Server.CreateCollectionAsync(
            "staff",
            new { name = "remote", type = "bool" },
            new { name = "started", type = "date" },
            new
            {
                name = "teams",
                type = "select",
                options = new { values = new[] { "design", "sales", "support" }, multiple = true },
            }
        );
        var admin = await Server.AdminAsync();
        (string Email, string? Name)[] people =
        [
            (UserEmail, null),
            ("yamada@example.com", "山田 太郎"),
            ("layla@example.com", "ليلى عبد الرحمن"),
            (LongAddress, "Александра Константиновна Преображенская-Воскресенская"),
        ];
        foreach (var (email, name) in people)
        {
            var created = await Server
                .Anonymous.With(
                    "User-Agent",
                    "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Version/18.0 Safari/604.1"
                )
                .PostAsync(
                    "/api/auth/staff/register",
                    new
                    {
                        email,
                        name,
                        password = Password,
                    }
                )
                .Expect(200);
            var roles = email == LongAddress ? new[] { "editor", "billing-administrator", "reviewer" } : [];
            await admin
                .PatchAsync(
                    $"/api/admin/users/staff/{created["data.record.id"]}",
                    new
                    {
                        roles,
                        verified = name is not null,
                        disabled = name is null,
                    }
                )
                .Expect(200);
            Server.Clock.Advance(TimeSpan.FromHours(9));
        }

        await Server.SetAsync(("lockout_max_attempts", 1));
        await Server.TryCollectionLoginAsync(LongAddress, "not the password", "staff");
    }
}
