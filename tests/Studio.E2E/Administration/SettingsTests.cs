using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Studio.E2E.Administration;

public sealed class SettingsTests : BrowserTest
{
    private const string Lifetimes = "/studio/settings/lifetimes";

    [Fact]
    public async Task A_bad_lifetime_is_refused_a_pinned_one_is_locked_and_leaving_asks_first()
    {
        await Server.RestartAsync(("STUDIO_SETTING_REFRESH_TOKEN_TTL_DAYS", "3"));
        await Server.SetAsync(("access_token_ttl_seconds", 7200));
        await OpenAsync(Lifetimes);
        await Expect(Page.Field("Refresh token")).ToBeDisabledAsync();
        await Page.ShowsAsync("Set by STUDIO_SETTING_REFRESH_TOKEN_TTL_DAYS");

        await Page.Field("Access token").FillAsync("0");
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Must be from 1 second to 365 days");
        await Expect(Page.Field("Access token")).ToBeFocusedAsync();
        Assert.Equal("7200", await AccessLifetimeAsync());

        await Page.Link("Users").ClickAsync();
        await Page.Button("Cancel").ClickAsync();
        await Page.Button("Reset to 15 minutes").ClickAsync();
        await Page.SaveAsync();
        Assert.Equal("900", await AccessLifetimeAsync());

        await Page.Field("Access token").FillAsync("5");
        await Page.ShowsAsync("Unsaved changes");
        await Page.Link("Users").ClickAsync();
        await Page.Button("Discard and leave").ClickAsync();
        await Expect(Page.Heading()).ToHaveTextAsync("Users");
        Assert.Equal("900", await AccessLifetimeAsync());
    }

    [Fact]
    public async Task Two_admins_editing_one_setting_get_a_conflict_and_lose_nothing_else()
    {
        await OpenAsync(Lifetimes);
        await Page.Field("Access token").FillAsync("5");
        await Page.Field("Refresh token").FillAsync("9");
        await Server.SetAsync(("access_token_ttl_seconds", 600));

        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync($"Was changed by {AdminEmail}");
        await Page.Button("Load their changes").ClickAsync();
        await Expect(Page.Field("Access token")).ToHaveValueAsync("10");
        await Page.Keyboard.PressAsync("Control+s");
        await Page.ShowsAsync("Settings saved");

        var saved = await (await Server.AdminAsync()).GetAsync("/api/admin/settings").Expect(200);
        Assert.Equal(("600", "9"), (saved["data.access_token_ttl_seconds"], saved["data.refresh_token_ttl_days"]));
    }

    [Fact]
    public async Task A_database_outage_is_explained_and_the_edit_survives_it()
    {
        await Server.RestartAsync(("STUDIO_DATABASE_URL", ""));
        await OpenAsync(Lifetimes);
        await Page.Field("Access token").FillAsync("5");

        var away = $"{Server.DataDirectory}-away";
        Directory.Move(Server.DataDirectory, away);
        try
        {
            await Server.InDatabaseAsync(db =>
            {
                SqliteConnection.ClearPool((SqliteConnection)db.Database.GetDbConnection());
                return Task.FromResult(true);
            });
            await Page.Button("Save changes").ClickAsync();
            await Page.ShowsAsync("The database is unavailable");
            await Server.Anonymous.GetAsync("/studio/sign-in").Expect(503);
        }
        finally
        {
            Directory.Move(away, Server.DataDirectory);
        }

        await Page.SaveAsync();
        Assert.Equal("300", await AccessLifetimeAsync());
    }

    private async Task<string> AccessLifetimeAsync() =>
        (await (await Server.AdminAsync()).GetAsync("/api/admin/settings").Expect(200))[
            "data.access_token_ttl_seconds"
        ];
}
