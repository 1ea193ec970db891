namespace Studio.E2E.Administration;

/// <summary>Your account, Admins and Security, each inspected as <see cref="EveryPageTests"/> does.</summary>
public sealed class AdminPagesTests : BrowserTest
{
    private const string Colleague =
        "maximiliane.wolfeschlegelsteinhausen-bergerdorff@research-and-development.example.com";
    private const string Admins = "/studio/settings/admins";

    [Fact]
    public async Task An_admin_who_must_enrol_does_so_makes_a_key_and_signs_in_with_a_recovery_code()
    {
        await Server.RestartAsync(("STUDIO_SETTING_ADMINS_REQUIRE_SECOND_FACTOR", "true"));
        await OpenAsync("/studio/users");
        await Page.Link("Go to your account").ClickAsync();
        await Page.Button("Set up").ClickAsync();
        var app = new AuthenticatorApp(
            $"otpauth://totp/?secret={await Page.Button("Copy key").GetAttributeAsync("data-copy")}",
            Server.Clock
        );
        await Page.InspectAsync("account-enrolling");
        await Page.Field("Code from the app").FillAsync(app.Code());
        await Page.Button("Turn on").ClickAsync();
        var firstCodes = await Page.Locator(".code-grid").InnerTextAsync();

        Server.Clock.Advance(TimeSpan.FromMinutes(16));
        await Page.Button("I have saved them").ClickAsync();
        await Page.ConfirmAsync("New codes", "Replace codes");
        await Page.Field("Confirm that it is you").FillAsync(app.Code());
        await Page.Button("Confirm").ClickAsync();
        var recoveryCode = await Page.Locator(".code-grid code").First.InnerTextAsync();
        Assert.DoesNotContain(recoveryCode, firstCodes, StringComparison.Ordinal);

        await Page.Field("Key name").FillAsync("夜間バックアップ — ночное резервное копирование всех пользователей");
        await Page.Button("Create key").ClickAsync();
        await Server
            .Anonymous.With("X-API-Key", await Page.Locator(".new-key").InnerTextAsync())
            .GetAsync("/api/admin/settings")
            .Expect(200);
        await Page.InspectAsync("account");

        await Page.Locator(".sidebar-admin").GetByLabel("Sign out").ClickAsync();
        await Page.SubmitCredentialsAsync("Sign in");
        await Page.Link("Use a recovery code").ClickAsync();
        await Page.Field("Recovery code").FillAsync(recoveryCode);
        await Page.InspectAsync("second-step");
        await Page.Button("Verify").ClickAsync();
        await Page.Link("Users").ClickAsync();
        await Page.ShowsAsync("No users yet");
    }

    [Fact]
    public async Task The_last_owner_stays_and_cannot_require_a_factor_that_they_lack()
    {
        await OpenAsync(Admins);
        await Page.Button("Add admin").ClickAsync();
        await Page.SubmitCredentialsAsync("Create admin", Colleague);
        await Page.ShowsAsync("Admin added");
        await Page.Field("Require a second factor for admins").CheckAsync();
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("only be turned on by an admin who has");
        await Page.InspectAsync("admins");
        await Page.Button("Discard").ClickAsync();

        await Page.Button($"Manage {AdminEmail}").ClickAsync();
        await Page.Field("Role").ChooseAsync("Viewer");
        await Page.InspectAsync("admin");
        foreach (
            var (button, confirmation) in new[]
            {
                ("Change role", "Step down"),
                ("Disable", "Disable admin"),
                ("Remove", "Remove admin"),
            }
        )
        {
            await Page.ConfirmAsync(button, confirmation);
            await Expect(Page.Button(confirmation)).ToBeHiddenAsync();
            await Page.ShowsAsync("The last owner cannot");
        }

        var admins = await (await Server.AdminAsync()).GetAsync("/api/admin/admins").Expect(200);
        Assert.Equal(["owner", "viewer"], admins.Each("data", "role").Order());
    }

    [Fact]
    public async Task Set_up_submitted_from_two_tabs_at_once_makes_one_admin()
    {
        IPage[] tabs = [Page, await Context.NewPageAsync()];
        foreach (var tab in tabs)
            await tab.GotoAsync("/studio/setup");

        await Task.WhenAll(
            tabs.Select((tab, index) => tab.SubmitCredentialsAsync("Create admin", $"owner{index}@example.com"))
        );

        foreach (var tab in tabs)
        {
            await Expect(tab.Locator(".shell:not([inert]), .mud-alert").Or(tab.Button("Sign in")).First)
                .ToBeVisibleAsync();
        }
        Assert.Equal(1, await Server.InDatabaseAsync(db => Task.FromResult(db.Accounts.Count())));
    }

    [Fact]
    public async Task Rotating_the_key_keeps_users_in_and_signing_everyone_out_does_not()
    {
        var user = await Server.RegisterAsync();
        await OpenAsync("/studio/signing-keys");

        await Page.ConfirmAsync("Rotate", "Rotate key");
        await Page.ShowsAsync("in 6 minutes");
        await user.Api.MeAsync().Expect(200);
        await Page.InspectAsync("signing-keys");

        await Page.GoAsync("Security", "Sign everyone out");
        await Expect(Page.Field("Admins too")).ToBeVisibleAsync();
        await Page.InspectAsync("sign-everyone-out");
        await Page.ConfirmAsync("Sign everyone out", "Sign them all out");
        await Page.ShowsAsync("Sessions ended: 1");
        await user.Api.MeAsync().Expect(401);
    }
}
