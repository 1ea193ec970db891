using System.Text.RegularExpressions;

namespace Studio.E2E;

/// <summary>
/// Types key by key, faster than the server can answer. Fields are found by label, whatever draws them.
/// </summary>
public sealed class SlowNetworkTests : BrowserTest
{
    private const int KeyGapMs = 80;
    private const string Phrase = "quiet harbour 47";

    private static readonly TimeSpan RoundTrip = TimeSpan.FromMilliseconds(200);

    [Fact]
    public async Task A_new_user_gets_the_text_the_password_and_the_custom_fields_that_were_typed()
    {
        await Server.CreateCollectionAsync(
            "staff",
            new { name = "desk", type = "number" },
            new
            {
                name = "floor",
                type = "select",
                options = new { values = new[] { "first", "second", "third", "fourth" } },
            }
        );
        await using var proxy = await OpenSlowlyAsync("/studio/users?collection=staff", RoundTrip);

        await Page.Link("New user").ClickAsync();
        await TypeAsync("Email", UserEmail);
        await TypeAsync("desk", "12345.5");
        await PressAsync("floor", "ArrowDown", times: 4);
        await TypeAsync("Metadata", "{\n\"plan\": \"pro\"}");
        await TypeAsync("Password", Phrase);
        await Page.Keyboard.PressAsync("Enter");
        await Page.ShowsAsync("User created");

        await Server.TryCollectionLoginAsync(UserEmail, Phrase, "staff").Expect(200);
        var users = await (await Server.AdminAsync()).GetAsync("/api/admin/users/staff").Expect(200);
        Assert.Equal(
            ("12345.5", "fourth", "pro"),
            (users["data.0.desk"], users["data.0.floor"], users["data.0.metadata.plan"])
        );
    }

    [Fact]
    public async Task A_password_is_set_as_typed_or_pasted_and_its_field_is_then_cleared()
    {
        var user = await Server.RegisterAsync();
        await using var proxy = await OpenSlowlyAsync($"/studio/users?user={user.Id}&tab=sign_in", RoundTrip);

        await TypeAsync("New password", Phrase);
        await SetPasswordAsync();
        await Server.LoginAsync(password: Phrase);

        await Page.Field("New password").FillAsync("pasted in one go");
        await SetPasswordAsync();
        await Server.LoginAsync(password: "pasted in one go");

        async Task SetPasswordAsync()
        {
            await Page.Keyboard.PressAsync("Enter");
            await Page.Button("Set and sign out").ClickAsync();
            await Expect(Page.Field("New password")).ToBeEmptyAsync();
        }
    }

    [Fact]
    public async Task Numbers_secrets_and_durations_are_saved_whole_and_discard_and_reset_still_show()
    {
        await using var proxy = await OpenSlowlyAsync("/studio/settings/mail", RoundTrip);
        await TypeAsync("Port", "12525");
        await TypeAsync("Time limit", "45.0");
        await TypeAsync("Password", $"********{Phrase}");
        await TypeAsync("User name", Phrase);
        await Expect(Page.Field("Password")).ToHaveValueAsync($"********{Phrase}");
        await Page.Keyboard.PressAsync("Control+s");
        await Page.ShowsAsync("Settings saved");

        Assert.Equal(("12525", "45"), (await SettingAsync("smtp.port"), await SettingAsync("smtp.timeout_seconds")));
        Assert.Equal(Phrase, await SettingAsync("smtp.user"));
        await Expect(Page.Field("Password")).ToBeEmptyAsync();

        await TypeAsync("User name", "other");
        await Page.Button("Reset to 587").ClickAsync();
        await Expect(Page.Field("Port")).ToHaveValueAsync("587");
        await Page.Button("Discard").ClickAsync();
        await Expect(Page.Field("User name")).ToHaveValueAsync(Phrase);
        await Expect(Page.Field("Port")).ToHaveValueAsync("12525");
    }

    [Theory]
    [InlineData("Enter")]
    [InlineData("Control+s")]
    public async Task A_paste_is_saved_before_the_save_button_has_arrived(string key)
    {
        await using var proxy = await OpenSlowlyAsync("/studio/settings/mail", RoundTrip);
        await Page.Field("User name").FillAsync(Phrase);
        await Page.Keyboard.PressAsync(key);

        await Page.ShowsAsync("Settings saved");
        Assert.Equal(Phrase, await SettingAsync("smtp.user"));
    }

    [Fact]
    public async Task A_rate_rule_a_link_and_a_colour_keep_every_key()
    {
        Server.Variables.Remove("STUDIO_SETTING_RATE_LIMIT_RULES");
        await Server.RestartAsync();
        await using var proxy = await OpenSlowlyAsync("/studio/settings/rate-limits", RoundTrip);
        await TypeAsync("Requests", "1250");
        await TypeAsync("Seconds", "12.5");
        await Page.SaveAsync();
        Assert.Equal("""[{"label":"*:auth","max":1250,"windowMs":12500}]""", await SettingAsync("rate_limit.rules"));

        await Page.GotoAsync($"{proxy.Url}/studio/settings/links");
        await TypeAsync("Path of Magic link (Sessions API)", "/come-in");
        await Page.SaveAsync();
        Assert.Equal("/come-in", await SettingAsync("links.sessions.magic_link"));

        await Page.GotoAsync($"{proxy.Url}/studio/settings/app");
        await Page.Button("Pick a colour").ClickAsync();
        await TypeAsync("Brand colour", "#0a7d55");
        await Page.SaveAsync();
        Assert.Equal("#0a7d55", await SettingAsync("app.color"));
    }

    [Fact]
    public async Task A_list_and_a_template_keep_every_key()
    {
        await using var proxy = await OpenSlowlyAsync("/studio/settings/traffic", RoundTrip);
        await TypeAsync("Allowed origins", "http://a.test,http://b.test\n*");
        await Page.SaveAsync();
        Assert.Equal("http://a.test,http://b.test,*", await SettingAsync("cors.allowed_origins"));

        await Page.GotoAsync($"{proxy.Url}/studio/settings/templates");
        await Page.Link("Reset password").ClickAsync();
        await TypeAsync("Subject", "Back in");
        await TypeAsync("Body", "Hi,\ngo to {{link}}");
        await Page.SaveAsync();
        await Page.ReloadAsync();
        await Expect(Page.Field("Subject")).ToHaveValueAsync("Back in");
        await Expect(Page.Field("Body")).ToHaveValueAsync("Hi,\ngo to {{link}}");
    }

    [Fact]
    public async Task A_search_a_day_a_filter_and_the_palette_keep_every_key()
    {
        await Server.RegisterAsync();
        await using var proxy = await OpenSlowlyAsync("/studio/audit", RoundTrip);

        // Slow enough for each key to start a search of its own.
        await TypeAsync("Search by email address or IP address", "alice@ex", gapMs: 280);
        await Expect(Page).ToHaveURLAsync(new Regex("q=alice(@|%40)ex$"));
        await Page.Field("From").PressSequentiallyAsync("01012020", new() { Delay = 150 });
        await Expect(Page).ToHaveURLAsync(new Regex("from=2020-01-01$"));
        await PressAsync("Filter by actor", "ArrowDown", times: 9);
        await Expect(Page).ToHaveURLAsync(new Regex("by=impersonation$"));

        await Page.Keyboard.PressAsync("Control+k");
        await Page.Keyboard.TypeAsync(UserEmail, new() { Delay = KeyGapMs });
        await Expect(Page.Field("User, page or setting")).ToHaveValueAsync(UserEmail);
        await Page.Keyboard.PressAsync("Enter");
        await Expect(Page.Field("Email")).ToHaveValueAsync(UserEmail);
    }

    private Task TypeAsync(string label, string text, int gapMs = KeyGapMs) =>
        Page.Field(label).TypeOverAsync(text, gapMs);

    private async Task PressAsync(string label, string key, int times)
    {
        await Page.Field(label).ClickAsync();
        await Expect(Page.Field(label)).ToHaveAttributeAsync("aria-activedescendant", new Regex("."));
        for (var press = 0; press < times; press++)
            await Page.Keyboard.PressAsync(key, new() { Delay = KeyGapMs });
        await Page.Keyboard.PressAsync("Enter");
    }

    private async Task<string> SettingAsync(string key)
    {
        var settings = await (await Server.AdminAsync()).GetAsync("/api/admin/settings").Expect(200);
        return $"{settings.Find("data")?[key]}";
    }
}
